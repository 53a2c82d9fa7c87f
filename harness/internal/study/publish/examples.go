package publish

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/program"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/wavfile"
	"audiorecon/plots"
)

// examples returns the audio of a few degraded signals, those with the most methods first.
func (f Folder) examples() []plots.Audition {
	groups := f.GroupByObservation(f.casesWithClips())
	for n := range groups {
		groups[n] = f.OneCasePerMethod(groups[n])
	}
	slices.SortStableFunc(groups, func(a, b []int) int { return len(b) - len(a) })
	var examples []plots.Audition
	for _, cases := range groups {
		if example := f.example(cases); example.Players != nil && len(examples) < study.MaxExamples {
			examples = append(examples, example)
		}
	}
	return examples
}

// casesWithClips includes the cases that an earlier config chose as its examples.
func (f Folder) casesWithClips() []int {
	entries, _ := os.ReadDir(filepath.Join(f.Dir, "audio")) // a study need not have audio
	if len(entries) == 0 {
		return nil
	}
	saved := map[string]bool{}
	for _, e := range entries {
		saved["audio/"+e.Name()] = true
	}
	chosen := f.ExampleCases()
	return slices.DeleteFunc(f.All(), func(i int) bool {
		hasKeptAudio := slices.Contains(chosen, i) && len(f.Stored.Done[f.Key(i)].Audio) > 0
		return !saved[f.ClipPaths(i).Original] && !hasKeptAudio
	})
}

// clips is the start of the three versions of a case's audio, at one gain.
type clips struct{ reconstructed, observed, original []float64 }

func (f Folder) readClips(i int) (clips, error) {
	signal, _ := f.Case(i)
	paths := f.ClipPaths(i)
	if record := f.Stored.Done[f.Key(i)]; len(record.Audio) > 0 {
		paths = f.StoredAudioPaths(i, record)
	}
	var firstErr error
	read := func(path string) []float64 {
		x, err := program.ReadMono(filepath.Join(f.Dir, path), signal.Rate)
		firstErr = cmp.Or(firstErr, err)
		return x[:min(len(x), study.ClipSeconds*signal.Rate)]
	}
	c := clips{read(paths.Reconstructed), read(paths.Observed), read(paths.Original)}
	return c, firstErr
}

// example sets the cases of one degraded signal beside their original. All have one gain,
// because the louder of two would sound better. Audio that cannot be read is left out.
func (f Folder) example(cases []int) plots.Audition {
	var names []string
	var audio [][]float64
	for _, i := range cases {
		c, err := f.readClips(i)
		if err != nil {
			continue
		}
		if audio == nil {
			names = []string{"Original", "Degraded"}
			audio = [][]float64{c.original, c.observed}
		}
		if ownLevel := floats.Norm(c.original, 2); ownLevel > 0 {
			floats.Scale(floats.Norm(audio[0], 2)/ownLevel, c.reconstructed)
		}
		if v := f.Variant(i); v.String() != v.Degradation().String() {
			names = append(names, f.playerName(v))
			audio = append(audio, c.reconstructed)
		}
	}
	signal, first := f.Case(cases[0])
	example := plots.Audition{Case: signal.Name + " " + study.DescribeDegradation(first)}
	if first.Method.Name == "" {
		example.Case = f.Describe(cases[0])
	}
	wavs, _ := wavfile.EncodeAtOneGain(audio, signal.Rate) // none if it fails
	for n, wav := range wavs {
		example.Players = append(example.Players, plots.Player{Name: names[n], WAV: wav})
	}
	return example
}

// playerName is the method's name, with the values of its keys that the study varies.
func (f Folder) playerName(v *config.Variant) string {
	if v.Method.Name == "" {
		return "Reconstructed"
	}
	words := []string{v.Method.Name}
	ofDegradation := strings.Fields(study.DescribeDegradation(v))
	axes := slices.Concat(v.Method.Grid, v.Method.Options, slices.Concat(f.Config.Grids...))
	for pair := range strings.FieldsSeq(strings.Join(v.DescriptiveWords(), " ")) {
		name, _, _ := strings.Cut(pair, "=")
		varies := func(a config.Axis) bool { return len(a.Values) > 1 && (a.Name == name || "options."+a.Name == name) }
		if !slices.Contains(ofDegradation, pair) && slices.ContainsFunc(axes, varies) {
			words = append(words, pair)
		}
	}
	return strings.Join(words, " ")
}
