// Package posterior decodes quantized and dropped samples and coefficients. The
// method is unpublished.
//
// The sparsest signal inside the boxes lies on their edges. This decoder
// approximates the mean of the signals inside them, under a Gaussian prior on the
// coefficients whose variances it learns. It is expectation propagation (Minka,
// UAI 2001) between samples and coefficients, with one variance a frame as in
// vector approximate message passing (Rangan, Schniter and Fletcher, 2019), and
// an EM step for the prior. It has no step size, and does not depend on the level.
//
// It assumes that the errors are independent of the signal, which is not true of clipping.
package posterior

import (
	"context"
	"errors"
	"math"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/progress"
)

// A Problem is what was observed of a signal.
type Problem struct {
	// Design must be a tight Gabor frame, and Frame one of its own. The frame's workers are the solver's.
	Design dsp.Design
	Frame  *dsp.Frame
	// Time is Γ_T, over the padded length. Coefficients is Γ_TF, or nil if none was kept.
	Time, Coefficients *dsp.Box
	// Largest says that no dropped coefficient is larger than a kept one.
	Largest bool
	// Rate is the sample rate in Hz.
	Rate int
}

// Options control a solve.
type Options struct {
	// Iterations is the budget of one attempt. The method was tuned at 100.
	Iterations int
	// Progress reports estimates during the solve.
	Progress dsp.Progress

	// Deprecated: Use Progress.Report.
	Watch func(iteration int, current func() []float64)
	// Deprecated: Use Progress.Every.
	Every int
}

// Solve returns a finite signal of the padded length that lies in Γ_T. If the
// iteration diverges it starts again with more damping, and the status is
// [dsp.Recovered]. If that fails twice, the status is [dsp.Diverged].
func (p Problem) Solve(ctx context.Context, o Options) ([]float64, dsp.Stats, error) {
	return p.attempt(ctx, o, weights)
}

// weights are the damping factors ρ of the successive attempts: the weight that a new message gets.
var weights = []float64{0.7, 0.35, 0.15}

func (p Problem) attempt(ctx context.Context, o Options, ρs []float64) ([]float64, dsp.Stats, error) {
	if err := p.check(); err != nil {
		return nil, dsp.Stats{}, err
	}
	var stats dsp.Stats
	reports := o.progress()
	observed := newObservations(p)
	for _, ρ := range ρs {
		it := newIteration(observed, ρ)
		stable := true
		for k := 0; k < o.Iterations && stable; k++ {
			if err := ctx.Err(); err != nil {
				return nil, dsp.Stats{}, err
			}
			stable = it.step()
			if !stable {
				observed.start(it.x)
			}
			stats.Iterations++
			if progress.Due(reports, stats.Iterations) {
				progress.Report(reports, stats.Iterations, func() []float64 { return observed.finish(it.x) })
			}
		}
		if stable {
			return observed.finish(it.x), stats, nil
		}
		stats.Status = dsp.Recovered
	}
	stats.Status = dsp.Diverged
	return observed.finish(observed.start(p.Frame.Domain().New())), stats, nil
}

func (p Problem) check() error {
	fits := func(b *dsp.Box, s dsp.Space) bool { return len(b.Lo) == s.Len() && len(b.Hi) == s.Len() }
	switch {
	case p.Frame == nil || !p.Frame.Complex() || math.Abs(p.Frame.Norm()-1) > 1e-9:
		return errors.New("the posterior mean needs a tight Gabor frame")
	case p.Design.Hop()*p.Frame.Frames() != p.Frame.Domain().Len() || p.Design.Channels()/2+1 != p.Frame.Bins():
		return errors.New("the frame must be made from the design")
	case p.Time == nil || !fits(p.Time, p.Frame.Domain()) || p.Coefficients != nil && !fits(p.Coefficients, p.Frame.Range()):
		return errors.New("the boxes must fit the frame's padded length")
	case p.Rate <= 0:
		return errors.New("the posterior mean needs the sample rate")
	}
	return nil
}
