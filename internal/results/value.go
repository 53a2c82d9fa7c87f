package results

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"audiorecon/internal/english"
)

// Value is one cell of a table: unset, a word or a number.
type Value struct {
	Word   string  // if not empty, the value is this word
	Number float64 // otherwise this number, which may be infinite
	Set    bool    // false where the column does not apply
}

// Number returns x as a Value, unset if x is NaN.
func Number(x float64) Value {
	if math.IsNaN(x) {
		return Value{}
	}
	return Value{Number: x, Set: true}
}

// Count returns n as a Value.
func Count(n int) Value { return Number(float64(n)) }

// Word returns w as a Value, unset if w is empty.
func Word(w string) Value { return Value{Word: w, Set: w != ""} }

// Float returns the number that v holds, or NaN.
func (v Value) Float() float64 {
	if !v.Set || v.Word != "" {
		return math.NaN()
	}
	return v.Number
}

// String returns v at full precision: empty if unset, inf or -inf if infinite.
func (v Value) String() string {
	x := v.Float()
	magnitude := math.Abs(x)
	switch {
	case v.Set && v.Word != "":
		return v.Word
	case math.IsNaN(x):
		return ""
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	case magnitude == 0 || magnitude >= 1e-4 && magnitude < 1e21:
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// MarshalJSON writes a number, a string (for words, "inf" and "-inf") or null.
func (v Value) MarshalJSON() ([]byte, error) {
	s := v.String()
	switch {
	case s == "":
		return []byte("null"), nil
	case v.Word != "" || math.IsInf(v.Number, 0):
		return json.Marshal(s)
	default:
		return []byte(s), nil
	}
}

// UnmarshalJSON reads what MarshalJSON writes.
func (v *Value) UnmarshalJSON(data []byte) error {
	var decoded any
	if err := json.Unmarshal(data, &decoded); err != nil {
		return err
	}
	switch x := decoded.(type) {
	case nil:
		*v = Value{}
	case float64:
		*v = Number(x)
	case string:
		switch x {
		case "inf":
			*v = Number(math.Inf(1))
		case "-inf":
			*v = Number(math.Inf(-1))
		default:
			*v = Word(x)
		}
	default:
		return fmt.Errorf("%s is neither a number nor a word", data)
	}
	return nil
}

// Canonical makes equal values identical, so that they can be map keys.
func (v Value) Canonical() Value {
	if v.Set && v.Word != "" {
		return Word(v.Word)
	}
	return Number(v.Float())
}

// Compare orders numbers before words. The first word is "none", so that the
// plain variant of a method keeps its colour from figure to figure.
func Compare(a, b Value) int {
	rank := func(v Value) int {
		switch v.Word {
		case "":
			return 0
		case "none":
			return 1
		}
		return 2
	}
	return cmp.Or(rank(a)-rank(b), strings.Compare(a.Word, b.Word), cmp.Compare(a.Number, b.Number))
}

// Round keeps ten significant digits. It removes the rounding errors of
// floating-point sums, so that equal bit rates compare equal.
func Round(x float64) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 10, 64), 64)
	if err != nil {
		return x
	}
	return rounded
}

// List names up to twelve values, as in "0, 30 and 300".
func List(values []Value) string {
	const most = 12
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = v.String()
	}
	return english.FirstOf(texts, most)
}
