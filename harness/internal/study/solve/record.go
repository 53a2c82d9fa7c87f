package solve

import (
	"fmt"
	"math"
	"slices"
	"time"

	"audiorecon/dsp"
	"audiorecon/experiments"
	"audiorecon/harness/internal/journal"
	"audiorecon/internal/metric"
)

// recordOutcome fills in the attempt's record, and writes any audio.
func (w *worker) recordOutcome(a *attempt, o experiments.Outcome) error {
	a.record.Metrics = a.Metrics
	a.record.Measures = storedMeasures(o)
	a.record.Remarks = o.Remarks
	a.record.Traces = nil
	if a.rescore {
		return nil
	}
	cpu, _ := dsp.CPUPath() // the command has reported any error
	a.record.CPU = []string{cpu}
	a.record.Stop = o.Stop
	if a.variant.Method.Program != nil {
		a.record.Solved = time.Now().UnixNano()
		w.remarkOnChangedResult(a)
	}
	if len(o.Trace) > journal.MaxPoints+1 {
		return fmt.Errorf("the trace has %d points, past the limit of %d; raise trace", len(o.Trace), journal.MaxPoints)
	}
	if o.Trace != nil {
		a.record.Traces = map[int][]journal.Point{a.Trace: storedTrace(o.Trace)}
		if w.Stored.Done[a.record.Key].HasUntracedTime() {
			delete(a.record.Measures, journal.Seconds) // it would never be used
		}
	}
	if slices.Contains(w.withClips, a.index) {
		// The clips only illustrate the report, so a failure to save them must not lose the result.
		_ = w.saveClips(a.index, a.Subject, o)
	}
	if !w.KeepsAudio(a.index) {
		return w.keepUnscored(a, o)
	}
	paths, err := w.keepAudio(a.index, a.Subject, o)
	if err != nil {
		w.stop(err) // most likely the disk is full
	}
	a.record.Audio = []string{paths.Reconstructed}
	a.record.ObservedAudio = paths.Observed
	return err
}

// remarkOnChangedResult tells the user if a program gives another result than it did before.
func (w *worker) remarkOnChangedResult(a *attempt) {
	const noticeable = 0.01 // dB
	before, hadSDR := w.Stored.Done[a.record.Key].Measures[metric.SDR.Name]
	now, hasSDR := a.record.Measures[metric.SDR.Name]
	if hadSDR && hasSDR && math.Abs(float64(now-before)) > noticeable {
		a.record.Remarks = append(a.record.Remarks,
			"the program gave another result than before, which replaces the stored one; "+
				"if it is not random, a file that it uses has changed and belongs in `depends`")
	}
}

func storedMeasures(o experiments.Outcome) map[string]journal.Float {
	values := map[string]journal.Float{}
	for i, m := range metric.All {
		if !math.IsNaN(o.Measures[i]) {
			values[m.Name] = journal.Float(o.Measures[i])
		}
	}
	return values
}

func storedTrace(trace []experiments.TracePoint) []journal.Point {
	points := make([]journal.Point, len(trace))
	for i, p := range trace {
		points[i] = journal.Point{journal.Float(p.Iteration), journal.Float(p.Seconds), journal.Float(p.SDR), journal.Float(p.Objective)}
	}
	return points
}
