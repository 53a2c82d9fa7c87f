package solver

import (
	"context"

	"audiorecon/internal/parameter"
)

// Observed leaves the damage as it is.
var Observed = Solver{
	Name:  "observed",
	Help:  "the degraded signal as it is, which is its kept samples or, if there are none, the synthesis of its kept coefficients",
	Cost:  noCost,
	Solve: returnObservation,
}

// Direct is the paper's direct synthesis.
var Direct = Solver{
	Name:           "direct",
	Help:           "plain synthesis of the kept coefficients, and ignores pT",
	IgnoresSamples: true,
	Validate:       needsTightFrame,
	Cost:           noCost,
	Solve:          returnObservation,
}

func returnObservation(_ context.Context, p Problem, v *parameter.Values) (Solution, error) {
	return Solution{Signal: p.Signal(v)}, nil
}
