package solver

import (
	"context"
	"slices"

	"audiorecon/dsp/social"
	"audiorecon/internal/parameter"
)

var shrinkage = parameter.Choice(parameter.Declaration{
	Name: "shrinkage", Label: "shrinkage", Default: "pew",
	Help: "Shrinkage rule. `pew` (persistent empirical Wiener) uses the energy in a neighbourhood of 3 bins and 7 frames. `ew` (empirical Wiener) uses only the coefficient's own energy",
}, []parameter.Option[social.Shrinkage]{
	{Word: "pew", Value: social.PEW},
	{Word: "ew", Value: social.EW},
})

// surveyFrame is the frame of the declipping survey.
const surveyFrame = "window=hann length=8192 hop=quarter channels=2x"

var socialSparsity = Solver{
	Name:        "social",
	Help:        "social sparsity",
	Keys:        slices.Concat(parameter.Keys{Model, shrinkage, Iterations}, gaborKeys),
	Defaults:    surveyFrame + " model=synthesis iterations=10000",
	Iterates:    true,
	SamplesOnly: true,
	Cost: func(v *parameter.Values, samples, _ int) Cost {
		return Cost{iterationWork(v, 1, Iterations.Of(v), samples), VectorBytes(v, 7, 2.5, samples)}
	},
	Solve: func(ctx context.Context, p Problem, v *parameter.Values) (Solution, error) {
		options := social.Options{
			Model:      Model.Of(v),
			Shrinkage:  shrinkage.Of(v),
			Iterations: Iterations.Of(v),
			Progress:   p.Progress,
		}
		return iterativeSolution(social.Solve(ctx, p.Frame, p.Samples, p.SampleBox(), options))
	},
}
