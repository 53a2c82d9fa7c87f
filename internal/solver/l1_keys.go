package solver

import (
	"audiorecon/dsp"
	"audiorecon/internal/parameter"
	"audiorecon/internal/results"
)

// The words that stand for a step size.
const (
	paperStep = "paper"
	autoStep  = "auto"
)

type startingPoint string

const (
	fromZero     startingPoint = "zero"
	fromObserved startingPoint = "observed"
)

type weighting string

const (
	unweighted weighting = "none"
	parabola   weighting = "parabola"
	byCoverage weighting = "energy"
)

var (
	tolerance = parameter.Float(parameter.Declaration{
		Name: "tolerance", Label: "tolerance", Default: "0",
		Numbers: parameter.Between(0, 1),
		Help:    "The solver stops when the relative change in one iteration is at most this value. With 0, it never stops early",
	})
	rho = parameter.Float(parameter.Declaration{
		Name: "rho", Label: "ρ", Default: "1",
		Numbers: parameter.Positive(2),
		Help:    "Relaxation parameter. The algorithm converges only for values below 2",
	})
	tau = parameter.FloatOrWord(parameter.Declaration{
		Name: "tau", Label: "τ", Default: paperStep, Quantity: results.StepSize,
		Numbers: parameter.Positive(1e12),
		Help:    "Primal step size. `auto` chooses it from the observation, and `paper` uses the rule of the paper",
	}, paperStep, autoStep)
	sigma = parameter.FloatOrWord(parameter.Declaration{
		Name: "sigma", Label: "σ", Default: paperStep, Quantity: results.StepSize,
		Numbers: parameter.Positive(1e12),
		Help:    "Dual step size. Unless `fit` is `squared`, `paper` means 1/(2·tau) for the solver `tight`, and 1/(3·tau) for `general`",
	}, paperStep)
	start = parameter.Word(parameter.Declaration{
		Name: "init", Label: "start", Default: "zero",
		Help: "Initial estimate",
	}, fromZero, fromObserved)
	weights = parameter.Word(parameter.Declaration{
		Name: "weights", Label: "weights", Default: "none",
		Help: "Weights of the ℓ1 norm. `parabola` grows with the square of the frequency. `energy` is the fraction of each window's energy that falls on observed samples",
	}, unweighted, parabola, byCoverage)
	fit = parameter.Choice(parameter.Declaration{
		Name: "fit", Label: "fit", Default: "consistent",
		Help: "Data term. `consistent` keeps the result inside the feasible intervals. `distance` penalizes the distance from them, and `squared` penalizes the squared distance",
	}, []parameter.Option[dsp.Fit]{
		{Word: "consistent", Value: dsp.Consistent},
		{Word: "distance", Value: dsp.Distance},
		{Word: "squared", Value: dsp.Squared},
	})
	lambda = parameter.Float(parameter.Declaration{
		Name: "lambda", Label: "λ", Default: "100",
		Numbers: parameter.Positive(1e12),
		Needs: parameter.Condition{
			Text: "fit distance or squared",
			Test: func(v *parameter.Values) bool { return fit.Of(v) != dsp.Consistent },
		},
		Help: "Weight of the distance terms",
	})
)
