package experiments

import "context"

var observed = solver{
	name: "observed", help: "the degraded signal as it is: its kept samples or, with none, the synthesis of its kept coefficients",
	cost:  free,
	solve: asObserved,
}

func asObserved(_ context.Context, e evidence, p *Params, _ watcher) (solution, error) {
	return solution{signal: e.plain(p)}, nil
}
