package experiments

// usualRate stands in where a caller gives no sample rate.
const usualRate = 44100

// A cost is what a computation takes.
type cost struct {
	// work is in the time that the paper's solver spends on one coefficient in one iteration.
	work float64
}

// free is the cost of a solver that hardly adds to degrading and scoring.
func free(*Params, int, int) cost { return cost{} }

// Cost is the setting's rough running time on a signal, in no particular unit.
func (s Setting) Cost(samples int) float64 {
	const around = 30 // degrading and scoring, in iterations
	p := &s.params
	return around*p.coefficients(samples) + p.solver.cost(p, samples, usualRate).work
}
