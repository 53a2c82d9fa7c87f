package solve

import (
	"errors"
	"os"
	"path/filepath"

	"audiorecon/experiments"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/wavfile"
	"audiorecon/internal/atomicfile"
)

// keepAudio stores the three versions of case i, and returns their paths.
func (r Run) keepAudio(i int, s *experiments.Subject, o experiments.Outcome) (study.AudioPaths, error) {
	writeShared := func(path string, x []float64) error {
		if _, err := os.Stat(filepath.Join(r.Dir, path)); err == nil {
			return nil
		}
		return wavfile.Write(filepath.Join(r.Dir, path), x, s.Rate)
	}
	paths := r.NewAudioPaths(i)
	return paths, errors.Join(
		wavfile.Write(filepath.Join(r.Dir, paths.Reconstructed), o.Reconstructed, s.Rate),
		writeShared(paths.Observed, o.Observed),
		writeShared(paths.Original, s.Samples))
}

// saveClips stores the start of the three versions of case i, for the report.
func (r Run) saveClips(i int, s *experiments.Subject, o experiments.Outcome) error {
	n := min(len(s.Samples), study.ClipSeconds*s.Rate)
	wavs, err := wavfile.EncodeAtOneGain([][]float64{o.Reconstructed[:n], o.Observed[:n], s.Samples[:n]}, s.Rate)
	if err != nil {
		return err
	}
	paths := r.ClipPaths(i)
	for k, path := range []string{paths.Reconstructed, paths.Observed, paths.Original} {
		if err := atomicfile.Write(filepath.Join(r.Dir, path), wavs[k]); err != nil {
			return err
		}
	}
	return nil
}
