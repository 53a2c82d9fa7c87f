// Package parameter is the mechanism by which a config key is declared, and by
// which a case holds its value. The keys themselves are declared beside the code
// that uses them, in the packages degradation, frame and solver.
package parameter

import (
	"fmt"
	"math"
	"slices"

	"audiorecon/internal/english"
	"audiorecon/internal/results"
)

// A Declaration says what a config key is. Config parsing, overrides, CSV
// columns, case keys, the schema and the reference page all follow from it.
type Declaration struct {
	Name, Help string
	// Label and Unit are for figures. A subscript is written p_{T}.
	Label, Unit string
	// Default is written as in a config, and a solver may replace it. Defaults are
	// left out of case keys, so a new parameter's default must change no result.
	Default string
	// Numbers are the numbers that the key takes, if it takes any.
	Numbers Range
	// Needs says when the key has an effect, beyond what its owner's declaration implies.
	Needs Condition

	// Quantity and AffectsBitRate are for the figures of bit rates; see results.Column.
	Quantity       results.Quantity
	AffectsBitRate bool
}

// A Range is an interval of numbers. The zero value holds none.
type Range struct {
	Min, Max   float64
	ExcludeMin bool
	// Fraction says that a config may also write the number as a percentage.
	Fraction bool
}

// Between is the range from lo to hi, both included.
func Between(lo, hi float64) Range { return Range{Min: lo, Max: hi} }

// Positive is the range of numbers above 0 and up to hi.
func Positive(hi float64) Range { return Range{Max: hi, ExcludeMin: true} }

// Fraction and PositiveFraction are the ranges [0, 1] and (0, 1].
var (
	Fraction         = Range{Max: 1, Fraction: true}
	PositiveFraction = Range{Max: 1, Fraction: true, ExcludeMin: true}
)

// IsEmpty reports whether r is the zero value.
func (r Range) IsEmpty() bool { return r == Range{} }

func (r Range) contains(x float64) bool {
	if r.IsEmpty() || r.ExcludeMin && x == r.Min {
		return false
	}
	return r.Min <= x && x <= r.Max
}

// A Parameter is a declared key. It is made by one of the functions in key.go,
// which also give typed access to its value.
type Parameter struct {
	Declaration
	// Words are the words that it takes.
	Words []string
	// Integer says that its numbers are whole numbers.
	Integer bool
	// Suffix, if set, is a unit that may follow a number, as in 64ms.
	Suffix string
	// File says that any other word is the path of a file.
	File bool
	// Restates is the parameter of which this one is another form, as overlap is of hop.
	Restates *Parameter
	// Resolve, if set, gives the number that the value stands for, as 1024 for half.
	Resolve func(*Values) Value

	slot         int // in Values, shared with the parameter that it restates
	defaultValue Value
	// encode and decode convert between a config's value and the form that is kept in the slot.
	encode func(Value) Value
	decode func(*Values) Value
}

// Column declares the parameter's column in the table of results.
func (p *Parameter) Column() results.Column {
	column := results.Column{
		Name:           p.Name,
		Label:          p.Label,
		Unit:           p.Unit,
		Share:          p.Numbers.Fraction,
		Role:           results.Parameter,
		Quantity:       p.Quantity,
		AffectsBitRate: p.AffectsBitRate,
	}
	if p.Restates != nil {
		column.Follows = p.Restates.Name
	}
	return column
}

// DefaultValue is the parsed form of Default.
func (p *Parameter) DefaultValue() Value { return p.defaultValue }

// Given returns the value in the config's own terms, such as half for a hop.
func (p *Parameter) Given(v *Values) Value {
	if p.decode != nil {
		return p.decode(v)
	}
	return v.get(p).Value
}

// Resolved returns the value that is used in the computation.
func (p *Parameter) Resolved(v *Values) Value {
	if p.Resolve != nil {
		return p.Resolve(v)
	}
	return p.Given(v)
}

// IsDefault reports whether the value is the declared default.
func (p *Parameter) IsDefault(v *Values) bool { return p.Given(v) == p.defaultValue }

// Set gives the parameter a value, or says why it does not take that value.
func (p *Parameter) Set(v *Values, value Value) error {
	if !p.accepts(value) {
		return fmt.Errorf("%s takes %s, not %q", p.Name, p.Accepts(), value)
	}
	if value.Word != "" || value.Number == 0 {
		value.Number = 0 // also turns −0 into 0
	}
	v.set(p, entry{Value: p.encoded(value)})
	return nil
}

// MustSet is Set for a value that the program itself has chosen.
func (p *Parameter) MustSet(v *Values, value Value) {
	if err := p.Set(v, value); err != nil {
		panic("parameter: " + err.Error())
	}
}

func (p *Parameter) encoded(value Value) Value {
	if p.encode != nil {
		return p.encode(value)
	}
	return value
}

func (p *Parameter) accepts(value Value) bool {
	if value.Word == "" {
		isWhole := value.Number == math.Trunc(value.Number)
		return p.Numbers.contains(value.Number) && (isWhole || !p.Integer)
	}
	_, hasSuffix := cutUnit(value.Word, p.Suffix)
	return hasSuffix || p.File || slices.Contains(p.Words, value.Word)
}

var suffixExamples = map[string]string{"ms": "a duration such as 64ms", "x": "a multiple such as 2x"}

// Accepts describes the values that the parameter takes.
func (p *Parameter) Accepts() string {
	var forms []string
	if !p.Numbers.IsEmpty() {
		forms = append(forms, p.describeNumbers())
	}
	if p.Suffix != "" {
		forms = append(forms, suffixExamples[p.Suffix])
	}
	if p.File {
		forms = append(forms, "a file")
	}
	return english.AnyOf(append(forms, p.Words...))
}

func (p *Parameter) describeNumbers() string {
	kind := "a number"
	if p.Integer {
		kind = "a whole number"
	} else if p.Numbers.Fraction {
		kind = "a fraction"
	}
	if p.Numbers.ExcludeMin {
		return fmt.Sprintf("%s above %.7g and up to %.7g", kind, p.Numbers.Min, p.Numbers.Max)
	}
	return fmt.Sprintf("%s from %.7g to %.7g", kind, p.Numbers.Min, p.Numbers.Max)
}
