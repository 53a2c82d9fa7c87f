package solver

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"audiorecon/internal/parameter"
)

// Command solves nothing itself. Its caller gives the observation to the user's
// program, and passes the program's result on in Problem.External.
var Command = Solver{
	Name:  "command",
	Help:  "your own method, and is set by a method's command or outputs",
	Cost:  noCost,
	Solve: returnExternal,
}

// An External is a reconstruction that was made elsewhere, and the time it took.
type External struct {
	Signal  []float64
	Seconds float64
}

func returnExternal(_ context.Context, p Problem, _ *parameter.Values) (Solution, error) {
	external := p.External
	if external == nil {
		return Solution{}, errors.New("solver command needs a program's answer")
	}
	if len(external.Signal) != len(p.Samples) {
		return Solution{}, fmt.Errorf("the result has %d samples, and the signal %d", len(external.Signal), len(p.Samples))
	}
	isNotFinite := func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }
	if i := slices.IndexFunc(external.Signal, isNotFinite); i >= 0 {
		return Solution{}, fmt.Errorf("the result has %g, first at sample %d (from 0)", external.Signal[i], i)
	}
	return Solution{Signal: external.Signal, Report: Report{Seconds: &external.Seconds}}, nil
}
