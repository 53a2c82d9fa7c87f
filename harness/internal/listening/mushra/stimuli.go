package mushra

import (
	"math"
	"os"

	"gonum.org/v1/gonum/floats"

	"audiorecon/data"
	"audiorecon/harness/internal/loudness"
	"audiorecon/internal/atomicfile"
)

// maxPeak is 1 dB below full scale, because the browser resamples the audio, which can raise its peaks.
var maxPeak = math.Pow(10, -1.0/20)

// matchLoudness scales the stimuli in place to the loudness of the first, which is the reference. If a peak
// is then too high, it lowers them all alike. It returns the positions of the silent ones, which it cannot match.
func matchLoudness(stimuli [][]float64, rate int) (silent []int) {
	target, hasTarget := loudness.Integrated(rate, stimuli[0], stimuli[0])
	peak := maxPeak
	for k, x := range stimuli {
		own, hasLoudness := loudness.Integrated(rate, x, x)
		if !hasLoudness {
			silent = append(silent, k)
		} else if hasTarget {
			floats.Scale(math.Pow(10, (target-own)/20), x)
		}
		peak = max(peak, floats.Norm(x, math.Inf(1)))
	}
	for _, x := range stimuli {
		floats.Scale(maxPeak/peak, x)
	}
	return silent
}

// writeStimulus stores x as two equal channels, because webMUSHRA plays a mono file only on the left.
func writeStimulus(path string, x []float64, rate int) error {
	stereo := make([]float64, 0, 2*len(x))
	for _, sample := range x {
		stereo = append(stereo, sample, sample)
	}
	return atomicfile.Create(path, func(f *os.File) error {
		w, err := data.NewWriter(f, rate, 2, data.PCM24)
		if err != nil {
			return err
		}
		if err := w.Write(stereo); err != nil {
			return err
		}
		return w.Close()
	})
}
