package solver

import (
	"context"

	"audiorecon/internal/degradation"
	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
)

// Reconstruct estimates a signal from observed samples that have no known original.
// Of the values, it uses only the keys of the solver and of the frame.
func (s *Solver) Reconstruct(ctx context.Context, o degradation.Observation, v parameter.Values, workers int) ([]float64, error) {
	v.Reset(degradation.SampleFraction.Parameter)
	v.Reset(degradation.CoefficientFraction.Parameter)
	o.Frame = frame.Design(&v).Frame(len(o.Samples), workers)
	solution, err := s.Solve(ctx, Problem{Observation: o, Workers: workers}, &v)
	if err != nil {
		return nil, err
	}
	return Reliable.Of(&v).Apply(solution.Signal, o), nil
}
