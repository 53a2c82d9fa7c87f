package experiments

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// A Parameter is the declaration of one config key.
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
	// If Numeric, it takes numbers from Min, excluded if AboveMin, to Max.
	Numeric, Integer, Share, AboveMin bool
	Min, Max                          float64
	// Suffix, if any, is a unit in which it also takes a number, as the Word "64ms".
	Suffix string
	// File says that any other word is the path of a file.
	File bool
	// Restates names the parameter of which this one is another form.
	Restates string

	get     func(*Params) Value
	set     func(*Params, Value)
	applies func(*Params) bool
	resolve func(*Params) int
	place   keySet
}

// A keySet has a bit for each parameter.
type keySet uint64

// A field ties a parameter to its place in Params.
type field struct {
	get     func(*Params) Value
	set     func(*Params, Value)
	words   []string
	integer bool
	suffix  string
	file    bool
}

type quantity interface{ ~int | ~int64 | ~float64 }

func whole[T quantity]() bool {
	half := 0.5
	return T(half) == 0
}

func number[T quantity](at func(*Params) *T) field {
	return field{
		get:     func(p *Params) Value { return Value{Number: float64(*at(p))} },
		set:     func(p *Params, v Value) { *at(p) = T(v.Number) },
		integer: whole[T](),
	}
}

// A numberOr holds a number, unless a word stands in its place.
type numberOr[T quantity, W ~string] struct {
	number T
	word   W
}

func (n numberOr[T, W]) given() bool { return n.word == "" }

func numberOrWord[T quantity, W ~string](at func(*Params) *numberOr[T, W], words ...W) field {
	f := field{
		get:     func(p *Params) Value { return Value{string(at(p).word), float64(at(p).number)} },
		set:     func(p *Params, v Value) { *at(p) = numberOr[T, W]{T(v.Number), W(v.Word)} },
		integer: whole[T](),
	}
	for _, w := range words {
		f.words = append(f.words, string(w))
	}
	return f
}

// An option is a word and what it stands for.
type option[T comparable] struct {
	word  string
	value T
}

func choice[T comparable](at func(*Params) *T, options ...option[T]) field {
	f := field{
		get: func(p *Params) Value {
			return Value{Word: options[slices.IndexFunc(options, func(o option[T]) bool { return o.value == *at(p) })].word}
		},
		set: func(p *Params, v Value) {
			*at(p) = options[slices.IndexFunc(options, func(o option[T]) bool { return o.word == v.Word })].value
		},
		integer: true,
	}
	for _, o := range options {
		f.words = append(f.words, o.word)
	}
	return f
}

// word is a choice among values that are their own words.
func word[W ~string](at func(*Params) *W, words ...W) field {
	options := make([]option[W], len(words))
	for i, w := range words {
		options[i] = option[W]{string(w), w}
	}
	return choice(at, options...)
}

// fileOrWord takes the words, and any other as a path.
func fileOrWord[W ~string](at func(*Params) *W, words ...W) field {
	f := word(at, words...)
	f.get = func(p *Params) Value { return Value{Word: string(*at(p))} }
	f.set = func(p *Params, v Value) { *at(p) = W(v.Word) }
	f.file = true
	return f
}

func declare(name, label string, f field, initial, help string) Parameter {
	return Parameter{
		Name: name, Label: label, Help: help, Default: valueOf(initial), Words: f.words, Integer: f.integer, Suffix: f.suffix, File: f.file,
		get: f.get, set: f.set, applies: always,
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

// A condition says, in words and in code, when a parameter has an effect.
type condition struct {
	text  string
	holds func(*Params) bool
}

// when adds a condition.
func (d Parameter) when(c condition) Parameter {
	earlier := d.applies
	d.Needs = strings.TrimPrefix(d.Needs+"; "+c.text, "; ")
	d.applies = func(p *Params) bool { return earlier(p) && c.holds(p) }
	return d
}

// ofSolver limits the effect to the solvers that list the key.
func (d Parameter) ofSolver() Parameter { return d.when(usedBySolver(d.Name)) }

// ofFrame is ofSolver, but the frame also says what kept coefficients mean.
func (d Parameter) ofFrame() Parameter {
	used := usedBySolver(cmp.Or(d.Restates, d.Name))
	return d.when(condition{withCoefficients.text + ", or " + used.text, func(p *Params) bool { return inTransform(p) || used.holds(p) }})
}

func (d Parameter) restating(name string) Parameter {
	d.Restates = name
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
	if example := map[string]string{"ms": "a duration such as 64ms", "x": "a multiple such as 2x"}[d.Suffix]; example != "" {
		forms = append(forms, example)
	}
	if d.File {
		forms = append(forms, "a file")
	}
	return anyOf(append(forms, d.Words...))
}

// anyOf joins words as in "a, b or c".
func anyOf(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " or " + words[last]
	}
	return strings.Join(words, "")
}

// Set gives d the value v in p, unless d does not take it.
func (d Parameter) Set(p *Params, v Value) error {
	_, inUnit := counted(v.Word, d.Suffix)
	switch x := v.Number; {
	case inUnit || d.File && v.Word != "" || slices.Contains(d.Words, v.Word):
		v.Number = 0
	case v.Word == "" && d.Numeric && x >= d.Min && x <= d.Max && (!d.AboveMin || x > d.Min) && (!d.Integer || x == math.Trunc(x)):
		v.Number += 0 // −0 becomes 0
	default:
		return fmt.Errorf("%s takes %s, not %q", d.Name, d.Accepts(), v)
	}
	d.set(p, v)
	p.given |= d.place
	return nil
}

// Get returns d's value in p, and whether it has any effect there.
func (d Parameter) Get(p *Params) (v Value, applies bool) { return d.value(p), d.applies(p) }

// Asked is Get in the config's own terms, such as half for a hop. It is false
// also for a value that the solver ignores, or that was given in another form.
func (d Parameter) Asked(p *Params) (v Value, applies bool) {
	ignored := d.Name == "pT" && p.solver.ignoresSamples || d.Restates != "" && p.hop.unit != overlapShare
	return d.get(p), d.applies(p) && !ignored
}

func (d *Parameter) value(p *Params) Value {
	if d.resolve != nil {
		return Value{Number: float64(d.resolve(p))}
	}
	return d.get(p)
}
