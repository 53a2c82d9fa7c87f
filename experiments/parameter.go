package experiments

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A Value is a word or, if Word is empty, a number.
type Value struct {
	Word   string
	Number float64
}

func valueOf(text string) Value {
	if number, err := strconv.ParseFloat(text, 64); err == nil {
		return Value{Number: number}
	}
	return Value{Word: text}
}

func (v Value) String() string {
	if v.Word != "" {
		return v.Word
	}
	if v.Number == math.Trunc(v.Number) {
		return strconv.FormatFloat(v.Number, 'f', -1, 64)
	}
	return strconv.FormatFloat(v.Number, 'g', -1, 64)
}

// MarshalJSON writes a string or a number.
func (v Value) MarshalJSON() ([]byte, error) {
	if v.Word != "" {
		return json.Marshal(v.Word)
	}
	return json.Marshal(v.Number)
}

// UnmarshalJSON reads a string or a number.
func (v *Value) UnmarshalJSON(text []byte) error {
	if text[0] == '"' {
		return json.Unmarshal(text, &v.Word)
	}
	return json.Unmarshal(text, &v.Number)
}

// A Parameter is the declaration of one config key.
type Parameter struct {
	Name, Help string
	// Label and Unit are for figures; a subscript is written p_{T}.
	Label, Unit string
	Default     Value
	// Needs says when it has an effect; it is empty if always.
	Needs string
	// Words are the words that it takes.
	Words []string
	// If Numeric, it takes numbers from Min, excluded if AboveMin, to Max.
	Numeric, Integer, Share, AboveMin bool
	Min, Max                          float64

	stored  []float64 // by word
	get     func(*Params) float64
	set     func(*Params, float64)
	applies func(*Params) bool
	resolve func(*Params) int
}

// Parameters lists the declarations, in column order.
func Parameters() []Parameter { return slices.Clone(parameters) }

func declare[T ~int | ~int64 | ~float64](name, label string, field func(*Params) *T, initial, help string) Parameter {
	half := 0.5
	return Parameter{
		Name: name, Label: label, Help: help, Default: valueOf(initial), Integer: T(half) == 0,
		get:     func(p *Params) float64 { return float64(*field(p)) },
		set:     func(p *Params, v float64) { *field(p) = T(v) },
		applies: func(*Params) bool { return true },
	}
}

func (d Parameter) within(lo, hi float64, unit string) Parameter {
	d.Numeric, d.Min, d.Max, d.Unit = true, lo, hi, unit
	return d
}

// upTo takes positive numbers only.
func (d Parameter) upTo(hi float64, unit string) Parameter {
	return d.within(0, hi, unit).positive()
}

func (d Parameter) positive() Parameter {
	d.AboveMin = true
	return d
}

func (d Parameter) share() Parameter {
	d.Share = true
	return d.within(0, 1, "")
}

func (d Parameter) or(word string, stored float64) Parameter {
	d.Words, d.stored = append(d.Words, word), append(d.stored, stored)
	return d
}

func (d Parameter) choice(words ...string) Parameter {
	for i, word := range words {
		d = d.or(word, float64(i))
	}
	return d
}

// when says in which settings the parameter has an effect.
func (d Parameter) when(c condition) Parameter {
	d.Needs, d.applies = c.text, c.holds
	return d
}

// shown makes tables give the number that a word stands for.
func (d Parameter) shown(resolve func(*Params) int) Parameter {
	d.resolve = resolve
	return d
}

// Accepts describes the values that d takes.
func (d Parameter) Accepts() string {
	var forms []string
	if d.Numeric {
		kind, from, to := "a number", "from", "to"
		if d.Integer {
			kind = "a whole number"
		} else if d.Share {
			kind = "a share"
		}
		if d.AboveMin {
			from, to = "above", "and up to"
		}
		forms = append(forms, fmt.Sprintf("%s %s %.7g %s %.7g", kind, from, d.Min, to, d.Max))
	}
	forms = append(forms, d.Words...)
	if last := len(forms) - 1; last > 0 {
		return strings.Join(forms[:last], ", ") + " or " + forms[last]
	}
	return forms[0]
}

// Set gives d the value v in p, unless d does not take it.
func (d Parameter) Set(p *Params, v Value) error {
	x := v.Number
	if i := slices.Index(d.Words, v.Word); i >= 0 {
		x = d.stored[i]
	} else if v.Word != "" || !d.Numeric || !(x >= d.Min && x <= d.Max) || d.AboveMin && x == d.Min || d.Integer && x != math.Trunc(x) {
		return fmt.Errorf("%s takes %s, not %q", d.Name, d.Accepts(), v)
	}
	d.set(p, x+0) // −0 becomes 0
	return nil
}

// Get returns d's value in p, and whether it has any effect there.
func (d Parameter) Get(p *Params) (v Value, applies bool) {
	if d.resolve != nil {
		return Value{Number: float64(d.resolve(p))}, d.applies(p)
	}
	if i := slices.Index(d.stored, d.get(p)); i >= 0 {
		return Value{Word: d.Words[i]}, d.applies(p)
	}
	return Value{Number: d.get(p)}, d.applies(p)
}

var defaults = func() (p Params) {
	for _, d := range parameters {
		if err := d.Set(&p, d.Default); err != nil {
			panic("experiments: " + err.Error())
		}
	}
	return p
}()

// Defaults returns every parameter at its default.
func Defaults() Params { return defaults }
