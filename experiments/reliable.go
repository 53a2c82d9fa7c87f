package experiments

import (
	"math"
	"slices"

	"audiorecon/dsp"
)

// A finish is what becomes of the reliable samples after a solve: those that
// were neither dropped nor clipped. It follows Záviška, Rajmic and Mokrý, "Audio
// declipping performance enhancement via crossfading", Signal Processing 192, 2022.
type finish string

const keepSolved, replace, crossfade finish = "keep", "replace", "crossfade"

// fadeLength is the longest crossfade, in samples.
const fadeLength = 8

// apply moves each reliable sample of x to its interval, which for an
// unquantized one is the observed value.
func (f finish) apply(x []float64, o Observation) []float64 {
	if f == keepSolved {
		return x
	}
	x = slices.Clone(x)
	box := o.box(dsp.Real(len(x)))
	for end := 0; end < len(x); end++ {
		start := end
		for end < len(x) && !math.IsInf(box.Hi[end]-box.Lo[end], 0) {
			end++
		}
		for i := start; i < end; i++ {
			α := f.share(i-start+1, end-i, start == 0, end == len(x))
			x[i] = α*min(max(x[i], box.Lo[i]), box.Hi[i]) + (1-α)*x[i]
		}
	}
	return x
}

// share is the weight of the observation at a sample of a reliable run, given its
// place from each end, from 1, and whether the run opens or closes the signal.
func (f finish) share(fromStart, fromEnd int, opens, closes bool) float64 {
	length := fromStart + fromEnd - 1
	short, h := length < 2*fadeLength, min(fadeLength, length/2)
	if opens {
		fromStart = length
	}
	if closes && !short {
		fromEnd = length
	}
	switch i := min(fromStart, fromEnd); {
	case f == replace, opens && (short || closes):
		return 1
	case length <= 2:
		return 0.5
	case i <= h:
		return math.Pow(math.Sin(math.Pi*float64(i)/float64(2*h+2)), 2)
	}
	return 1
}
