package experiments

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"sync"

	"audiorecon/data"
	"audiorecon/dsp"
)

// A Subject is a signal under study. Any number of Runners may share it.
type Subject struct {
	data.Signal
	checksum string
	grader   func() (*dsp.Grader, error)
}

// NewSubject prepares s, which must not change afterwards.
func NewSubject(s data.Signal) *Subject {
	return &Subject{s, s.Checksum(), sync.OnceValues(func() (*dsp.Grader, error) { return dsp.NewGrader(s.Samples, s.Rate) })}
}

// A Runner runs cases one after another, keeping what the next may reuse.
// The zero value is ready and uses one goroutine.
type Runner struct {
	// Workers is how many goroutines one solve may use. It changes no result.
	Workers int

	frames  memo[frameKey, *dsp.Frame]
	draws   memo[drawsKey, []float64]
	spectra memo[spectrumKey, *spectrum]
}

// A Case is one signal under one setting.
type Case struct {
	Subject *Subject
	Setting Setting
	// Metrics lists what to score, from [Metrics].
	Metrics []string
	// Watch, if set, sees every iterate. It slows the solve severalfold.
	Watch func(iteration int, objective, sdr float64)
	// Trace, if positive, asks for a TracePoint every so many iterations.
	Trace int
	// Answer is the reconstruction, under solver command.
	Answer *Answer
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
	// Remarks tell the user why a measure is empty, or not what it seems.
	Remarks []string
}

// A trial is a case on its way from the evidence to the scores.
type trial struct {
	Case
	evidence
	clipped []bool
	solution
	elapsed float64 // seconds
	trace   []TracePoint
	remarks []string
}

// Run degrades, reconstructs and scores one case.
func (r *Runner) Run(ctx context.Context, c Case) (Outcome, error) {
	t, err := r.degrade(c)
	if err != nil {
		return Outcome{}, err
	}
	if err := t.reconstruct(ctx); err != nil {
		return Outcome{}, err
	}
	return t.score()
}

// Rescore takes the case's Metrics of a reconstruction that Run made earlier.
// The measures of the solve itself are NaN.
func (r *Runner) Rescore(c Case, reconstructed []float64) (Outcome, error) {
	t, err := r.degrade(c)
	if err != nil {
		return Outcome{}, err
	}
	if len(reconstructed) != len(c.Subject.Samples) {
		return Outcome{}, fmt.Errorf("the reconstruction has %d samples, and the signal %d", len(reconstructed), len(c.Subject.Samples))
	}
	t.signal, t.elapsed = reconstructed, math.NaN()
	return t.score()
}

func (t *trial) reconstruct(ctx context.Context) (err error) {
	p, clock := &t.Setting.params, tracer{Case: t.Case}
	if t.solution, err = p.solver.solve(ctx, t.evidence, p, clock.watcher()); err != nil {
		return err
	}
	t.elapsed = *cmp.Or(t.seconds, new(clock.seconds()))
	t.signal = t.signal[:len(t.Subject.Samples)]
	t.signal = p.reliable.apply(t.signal, t.time)
	t.trace = clock.finish(t.solution, t.elapsed)
	return nil
}

func (t *trial) score() (o Outcome, err error) {
	o = Outcome{
		Observed: t.plain(&t.Setting.params)[:len(t.signal)], Reconstructed: t.signal, Kept: t.time.Kept,
		Coefficients: t.coefficients, Frame: t.frame, Stop: t.stop, Trace: t.trace,
	}
	o.Measures, err = t.measure()
	o.Remarks = t.remarks
	return o, err
}

// Reconstruct estimates a signal from an observation that has no known
// original. Of the setting, only the frame and the solver count.
func (r *Runner) Reconstruct(ctx context.Context, s Setting, o Observation) ([]float64, error) {
	p := s.params
	p.pT, p.pTF = 1, 0
	solved, err := p.solver.solve(ctx, evidence{rate: cmp.Or(o.Rate, usualRate), workers: r.Workers, frame: r.frame(&p, len(o.Values)), time: o}, &p, watcher{})
	if err != nil {
		return nil, err
	}
	return p.reliable.apply(solved.signal[:len(o.Values)], o), nil
}
