package experiments

import (
	"context"

	"audiorecon/dsp"
	"audiorecon/dsp/annealed"
)

var annealedShrinkage = solver{
	name: "annealed", help: "annealed social shrinkage, an unpublished declipper",
	keys:     []string{"iterations"},
	defaults: "iterations=600",
	iterates: true,
	declines: func(p *Params) string {
		if reason := usesSamplesOnly(p); reason != "" || clipsSamples(p) {
			return reason
		}
		return "it is made for clipping, and there is none; solver posterior suits quantized or dropped samples, and janssen gaps"
	},
	cost: func(p *Params, samples, rate int) Load {
		padded := float64(annealed.Padded(samples, rate))
		return Load{16 * float64(p.iterations) * padded, 8 * 24 * padded}
	},
	solve: func(ctx context.Context, e evidence, p *Params, w watcher) (solution, error) {
		y := e.time.Values
		return iterated(annealed.Solve(ctx, y, e.time.box(dsp.Real(len(y))),
			annealed.Options{Rate: e.rate, Iterations: p.iterations, Workers: e.workers, Every: w.every, Watch: w.ask}))
	},
}
