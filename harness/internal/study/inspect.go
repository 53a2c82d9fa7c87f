package study

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"

	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/program"
	"audiorecon/internal/atomicfile"
)

// An Inspection is one case, solved with a trace and stored nowhere.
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

// Inspect runs case i. It writes case.mat in dir first, so that it is there to
// debug a program that fails.
func (p *Plan) Inspect(ctx context.Context, i int, dataDir, dir string, workers int) (found Inspection, err error) {
	signal, v := p.Case(i)
	if found.Subject, err = p.Load(signal, dataDir); err != nil {
		return found, err
	}
	c := experiments.Case{Subject: found.Subject, Setting: v.Setting, Metrics: p.Config.Metrics, Trace: cmp.Or(p.Config.Trace, 1)}
	if found.Outcome, err = solveAlone(ctx, &experiments.Runner{Workers: workers}, c, v, dir); err != nil {
		return found, err
	}
	for n, m := range measures {
		if x := found.Outcome.Measures[n]; !math.IsNaN(x) {
			found.Scores = append(found.Scores, Score{m.Name, x})
		}
	}
	if trace := found.Outcome.Trace; trace != nil {
		peak := slices.MaxFunc(trace, func(a, b experiments.TracePoint) int { return cmp.Compare(a.SDR, b.SDR) })
		found.Scores = append(found.Scores, Score{"sdr_peak", peak.SDR}, Score{"sdr_peak_iteration", float64(peak.Iteration)})
	}
	for _, s := range p.Config.Scorers {
		if p.Wants(s.Name) {
			x, err := found.score(ctx, &s.Program, workers)
			if err != nil {
				return found, fmt.Errorf("metric %s: %w", s.Name, err)
			}
			found.Scores = append(found.Scores, Score{s.Name, x})
		}
	}
	return found, nil
}

func solveAlone(ctx context.Context, runner *experiments.Runner, c experiments.Case, v *config.Variant, dir string) (o experiments.Outcome, err error) {
	evidence, err := runner.Observe(c)
	if err != nil {
		return o, err
	}
	file, err := program.EncodeCase(evidence, c.Subject.Rate, v.Options)
	if err == nil {
		err = atomicfile.Write(filepath.Join(dir, program.CaseFile), file)
	}
	if err != nil {
		return o, err
	} else if v.Method.Program == nil {
		return runner.Run(ctx, c)
	}
	calls := v.Method.Program.NewBatch()
	defer calls.Close()
	job, err := calls.AddCase(evidence, c.Subject.Rate, v.Options)
	if err != nil {
		return o, err
	}
	calls.Run(ctx, runner.Workers)
	return job.Outcome(ctx, runner, c)
}

func (found Inspection) score(ctx context.Context, p *program.Program, workers int) (float64, error) {
	calls := p.NewBatch()
	defer calls.Close()
	job, err := calls.AddPair(found.Subject.Samples, found.Outcome.Reconstructed, found.Subject.Rate)
	if err != nil {
		return 0, err
	}
	calls.Run(ctx, workers)
	return job.Score()
}
