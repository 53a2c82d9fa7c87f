package solver

import (
	"slices"
	"strings"
	"sync"

	"audiorecon/dsp"
	"audiorecon/internal/degradation"
	"audiorecon/internal/english"
	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
	"audiorecon/internal/results"
)

// Key is the key solver.
var Key = parameter.Choice(parameter.Declaration{
	Name: "solver", Label: "solver", Default: All[0].Name,
	Quantity: results.Solver,
	Help:     describeAll(),
}, options())

// These keys are shared by several solvers.
var (
	Iterations = parameter.Int(parameter.Declaration{
		Name: "iterations", Label: "iterations", Default: "300",
		Numbers: parameter.Between(0, 1e7),
		Help:    "Maximum number of iterations",
	})
	Model = parameter.Choice(parameter.Declaration{
		Name: "model", Label: "model", Default: "analysis",
		Quantity: results.SignalModel,
		Help:     "Whether the unknown is the signal (analysis) or its coefficients (synthesis)",
	}, []parameter.Option[dsp.Model]{
		{Word: "analysis", Value: dsp.Analysis},
		{Word: "synthesis", Value: dsp.Synthesis},
	})
)

// gaborKeys are the keys of a solver that works in a tight Gabor frame.
var gaborKeys = parameter.Keys{frame.Window, frame.Length, frame.Hop, frame.Overlap, frame.Channels}

func options() []parameter.Option[*Solver] {
	var all []parameter.Option[*Solver]
	for _, s := range All {
		all = append(all, parameter.Option[*Solver]{Word: s.Name, Value: s})
	}
	return all
}

func describeAll() string {
	var parts []string
	for _, s := range All {
		parts = append(parts, s.Name+" is "+s.Help)
	}
	return "How to reconstruct: " + strings.Join(parts, "; ")
}

// Keys lists the keys of the solvers and of the frame, each with the condition under which it has an effect.
func Keys() []parameter.Use {
	uses := []parameter.Use{
		{Parameter: Key.Parameter},
		{Parameter: Reliable.Parameter, When: degradation.WithSamples},
	}
	var listed []*parameter.Parameter
	for _, s := range All {
		for _, p := range s.Keys.Parameters() {
			if slices.Contains(listed, p) {
				continue
			}
			listed = append(listed, p)
			when := usedBySolver(p)
			if frame.Keys.Contains(p) {
				// The frame also defines what the kept coefficients are.
				when = degradation.WithCoefficients.Or(when)
			}
			uses = append(uses, parameter.Use{Parameter: p, When: when.And(p.Needs)})
		}
	}
	return uses
}

func usedBySolver(p *parameter.Parameter) parameter.Condition {
	var users []*Solver
	var names []string
	for _, s := range All {
		if s.Keys.Contains(p) {
			users = append(users, s)
			names = append(names, s.Name)
		}
	}
	return parameter.Condition{
		Text: "solver " + english.AnyOf(names),
		Test: func(v *parameter.Values) bool { return slices.Contains(users, Key.Of(v)) },
	}
}

// solverDefaults are the parsed Defaults of one solver, with and without those of the frame.
type solverDefaults struct{ all, withoutFrame parameter.Values }

var parsedDefaults = sync.OnceValue(func() map[*Solver]*solverDefaults {
	parsed := map[*Solver]*solverDefaults{}
	for _, s := range All {
		all, err := parameter.Parse(s.Defaults, s.Keys.Parameters())
		if err != nil {
			panic("solver: the defaults of " + s.Name + ": " + err.Error())
		}
		parsed[s] = &solverDefaults{all, all}
		for _, p := range frame.Keys.Parameters() {
			parsed[s].withoutFrame.Reset(p)
		}
	}
	return parsed
})

// DefaultValues returns values in which nothing is set, so that each key has this solver's default.
func (s *Solver) DefaultValues() parameter.Values {
	return parameter.Values{Defaults: &parsedDefaults()[s].all}
}

// DefaultsFor returns the defaults of v's solver. If coefficients are observed, the frame is part of
// the degradation, which must be the same for all solvers, so their own default frames do not apply.
func DefaultsFor(v *parameter.Values) *parameter.Values {
	defaults := parsedDefaults()[Key.Of(v)]
	if degradation.ObservesCoefficients(v) {
		return &defaults.withoutFrame
	}
	return &defaults.all
}
