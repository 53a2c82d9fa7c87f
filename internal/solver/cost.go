package solver

import (
	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
)

// A Cost is roughly what a computation takes.
type Cost struct {
	// Work is time. Its unit is what the paper's solve spends on one coefficient in one iteration.
	Work float64
	// Bytes is memory.
	Bytes float64
}

// noCost is the cost of a solver that adds almost nothing to degrading and scoring.
func noCost(*parameter.Values, int, int) Cost { return Cost{} }

// VectorBytes is the memory of so many signals and so many sets of coefficients.
func VectorBytes(v *parameter.Values, signals, spectra float64, samples int) float64 {
	return 8 * (signals*float64(samples) + spectra*frame.Coefficients(v, samples))
}

// iterationWork is the Work of iterations that transform every coefficient and spend extra on each.
func iterationWork(v *parameter.Values, extra float64, iterations, samples int) float64 {
	return (extra + frame.RelativeCost(v)) * float64(iterations) * frame.Coefficients(v, samples)
}
