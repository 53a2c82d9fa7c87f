package solver

import (
	"context"

	"audiorecon/dsp/annealed"
	"audiorecon/internal/degradation"
	"audiorecon/internal/parameter"
)

// Annealed is our own declipper.
var Annealed = Solver{
	Name:        "annealed",
	Help:        "annealed social shrinkage, an unpublished declipper",
	Keys:        parameter.Keys{Iterations},
	Defaults:    "iterations=600",
	Iterates:    true,
	SamplesOnly: true,
	Declines: func(damage degradation.Damage, _ *parameter.Values) string {
		if damage.Has(degradation.ClippedSamples) {
			return ""
		}
		return "it removes clipping, and there is none. Use solver posterior for quantized or dropped samples, and janssen for gaps"
	},
	Cost: func(v *parameter.Values, samples, rate int) Cost {
		padded := float64(annealed.Padded(samples, rate))
		return Cost{16 * float64(Iterations.Of(v)) * padded, 8 * 24 * padded}
	},
	Solve: func(ctx context.Context, p Problem, v *parameter.Values) (Solution, error) {
		options := annealed.Options{
			Rate:       p.Rate,
			Iterations: Iterations.Of(v),
			Workers:    p.Workers,
			Progress:   p.Progress,
		}
		return iterativeSolution(annealed.Solve(ctx, p.Samples, p.SampleBox(), options))
	},
}
