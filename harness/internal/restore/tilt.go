package restore

import (
	"math"
	"slices"
)

// A high-pass filter after the clipping, such as a coupling capacitor, makes
// every flat top sag by the same share a sample, and moves its level too.

// steepestTilt is the highest cut-off that is looked for, in Hz.
const steepestTilt = 60

// tilt returns the share a sample by which many high samples sag, or 0.
func tilt(x []float64, rate int) float64 {
	floor := 0.5 * max(slices.Max(x), -slices.Min(x))
	most := 2 * math.Pi * steepestTilt / float64(rate)
	var sags []float64
	for i := 3; i < len(x); i++ {
		// Over two samples, as ripple often alternates.
		if sag := (1 - x[i]/x[i-2]) / 2; math.Abs(x[i-2]) > floor && math.Abs(sag) < most {
			sags = append(sags, sag)
		}
	}
	// The densest third must be far narrower than a third of the range.
	slices.Sort(sags)
	third, densest := len(sags)/3, 0
	for i := range len(sags) - third {
		if sags[i+third]-sags[i] < sags[densest+third]-sags[densest] {
			densest = i
		}
	}
	if third < 2*leastPile || sags[densest] <= 0 || sags[densest+third]-sags[densest] > most/4 {
		return 0
	}
	return sags[densest+third/2]
}

// untilted undoes a first-order high-pass, down to a cut-off of 1 Hz.
func untilted(x []float64, sag float64, rate int) []float64 {
	y, sum, memory := make([]float64, len(x)), 0.0, max(0, 1-2*math.Pi/float64(rate))
	for i, v := range x {
		y[i], sum = v+sag*sum, memory*sum+v
	}
	return y
}
