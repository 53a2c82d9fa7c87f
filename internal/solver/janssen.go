package solver

import (
	"context"
	"slices"

	"audiorecon/dsp/janssen"
	"audiorecon/internal/degradation"
	"audiorecon/internal/parameter"
)

// Janssen fills gaps.
var Janssen = Solver{
	Name:        "janssen",
	Help:        "gap-wise Janssen, an autoregressive interpolation",
	Keys:        slices.Concat(parameter.Keys{Iterations}, arKeys),
	Defaults:    "iterations=3",
	Iterates:    true,
	SamplesOnly: true,
	Declines:    declinesAllButGaps,
	Validate:    validateOrder(2),
	Cost:        janssenCost,
	Solve: func(ctx context.Context, p Problem, v *parameter.Values) (Solution, error) {
		options := janssen.Options{
			Model:      arModel(v),
			Iterations: Iterations.Of(v),
			Workers:    p.Workers,
			Progress:   p.Progress,
		}
		return iterativeSolution(janssen.Solve(ctx, p.Samples, p.Kept, options))
	},
}

func janssenCost(v *parameter.Values, samples, rate int) Cost {
	m := arModel(v)
	gaps, gapLength := degradation.GapSizes(v, samples, rate)
	segment := min(samples, gapLength+2*m.Context)
	perGap := arFitWork(v, segment) + 0.2*float64(gapLength)*float64(gapLength)
	if gaps*(gapLength+m.Context) > samples {
		// Gaps that lie close together are solved jointly, by Cholesky's method.
		missing := float64(segment) * float64(gaps*gapLength) / float64(samples)
		bandwidth := float64(min(m.Order, gapLength))
		perGap += 0.3 * missing * bandwidth * bandwidth
	}
	return Cost{float64(Iterations.Of(v)) * float64(gaps) * perGap, 8 * float64(samples+gaps*segment)}
}
