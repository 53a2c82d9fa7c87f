package metric

import (
	"audiorecon/internal/parameter"
	"audiorecon/internal/results"
	"audiorecon/internal/solver"
)

// Diagnostics describe the solve and not the quality of its result. They have no
// direction, and are computed for every case.
var (
	Seconds = Metric{
		Column:  results.Column{Name: "seconds", Label: "solver time", Unit: "s"},
		Help:    "Time that the reconstruction took",
		Compute: func(in Input) (float64, error) { return solver.OrNaN(in.Report.Seconds), nil },
	}
	iterationsUsed = Metric{
		Column:  results.Column{Name: "iterations_used", Label: "iterations used"},
		Help:    "Number of iterations that were run",
		Applies: iterates,
		Compute: func(in Input) (float64, error) { return solver.OrNaN(in.Report.Iterations), nil },
	}
	objective = Metric{
		Column:  results.Column{Name: "objective", Label: "objective"},
		Help:    "Weighted ℓ1 norm, plus any distance terms",
		Applies: iterates,
		Compute: func(in Input) (float64, error) { return solver.OrNaN(in.Report.Objective), nil },
	}
	violation = Metric{
		Column:  results.Column{Name: "violation", Label: "constraint violation"},
		Help:    "Euclidean distance of the result from the feasible intervals",
		Applies: iterates,
		Compute: func(in Input) (float64, error) { return solver.OrNaN(in.Report.Violation), nil },
	}
	tauUsed = Metric{
		Column:  results.Column{Name: "tau_used", Label: "last τ"},
		Help:    "Primal step size of the last iteration",
		Applies: iterates,
		Compute: func(in Input) (float64, error) { return solver.OrNaN(in.Report.Tau), nil },
	}
	sigmaUsed = Metric{
		Column:  results.Column{Name: "sigma_used", Label: "last σ"},
		Help:    "Dual step size of the last iteration",
		Applies: iterates,
		Compute: func(in Input) (float64, error) { return solver.OrNaN(in.Report.Sigma), nil },
	}
)

func iterates(v *parameter.Values) bool { return solver.Key.Of(v).Iterates }
