package experiments

import (
	"encoding/json"

	"audiorecon/internal/parameter"
)

// A Value is a word or, if Word is empty, a number.
type Value struct {
	Word   string
	Number float64
}

func (v Value) String() string { return parameter.Value(v).String() }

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
