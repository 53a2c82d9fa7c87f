package publish

import (
	"cmp"
	"fmt"
	"path/filepath"

	"audiorecon/harness/internal/program"
	"audiorecon/harness/internal/study"
)

// caseAudio is the three versions of a case's signal, which have the same length.
type caseAudio struct{ reconstructed, observed, original []float64 }

// ExampleAudio returns the original, the degraded signal if it is asked for, and each case's reconstruction.
func (f Folder) ExampleAudio(cases []int, withDegraded bool) ([][]float64, error) {
	var samples [][]float64
	for n, i := range cases {
		audio, err := f.keptAudio(i)
		if err != nil {
			return nil, err
		}
		if n == 0 {
			samples = append(samples, audio.original)
		}
		if n == 0 && withDegraded {
			samples = append(samples, audio.observed)
		}
		samples = append(samples, audio.reconstructed)
	}
	return samples, nil
}

// keptAudio returns the whole audio of case i.
func (f Folder) keptAudio(i int) (caseAudio, error) {
	if !f.hasKeptAudio(i) {
		return caseAudio{}, fmt.Errorf("%s has no audio of %s", f.Dir, f.Describe(i))
	}
	signal, _ := f.Case(i)
	paths := f.keptPaths(i)
	audio, err := f.readAudio(paths, signal.Rate, signal.Samples)
	if err != nil {
		return caseAudio{}, fmt.Errorf("the kept audio: %w; remove the folder %s to solve its cases again", err, filepath.Join(f.Dir, filepath.Dir(paths.Original)))
	}
	return audio, nil
}

func (f Folder) hasKeptAudio(i int) bool { return len(f.Stored.Done[f.Key(i)].Audio) > 0 }

func (f Folder) keptPaths(i int) study.AudioPaths {
	return f.StoredAudioPaths(i, f.Stored.Done[f.Key(i)])
}

// readAudio returns the first samples of each file.
func (f Folder) readAudio(paths study.AudioPaths, rate, samples int) (caseAudio, error) {
	var firstErr error
	read := func(path string) []float64 {
		x, err := program.ReadMono(filepath.Join(f.Dir, path), rate)
		if err == nil && len(x) < samples {
			err = fmt.Errorf("%s has %d samples, and should have %d", path, len(x), samples)
		}
		firstErr = cmp.Or(firstErr, err)
		return x[:min(len(x), samples)]
	}
	audio := caseAudio{read(paths.Reconstructed), read(paths.Observed), read(paths.Original)}
	return audio, firstErr
}
