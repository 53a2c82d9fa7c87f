package solver

import (
	"context"
	"slices"

	"audiorecon/dsp/posterior"
	"audiorecon/internal/degradation"
	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
)

// Posterior is our own dequantizer.
var Posterior = Solver{
	Name:     "posterior",
	Help:     "an unpublished estimate of the posterior mean, for quantized and dropped values",
	Keys:     slices.Concat(parameter.Keys{Iterations}, gaborKeys),
	Defaults: "iterations=100",
	Iterates: true,
	Declines: posteriorDeclines,
	Cost: func(v *parameter.Values, samples, _ int) Cost {
		return Cost{iterationWork(v, 4, Iterations.Of(v), samples), VectorBytes(v, 11, 3, samples)}
	},
	Solve: func(ctx context.Context, p Problem, v *parameter.Values) (Solution, error) {
		problem := posterior.Problem{
			Design:       frame.Design(v),
			Frame:        p.Frame,
			Rate:         p.Rate,
			Time:         p.PaddedSampleBox(),
			Coefficients: p.CoefficientBox,
			Largest:      degradation.Selection.Of(v) == degradation.Largest,
		}
		return iterativeSolution(problem.Solve(ctx, posterior.Options{Iterations: Iterations.Of(v), Progress: p.Progress}))
	},
}

func posteriorDeclines(damage degradation.Damage, v *parameter.Values) string {
	switch {
	case damage.Has(degradation.ClippedSamples | degradation.ClippedCoefficients):
		return "it removes clipping badly. Use solver annealed for clipped samples, and tight for clipped coefficients"
	case damage.Has(degradation.Gaps | degradation.MissingFrames):
		return "it fills long gaps badly. Use solver janssen, or tight if samples are also dropped at random"
	case damage.Has(degradation.Noise):
		return "it assumes that the original lies in the feasible intervals, which is false under noise. Use solver tight with fit squared"
	case !frame.IsGabor(v) || !frame.Tighten.Of(v):
		return "it needs a tight Gabor frame. Solver general takes any frame"
	case degradation.SampleBits.Of(v).Number == 1 && !degradation.ObservesCoefficients(v):
		return "it cannot estimate the signal's level from signs alone. Solver observed keeps the signs"
	}
	return ""
}
