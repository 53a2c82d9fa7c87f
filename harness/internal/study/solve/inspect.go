package solve

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"audiorecon/experiments"
	"audiorecon/harness/internal/program"
	"audiorecon/internal/atomicfile"
	"audiorecon/internal/metric"
)

// An Inspection is one case that was solved with a trace, and is not stored.
type Inspection struct {
	Subject *experiments.Subject
	Outcome experiments.Outcome
	Scores  []Score
}

// A Score is one measure of a case.
type Score struct {
	Name  string
	Value float64
}

// Inspect runs case i. It first writes case.mat in Dir, so that the file is there to
// debug a program that fails.
func (r Run) Inspect(ctx context.Context, i int) (Inspection, error) {
	signal, v := r.Case(i)
	subject, err := r.Load(signal, r.DataDir)
	if err != nil {
		return Inspection{}, err
	}
	c := experiments.Case{Subject: subject, Setting: v.Setting, Metrics: r.Config.Metrics, Trace: cmp.Or(r.Config.Trace, 1)}
	outcome, err := r.solveAlone(ctx, i, c)
	if err != nil {
		return Inspection{}, err
	}
	inspection := Inspection{Subject: subject, Outcome: outcome, Scores: builtInScores(outcome)}
	for _, s := range r.Config.Scorers {
		if !r.Wants(s.Name) {
			continue
		}
		value, err := inspection.scoreWith(ctx, &s.Program, r.Label(i), r.Workers)
		if err != nil {
			return Inspection{}, fmt.Errorf("metric %s: %w", s.Name, err)
		}
		inspection.Scores = append(inspection.Scores, Score{s.Name, value})
	}
	return inspection, nil
}

func builtInScores(o experiments.Outcome) []Score {
	var scores []Score
	for n, m := range metric.All {
		if !math.IsNaN(o.Measures[n]) {
			scores = append(scores, Score{m.Name, o.Measures[n]})
		}
	}
	if o.Trace != nil {
		peak := slices.MaxFunc(o.Trace, func(a, b experiments.TracePoint) int { return cmp.Compare(a.SDR, b.SDR) })
		scores = append(scores, Score{"sdr_peak", peak.SDR}, Score{"sdr_peak_iteration", float64(peak.Iteration)})
	}
	return scores
}

func (r Run) solveAlone(ctx context.Context, i int, c experiments.Case) (experiments.Outcome, error) {
	v := r.Variant(i)
	runner := &experiments.Runner{Workers: r.Workers}
	evidence, err := runner.Observe(c)
	if err != nil {
		return experiments.Outcome{}, err
	}
	file, err := program.EncodeCase(r.ObservationID(i), evidence, c.Subject.Rate, v.Options)
	if err != nil {
		return experiments.Outcome{}, err
	}
	if err := atomicfile.Write(filepath.Join(r.Dir, program.CaseFile), file); err != nil {
		return experiments.Outcome{}, err
	}
	calls := v.Method.Program.NewBatch()
	defer calls.Close()
	calls.AllowEdits = true
	result, err := r.requestResult(i, c, runner, calls)
	if err != nil {
		return experiments.Outcome{}, err
	}
	if result == nil {
		return runner.Run(ctx, c)
	}
	calls.Run(ctx, r.Workers)
	return result.Outcome(ctx, runner, c)
}

func (in Inspection) scoreWith(ctx context.Context, p *program.Program, label program.Label, workers int) (float64, error) {
	calls := p.NewBatch()
	defer calls.Close()
	calls.AllowEdits = true
	job, err := calls.AddPair(label, in.Subject.Samples, in.Outcome.Reconstructed, in.Subject.Rate)
	if err != nil {
		return 0, err
	}
	calls.Run(ctx, workers)
	return job.Score()
}
