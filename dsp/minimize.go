package dsp

import (
	"context"
	"errors"
	"math"

	"audiorecon/dsp/internal/kernel"
)

// Options control a solve.
type Options struct {
	// Steps left at zero are derived from the others and the problem's Bounds.
	Steps
	// Iterations is the budget.
	Iterations int
	// Tolerance, if positive, stops the solve once an iteration changes the
	// primal and dual variables by no more than this fraction of their size.
	// Every tenth iteration is tested.
	Tolerance float64
}

// Status says why a solve stopped.
type Status int

// The reasons to stop.
const (
	IterationLimit Status = iota
	Converged
	// Recovered is a solve that diverged, and then ran to its limit with more damping.
	Recovered
	// Diverged is a solve that gave up, and returned its first estimate.
	Diverged
)

func (s Status) String() string {
	return [...]string{"iterations", "tolerance", "recovered", "diverged"}[s]
}

// Stats describe a finished solve.
type Stats struct {
	Status     Status
	Iterations int
	// Steps are those of the last iteration.
	Steps Steps
}

// Minimize runs the Condat-Vũ algorithm from start, or from zero if that is
// nil. It refuses steps that fail the problem's [Bounds.Check].
func Minimize(ctx context.Context, p Problem, start []float64, o Options) ([]float64, Stats, error) {
	o.Steps = p.Bounds().complete(o.Steps)
	if err := p.Bounds().Check(o.Steps); err != nil {
		return nil, Stats{}, err
	}
	x := newVariables(p)
	if start != nil {
		kernel.Combine(x.u, 1, start, 0, start)
	}
	d := driver{Options: o, problem: p, variables: x, method: newCondatVu(p, x, o.Rho)}
	stats, err := d.run(ctx)
	return x.u, stats, err
}

// toleranceInterval spaces the stopping tests, which cost as much as a fused iteration.
const toleranceInterval = 10

// A driver runs a method, and interrupts it only to adapt the steps, report progress or test
// convergence.
type driver struct {
	Options
	variables
	problem Problem
	method  method
	// adapt, if set, may change the steps every adaptInterval iterations.
	adapt     func(iteration int, s Steps) Steps
	reporters []reporter
	previous  variables
}

// A reporter is called after the iterations whose number is a multiple of every.
type reporter struct {
	every  int
	report func(iteration int)
}

func (d *driver) run(ctx context.Context) (Stats, error) {
	for i := 0; i < d.Iterations; {
		if d.adapt != nil && i < adaptUntil && i%adaptInterval == 0 {
			d.Steps = d.adapt(i, d.Steps)
		}
		n := d.iterationsUntilCheck(i)
		tested := d.Tolerance > 0 && (i+1)%toleranceInterval == 0
		if tested {
			d.savePrevious()
		}
		if err := d.method.Advance(ctx, n, d.Tau, d.Sigma); err != nil {
			return Stats{}, err
		}
		i += n
		for _, w := range d.reporters {
			if i%w.every == 0 {
				w.report(i)
			}
		}
		if tested && d.change() <= d.Tolerance {
			return Stats{Converged, i, d.Steps}, nil
		}
	}
	if size := d.problem.Space.Dot(d.u, d.u); math.IsNaN(size) || math.IsInf(size, 0) {
		return Stats{}, errors.New("the iterates overflowed; use steps nearer to the signal's scale")
	}
	return Stats{IterationLimit, max(0, d.Iterations), d.Steps}, nil
}

// iterationsUntilCheck is how many iterations may follow the i-th without an interruption.
func (d *driver) iterationsUntilCheck(i int) int {
	n := d.Iterations - i
	for _, w := range d.reporters {
		n = min(n, w.every-i%w.every)
	}
	if d.adapt != nil && i < adaptUntil {
		n = min(n, adaptInterval-i%adaptInterval)
	}
	if d.Tolerance > 0 {
		n = min(n, max(1, toleranceInterval-1-i%toleranceInterval))
	}
	return n
}

func (d *driver) savePrevious() {
	if d.previous.u == nil {
		d.previous = newVariables(d.problem)
	}
	copy(d.previous.u, d.u)
	for m, v := range d.v {
		copy(d.previous.v[m], v)
	}
}

// change is the relative change since savePrevious, in the norm ‖u‖²/τ + Σ‖v‖²/σ. It includes the dual
// variables, because u may stay constant while they still change.
func (d *driver) change() float64 {
	var moved, size float64
	add := func(s Space, now, before []float64, step float64) {
		kernel.Combine(before, 1, now, -1, before)
		moved += s.Dot(before, before) / step
		size += s.Dot(now, now) / step
	}
	add(d.problem.Space, d.u, d.previous.u, d.Tau)
	for m, t := range d.problem.Terms {
		add(t.L.Range(), d.v[m], d.previous.v[m], d.Sigma)
	}
	if moved <= 0 {
		return 0
	}
	return math.Sqrt(moved / size)
}
