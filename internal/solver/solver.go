// Package solver declares the ways to reconstruct a signal. Each has a file of its
// own, and its numerics are in package dsp. Other code knows of a solver only what it declares.
package solver

import (
	"context"
	"math"

	"audiorecon/dsp"
	"audiorecon/internal/degradation"
	"audiorecon/internal/parameter"
)

// All lists the values of the key solver. The first is the default.
var All = []*Solver{
	&tight,
	&general,
	&Direct,
	&Observed,
	&socialSparsity,
	&spadeDeclipper,
	&Janssen,
	&arExtrapolation,
	&Annealed,
	&Posterior,
	&Command,
}

// A Solver is the declaration of one way to reconstruct.
type Solver struct {
	Name, Help string
	// Keys are the keys that it uses: its own, those of this package, and those of package frame.
	Keys parameter.Keys
	// Defaults, such as "window=hann length=8192", replaces the declared defaults of those keys.
	Defaults string
	// Iterates says that it reports its progress, and so has a trace.
	Iterates bool
	// IgnoresSamples makes pT 0, whatever the config says.
	IgnoresSamples bool
	// SamplesOnly says that it cannot use coefficients. Where exact frames determine samples, it gets those.
	SamplesOnly bool
	// Declines, if set, gives its reason not to take a kind of damage, or returns "".
	// Declined cases are left out of a study, whereas an error from Validate stops the study.
	Declines func(degradation.Damage, *parameter.Values) (reason string)
	// Validate, if set, refuses values of its keys that make no sense together.
	Validate func(*parameter.Values) error
	// Normalize, if set, gives one form to valid values that mean the same computation.
	Normalize func(*parameter.Values)
	// Cost estimates what a solve takes, without degrading and scoring.
	Cost func(v *parameter.Values, samples, rate int) Cost
	// Solve must give the same result for any number of workers.
	Solve func(context.Context, Problem, *parameter.Values) (Solution, error)
}

// A Problem is what a solver is given, besides the values of its keys. It does not include the original.
type Problem struct {
	degradation.Observation
	// Workers is the number of goroutines that the solver may use.
	Workers int
	// Progress receives the iterates of a solver that Iterates.
	Progress dsp.Progress
	// External is the reconstruction that solver command returns.
	External *External
}

// A Solution is a solver's result.
type Solution struct {
	// Signal may be longer than the original, because of padding.
	Signal []float64
	Report
}

// A Report describes a solve. What a solver does not have is nil or empty.
type Report struct {
	// Stop says why the iterations ended.
	Stop                 string
	Iterations           *int
	Objective, Violation *float64
	Tau, Sigma           *float64
	// Seconds is set by the solver only if the time of its call is not the time of the solve.
	Seconds *float64
}

// OrNaN returns a value of a Report, or NaN if the solver does not have it.
func OrNaN[T int | float64](x *T) float64 {
	if x == nil {
		return math.NaN()
	}
	return float64(*x)
}

// iterativeSolution is the solution of a solver that iterates and has no objective.
func iterativeSolution(x []float64, stats dsp.Stats, err error) (Solution, error) {
	return Solution{Signal: x, Report: Report{Stop: stats.Status.String(), Iterations: &stats.Iterations}}, err
}

// WhyDeclined gives the solver's reason not to take an observation with this damage, or returns "".
func (s *Solver) WhyDeclined(damage degradation.Damage, v *parameter.Values) string {
	if s.SamplesOnly && degradation.ObservesCoefficients(v) {
		if !damage.Has(degradation.MissingFrames) {
			return "it cannot use kept coefficients, so it needs pTF 0. Solver tight can use them"
		}
		if degradation.ObservesSamples(v) {
			return "it cannot use both samples and coefficients, so missing frames need pT 0. Solver tight can use both"
		}
		if reason := degradation.WhySamplesAreUndetermined(v); reason != "" {
			return "it needs exact samples, and " + reason + ". Solver tight can use such coefficients"
		}
		damage = degradation.Gaps
	}
	if s.Declines == nil {
		return ""
	}
	return s.Declines(damage, v)
}

// Run solves a problem that the solver has not declined.
func (s *Solver) Run(ctx context.Context, p Problem, v *parameter.Values) (Solution, error) {
	if s.SamplesOnly && p.Coefficients != nil {
		p.Observation = p.SamplesFromFrames()
	}
	return s.Solve(ctx, p, v)
}
