package experiments

import (
	"time"

	"audiorecon/dsp"
)

// A TracePoint is the state of a solve after some iterations. Seconds leaves
// out the tracing, and Objective is NaN if the solver has none.
type TracePoint struct {
	Iteration               int
	Seconds, SDR, Objective float64
}

// A tracer times a solve and takes its trace.
type tracer struct {
	Case
	start  time.Time // moved on by the time spent on tracing
	points []TracePoint
}

func (t *tracer) watcher() watcher {
	t.start = time.Now()
	if t.Watch != nil {
		return watcher{1, t.see}
	}
	return watcher{t.Trace, t.see}
}

func (t *tracer) seconds() float64 { return time.Since(t.start).Seconds() }

func (t *tracer) point(iteration int, seconds float64, s solution) TracePoint {
	original := t.Subject.Samples
	return TracePoint{iteration, seconds, dsp.SDR(original, s.signal[:len(original)], nil), known(s.objective)}
}

func (t *tracer) see(iteration int, current func() solution) {
	paused := time.Now()
	p := t.point(iteration, paused.Sub(t.start).Seconds(), current())
	if t.Trace > 0 && iteration%t.Trace == 0 {
		t.points = append(t.points, p)
	}
	if t.Watch != nil {
		t.Watch(iteration, p.Objective, p.SDR)
	}
	t.start = t.start.Add(time.Since(paused))
}

// finish makes the result the trace's last point, if it came from iterations.
func (t *tracer) finish(s solution, seconds float64) []TracePoint {
	if t.Trace == 0 || s.iterations == nil {
		return nil
	}
	if n := len(t.points); n > 0 && t.points[n-1].Iteration == *s.iterations {
		t.points = t.points[:n-1]
	}
	return append(t.points, t.point(*s.iterations, seconds, s))
}
