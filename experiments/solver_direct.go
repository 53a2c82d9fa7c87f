package experiments

import "context"

var direct = solver{
	name: "direct", help: "plain synthesis of the kept coefficients, and ignores pT",
	ignoresSamples: true,
	settle:         needsTightFrame,
	cost:           free,
	solve: func(_ context.Context, e evidence, p *Params, _ watcher) (solution, error) {
		return solution{signal: e.plain(p)}, nil
	},
}
