package experiments

import (
	"context"

	"audiorecon/dsp/posterior"
)

var posteriorMean = solver{
	name: "posterior", help: "an unpublished posterior mean, for quantized and dropped values",
	keys:     []string{"iterations", "window", "length", "hop", "channels"},
	defaults: "iterations=100",
	iterates: true,
	declines: func(p *Params) string {
		switch {
		case clipsSamples(p) || p.clipTF.given():
			return "it does badly on clipping; solver annealed is better for clipped samples, and tight for clipped coefficients"
		case p.gaps > 0 || listsGaps(p):
			return "it fills long gaps badly; solver janssen is better, and tight if samples are dropped at random too"
		case p.snr.given() || p.snrTF.given():
			return "it trusts the boxes, which noise makes false; solver tight with fit squared allows for that"
		case p.transform == mdct || !p.tighten:
			return "it needs a tight Gabor frame; solver general takes any"
		case p.bT.given() && p.bT.number == 1 && !inTransform(p):
			return "signs alone give it no level; solver observed keeps them"
		}
		return ""
	},
	cost: func(p *Params, samples, _ int) Load {
		return Load{(4 + p.transformWeight()) * float64(p.iterations) * p.coefficients(samples), p.vectors(11, 3, samples)}
	},
	solve: func(ctx context.Context, e evidence, p *Params, w watcher) (solution, error) {
		problem := posterior.Problem{
			Design: p.mustDesign(), Frame: e.frame, Rate: e.rate,
			Time: e.time.box(e.frame.Domain()), Coefficients: e.box, Largest: p.selection == largest,
		}
		return iterated(problem.Solve(ctx, posterior.Options{Iterations: p.iterations, Every: w.every, Watch: w.ask}))
	},
}
