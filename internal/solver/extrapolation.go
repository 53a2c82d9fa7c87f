package solver

import (
	"context"

	"audiorecon/dsp/extrapolation"
	"audiorecon/internal/degradation"
	"audiorecon/internal/parameter"
)

var arExtrapolation = Solver{
	Name:        "extrapolation",
	Help:        "autoregressive prediction into each gap from both sides",
	Keys:        arKeys,
	SamplesOnly: true,
	Declines:    declinesAllButGaps,
	Validate:    validateOrder(1),
	Cost: func(v *parameter.Values, samples, rate int) Cost {
		gaps, gapLength := degradation.GapSizes(v, samples, rate)
		perSide := arFitWork(v, min(samples, ARContext.Of(v))+gapLength/3)
		return Cost{2 * float64(gaps) * perSide, 8 * float64(samples)}
	},
	Solve: func(ctx context.Context, p Problem, v *parameter.Values) (Solution, error) {
		x, err := extrapolation.Solve(ctx, p.Samples, p.Kept, arModel(v), p.Workers)
		return Solution{Signal: x}, err
	},
}
