package study

import (
	"path"
	"slices"
	"strings"

	"audiorecon/experiments"
	"audiorecon/internal/safename"
	"audiorecon/internal/solver"
)

// AudioPaths are those of the three versions of a case's audio, relative to the output folder.
// Cases share the files of their observation and their original.
type AudioPaths struct{ Reconstructed, Observed, Original string }

// NewAudioPaths says where the audio of case i is to be kept.
func (p *Plan) NewAudioPaths(i int) AudioPaths {
	signal, v := p.Case(i)
	words := []string{"reconstructed", v.String()}
	if v.Method.Name != "" {
		words = []string{v.Method.Name, DegradationText(v.Setting)}
	}
	for _, option := range v.Options {
		words = append(words, option.Name+"="+option.Value.String())
	}
	return p.AudioPathsBeside(i, path.Join("audio", safename.Of(signal.Name), audioName(p.Key(i), words...)))
}

// AudioPathsBeside completes the paths of case i, given that of its reconstruction.
func (p *Plan) AudioPathsBeside(i int, reconstructed string) AudioPaths {
	signal, v := p.Case(i)
	degradation := v.Degradation()
	observedName := audioName(degradation.Key(p.Numerics, signal.Checksum, signal.Paper), "observed", DegradationText(degradation))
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
func DegradationText(s experiments.Setting) string {
	pairs := slices.DeleteFunc(strings.Fields(s.String()), func(pair string) bool {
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
