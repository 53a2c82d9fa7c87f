package parameter

import (
	"slices"
)

// A Key is a parameter whose value is read as a T. Keys are declared in
// package-level variables, with the functions of this package.
type Key[T any] struct {
	*Parameter
	convert func(Value) T
}

// Of returns the key's value.
func (k Key[T]) Of(v *Values) T { return k.convert(v.get(k.Parameter).Value) }

// newKey reserves a slot in Values for the parameter.
func newKey[T any](p Parameter, convert func(Value) T) Key[T] {
	p.slot = len(declaredDefaults)
	if p.slot == maxParameters {
		panic("parameter: too many parameters; raise maxParameters")
	}
	p.defaultValue = ParseValue(p.Default)
	if !p.accepts(p.defaultValue) {
		panic("parameter: " + p.Name + " does not take its own default")
	}
	declaredDefaults = append(declaredDefaults, entry{Value: p.encoded(p.defaultValue)})
	return Key[T]{&p, convert}
}

// Float declares a key that takes numbers.
func Float(d Declaration) Key[float64] {
	return newKey(Parameter{Declaration: d}, func(v Value) float64 { return v.Number })
}

// Int declares a key that takes whole numbers.
func Int(d Declaration) Key[int] {
	return newKey(Parameter{Declaration: d, Integer: true}, func(v Value) int { return int(v.Number) })
}

// FloatOrWord declares a key that takes numbers and some words, such as none.
// The Number of a word is 0.
func FloatOrWord(d Declaration, words ...string) Key[Value] {
	return newKey(Parameter{Declaration: d, Words: words}, func(v Value) Value { return v })
}

// IntOrWord is FloatOrWord for whole numbers.
func IntOrWord(d Declaration, words ...string) Key[Value] {
	return newKey(Parameter{Declaration: d, Words: words, Integer: true}, func(v Value) Value { return v })
}

// IsNumber reports whether v holds a number and not a word.
func (v Value) IsNumber() bool { return v.Word == "" }

// An Option is a word and what it stands for.
type Option[T any] struct {
	Word  string
	Value T
}

// Choice declares a key that takes one of some words.
func Choice[T any](d Declaration, options []Option[T]) Key[T] {
	words := make([]string, len(options))
	for i, option := range options {
		words[i] = option.Word
	}
	return newKey(Parameter{Declaration: d, Words: words, Integer: true}, func(v Value) T {
		return options[slices.Index(words, v.Word)].Value
	})
}

// Word is a Choice among values that are their own words.
func Word[W ~string](d Declaration, words ...W) Key[W] {
	options := make([]Option[W], len(words))
	for i, word := range words {
		options[i] = Option[W]{string(word), word}
	}
	return Choice(d, options)
}

// Bool declares a key that takes false or true.
func Bool(d Declaration) Key[bool] {
	return Choice(d, []Option[bool]{{"false", false}, {"true", true}})
}
