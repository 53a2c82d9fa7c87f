package experiments

import (
	"time"

	"audiorecon/dsp"
	"audiorecon/internal/degradation"
	"audiorecon/internal/solver"
)

// A TracePoint is the state of a solve after some iterations. Seconds leaves
// out the tracing, and Objective is NaN if the solver has none.
type TracePoint struct {
	Iteration               int
	Seconds, SDR, Objective float64
}

// A tracer times a solve and records its trace.
type tracer struct {
	Case
	observation degradation.Observation
	start       time.Time // moved forward by the time spent on tracing
	points      []TracePoint
}

func startTracer(c Case, o degradation.Observation) *tracer {
	return &tracer{Case: c, observation: o, start: time.Now()}
}

func (t *tracer) seconds() float64 { return time.Since(t.start).Seconds() }

func (t *tracer) progress() dsp.Progress {
	if t.Watch != nil {
		return dsp.Progress{Every: 1, Report: t.record}
	}
	return dsp.Progress{Every: t.Trace, Report: t.record}
}

func (t *tracer) record(iteration int, current func() dsp.Estimate) {
	paused := time.Now()
	estimate := current()
	// Each point is what a solve would give if it stopped there.
	result := solver.Reliable.Of(&t.Setting.values).Apply(estimate.Signal, t.observation)
	point := TracePoint{iteration, paused.Sub(t.start).Seconds(), t.sdr(result), estimate.Objective}
	if t.Trace > 0 && iteration%t.Trace == 0 {
		t.points = append(t.points, point)
	}
	if t.Watch != nil {
		t.Watch(iteration, point.Objective, point.SDR)
	}
	t.start = t.start.Add(time.Since(paused))
}

func (t *tracer) sdr(x []float64) float64 { return dsp.SDR(t.Subject.Samples, x, nil) }

// finish returns the trace with the result as its last point, or nil if the solver does not iterate.
func (t *tracer) finish(s solver.Solution) []TracePoint {
	if t.Trace == 0 || s.Iterations == nil {
		return nil
	}
	if n := len(t.points); n > 0 && t.points[n-1].Iteration == *s.Iterations {
		t.points = t.points[:n-1]
	}
	return append(t.points, TracePoint{*s.Iterations, *s.Seconds, t.sdr(s.Signal), solver.OrNaN(s.Objective)})
}
