package experiments

import (
	"errors"
	"slices"
	"strings"

	"audiorecon/internal/degradation"
	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
	"audiorecon/internal/solver"
)

// ErrNothingObserved marks a setting that keeps no sample and no coefficient.
var ErrNothingObserved = errors.New("pT and pTF observe nothing (solver direct uses pTF alone)")

// A Declined error says that a solver cannot use an observation.
type Declined struct{ Solver, Reason string }

func (d Declined) Error() string { return "solver " + d.Solver + " declines: " + d.Reason }

// A Setting is valid Params in canonical form: all Params that mean the same
// computation give equal Settings.
type Setting struct {
	values parameter.Values
	text   string
}

// Setting checks p as a whole and drops whatever has no effect.
func (p Params) Setting() (Setting, error) { return p.setting(degradation.DamageOf) }

// SettingFor is Setting for a signal that has the given damage already, as in [Runner.Reconstruct].
func (p Params) SettingFor(damage degradation.Damage) (Setting, error) {
	return p.setting(func(*parameter.Values) degradation.Damage { return damage })
}

func (p Params) setting(damageOf func(*parameter.Values) degradation.Damage) (Setting, error) {
	v := &p.values
	applySolver(v)
	if !degradation.ObservesSamples(v) && !degradation.ObservesCoefficients(v) {
		return Setting{}, ErrNothingObserved
	}
	if v.Rate <= 0 && frame.NeedsRate(v) {
		return Setting{}, errors.New("a length or hop in ms needs a sample rate, which Params.At gives")
	}
	if hasEffect(frame.Transform.Parameter, v) {
		// The next step would hide this mistake, by resetting channels.
		if err := frame.CheckMDCT(v); err != nil {
			return Setting{}, err
		}
	}
	resetUnused(v)
	if err := validate(v, damageOf(v)); err != nil {
		return Setting{}, err
	}
	if normalize := solver.Key.Of(v).Normalize; normalize != nil {
		normalize(v)
	}
	return canonical(v), nil
}

func hasEffect(p *parameter.Parameter, v *parameter.Values) bool {
	return slices.ContainsFunc(allKeys, func(use parameter.Use) bool { return use.Parameter == p && use.When.Holds(v) })
}

// resetUnused gives the parameters that have no effect their defaults.
func resetUnused(v *parameter.Values) {
	for _, use := range independentKeys {
		if !use.When.Holds(v) {
			v.Reset(use.Parameter)
		}
	}
}

func validate(v *parameter.Values, damage degradation.Damage) error {
	if err := degradation.Validate(v); err != nil {
		return err
	}
	s := solver.Key.Of(v)
	if reason := s.WhyDeclined(damage, v); reason != "" {
		return Declined{s.Name, reason}
	}
	if err := degradation.ValidateSelection(v); err != nil {
		return err
	}
	if err := frame.Validate(v); err != nil {
		return err
	}
	if s.Validate == nil {
		return nil
	}
	return s.Validate(v)
}

// canonical keeps the parameters that have an effect and differ from the solver's
// defaults, with numbers in place of the words that stand for them.
func canonical(v *parameter.Values) Setting {
	var pairs []string
	form := parameter.Values{Defaults: solver.DefaultsFor(v)}
	for _, use := range independentKeys {
		// The default hop and channels follow the length that form has by now.
		if use.Resolved(v) != use.Resolved(&form) {
			form.CopyResolved(use.Parameter, v)
			pairs = append(pairs, use.Pair(v))
		}
	}
	return Setting{form, strings.Join(pairs, " ")}
}

// ParseSetting is the inverse of [Setting.String]: it reads space-separated
// pairs such as "pT=0.5 bT=4".
func ParseSetting(text string) (Setting, error) {
	p, err := parseParams(text)
	if err != nil {
		return Setting{}, err
	}
	return p.Setting()
}

func parseParams(text string) (Params, error) {
	known := make([]*parameter.Parameter, len(allKeys))
	for i, use := range allKeys {
		known[i] = use.Parameter
	}
	values, err := parameter.Parse(text, known)
	return Params{values}, err
}

// Params returns the setting's values.
func (s Setting) Params() Params { return Params{s.values} }

// String lists the parameters that are not at their defaults, as overrides.
func (s Setting) String() string { return s.text }

// Iterates reports whether the setting's solver has a trace.
func (s Setting) Iterates() bool { return solver.Key.Of(&s.values).Iterates }

// Damage returns the kinds of damage that the setting's degradations leave.
func (s Setting) Damage() degradation.Damage { return degradation.DamageOf(&s.values) }

// Degradation returns the setting that leaves the same damage unrepaired.
func (s Setting) Degradation() Setting {
	v := solver.Observed.DefaultValues()
	for _, use := range independentKeys {
		if use.Resolved(&s.values) != use.Resolved(&v) {
			v.CopyResolved(use.Parameter, &s.values)
		}
	}
	solver.Key.MustSet(&v, parameter.Value{Word: solver.Observed.Name})
	v.Reset(solver.Reliable.Parameter)
	resetUnused(&v)
	return canonical(&v)
}

// ListsGaps reports whether the setting has a gap table, and so differs between signals.
func (s Setting) ListsGaps() bool {
	return slices.ContainsFunc(degradation.GapTables, func(t *parameter.GapTable) bool { return !t.IsDefault(&s.values) })
}

// For returns the setting as it applies to the signal of that name: with its rows
// of the gap table, which then are part of the key. It fails if there are none.
func (s Setting) For(signal string) (Setting, error) {
	for _, table := range degradation.GapTables {
		if err := table.Select(&s.values, signal); err != nil {
			return s, err
		}
	}
	return s, nil
}

// Fits says why the setting cannot run on a signal of this size, or returns nil.
func (s Setting) Fits(samples, rate int) error {
	if err := frame.Fits(&s.values, samples); err != nil {
		return err
	}
	return degradation.Fits(&s.values, samples, rate)
}

// Padding is the fraction by which padding lengthens a signal whose coefficients are
// kept, and so raises the number that pTF keeps. It is 0 if none is kept.
func (s Setting) Padding(samples int) float64 {
	if !degradation.ObservesCoefficients(&s.values) {
		return 0
	}
	return float64(frame.Design(&s.values).Padded(samples))/float64(samples) - 1
}

// Rates are a setting's bit rates in bit/s; NaN where a kept value is unquantized.
type Rates struct {
	// Time is fs·pT·bT, and Transform fs·(Q/L)·pTF·bTF.
	Time, Transform float64
	// Positions is an entropy code for which coefficients were kept.
	Positions float64
}

// Rates returns the bit rates at the sample rate fs.
func (s Setting) Rates(fs int) Rates { return Rates(degradation.BitRatesOf(&s.values, fs)) }

// Redundancy is the number of real coefficients a sample of the setting's transform.
func (s Setting) Redundancy() float64 { return frame.Design(&s.values).Redundancy() }
