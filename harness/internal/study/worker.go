package study

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"audiorecon/dsp"
	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/program"
)

// A worker takes one batch of cases after another.
type worker struct {
	Run
	runner   *experiments.Runner
	subjects []*sharedSubject
	store    *journal.Writer
	stop     context.CancelCauseFunc // for a fault of the store
}

// An attempt is one case on its way through a worker.
type attempt struct {
	experiments.Case
	index   int
	variant *config.Variant
	// record is what is stored of it so far, if stored is set.
	record        journal.Record
	stored, reuse bool
	job           *program.Job
	pairs         map[string]*program.Job // by the user's metric
	err           error
}

// do reconstructs and scores a batch, whose cases are of one method.
func (w *worker) do(ctx context.Context, batch []int) {
	attempts := make([]*attempt, len(batch))
	for n, i := range batch {
		attempts[n] = w.begin(i)
	}
	if p := attempts[0].variant.Method.Program; p != nil {
		calls := p.NewBatch()
		defer calls.Close()
		w.each(attempts, func(a *attempt) error { return w.handOver(a, calls) })
		calls.Run(ctx, w.runner.Workers)
	}
	scorers := map[string]*program.Batch{}
	for _, s := range w.Config.Scorers {
		scorers[s.Name] = s.Program.NewBatch()
		defer scorers[s.Name].Close()
	}
	w.each(attempts, func(a *attempt) error { return w.solve(ctx, a, scorers) })
	for _, s := range w.Config.Scorers {
		scorers[s.Name].Run(ctx, w.runner.Workers)
		w.each(attempts, func(a *attempt) error { return w.collect(a, s.Name) })
	}
	for _, a := range attempts {
		w.finish(ctx, a)
	}
}

func (w *worker) begin(i int) *attempt {
	signal, v := w.Case(i)
	a := &attempt{Case: experiments.Case{Setting: v.Setting, Trace: w.Config.Trace}, index: i, variant: v}
	a.record, a.stored = w.Stored.Done[w.Key(i)]
	if a.reuse = a.stored && w.reusable(a.record, i); !a.reuse {
		a.record = journal.Record{Key: w.Key(i), Signal: signal.Name, Case: strings.Join(v.Words(), " ")}
	}
	a.Subject, a.err = w.subjects[w.signalOf(i)].take()
	return a
}

// each takes the attempts that have not failed one step further.
func (w *worker) each(attempts []*attempt, step func(*attempt) error) {
	for _, a := range attempts {
		if a.err == nil {
			a.err = w.guarded(a, step)
		}
	}
}

func (w *worker) guarded(a *attempt, step func(*attempt) error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err, *w.runner = fmt.Errorf("internal error: %v", fault), experiments.Runner{Workers: w.runner.Workers}
		}
	}()
	return step(a)
}

func (w *worker) handOver(a *attempt, calls *program.Batch) error {
	if a.reuse {
		return nil
	}
	evidence, err := w.runner.Observe(a.Case)
	if err == nil {
		a.job, err = calls.AddCase(evidence, a.Subject.Rate, a.variant.Options)
	}
	return err
}

// solve stores the reconstruction's own measures, and hands it to the user's metrics.
func (w *worker) solve(ctx context.Context, a *attempt, scorers map[string]*program.Batch) error {
	lacking := w.lacking(a.record)
	a.Metrics = slices.DeleteFunc(slices.Clone(lacking), func(m string) bool { return scorers[m] != nil })
	if w.Config.KeepAudio && !a.reuse && !w.Wants("sdr") {
		a.Metrics = append(a.Metrics, "sdr") // it cannot be taken from the audio later
	}
	o, err := w.outcome(ctx, a)
	if err != nil {
		return err
	}
	a.record.Metrics, a.record.Measures, a.record.Remarks = a.Metrics, storedMeasures(o), o.Remarks
	if a.record.Traces = nil; !a.reuse {
		if err := w.describeSolve(a, o); err != nil {
			return err
		}
	}
	if err := w.save(a); err != nil {
		return err
	}
	a.pairs = map[string]*program.Job{}
	for _, name := range lacking {
		if batch := scorers[name]; batch != nil && err == nil {
			a.pairs[name], err = batch.AddPair(a.Subject.Samples, o.Reconstructed, a.Subject.Rate)
		}
	}
	return err
}

