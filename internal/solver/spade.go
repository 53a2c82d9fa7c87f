package solver

import (
	"context"
	"slices"

	"audiorecon/dsp/spade"
	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
)

var spadeDeclipper = Solver{
	Name:        "spade",
	Help:        "A-SPADE or S-SPADE",
	Keys:        slices.Concat(parameter.Keys{Model, Iterations}, gaborKeys),
	Defaults:    surveyFrame + " iterations=16386",
	Iterates:    true,
	SamplesOnly: true,
	Cost: func(v *parameter.Values, samples, _ int) Cost {
		// Depending on the signal, a block needs from a tenth of this to three times as many iterations.
		typical := min(Iterations.Of(v), frame.LengthSamples(v)/3)
		return Cost{iterationWork(v, 0.5, typical, samples), VectorBytes(v, 4, 0.5, samples)}
	},
	Solve: func(ctx context.Context, p Problem, v *parameter.Values) (Solution, error) {
		options := spade.Options{
			Model:      Model.Of(v),
			Window:     frame.Window.Of(v),
			Length:     frame.LengthSamples(v),
			Hop:        frame.HopSamples(v),
			Channels:   frame.ChannelCount(v),
			Iterations: Iterations.Of(v),
			Workers:    p.Workers,
			Progress:   p.Progress,
		}
		return iterativeSolution(spade.Solve(ctx, p.Samples, p.SampleBox(), options))
	},
}
