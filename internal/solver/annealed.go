package solver

import (
	"context"

	"audiorecon/dsp/annealed"
	"audiorecon/internal/degradation"
	"audiorecon/internal/parameter"
)

// AnnealedWindows chooses the windows of solver annealed.
var AnnealedWindows = parameter.Choice(parameter.Declaration{
	Name: "windows", Label: "windows", Default: "long",
	Help: "`long` uses windows of 93 to 743 ms, which suit music. `auto` tests windows of 6 to 743 ms on the clipped signal, and gives more weight to the better ones. It also suits speech",
}, []parameter.Option[annealed.Windows]{
	{Word: "long", Value: annealed.Long},
	{Word: "auto", Value: annealed.Auto},
})

// Annealed is our own declipper.
var Annealed = Solver{
	Name:        "annealed",
	Help:        "annealed social shrinkage, an unpublished declipper",
	Keys:        parameter.Keys{AnnealedWindows, Iterations},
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
		work := 16 * float64(Iterations.Of(v)) * padded
		if AnnealedWindows.Of(v) == annealed.Auto {
			// The memory is that of a traced solve, which keeps all six descents at once.
			return Cost{Work: 1.5 * work, Bytes: 8 * 80 * padded}
		}
		return Cost{Work: work, Bytes: 8 * 24 * padded}
	},
	Solve: func(ctx context.Context, p Problem, v *parameter.Values) (Solution, error) {
		options := annealed.Options{
			Rate:       p.Rate,
			Iterations: Iterations.Of(v),
			Windows:    AnnealedWindows.Of(v),
			Workers:    p.Workers,
			Progress:   p.Progress,
		}
		return iterativeSolution(annealed.Solve(ctx, p.Samples, p.SampleBox(), options))
	},
}
