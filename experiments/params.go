// Package experiments runs one case: it degrades a signal as its parameters say,
// reconstructs it and scores the result. The degradations, solvers and metrics are
// declared in the packages of those names under audiorecon/internal.
package experiments

import (
	"cmp"
	"slices"
	"strings"

	"audiorecon/experiments/gaptable"
	"audiorecon/internal/degradation"
	"audiorecon/internal/frame"
	"audiorecon/internal/metric"
	"audiorecon/internal/parameter"
	"audiorecon/internal/results"
	"audiorecon/internal/solver"
)

// MaxChannels is the largest window and transform.
const MaxChannels = frame.MaxChannels

// Params holds a value for every parameter. Start from Defaults.
type Params struct{ values parameter.Values }

// Defaults returns every parameter at its default.
func Defaults() Params { return Params{} }

// At returns p as it applies to signals of a sample rate, with the solver's
// defaults for what was not set.
func (p Params) At(rate int) Params {
	p.values.Rate = rate
	applySolver(&p.values)
	return p
}

// applySolver fills in what the choice of solver decides.
func applySolver(v *parameter.Values) {
	v.Defaults = solver.DefaultsFor(v)
	if solver.Key.Of(v).IgnoresSamples {
		degradation.SampleFraction.MustSet(v, parameter.Value{Number: 0})
	}
}

// WithGapTable returns p with the rows of the file that its gap table names, out of the files that were read.
func (p Params) WithGapTable(read map[string]*gaptable.Table) Params {
	for _, table := range degradation.GapTables {
		table.Attach(&p.values, read)
	}
	return p
}

// A Parameter describes one config key.
type Parameter struct {
	Name, Help string
	// Label and Unit are for figures; a subscript is written p_{T}.
	Label, Unit string
	// Default holds unless the solver has one of its own.
	Default Value
	// Needs says when it has an effect; it is empty if always.
	Needs string
	// Words are the words that it takes.
	Words []string
	// If Numeric, it takes numbers from Min, excluded if AboveMin, to Max. Share marks a fraction.
	Numeric, Integer, Share, AboveMin bool
	Min, Max                          float64
	// Suffix, if any, is a unit in which it also takes a number, as the Word "64ms".
	Suffix string
	// File says that any other word is the path of a file.
	File bool
	// Restates names the parameter of which this one is another form.
	Restates string

	use parameter.Use
}

// releasedOrder is the order of the released parameters in CSV files and in the
// text of a setting. Others follow in the order of their declarations.
var releasedOrder = strings.Fields(`pT pTF bT bTF selection seed model solver iterations tolerance rho tau sigma init
	transform window length hop overlap channels tighten clip clip_sdr clipTF gaps gap_ms snr snrTF weights fit lambda
	shrinkage order estimator context reliable gap_table`)

// allKeys has every parameter, in column order.
var allKeys = func() []parameter.Use {
	position := func(use parameter.Use) int {
		if i := slices.Index(releasedOrder, use.Name); i >= 0 {
			return i
		}
		return len(releasedOrder)
	}
	keys := slices.Concat(degradation.Keys(), solver.Keys())
	slices.SortStableFunc(keys, func(a, b parameter.Use) int { return cmp.Compare(position(a), position(b)) })
	return keys
}()

// independentKeys leaves out the parameters that restate another.
var independentKeys = slices.DeleteFunc(slices.Clone(allKeys), func(use parameter.Use) bool { return use.Restates != nil })

// Parameters lists all parameters, in column order.
func Parameters() []Parameter {
	all := make([]Parameter, len(allKeys))
	for i, use := range allKeys {
		all[i] = Parameter{
			Name: use.Name, Help: use.Help, Label: use.Label, Unit: use.Unit,
			Default:  Value(use.DefaultValue()),
			Needs:    use.When.Text,
			Words:    use.Words,
			Numeric:  !use.Numbers.IsEmpty(),
			Integer:  use.Integer,
			Share:    use.Numbers.Fraction,
			AboveMin: use.Numbers.ExcludeMin,
			Min:      use.Numbers.Min,
			Max:      use.Numbers.Max,
			Suffix:   use.Suffix,
			File:     use.File,
			Restates: use.Column().Follows,
			use:      use,
		}
	}
	return all
}

// Accepts describes the values that d takes.
func (d Parameter) Accepts() string { return d.use.Accepts() }

// Set gives d the value v in p, unless d does not take it. The error uses d's Name,
// so a caller may rename a copy for a key that sets several parameters.
func (d Parameter) Set(p *Params, v Value) error {
	renamed := *d.use.Parameter
	renamed.Name = d.Name
	return renamed.Set(&p.values, parameter.Value(v))
}

// Get returns d's value in p, and whether it has any effect there.
func (d Parameter) Get(p *Params) (v Value, applies bool) {
	return Value(d.use.Resolved(&p.values)), d.use.When.Holds(&p.values)
}

// Asked is Get in the config's own terms, such as half for a hop. It is false
// also for a value that the solver ignores, or that was given in another form.
func (d Parameter) Asked(p *Params) (v Value, applies bool) {
	values := &p.values
	isIgnored := d.use.Parameter == degradation.SampleFraction.Parameter && solver.Key.Of(values).IgnoresSamples
	applies = d.use.When.Holds(values) && !isIgnored && d.use.IsGivenInThisForm(values)
	return Value(d.use.Given(values)), applies
}

// IsGiven reports whether d was set in p, and so does not have a default.
func (d Parameter) IsGiven(p *Params) bool { return p.values.IsSet(d.use.Parameter) }

// Column declares d's column in the table of results.
func (d Parameter) Column() results.Column {
	column := d.use.Column()
	switch d.use.Parameter {
	case degradation.Seed.Parameter:
		column.Role = results.Replicate
	case solver.Key.Parameter:
		column.DirectSynthesis = solver.Direct.Name
	}
	for _, switched := range degradation.All {
		if switched.Switch == d.use.Parameter {
			column.Degradation = &results.Degradation{
				Name:     switched.Name,
				Off:      switched.Switch.DefaultValue().Cell(),
				Measures: metric.DrawnFor(switched.Damage),
				Order:    int(switched.Damage),
			}
		}
	}
	return column
}
