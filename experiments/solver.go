package experiments

import (
	"context"
	"slices"
	"strings"

	"audiorecon/dsp"
)

// solvers lists the values of the key solver, the default first.
var solvers = []*solver{&tight, &general, &direct, &observed, &socialSparsity, &spadeBlocks, &janssenGaps, &extrapolationGaps, &annealedShrinkage, &posteriorMean, &command}

// A solver is the declaration of one way to reconstruct. The rest of the
// package knows of a solver only what is declared here.
type solver struct {
	name, help string
	// keys are the parameters of the frame and the reconstruction that it uses.
	keys []string
	// defaults, such as "window=hann length=8192", replace the general ones.
	defaults string
	// iterates says that it reports its iterations, and so has a trace.
	iterates bool
	// ignoresSamples makes pT 0, whatever the config says.
	ignoresSamples bool
	// declines, if set, gives its reason not to take this kind of observation.
	// Such cases are left out of a study, where an error of settle stops it.
	declines func(*Params) (reason string)
	// settle, if set, refuses values of its keys that make no sense together,
	// and gives those that mean the same one form.
	settle func(*Params) error
	// cost is what a solve takes, beyond degrading and scoring.
	cost func(p *Params, samples, rate int) Load
	// solve may use e.workers goroutines, and must give the same result for any number.
	solve func(ctx context.Context, e evidence, p *Params, w watcher) (solution, error)
}

// frameKeys are the keys of a solver that works in the configured frame.
var frameKeys = []string{"transform", "window", "length", "hop", "channels", "tighten"}

// A solution is a solver's answer. What a solver does not have stays nil.
type solution struct {
	// signal may go on past the original's end.
	signal               []float64
	stop                 string
	iterations           *int
	objective, violation *float64
	tau, sigma           *float64
	seconds              *float64 // if the time of the call is not that of the solve
}

// A watcher follows a solve, and wants nothing if every is 0. Otherwise the
// solver calls see after every so many iterations. The clock stands during see,
// so whatever is computed only for it belongs in current.
type watcher struct {
	every int
	see   func(iteration int, current func() solution)
}

// show passes on an iterate, if it is one of those wanted.
func (w watcher) show(iteration int, x []float64) {
	if w.every > 0 && iteration%w.every == 0 {
		w.see(iteration, func() solution { return solution{signal: x} })
	}
}

// ask passes on an iterate that is made on request.
func (w watcher) ask(iteration int, current func() []float64) {
	w.see(iteration, func() solution { return solution{signal: current()} })
}

// iterated is the solution of a solver that has no objective.
func iterated(x []float64, stats dsp.Stats, err error) (solution, error) {
	return solution{signal: x, stop: stats.Status.String(), iterations: &stats.Iterations}, err
}

// usesSamplesOnly is the reason of a solver that would waste kept coefficients.
func usesSamplesOnly(p *Params) string {
	if inTransform(p) {
		return "it cannot use kept coefficients, so it needs pTF 0; solver tight can"
	}
	return ""
}

// A Declined error says that a solver cannot use an observation.
type Declined struct{ Solver, Reason string }

func (d Declined) Error() string { return "solver " + d.Solver + " declines: " + d.Reason }

func solverOptions() (options []option[*solver]) {
	for _, s := range solvers {
		options = append(options, option[*solver]{s.name, s})
	}
	return options
}

func solverHelp() string {
	var parts []string
	for _, s := range solvers {
		parts = append(parts, s.name+" is "+s.help)
	}
	return "How to reconstruct: " + strings.Join(parts, "; ")
}

func usedBySolver(key string) condition {
	var users []*solver
	var names []string
	for _, s := range solvers {
		if slices.Contains(s.keys, key) {
			users, names = append(users, s), append(names, s.name)
		}
	}
	return condition{"solver " + anyOf(names), func(p *Params) bool { return slices.Contains(users, p.solver) }}
}
