package solve

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/program"
	"audiorecon/harness/internal/study"
	"audiorecon/internal/metric"
)

// A worker runs one batch of cases after another.
type worker struct {
	*shared
	runner *experiments.Runner
}

// An attempt is one case while a worker runs it.
type attempt struct {
	experiments.Case
	index   int
	variant *config.Variant
	// record is the last one that was saved or read, or else the start of a new one.
	record journal.Record
	// isStored says that the journal has a success of the case, perhaps with metrics missing.
	isStored bool
	// rescore says that the case is scored from its kept audio, and is not solved again.
	rescore bool
	// result is nil unless the reconstruction comes from a program or a folder.
	result     program.Result
	metricJobs map[string]*program.Job // by the name of the user's metric
	err        error
}

// runBatch reconstructs and scores cases of one method.
func (w *worker) runBatch(ctx context.Context, batch []int) {
	attempts := make([]*attempt, len(batch))
	for n, i := range batch {
		attempts[n] = w.begin(i)
	}
	calls := attempts[0].variant.Method.Program.NewBatch()
	defer calls.Close()
	w.advance(attempts, func(a *attempt) error { return w.giveToMethod(a, calls) })
	calls.Run(ctx, w.runner.Workers)
	scorers := map[string]*program.Batch{}
	for _, s := range w.Config.Scorers {
		scorers[s.Name] = s.Program.NewBatch()
		defer scorers[s.Name].Close()
	}
	w.advance(attempts, func(a *attempt) error { return w.solve(ctx, a, scorers) })
	for _, s := range w.Config.Scorers {
		scorers[s.Name].Run(ctx, w.runner.Workers)
		w.advance(attempts, func(a *attempt) error { return w.saveScore(a, s.Name) })
	}
	for _, a := range attempts {
		w.finish(ctx, a)
	}
}

func (w *worker) begin(i int) *attempt {
	signal, v := w.Case(i)
	a := &attempt{Case: experiments.Case{Setting: v.Setting, Trace: w.Config.Trace}, index: i, variant: v}
	key := w.Key(i)
	a.record, a.isStored = w.Stored.Done[key]
	a.rescore = a.isStored && w.CanRescore(a.record, i) && w.hasReconstruction(a.record)
	if !a.rescore {
		a.record = journal.Record{Key: key, Signal: signal.Name, Case: strings.Join(v.Words(), " ")}
	}
	a.Subject, a.err = w.subjects[w.SignalIndex(i)].take()
	return a
}

// advance applies a step to each attempt that has not failed.
func (w *worker) advance(attempts []*attempt, step func(*attempt) error) {
	for _, a := range attempts {
		if a.err == nil {
			a.err = w.recovering(a, step)
		}
	}
}

// recovering turns a panic into the failure of one case.
func (w *worker) recovering(a *attempt, step func(*attempt) error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error: %v", fault)
			*w.runner = experiments.Runner{Workers: w.runner.Workers} // its cache may be inconsistent
		}
	}()
	return step(a)
}

func (w *worker) giveToMethod(a *attempt, calls *program.Batch) (err error) {
	if !a.rescore {
		a.result, err = w.requestResult(a.index, a.Case, w.runner, calls)
	}
	return err
}

// solve stores the built-in measures of the reconstruction, and gives it to the user's metrics.
func (w *worker) solve(ctx context.Context, a *attempt, scorers map[string]*program.Batch) error {
	missing := w.MissingMetrics(a.record)
	a.Metrics = slices.DeleteFunc(slices.Clone(missing), func(name string) bool { return scorers[name] != nil })
	if w.KeepsAudio(a.index) && !a.rescore && !w.Wants(metric.SDR.Name) {
		a.Metrics = append(a.Metrics, metric.SDR.Name) // it cannot be computed from the kept audio later
	}
	outcome, err := w.outcome(ctx, a)
	if err != nil {
		return err
	}
	if err := w.recordOutcome(a, outcome); err != nil {
		return err
	}
	if err := w.save(a); err != nil {
		return err
	}
	a.metricJobs = map[string]*program.Job{}
	for _, name := range missing {
		if scorers[name] == nil {
			continue
		}
		a.metricJobs[name], err = scorers[name].AddPair(w.Label(a.index), a.Subject.Samples, outcome.Reconstructed, a.Subject.Rate)
		if err != nil {
			return err
		}
	}
	return nil
}

func (w *worker) outcome(ctx context.Context, a *attempt) (experiments.Outcome, error) {
	switch {
	case a.rescore:
		x, err := program.ReadMono(filepath.Join(w.Dir, study.ReconstructionPath(a.record)), a.Subject.Rate)
		if err != nil {
			return experiments.Outcome{}, fmt.Errorf("the kept audio: %w; remove it to solve the case again", err)
		}
		return w.runner.Rescore(a.Case, x)
	case a.result != nil:
		return a.result.Outcome(ctx, w.runner, a.Case)
	case ctx.Err() != nil:
		return experiments.Outcome{}, ctx.Err()
	}
	return w.runner.Run(ctx, a.Case)
}

// saveScore stores the score from one of the user's metrics.
func (w *worker) saveScore(a *attempt, name string) error {
	if a.metricJobs[name] == nil {
		return nil
	}
	score, err := a.metricJobs[name].Score()
	if err != nil {
		return fmt.Errorf("metric %s: %w", name, err)
	}
	storedName := w.StoredName(name)
	a.record.Metrics = []string{storedName}
	a.record.Measures = map[string]journal.Float{storedName: journal.Float(score)}
	a.record.Traces = nil
	return w.save(a)
}

func (w *worker) save(a *attempt) error {
	err := w.store.Append(a.record)
	if err != nil {
		w.stop(err)
	}
	a.isStored = true
	return err
}

// finish reports a case and records its failure, unless that is only the end of ctx.
func (w *worker) finish(ctx context.Context, a *attempt) {
	if a.err == nil {
		w.removeUnscored(a)
	} else {
		if ctx.Err() != nil {
			return
		}
		a.record = journal.Record{Key: study.FailureKey(a.record.Key, a.isStored), Signal: a.record.Signal, Case: a.record.Case, Error: w.Config.Portable().Text(a.err.Error())}
		if w.save(a) != nil {
			return
		}
	}
	w.report(a.index, a.err)
}
