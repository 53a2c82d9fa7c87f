// Package social reconstructs audio by social sparsity, after Siedenburg,
// Kowalski and Dörfler, "Audio declipping with social sparsity", ICASSP 2014.
// The schedule is that of the survey by Záviška, Rajmic, Ozerov and Rencker,
// IEEE JSTSP 15(1), 2021, and the analysis form that of Záviška and Rajmic's
// follow-up of 2022.
//
// It descends ½·d(x, Γ)² for a box Γ in time, and at every step shrinks each
// coefficient by the energy E of its neighbourhood:
//
//	S_λ(v) = v·max(0, 1 − λ²/E)
//
// λ is absolute, so the result depends on the signal's level. It need not lie in the box.
package social

import (
	"context"
	"errors"
	"math"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/progress"
)

// Shrinkage names the neighbourhood of a coefficient.
type Shrinkage int

const (
	// PEW is the persistent empirical Wiener shrinkage, which averages 3 bins by 7 frames.
	PEW Shrinkage = iota
	// EW is the empirical Wiener shrinkage, which looks at the coefficient alone.
	EW
)

// Options choose the variant.
type Options struct {
	Model     dsp.Model
	Shrinkage Shrinkage
	// Iterations is the budget, shared evenly among the 20 values of λ. The survey has 10000.
	Iterations int
	// Progress reports estimates during the solve.
	Progress dsp.Progress

	// Watch, if set, sees every iterate. It must not change or keep x.
	//
	// Deprecated: Use Progress.
	Watch func(iteration int, x []float64)
}

const (
	stages = 20
	// stageTolerance is the change of the signal, in norm, that ends a stage.
	stageTolerance = 1e-4
)

// A form is one of the two iterations.
type form interface {
	// step runs iteration k of a stage, and returns x⁺ and ‖x⁺ − x‖.
	step(λ float64, k int) (x []float64, change float64)
}

// Solve estimates the signal that was observed as y, and whose samples lie in
// the first len(y) intervals of box. The frame must be a tight Gabor frame; its
// workers are the solver's. The status is that of the last stage.
func Solve(ctx context.Context, frame *dsp.Frame, y []float64, box *dsp.Box, o Options) ([]float64, dsp.Stats, error) {
	switch {
	case !frame.Complex() || math.Abs(frame.Norm()-1) > 1e-9:
		return nil, dsp.Stats{}, errors.New("social sparsity needs a tight Gabor frame")
	case len(y) > min(frame.Domain().Len(), len(box.Lo), len(box.Hi)):
		return nil, dsp.Stats{}, errors.New("the frame and the box must be at least as long as the signal")
	}
	var f form
	p := newProblem(frame, y, box, o.Shrinkage)
	if o.Model == dsp.Synthesis {
		f = newSynthesis(p)
	} else {
		f = newAnalysis(p)
	}
	var stats dsp.Stats
	reports := o.progress()
	x := y
	for j := range stages {
		λ := math.Pow(10, -1-3*float64(j)/(stages-1))
		budget := (j+1)*o.Iterations/stages - j*o.Iterations/stages
		stats.Status = dsp.IterationLimit
		for k := 1; k <= budget && stats.Status != dsp.Converged; k++ {
			if err := ctx.Err(); err != nil {
				return nil, dsp.Stats{}, err
			}
			var change float64
			x, change = f.step(λ, k)
			if change < stageTolerance {
				stats.Status = dsp.Converged
			} else if math.IsNaN(change) || math.IsInf(change, 0) {
				return nil, dsp.Stats{}, errors.New("the iterates overflowed; scale the signal to a peak near 1")
			}
			stats.Iterations++
			if progress.Due(reports, stats.Iterations) {
				progress.Report(reports, stats.Iterations, func() []float64 { return x })
			}
		}
	}
	return append([]float64(nil), x...), stats, nil
}
