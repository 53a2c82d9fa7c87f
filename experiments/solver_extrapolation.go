package experiments

import (
	"context"

	"audiorecon/dsp/extrapolation"
)

var extrapolationGaps = solver{
	name: "extrapolation", help: "autoregressive prediction into each gap from both sides",
	keys:     arKeys,
	declines: fillsGapsOnly,
	settle:   orderFits(1),
	cost: func(p *Params, samples, rate int) Load {
		gaps, h := p.gapSizes(rate)
		return Load{2 * float64(gaps) * p.fitWork(min(samples, p.ar.Context)+h/3), 8 * float64(samples)}
	},
	solve: func(ctx context.Context, e evidence, p *Params, _ watcher) (solution, error) {
		x, err := extrapolation.Solve(ctx, e.time.Values, e.time.Kept, p.ar, e.workers)
		return solution{signal: x}, err
	},
}
