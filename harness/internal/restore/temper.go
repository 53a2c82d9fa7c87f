package restore

import (
	"math"

	"audiorecon/dsp"
)

// temper shortens the corrections d of quantized samples x where they would add
// more error than they remove.
//
// Where the quantizer's noise is all that keeps a signal from being sparse, the
// solution lies inside the cells and is close to the original. Where the signal
// is dense at that level, it lies on the cells' edges, further off than their
// centres. Stein's risk estimate gives the best factor between these,
//
//	(Δ²/12)·(samples inside their cells) / Σd²,
//
// which is taken over reach samples on each side.
func temper(d, x []float64, kept []bool, s dsp.Sensor, reach int) {
	step := s.Step()
	quantized := func(i int) bool {
		lo, hi := s.Interval(x[i])
		return kept[i] && !math.IsInf(hi-lo, 0)
	}
	inside, energy := make([]float64, len(d)+1), make([]float64, len(d)+1) // running sums
	for i, v := range d {
		if inside[i+1], energy[i+1] = inside[i], energy[i]; quantized(i) {
			if energy[i+1] += v * v; math.Abs(v) < 0.499*step {
				inside[i+1]++
			}
		}
	}
	for i := range d {
		lo, hi := max(0, i-reach), min(len(d), i+reach)
		if e := energy[hi] - energy[lo]; e > 0 && quantized(i) {
			d[i] *= min(1, step*step/12*(inside[hi]-inside[lo])/e)
		}
	}
}
