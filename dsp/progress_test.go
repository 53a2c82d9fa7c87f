package dsp_test

import (
	"math"
	"slices"
	"testing"

	"audiorecon/dsp"
	"audiorecon/dsp/annealed"
	"audiorecon/dsp/ar"
	"audiorecon/dsp/internal/testsignal"
	"audiorecon/dsp/janssen"
	"audiorecon/dsp/posterior"
	"audiorecon/dsp/social"
	"audiorecon/dsp/spade"
)

func TestEverySolverReportsProgressAlike(t *testing.T) {
	const samples, iterations = 1024, 20
	x, y, box := testsignal.Clipped(samples, 0.5)
	gapped, known := testsignal.Gapped(x, [][2]int{{500, 520}})
	design, err := dsp.Gabor(dsp.Hann, 128, 32, 128)
	if err != nil {
		t.Fatal(err)
	}
	frame := design.Frame(samples, 1)
	ctx := t.Context()
	for name, solve := range map[string]func(dsp.Progress) ([]float64, dsp.Stats, error){
		"l1": func(p dsp.Progress) ([]float64, dsp.Stats, error) {
			e, stats, err := dsp.Reconstruction{Frame: frame, Time: box, Progress: p}.Solve(ctx, dsp.Options{Iterations: iterations})
			return e.Signal, stats, err
		},
		"social": func(p dsp.Progress) ([]float64, dsp.Stats, error) {
			return social.Solve(ctx, frame, y, box, social.Options{Iterations: iterations, Progress: p})
		},
		"spade": func(p dsp.Progress) ([]float64, dsp.Stats, error) {
			return spade.Solve(ctx, y, box, spade.Options{Window: dsp.Hann, Length: 128, Hop: 32, Channels: 256, Iterations: iterations, Progress: p})
		},
		"janssen": func(p dsp.Progress) ([]float64, dsp.Stats, error) {
			return janssen.Solve(ctx, gapped, known, janssen.Options{Model: ar.Model{Order: 16, Context: 64}, Iterations: iterations, Progress: p})
		},
		"annealed": func(p dsp.Progress) ([]float64, dsp.Stats, error) {
			return annealed.Solve(ctx, y, box, annealed.Options{Rate: 1000, Iterations: iterations, Progress: p})
		},
		"posterior": func(p dsp.Progress) ([]float64, dsp.Stats, error) {
			return posterior.Problem{Design: design, Frame: frame, Time: box, Rate: 8000}.Solve(ctx, posterior.Options{Iterations: iterations, Progress: p})
		},
	} {
		var reported []int
		var last []float64
		got, _, err := solve(dsp.Progress{Every: 5, Report: func(iteration int, current func() dsp.Estimate) {
			e := current()
			reported = append(reported, iteration)
			last = slices.Clone(e.Signal)
			if undefined := name != "l1"; math.IsNaN(e.Objective) != undefined || math.IsNaN(e.Violation) != undefined {
				t.Errorf("%s: the objective is %g and the violation %g", name, e.Objective, e.Violation)
			}
		}})
		if err != nil || !slices.Equal(reported, []int{5, 10, 15, 20}) || !slices.Equal(last, got) {
			t.Errorf("%s reports at %v, or its last report is not its result: %v", name, reported, err)
		}
		// Without a function to call, there is nothing to report.
		if _, _, err := solve(dsp.Progress{Every: 5}); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
