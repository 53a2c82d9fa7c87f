package posterior

// An interval with a bound at zero gives the sign of a sample, but not its level. Without the
// corrections in this file, the estimate of a run of such samples would be as loud as the intervals
// allow, and silence would become a constant offset.

import (
	"math"
	"slices"

	"audiorecon/dsp"
)

const (
	// silentSeconds is half a period of the lowest audible tone.
	silentSeconds = 0.025
	// fadeSeconds is the distance from a loud sample at which the power is halved.
	fadeSeconds = 0.006
	// Fewer kept samples than these may share a sign, or be quiet, by chance.
	silentSamples, quietSamples = 32, 8
)

func containsZero(lo, hi float64) bool { return lo <= 0 && hi >= 0 }

// boundSilence returns the upper bounds, set to zero in digital silence. A mid-riser quantizer maps
// silence to a long run of the interval that starts at zero.
func boundSilence(b *dsp.Box, rate int) []float64 {
	hi := slices.Clone(b.Hi)
	start := 0
	count := 0
	for i := 0; i <= len(hi); i++ {
		switch {
		case i < len(hi) && b.Lo[i] == 0:
			if hi[i] > 0 {
				count++
			}
		case i == len(hi) || kept(b.Lo[i], hi[i]):
			if count >= silentSamples && float64(i-start) >= silentSeconds*float64(rate) {
				for j := start; j < i; j++ {
					if b.Lo[j] == 0 {
						hi[j] = 0
					}
				}
			}
			start = i + 1
			count = 0
		}
	}
	return hi
}

// fadeQuiet returns a gain for each sample, 1/√(1 + t/fadeSeconds). t is the time to the nearest
// sample whose interval excludes zero, or where known is positive. Only kept samples show that the
// signal is quiet, so t counts only those.
func fadeQuiet(b *dsp.Box, known []float64, rate int) []float64 {
	var intervals, dropped float64
	for i, lo := range b.Lo {
		if !kept(lo, b.Hi[i]) {
			dropped++
		} else if lo != 0 || b.Hi[i] != 0 {
			intervals++
		}
	}
	spacing := (1 + dropped/max(intervals, 1)) / float64(rate)
	gain := make([]float64, len(known))
	quiet := 0.0
	visit := func(i int) {
		if lo, hi := b.Lo[i], b.Hi[i]; known[i] > 0 || !containsZero(lo, hi) {
			quiet = 0
		} else if kept(lo, hi) {
			quiet++
		}
		gain[i] = max(gain[i], 1/math.Sqrt(1+max(0, quiet-quietSamples)*spacing/fadeSeconds))
	}
	quiet = math.Inf(1)
	for i := range gain {
		visit(i)
	}
	quiet = math.Inf(1)
	for i := range slices.Backward(gain) {
		visit(i)
	}
	return gain
}
