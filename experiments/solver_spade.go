package experiments

import (
	"context"

	"audiorecon/dsp"
	"audiorecon/dsp/spade"
)

var spadeBlocks = solver{
	name: "spade", help: "A-SPADE or S-SPADE",
	keys:     []string{"model", "iterations", "window", "length", "hop", "channels"},
	defaults: surveyFrame + " iterations=16386",
	iterates: true,
	declines: usesSamplesOnly,
	cost: func(p *Params, samples, _ int) Load {
		// How many iterations a block needs depends on the signal, from a tenth of this to three times.
		typical := min(p.iterations, p.lengthSamples()/3)
		return Load{(0.5 + p.transformWeight()) * float64(typical) * p.coefficients(samples), p.vectors(4, 0.5, samples)}
	},
	solve: func(ctx context.Context, e evidence, p *Params, w watcher) (solution, error) {
		o := spade.Options{
			Model: p.model, Window: p.window.shape(), Length: p.lengthSamples(), Hop: p.hopSamples(), Channels: p.channelCount(),
			Iterations: p.iterations, Workers: e.workers, Every: w.every,
		}
		if w.every > 0 {
			o.Watch = w.ask
		}
		y := e.time.Values
		return iterated(spade.Solve(ctx, y, e.time.box(dsp.Real(len(y))), o))
	},
}
