package study

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/internal/safename"
	"audiorecon/internal/solver"
)

// AudioPaths are those of the three versions of a case's audio, relative to the output folder.
// Cases share the files of their observation and their original.
type AudioPaths struct{ Reconstructed, Observed, Original string }

// A signalSetting is what all cases with the same key have in common. Unlike the key, it is quick to compute.
type signalSetting struct {
	signal  int
	setting string
}

func (p *Plan) signalSetting(i int) signalSetting {
	return signalSetting{p.SignalIndex(i), p.Variant(i).String()}
}

// KeepAudioOf asks for the audio of some cases. One that is stored without it is solved again.
func (p *Plan) KeepAudioOf(cases []int) {
	for _, i := range cases {
		s := p.signalSetting(i)
		p.keptAudio[s] = append(p.keptAudio[s], i)
	}
}

// KeepsAudio reports whether the whole audio of case i is to be kept. Cases with
// the same key are solved only once, so they all have the same answer.
func (p *Plan) KeepsAudio(i int) bool {
	hasSameKey := func(kept int) bool { return p.Key(kept) == p.Key(i) }
	return p.Config.KeepAudio || slices.ContainsFunc(p.keptAudio[p.signalSetting(i)], hasSameKey)
}

// NewAudioPaths says where the audio of case i is to be kept.
func (p *Plan) NewAudioPaths(i int) AudioPaths {
	signal, v := p.Case(i)
	words := []string{"reconstructed", v.Describe(v.Setting)}
	if v.Method.Name != "" {
		words = []string{v.Method.Name, withoutTrivialSolvers(v.Describe(v.Setting))}
	}
	for _, option := range v.Options {
		words = append(words, option.Name+"="+option.Value.String())
	}
	reconstructed := path.Join("audio", safename.Of(signal.Name), audioName(p.Key(i), words...))
	return p.audioPathsBeside(i, reconstructed, DescribeDegradation(v))
}

// StoredAudioPaths says where the audio of case i is. Its record must have Audio.
func (p *Plan) StoredAudioPaths(i int, r journal.Record) AudioPaths {
	// Without ObservedAudio, the file's name has only the parameters that are not at their defaults.
	paths := p.audioPathsBeside(i, r.Audio[0], DegradationText(p.Variant(i).Degradation()))
	if r.ObservedAudio != "" && filepath.IsLocal(r.ObservedAudio) {
		paths.Observed = r.ObservedAudio
	}
	return paths
}

func (p *Plan) audioPathsBeside(i int, reconstructed, degradation string) AudioPaths {
	signal, v := p.Case(i)
	observedName := audioName(v.Degradation().Key(p.Numerics, signal.Checksum, signal.Paper), "observed", degradation)
	return AudioPaths{
		Reconstructed: reconstructed,
		Observed:      path.Join(path.Dir(reconstructed), observedName),
		Original:      path.Join(path.Dir(reconstructed), audioName(signal.Checksum, "original")),
	}
}

// audioName is readable, and is made unique by the start of a key.
func audioName(key string, words ...string) string {
	return safename.Of(strings.ReplaceAll(strings.Join(words, " "), "=", "-")) + "_" + key[:12] + ".wav"
}

// DegradationText is a setting's text without the solvers that compute nothing themselves.
func DegradationText(s experiments.Setting) string { return withoutTrivialSolvers(s.String()) }

// DescribeDegradation names a variant's degradation for people, with every parameter of it that the study sweeps.
func DescribeDegradation(v *config.Variant) string {
	// Every solver has the key reliable, but it does not change the observation.
	isReliable := func(pair string) bool { return strings.HasPrefix(pair, solver.Reliable.Name+"=") }
	return withoutTrivialSolvers(strings.Join(slices.DeleteFunc(strings.Fields(v.Describe(v.Degradation())), isReliable), " "))
}

func withoutTrivialSolvers(setting string) string {
	pairs := slices.DeleteFunc(strings.Fields(setting), func(pair string) bool {
		return pair == "solver="+solver.Observed.Name || pair == "solver="+solver.Command.Name
	})
	return strings.Join(pairs, " ")
}

// audioBytes is the size of the audio that will be kept of the cases.
func (p *Plan) audioBytes(cases []int) float64 {
	const bytesPerSample = 4
	total := 0.0
	seen := map[string]bool{}
	for _, i := range cases {
		if !p.KeepsAudio(i) {
			continue
		}
		signal, _ := p.Case(i)
		paths := p.NewAudioPaths(i)
		for _, path := range []string{paths.Reconstructed, paths.Observed, paths.Original} {
			if !seen[path] {
				seen[path] = true
				total += bytesPerSample * float64(signal.Samples)
			}
		}
	}
	return total
}
