package parameter

import (
	"strconv"
	"strings"
)

// A Size is a number of samples in one of the forms that a config may give.
type Size struct {
	// Unit is empty for samples. Otherwise it is the key's suffix, Percent, or one of its words.
	Unit string
	// Amount is the number before a suffix, or the fraction for Percent. It is 0 for a word.
	Amount float64
}

// Percent is the Unit of a size that was given through a key made by RestateAsFraction.
const Percent = "%"

// SizeOrWord declares a key that takes samples, a number with the suffix, or a word.
func SizeOrWord(d Declaration, suffix string, words ...string) Key[Size] {
	p := Parameter{Declaration: d, Words: words, Integer: true, Suffix: suffix}
	p.encode = func(v Value) Value {
		if amount, ok := cutUnit(v.Word, suffix); ok {
			return Value{Word: suffix, Number: amount}
		}
		return v
	}
	key := newKey(p, func(v Value) Size { return Size{Unit: v.Word, Amount: v.Number} })
	key.decode = func(v *Values) Value {
		size := key.Of(v)
		switch size.Unit {
		case suffix:
			return Value{Word: Value{Number: size.Amount}.String() + suffix}
		case Percent:
			return Value{Word: strconv.FormatFloat(100*size.Amount, 'g', 10, 64) + Percent}
		}
		return Value{Word: size.Unit, Number: size.Amount}
	}
	return key
}

// RestateAsFraction declares a second key for a size. Setting either key replaces
// the other's value. fraction gives this key's value for a size in any form.
func RestateAsFraction(size Key[Size], d Declaration, fraction func(*Values) float64) *Parameter {
	return &Parameter{
		Declaration:  d,
		Restates:     size.Parameter,
		slot:         size.slot,
		defaultValue: ParseValue(d.Default),
		encode:       func(v Value) Value { return Value{Word: Percent, Number: v.Number} },
		decode:       func(v *Values) Value { return Value{Number: fraction(v)} },
	}
}

// IsGivenInThisForm is false for a restating key whose value was given through the other key.
func (p *Parameter) IsGivenInThisForm(v *Values) bool {
	return p.Restates == nil || v.get(p).Word == Percent
}

// cutUnit reads a positive number with the given suffix, as in 64ms.
func cutUnit(word, suffix string) (amount float64, ok bool) {
	digits, found := strings.CutSuffix(word, suffix)
	if !found || suffix == "" {
		return 0, false
	}
	amount, err := strconv.ParseFloat(digits, 64)
	return amount, err == nil && amount > 0 && amount <= 1e6
}
