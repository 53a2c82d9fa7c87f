package study

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/program"
	"audiorecon/plots"
)

// auditions returns the audio of a few degradations, those with the most methods first.
func (f Folder) auditions() (auditions []plots.Audition) {
	entries, _ := os.ReadDir(filepath.Join(f.Dir, "audio")) // none is no fault
	if len(entries) == 0 {
		return nil
	}
	saved := map[string]bool{}
	for _, e := range entries {
		saved[filepath.Join(f.Dir, "audio", e.Name())] = true
	}
	// An earlier config may have had other cases auditioned.
	groups := f.byDamage(slices.DeleteFunc(f.All(), func(i int) bool {
		key := f.Key(i)
		return !saved[clipPath(f.Dir, key, "reference")] && (len(f.Stored.Done[key].Audio) == 0 || !slices.Contains(f.auditioned(), i))
	}))
	for n := range groups {
		groups[n] = f.eachMethod(groups[n])
	}
	slices.SortStableFunc(groups, func(a, b []int) int { return len(b) - len(a) })
	for _, cases := range groups {
		if a := f.audition(cases); a.Players != nil && len(auditions) < maxAuditions {
			auditions = append(auditions, a)
		}
	}
	return auditions
}

// versions returns the start of a case's reconstructed, observed and original audio, at one gain.
func (f Folder) versions(i int) (audio [3][]float64, err error) {
	signal, _ := f.Case(i)
	key := f.Key(i)
	for n, version := range clipVersions {
		path := clipPath(f.Dir, key, version)
		if kept := f.Stored.Done[key].Audio; len(kept) > 0 {
			path = filepath.Join(f.Dir, f.audioPaths(i, kept[0])[n])
		}
		if audio[n], err = program.ReadMono(path, signal.Rate); err != nil {
			return audio, err
		}
		audio[n] = audio[n][:min(len(audio[n]), clipSeconds*signal.Rate)]
	}
	return audio, nil
}

// audition sets the cases of one degradation beside their original, all at one
// gain, since the louder of two would sound better. Audio that cannot be read is left out.
func (f Folder) audition(cases []int) (a plots.Audition) {
	signal, first := f.Case(cases[0])
	var names []string
	var clips [][]float64
	for _, i := range cases {
		audio, err := f.versions(i)
		if err != nil {
			continue
		}
		if clips == nil {
			names, clips = []string{"Original", "Degraded"}, [][]float64{audio[2], audio[1]}
		}
		if own := floats.Norm(audio[2], 2); own > 0 {
			floats.Scale(floats.Norm(clips[0], 2)/own, audio[0])
		}
		if _, v := f.Case(i); v.String() != v.Degradation().String() {
			names, clips = append(names, f.playerName(v)), append(clips, audio[0])
		}
	}
	if a.Case = signal.Name + " " + withoutSolver(first.Degradation()); first.Method.Name == "" {
		a.Case = f.Describe(cases[0])
	}
	wavs, err := encodeClips(clips, signal.Rate)
	for n := 0; n < len(wavs) && err == nil; n++ {
		a.Players = append(a.Players, plots.Player{Name: names[n], WAV: wavs[n]})
	}
	return a
}

// playerName is the method's, with the values of whatever else is swept.
func (f Folder) playerName(v *config.Variant) string {
	words := []string{cmp.Or(v.Method.Name, "Reconstructed")}
	damage := strings.Fields(v.Degradation().String())
	for _, word := range strings.Fields(strings.Join(v.Words(), " ")) {
		name, _, _ := strings.Cut(word, "=")
		swept := func(a config.Axis) bool { return len(a.Values) > 1 && (a.Name == name || "options."+a.Name == name) }
		if v.Method.Name != "" && !slices.Contains(damage, word) && slices.ContainsFunc(slices.Concat(v.Method.Grid, v.Method.Options, slices.Concat(f.Config.Grids...)), swept) {
			words = append(words, word)
		}
	}
	return strings.Join(words, " ")
}
