package detect

import (
	"math"
	"slices"
)

// A high-pass filter after the clipping, such as a coupling capacitor, makes every clipped
// run decay by the same fraction per sample. This is called droop. It also moves the level.

// maxCutoff is the highest cut-off frequency that is searched for, in Hz.
const maxCutoff = 60

// estimateDroop returns the fraction per sample by which many large samples decay, or 0.
func estimateDroop(x []float64, rate int) float64 {
	threshold := 0.5 * max(slices.Max(x), -slices.Min(x))
	maxDroop := 2 * math.Pi * maxCutoff / float64(rate)
	var decays []float64
	previous, consecutive := 0, 0
	for i := 3; i < len(x); i++ {
		// The decay is measured over two samples, because ripple often alternates in sign.
		decay := (1 - x[i]/x[i-2]) / 2
		if math.Abs(x[i-2]) > threshold && math.Abs(decay) < maxDroop {
			if len(decays) > 0 && previous == i-1 && math.Abs(decay-decays[len(decays)-1]) < maxDroop/4 {
				consecutive++
			}
			decays = append(decays, decay)
			previous = i
		}
	}
	// A clipped run has the same decay at consecutive samples. A steady tone can repeat one decay at each of its peaks.
	if consecutive < minPeakCount {
		return 0
	}
	// Find the shortest interval that holds a third of the decays. With droop it is far
	// shorter than a third of their range.
	slices.Sort(decays)
	third := len(decays) / 3
	densest := 0
	for i := range len(decays) - third {
		if decays[i+third]-decays[i] < decays[densest+third]-decays[densest] {
			densest = i
		}
	}
	if third < 2*minPeakCount || decays[densest] <= 0 || decays[densest+third]-decays[densest] > maxDroop/4 {
		return 0
	}
	return decays[densest+third/2]
}

// removeDroop inverts a first-order high-pass filter, down to a cut-off of 1 Hz.
func removeDroop(x []float64, droop float64, rate int) []float64 {
	pole := max(0, 1-2*math.Pi/float64(rate))
	y := make([]float64, len(x))
	integral := 0.0
	for i, v := range x {
		y[i] = v + droop*integral
		integral = pole*integral + v
	}
	return y
}
