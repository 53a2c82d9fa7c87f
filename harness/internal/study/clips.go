package study

import (
	"errors"
	"math"
	"os"
	"path/filepath"

	"gonum.org/v1/gonum/floats"

	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/internal/atomicfile"
	"audiorecon/plots"
)

// The report lets its reader hear a few cases. Their audio is saved while they
// are solved, so that redrawing solves nothing.
const (
	clipSeconds = 5
	maxClips    = 3
)

// auditioned lists the cases whose audio is kept, spread over signals and settings.
func (p *Plan) auditioned() (cases []int) {
	for n := range maxClips {
		signal := n * len(p.Signals) / maxClips
		cases = append(cases, p.first(signal)+(2*n+1)*(p.ends[signal]-p.first(signal))/(2*maxClips))
	}
	return cases
}

func clipPath(dir, key, version string) string {
	return filepath.Join(dir, "audio", key+"-"+version+".wav")
}

func saveClips(dir, key string, s *experiments.Subject, o experiments.Outcome) error {
	n, peak := min(len(s.Samples), clipSeconds*s.Rate), 1.0
	versions := map[string][]float64{"reference": s.Samples[:n], "observed": o.Observed[:n], "reconstructed": o.Reconstructed[:n]}
	for _, x := range versions {
		peak = max(peak, floats.Norm(x, math.Inf(1)))
	}
	for version, x := range versions {
		wav, err := data.EncodeWAV(floats.ScaleTo(make([]float64, n), 1/peak, x), s.Rate, data.PCM16)
		if err == nil {
			err = atomicfile.Write(clipPath(dir, key, version), wav)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// clips returns the saved audio of some of the plan's cases.
func (p *Plan) clips(dir string) (clips []plots.Clip) {
	entries, _ := os.ReadDir(filepath.Join(dir, "audio")) // none is no fault
	saved := map[string]bool{}
	for _, e := range entries {
		saved[filepath.Join(dir, "audio", e.Name())] = true
	}
	for i := 0; i < p.Len() && len(saved) > 0 && len(clips) < maxClips; i++ {
		if key := p.Key(i); saved[clipPath(dir, key, "reference")] {
			reference, err1 := os.ReadFile(clipPath(dir, key, "reference"))
			observed, err2 := os.ReadFile(clipPath(dir, key, "observed"))
			reconstructed, err3 := os.ReadFile(clipPath(dir, key, "reconstructed"))
			if errors.Join(err1, err2, err3) == nil {
				clips = append(clips, plots.Clip{Case: p.Describe(i), Reference: reference, Observed: observed, Reconstructed: reconstructed})
			}
		}
	}
	return clips
}
