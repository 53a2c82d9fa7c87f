package degradation

import (
	"slices"

	"audiorecon/internal/parameter"
)

// none is the word that turns off a degradation whose key takes a level.
const none = "none"

// WithSamples and WithCoefficients hold where that domain is observed.
var (
	WithSamples      = parameter.Condition{Text: "pT above 0", Test: ObservesSamples}
	WithCoefficients = parameter.Condition{Text: "pTF above 0", Test: ObservesCoefficients}
)

// ObservesSamples reports whether any sample is observed.
func ObservesSamples(v *parameter.Values) bool { return SampleFraction.Of(v) > 0 }

// ObservesCoefficients reports whether any coefficient is observed.
func ObservesCoefficients(v *parameter.Values) bool { return CoefficientFraction.Of(v) > 0 }

// Keys lists the keys that say how a signal is degraded, each with the condition under which it has an effect.
func Keys() []parameter.Use {
	uses := []parameter.Use{
		{Parameter: CoefficientFraction.Parameter},
		{Parameter: Selection.Parameter, When: WithCoefficients},
		{Parameter: Seed.Parameter, When: parameter.Condition{Text: "a random degradation", Test: isRandom}},
	}
	for _, d := range All {
		uses = append(uses, parameter.Use{Parameter: d.Switch, When: d.switchCondition()})
		for _, option := range d.Options.Parameters() {
			use := parameter.Use{Parameter: option, When: option.Needs}
			if option.Needs.Test == nil {
				use.When = parameter.Condition{Text: d.Switch.Name + " other than " + d.Switch.Default, Test: d.IsOn}
			}
			uses = append(uses, use)
		}
	}
	return uses
}

// isRandom reports whether the observation depends on the seed.
func isRandom(v *parameter.Values) bool {
	if ObservesCoefficients(v) && Selection.Of(v) == Random {
		return true
	}
	return slices.ContainsFunc(active(v), func(d *Degradation) bool { return d.Random && d.domain().Holds(v) })
}
