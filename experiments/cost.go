package experiments

import (
	"audiorecon/internal/degradation"
	"audiorecon/internal/frame"
	"audiorecon/internal/solver"
)

// usualRate is assumed where a caller gives no sample rate.
const usualRate = 44100

// A Load is roughly what a computation takes.
type Load struct {
	// Work is time. Its unit is what the paper's solve spends on one coefficient in one iteration.
	Work float64
	// Bytes is memory.
	Bytes float64
}

// Load estimates one case on a signal of this size: the solve, and the degrading and scoring around it.
func (s Setting) Load(samples, rate int) Load {
	v := &s.values
	load := Load(solver.Key.Of(v).Cost(v, samples, rate))
	load.Work += 60 * float64(samples)
	load.Bytes += solver.VectorBytes(v, 8, 0, samples)
	if degradation.ObservesCoefficients(v) {
		load.Work += (4 + frame.RelativeCost(v)) * frame.Coefficients(v, samples)
		load.Bytes += solver.VectorBytes(v, 0, 5, samples)
	}
	return load
}
