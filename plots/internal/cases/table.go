// Package cases selects, groups and summarizes the cases of an experiment.
package cases

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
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

// Word returns w as a Value.
func Word(w string) Value { return Value{Word: w, Set: true} }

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
	switch a := math.Abs(x); {
	case v.Set && v.Word != "":
		return v.Word
	case math.IsNaN(x):
		return ""
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	case a == 0 || a >= 1e-4 && a < 1e21:
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	return strconv.FormatFloat(x, 'g', -1, 64)
}

// MarshalJSON writes a number, a string (for words, "inf" and "-inf") or null.
func (v Value) MarshalJSON() ([]byte, error) {
	switch s := v.String(); {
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
			*v = Value{Word: x, Set: x != ""}
		}
	default:
		return fmt.Errorf("%s is neither a number nor a word", data)
	}
	return nil
}

// canonical makes equal values identical, so that they can be map keys.
func (v Value) canonical() Value {
	if v.Set && v.Word != "" {
		return Word(v.Word)
	}
	return Number(v.Float())
}

// compare orders numbers before words. Of those, none is first, so that a
// baseline keeps its colour from figure to figure.
func compare(a, b Value) int {
	rank := func(v Value) int { return -slices.Index([]string{"none", ""}, v.Word) }
	return cmp.Or(rank(a)-rank(b), strings.Compare(a.Word, b.Word), cmp.Compare(a.Number, b.Number))
}

// Column describes a parameter or a measure.
type Column struct {
	Name  string `json:"name,omitempty"`
	Label string `json:"label,omitempty"` // may hold subscripts, as in p_{TF}
	Unit  string `json:"unit,omitempty"`
	Share bool   `json:"share,omitempty"` // from 0 to 1, shown as a percentage
	// Follows names the column that a parameter restates, as length_ms does length.
	Follows string `json:"follows,omitempty"`
	// Score marks a measure that is summarized and drawn as sdr is, and Text one that is no number.
	Score bool `json:"score,omitempty"`
	Text  bool `json:"text,omitempty"`
	// Appended columns stand last in CSV files, so that the others keep their places.
	Appended bool `json:"appended,omitempty"`

	naming *Naming
}

// Row is one solved case.
type Row struct {
	Signal     string  `json:"signal,omitempty"`
	Rate       int     `json:"rate,omitempty"`       // samples a second
	Parameters []Value `json:"parameters,omitempty"` // parallel to Table.Parameters
	Measures   []Value `json:"measures,omitempty"`   // parallel to Table.Measures
	TimeRate   float64 `json:"time_rate,omitempty"`  // bit/s, NaN if unquantized
	TFRate     float64 `json:"tf_rate,omitempty"`    // bit/s, NaN if unquantized
	// Asked holds the parameters as the config gave them, such as half for a
	// hop, unset where its value is ignored. Nil stands for Parameters.
	Asked []Value `json:"asked,omitempty"`
	// Repeat marks a case that an earlier row has too, asked for in other words.
	Repeat bool         `json:"repeat,omitempty"`
	Trace  []TracePoint `json:"trace,omitempty"`
}

// TracePoint is the state of a solve after some iterations. What the solver
// does not have is NaN.
type TracePoint struct {
	Iteration               int
	Seconds, SDR, Objective float64
}

// Table holds the results of a study.
type Table struct {
	Name       string   `json:"name,omitempty"`
	Parameters []Column `json:"parameters,omitempty"`
	Measures   []Column `json:"measures,omitempty"`
	Rows       []Row    `json:"rows,omitempty"`
	Planned    int      `json:"planned,omitempty"` // more than len(Rows) if incomplete
	// Order lists, by a parameter's name, the values that come first, in this order.
	Order map[string][]Value `json:"order,omitempty"`
}
