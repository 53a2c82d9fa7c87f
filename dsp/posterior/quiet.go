package posterior

// A cell that touches zero gives a sign and no level. Left to itself the prior
// makes a stretch of such cells as loud as they allow, and reads silence as an offset.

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

func holdsZero(lo, hi float64) bool { return lo <= 0 && hi >= 0 }

// closeSilence returns the upper bounds, set to zero in digital silence: a long
// run of the cell that starts at zero, where a mid-riser quantizer puts it.
func closeSilence(b *dsp.Box, rate int) []float64 {
	hi, start, count := slices.Clone(b.Hi), 0, 0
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
			start, count = i+1, 0
		}
	}
	return hi
}

// fadeQuiet returns a gain for each sample, 1/√(1 + t/fadeSeconds), where t is the
// time to the nearest sample that is loud or has known above zero. Only kept
// samples are evidence of quiet, so t is counted in them.
func fadeQuiet(b *dsp.Box, known []float64, rate int) []float64 {
	var cells, dropped float64
	for i, lo := range b.Lo {
		if !kept(lo, b.Hi[i]) {
			dropped++
		} else if lo != 0 || b.Hi[i] != 0 {
			cells++
		}
	}
	spacing := (1 + dropped/max(cells, 1)) / float64(rate)
	gain, quiet := make([]float64, len(known)), 0.0
	visit := func(i int) {
		if lo, hi := b.Lo[i], b.Hi[i]; known[i] > 0 || !holdsZero(lo, hi) {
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
