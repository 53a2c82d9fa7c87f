// Package degradation declares the ways in which a signal can be damaged, and applies them.
// Each has a file of its own. Other code knows of a degradation only what it declares.
package degradation

import (
	"audiorecon/internal/parameter"
)

// All lists the degradations in the order in which they are applied.
var All = []*Degradation{
	&noise,
	&clipping,
	&clippingToSDR,
	&quantization,
	&sampling,
	&randomGaps,
	&listedGaps,
	&packetLoss,
	&coefficientNoise,
	&coefficientClipping,
	&coefficientQuantization,
	&randomMissingFrames,
	&listedMissingFrames,
}

// A Degradation is the declaration of one way to damage a signal.
type Degradation struct {
	// Name is one word, which default figures use in their file names.
	Name string
	// Switch is the key that turns it on. At its default value, the degradation is off.
	Switch *parameter.Parameter
	// Options are its other keys. They have an effect only while it is on, unless they declare Needs.
	Options parameter.Keys
	// Random says that it draws random numbers, so that each seed is a case of its own.
	Random bool
	// Damage is the kind of damage that it leaves. Solvers and metrics depend on this alone.
	Damage Damage

	// One of these two is set. It is called only while the degradation is on.
	ApplyToSamples      func(*Samples, *parameter.Values)
	ApplyToCoefficients func(*Coefficients, *parameter.Values)

	// Validate, if set, refuses values that make no sense together.
	Validate func(*parameter.Values) error
	// Fits, if set, refuses a signal that it cannot be applied to.
	Fits func(v *parameter.Values, samples, rate int) error
	// GapSizes, if set, gives the number of gaps that it leaves and their mean length
	// in samples. Only estimates of running time use it.
	GapSizes func(v *parameter.Values, samples, rate int) (count, length int)
}

// Damage is a set of kinds of damage.
type Damage uint

// The kinds of damage, in the order in which the file names of default figures list them.
const (
	ClippedSamples Damage = 1 << iota
	ClippedCoefficients
	// Gaps are runs of missing samples between long intact stretches.
	Gaps
	QuantizedSamples
	QuantizedCoefficients
	// NoisySamples are observed with an error that their feasible intervals do not allow for.
	NoisySamples
	NoisyCoefficients
	// ScatteredLoss is single samples missing throughout the signal.
	ScatteredLoss
	// MissingFrames are whole frames missing from the coefficients.
	MissingFrames

	// MissingSamples is either way of losing samples.
	MissingSamples = ScatteredLoss | Gaps
	// Noise is noise in either domain.
	Noise = NoisySamples | NoisyCoefficients
)

// Has reports whether d includes any of the kinds.
func (d Damage) Has(kinds Damage) bool { return d&kinds != 0 }

// domain is the condition that what d degrades is observed at all.
func (d *Degradation) domain() parameter.Condition {
	if d.ApplyToCoefficients != nil {
		return WithCoefficients
	}
	return WithSamples
}

// switchCondition says when the Switch has an effect.
func (d *Degradation) switchCondition() parameter.Condition {
	if d.Switch == SampleFraction.Parameter {
		return parameter.Condition{} // it decides whether samples are observed
	}
	return d.domain()
}

// IsOn reports whether the values ask for the degradation.
func (d *Degradation) IsOn(v *parameter.Values) bool {
	return !d.Switch.IsDefault(v) && d.switchCondition().Holds(v)
}

// active lists the degradations that are on.
func active(v *parameter.Values) []*Degradation {
	var on []*Degradation
	for _, d := range All {
		if d.IsOn(v) {
			on = append(on, d)
		}
	}
	return on
}

// DamageOf returns all the kinds of damage that the values ask for.
func DamageOf(v *parameter.Values) Damage {
	var damage Damage
	for _, d := range active(v) {
		damage |= d.Damage
	}
	return damage
}

// Validate says why the degradations cannot be combined, or returns nil.
func Validate(v *parameter.Values) error {
	for _, d := range active(v) {
		if d.Validate == nil {
			continue
		}
		if err := d.Validate(v); err != nil {
			return err
		}
	}
	return nil
}

// Fits says why the degradations cannot be applied to a signal of this size, or returns nil.
func Fits(v *parameter.Values, samples, rate int) error {
	for _, d := range active(v) {
		if d.Fits == nil {
			continue
		}
		if err := d.Fits(v, samples, rate); err != nil {
			return err
		}
	}
	return nil
}

// GapSizes returns the number of gaps of all degradations, and their mean length in samples.
func GapSizes(v *parameter.Values, samples, rate int) (count, length int) {
	missing := 0
	for _, d := range active(v) {
		if d.GapSizes != nil {
			ownCount, ownLength := d.GapSizes(v, samples, rate)
			count += ownCount
			missing += ownCount * ownLength
		}
	}
	return count, missing / max(count, 1)
}
