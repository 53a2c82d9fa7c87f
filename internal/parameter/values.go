package parameter

import (
	"math"
	"strconv"
	"unique"

	"audiorecon/internal/results"
)

// A Value is a word or, if Word is empty, a number.
type Value struct {
	Word   string
	Number float64
}

// ParseValue reads a number, and takes any other text as a word.
func ParseValue(text string) Value {
	number, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return Value{Word: text}
	}
	return Value{Number: number}
}

// Cell returns v as a cell of the table of results.
func (v Value) Cell() results.Value { return results.Value{Word: v.Word, Number: v.Number, Set: true} }

func (v Value) String() string {
	if v.Word != "" {
		return v.Word
	}
	if v.Number == math.Trunc(v.Number) {
		return strconv.FormatFloat(v.Number, 'f', -1, 64)
	}
	return strconv.FormatFloat(v.Number, 'g', -1, 64)
}

// maxParameters fixes the size of Values, so that it can be copied and compared.
const maxParameters = 64

// Values holds a value for every parameter. In the zero value, each has its default.
type Values struct {
	// Rate is the sample rate that turns durations into samples, or 0 if it is not known.
	Rate int
	// Defaults, if set, replaces the declared defaults of the parameters that it sets.
	Defaults *Values

	// A plan may hold a million settings, so equal entries are stored only once.
	slots [maxParameters]slot
}

// A slot is the zero value until its parameter is set.
type slot = unique.Handle[entry]

type entry struct {
	Value
	gapRows // only for a GapTable
}

// declaredDefaults has one entry for each slot in use.
var declaredDefaults []entry

func (v *Values) get(p *Parameter) entry {
	for ; v != nil; v = v.Defaults {
		if s := v.slots[p.slot]; s != (slot{}) {
			return s.Value()
		}
	}
	return declaredDefaults[p.slot]
}

func (v *Values) set(p *Parameter, e entry) { v.slots[p.slot] = unique.Make(e) }

// IsSet reports whether a parameter was given a value, and so does not have its default.
func (v *Values) IsSet(p *Parameter) bool { return v.slots[p.slot] != slot{} }

// Reset gives a parameter its default again.
func (v *Values) Reset(p *Parameter) { v.slots[p.slot] = slot{} }

// CopyResolved gives a parameter the value that it resolves to in another Values.
func (v *Values) CopyResolved(p *Parameter, from *Values) {
	e := from.get(p)
	e.Value = p.encoded(p.Resolved(from))
	v.set(p, e)
}
