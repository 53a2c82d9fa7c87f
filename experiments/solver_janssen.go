package experiments

import (
	"context"

	"audiorecon/dsp/janssen"
)

var janssenGaps = solver{
	name: "janssen", help: "gap-wise Janssen, autoregressive interpolation",
	keys:     append([]string{"iterations"}, arKeys...),
	defaults: "iterations=3",
	iterates: true,
	declines: fillsGapsOnly,
	settle:   orderFits(2),
	cost: func(p *Params, samples, rate int) Load {
		gaps, h := p.gapSizes(rate)
		segment := min(samples, h+2*p.ar.Context)
		each := p.fitWork(segment) + 0.2*float64(h)*float64(h)
		if order := float64(p.ar.Order); gaps*(h+p.ar.Context) > samples {
			// Crowded gaps are solved together, by Cholesky's method.
			missing := float64(segment) * float64(gaps*h) / float64(samples)
			each += 0.3 * missing * min(order, float64(h)) * min(order, float64(h))
		}
		return Load{float64(p.iterations) * float64(gaps) * each, 8 * float64(samples+gaps*segment)}
	},
	solve: func(ctx context.Context, e evidence, p *Params, w watcher) (solution, error) {
		return iterated(janssen.Solve(ctx, e.time.Values, e.time.Kept,
			janssen.Options{Model: p.ar, Iterations: p.iterations, Workers: e.workers, Watch: w.show}))
	},
}
