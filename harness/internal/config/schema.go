package config

import (
	"encoding/json"
	"fmt"
	"strings"

	"audiorecon/experiments"
)

// schema is the part of JSON Schema that the config needs.
type schema struct {
	Dialect          string            `json:"$schema,omitempty"`
	Description      string            `json:"description,omitempty"`
	Type             string            `json:"type,omitempty"`
	Enum             []string          `json:"enum,omitempty"`
	Pattern          string            `json:"pattern,omitempty"`
	Minimum          *float64          `json:"minimum,omitempty"`
	ExclusiveMinimum *float64          `json:"exclusiveMinimum,omitempty"`
	Maximum          *float64          `json:"maximum,omitempty"`
	Items            *schema           `json:"items,omitempty"`
	Properties       map[string]schema `json:"properties,omitempty"`
	Patterns         map[string]schema `json:"patternProperties,omitempty"`
	Required         []string          `json:"required,omitempty"`
	Additional       *bool             `json:"additionalProperties,omitempty"`
	AnyOf            []schema          `json:"anyOf,omitempty"`
}

// Schema returns the JSON Schema of a config, for editors.
func Schema() ([]byte, error) {
	s := objectSchema(new(Config).fields())
	s.Dialect, s.Description = "http://json-schema.org/draft-07/schema#", "An audiorecon study"
	text, err := json.MarshalIndent(s, "", " ")
	return append(text, '\n'), err
}

func objectSchema(fields []field) schema {
	s := schema{Type: "object", Properties: map[string]schema{}, Additional: new(false)}
	for _, f := range fields {
		s.Properties[f.key] = f.schema
	}
	return s
}

func gridSchema() schema {
	s := objectSchema(nil)
	for _, key := range ParameterKeys() {
		d := Targets(key)[0]
		if key == bits {
			d.Help = "Sets both bT and bTF"
		}
		values := many(form[experiments.Value]{schema: valueSchema(d)}).schema
		values.Description = fmt.Sprintf("%s. Takes %s; default %s.", d.Help, d.Accepts(), d.Default)
		s.Properties[key] = values
	}
	return s
}

func valueSchema(d experiments.Parameter) (s schema) {
	if len(d.Words) > 0 {
		s.AnyOf = append(s.AnyOf, schema{Enum: d.Words})
	}
	if d.Default.Word == "true" {
		s.AnyOf = append(s.AnyOf, boolean.schema)
	}
	if d.File {
		s.AnyOf = append(s.AnyOf, schema{Type: "string"})
	}
	if d.Share {
		s.AnyOf = append(s.AnyOf, schema{Type: "string", Pattern: `^[0-9.]+ ?%$`})
	}
	if d.Suffix != "" {
		s.AnyOf = append(s.AnyOf, schema{Type: "string", Pattern: `^[0-9.]+ ?(` + strings.Replace(d.Suffix, "ms", "m?s", 1) + `)$`})
	}
	if d.Numeric {
		n := schema{Type: "number", Minimum: &d.Min, Maximum: &d.Max}
		if d.Integer {
			n.Type = "integer"
		}
		if d.AboveMin {
			n.Minimum, n.ExclusiveMinimum = nil, &d.Min
		}
		span := objectSchema([]field{{key: "from"}, {key: "to"}, {key: "step"}, {key: "factor"}})
		span.Required, span.AnyOf = []string{"from", "to"}, []schema{{Required: []string{"step"}}, {Required: []string{"factor"}}}
		s.AnyOf = append(s.AnyOf, n, span)
	}
	return s
}
