package experiments

import (
	"cmp"
	"context"
	"fmt"

	"audiorecon/data"
	"audiorecon/dsp"
	"audiorecon/internal/degradation"
	"audiorecon/internal/metric"
	"audiorecon/internal/solver"
)

// A Subject is a signal under study. Any number of Runners may share it.
type Subject struct {
	data.Signal
	source    *degradation.Source
	reference *metric.Reference
}

// NewSubject prepares s, which must not change afterwards.
func NewSubject(s data.Signal) *Subject {
	return &Subject{
		Signal:    s,
		source:    &degradation.Source{Samples: s.Samples, Rate: s.Rate, Checksum: s.Checksum(), Paper: s.Paper},
		reference: &metric.Reference{Samples: s.Samples, Rate: s.Rate},
	}
}

// Checksum is that of the Signal. It is computed only once.
func (s *Subject) Checksum() string { return s.source.Checksum }

// A Runner runs cases one after another, keeping what the next may reuse.
// The zero value is ready and uses one goroutine.
type Runner struct {
	// Workers is how many goroutines one solve may use. It changes no result.
	Workers int

	cache degradation.Cache
}

// A Case is one signal under one setting.
type Case struct {
	Subject *Subject
	Setting Setting
	// Metrics lists what to score, from [Metrics].
	Metrics []string
	// Watch, if set, sees every iterate. It makes the solve several times slower.
	Watch func(iteration int, objective, sdr float64)
	// Trace, if positive, asks for a TracePoint every so many iterations.
	Trace int
	// Answer is the reconstruction, under solver command. The caller makes it from
	// what [Runner.Observe] returns.
	Answer *Answer
}

// An Answer is a reconstruction that was made elsewhere, and the time it took.
type Answer struct {
	Signal  []float64
	Seconds float64
}

// An Outcome is a finished case.
type Outcome struct {
	// Measures holds a value for each of [Measures]; NaN where there is none.
	Measures []float64
	// Stop says why the solver stopped; empty if it does not iterate.
	Stop string
	// Observed is the kept samples or, with none, the kept coefficients synthesized.
	Observed, Reconstructed []float64
	Kept                    []bool
	// Coefficients are the observed ones in Frame, or nil. Frame is the Runner's.
	Coefficients []float64
	Frame        *dsp.Frame
	// Trace ends with the result. It is nil for a solver that does not iterate.
	Trace []TracePoint
	// Remarks tell the user why a measure is empty, or not what it seems. A remark's first line is
	// the same for all cases with that cause, and any second line has this case's figures.
	Remarks []string
}

// Run degrades, reconstructs and scores one case.
func (r *Runner) Run(ctx context.Context, c Case) (Outcome, error) {
	degraded, err := r.degrade(&c)
	if err != nil {
		return Outcome{}, err
	}
	v := &c.Setting.values
	tracer := startTracer(c, degraded.Observation)
	problem := solver.Problem{
		Observation: degraded.Observation,
		Workers:     r.Workers,
		Progress:    tracer.progress(),
		External:    (*solver.External)(c.Answer),
	}
	solution, err := solver.Key.Of(v).Run(ctx, problem, v)
	if err != nil {
		return Outcome{}, err
	}
	solution.Seconds = cmp.Or(solution.Seconds, new(tracer.seconds()))
	solution.Signal = solver.Reliable.Of(v).Apply(solution.Signal, degraded.Observation)
	outcome, err := score(c, degraded, solution)
	outcome.Trace = tracer.finish(solution)
	if c.Answer != nil {
		outcome.Remarks = append(outcome.Remarks, mismatchRemarks(c, degraded, outcome)...)
	}
	return outcome, err
}

// Rescore computes the case's Metrics for a reconstruction that Run made earlier.
// The measures of the solve itself are NaN.
func (r *Runner) Rescore(c Case, reconstructed []float64) (Outcome, error) {
	degraded, err := r.degrade(&c)
	if err != nil {
		return Outcome{}, err
	}
	if len(reconstructed) != len(c.Subject.Samples) {
		return Outcome{}, fmt.Errorf("the reconstruction has %d samples, and the signal %d", len(reconstructed), len(c.Subject.Samples))
	}
	return score(c, degraded, solver.Solution{Signal: reconstructed})
}

// degrade adapts the case's setting to its signal, and applies it.
func (r *Runner) degrade(c *Case) (degradation.Degraded, error) {
	setting, err := c.Setting.For(c.Subject.Name)
	if err != nil {
		return degradation.Degraded{}, err
	}
	if err := setting.Fits(len(c.Subject.Samples), c.Subject.Rate); err != nil {
		return degradation.Degraded{}, err
	}
	c.Setting = setting
	return degradation.Apply(c.Subject.source, &setting.values, &r.cache, r.Workers), nil
}

func score(c Case, degraded degradation.Degraded, solution solver.Solution) (Outcome, error) {
	outcome := Outcome{
		Stop:          solution.Stop,
		Observed:      degraded.Signal(&c.Setting.values)[:len(solution.Signal)],
		Reconstructed: solution.Signal,
		Kept:          degraded.Kept,
		Coefficients:  degraded.Coefficients,
		Frame:         degraded.Frame,
	}
	err := outcome.measure(c, metric.Input{Reference: c.Subject.reference, Test: solution.Signal, Degraded: degraded, Report: solution.Report})
	return outcome, err
}
