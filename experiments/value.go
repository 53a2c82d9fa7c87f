package experiments

import (
	"encoding/json"
	"math"
	"strconv"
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
