package experiments

import (
	"context"

	"audiorecon/dsp"
	"audiorecon/dsp/social"
)

var shrinkages = []option[social.Shrinkage]{{"pew", social.PEW}, {"ew", social.EW}}

// surveyFrame is the frame of the declipping survey.
const surveyFrame = "window=hann length=8192 hop=quarter channels=2x"

var socialSparsity = solver{
	name: "social", help: "social sparsity",
	keys:     []string{"model", "shrinkage", "iterations", "window", "length", "hop", "channels"},
	defaults: surveyFrame + " model=synthesis iterations=10000",
	iterates: true,
	declines: usesSamplesOnly,
	cost: func(p *Params, samples, _ int) Load {
		return Load{(1 + p.transformWeight()) * float64(p.iterations) * p.coefficients(samples), p.vectors(7, 2.5, samples)}
	},
	solve: func(ctx context.Context, e evidence, p *Params, w watcher) (solution, error) {
		y := e.time.Values
		return iterated(social.Solve(ctx, e.frame, y, e.time.box(dsp.Real(len(y))),
			social.Options{Model: p.model, Shrinkage: p.shrinkage, Iterations: p.iterations, Watch: w.show}))
	},
}