func (w *worker) outcome(ctx context.Context, a *attempt) (experiments.Outcome, error) {
	switch {
	case a.reuse:
		x, err := program.ReadMono(filepath.Join(w.Dir, a.record.Audio[0]), a.Subject.Rate)
		if err != nil {
			return experiments.Outcome{}, fmt.Errorf("the kept audio: %w; remove it to solve the case again", err)
		}
		return w.runner.Rescore(a.Case, x)
	case a.job != nil:
		return a.job.Outcome(ctx, w.runner, a.Case)
	case ctx.Err() != nil:
		return experiments.Outcome{}, ctx.Err()
	}
	return w.runner.Run(ctx, a.Case)
}

// describeSolve adds to the record what only a solve gives.
func (w *worker) describeSolve(a *attempt, o experiments.Outcome) error {
	cpu, _ := dsp.CPUPath() // the command has reported any error
	if a.record.Stop, a.record.CPU = o.Stop, []string{cpu}; a.job != nil {
		a.record.Solved = time.Now().UnixNano()
		then, had := w.Stored.Done[a.record.Key].Measures["sdr"]
		if now, has := a.record.Measures["sdr"]; had && has && math.Abs(float64(now-then)) > 0.01 {
			a.record.Remarks = append(a.record.Remarks, "the program of method "+a.variant.Method.Name+" gave another result than before, which replaces the stored one; "+
				"if it is not random, a file that it uses has changed and belongs in `depends`")
		}
	}
	if len(o.Trace) > journal.MaxPoints+1 {
		return fmt.Errorf("the trace has %d points, past the limit of %d; raise trace", len(o.Trace), journal.MaxPoints)
	} else if o.Trace != nil {
		a.record.Traces = map[int][]journal.Point{a.Trace: storedTrace(o.Trace)}
	}
	if slices.Contains(w.auditioned(), a.index) {
		// The clips only illustrate the report; the result must not be lost over them.
		_ = saveClips(w.Dir, a.record.Key, a.Subject, o)
	}
	if !w.Config.KeepAudio {
		return nil
	}
	path, err := w.keepAudio(a.index, a.Subject, o)
	if a.record.Audio = []string{path}; err != nil {
		w.stop(err) // most likely the disk is full
	}
	return err
}

func (w *worker) collect(a *attempt, metric string) error {
	if a.pairs[metric] == nil {
		return nil
	}
	score, err := a.pairs[metric].Score()
	if err != nil {
		return fmt.Errorf("metric %s: %w", metric, err)
	}
	name := w.storedAs(metric)
	a.record.Metrics, a.record.Measures, a.record.Traces = []string{name}, map[string]journal.Float{name: journal.Float(score)}, nil
	return w.save(a)
}

func (w *worker) save(a *attempt) error {
	err := w.store.Append(a.record)
	if a.stored = true; err != nil {
		w.stop(err)
	}
	return err
}

// finish records a failure, unless it is only the end of ctx.
func (w *worker) finish(ctx context.Context, a *attempt) {
	if a.err != nil {
		failure := journal.Record{Key: a.record.Key, Signal: a.record.Signal, Case: a.record.Case, Error: a.err.Error()}
		if a.stored {
			failure.Key += further
		}
		if a.record = failure; ctx.Err() != nil || w.save(a) != nil {
			return
		}
	}
	w.Finished(a.index, a.err)
}

func storedMeasures(o experiments.Outcome) map[string]journal.Float {
	values := map[string]journal.Float{}
	for i, m := range measures {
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
