package publish

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/wavfile"
	"audiorecon/plots"
)

// maxReportPlayers bounds the size of the report, which holds its audio.
const maxReportPlayers = 60

// examples returns the report's audio. The note, if there is one, says what is left out.
func (f Folder) examples() (examples []plots.Audition, note string) {
	if f.Config.Examples == nil {
		return f.defaultExamples(), ""
	}
	chosen := f.Examples()
	players := 0
	shown := 0
	for _, cases := range chosen {
		cases = slices.DeleteFunc(slices.Clone(cases), func(i int) bool { return !f.hasKeptAudio(i) })
		cases = cases[:min(len(cases), study.MaxPlayers)]
		if len(cases) == 0 {
			continue
		}
		example := f.example(cases)
		players += len(example.Players)
		if players > maxReportPlayers {
			break
		}
		examples = append(examples, example)
		shown += len(cases)
	}
	if all := len(slices.Concat(chosen...)); shown < all {
		note = fmt.Sprintf("the report plays %d of the %d cases that examples chooses; `audiorecon export page` has them all", shown, all)
	}
	return examples, note
}

// defaultExamples returns the audio of a few degraded signals, those with the most methods first.
func (f Folder) defaultExamples() []plots.Audition {
	groups := f.GroupByObservation(f.casesWithClips())
	for n := range groups {
		groups[n] = f.OneCasePerMethod(groups[n])
	}
	slices.SortStableFunc(groups, func(a, b []int) int { return len(b) - len(a) })
	var examples []plots.Audition
	for _, cases := range groups {
		if example := f.example(cases); example.Players != nil && len(examples) < study.DefaultExamples {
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
	chosen := f.ClipCases()
	return slices.DeleteFunc(f.All(), func(i int) bool {
		isKept := slices.Contains(chosen, i) && f.hasKeptAudio(i)
		return !saved[f.ClipPaths(i).Original] && !isKept
	})
}

// readClips returns the start of the audio of case i, at one gain.
func (f Folder) readClips(i int) (caseAudio, error) {
	paths := f.ClipPaths(i)
	if f.hasKeptAudio(i) {
		paths = f.keptPaths(i)
	}
	signal, _ := f.Case(i)
	return f.readAudio(paths, signal.Rate, min(signal.Samples, study.ClipSeconds*signal.Rate))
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
		if !f.IsUnrepaired(i) {
			names = append(names, f.playerName(f.Variant(i)))
			audio = append(audio, c.reconstructed)
		}
	}
	signal, first := f.Case(cases[0])
	example := plots.Audition{Case: signal.Name + " " + study.DescribeDegradation(first)}
	wavs, _ := wavfile.EncodeAtOneGain(audio, signal.Rate) // none if it fails
	for n, wav := range wavs {
		example.Players = append(example.Players, plots.Player{Name: names[n], WAV: wav})
	}
	return example
}

// playerName is the method's name, with the values of its keys that the study varies.
func (f Folder) playerName(v *config.Variant) string {
	words := []string{cmp.Or(v.Method.Name, "Reconstructed")}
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
