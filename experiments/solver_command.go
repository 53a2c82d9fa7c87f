package experiments

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
)

// command leaves the solving to its caller, who gives a program what
// [Runner.Observe] returns and passes the answer on in [Case.Answer].
var command = solver{
	name: "command", help: "your own program, and is set by a method's command",
	cost: free,
	solve: func(_ context.Context, e evidence, _ *Params, _ watcher) (solution, error) {
		a := e.answer
		if a == nil {
			return solution{}, errors.New("solver command needs a program's answer")
		}
		if len(a.Signal) != len(e.time.Values) {
			return solution{}, fmt.Errorf("the result has %d samples, and the signal %d", len(a.Signal), len(e.time.Values))
		}
		if i := slices.IndexFunc(a.Signal, func(x float64) bool { return math.IsNaN(x) || math.IsInf(x, 0) }); i >= 0 {
			return solution{}, fmt.Errorf("the result has %g, first at sample %d (from 0)", a.Signal[i], i)
		}
		return solution{signal: a.Signal, seconds: &a.Seconds}, nil
	},
}

// An Answer is a reconstruction that was made elsewhere, and the time it took.
type Answer struct {
	Signal  []float64
	Seconds float64
}
