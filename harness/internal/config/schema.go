package config

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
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
	MinItems         int               `json:"minItems,omitempty"`
	MaxItems         int               `json:"maxItems,omitempty"`
	MinProperties    int               `json:"minProperties,omitempty"`
	Names            *schema           `json:"propertyNames,omitempty"`
	Not              *schema           `json:"not,omitempty"`
	AllOf            []schema          `json:"allOf,omitempty"`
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
	s.Dialect = "http://json-schema.org/draft-07/schema#"
	s.Description = "An audiorecon study"
	text, err := json.MarshalIndent(s, "", " ")
	return append(text, '\n'), err
}

func anyOf(options ...schema) schema { return schema{AnyOf: options} }

// and returns s with more conditions that must all hold.
func (s schema) and(conditions ...schema) schema {
	s.AllOf = slices.Concat(s.AllOf, conditions)
	return s
}

func having(keys ...string) schema { return schema{Required: keys} }

func not(s schema) schema { return schema{Not: &s} }

func listOf(item schema, minItems, maxItems int) schema {
	return schema{Type: "array", Items: &item, MinItems: minItems, MaxItems: maxItems}
}

// mapOf describes a mapping with any keys and the given values.
func mapOf(value schema) schema {
	return schema{Type: "object", Patterns: map[string]schema{"": value}}
}

func matching(pattern string) schema {
	return schema{Type: "string", Pattern: `^\s*(` + pattern + `)\s*$`}
}

// anyCase is a pattern for the words in any case, for which JSON Schema has no flag.
func anyCase(words ...string) string {
	var pattern strings.Builder
	for i, word := range words {
		if i > 0 {
			pattern.WriteByte('|')
		}
		for _, r := range word {
			if upper := strings.ToUpper(string(r)); upper != string(r) {
				pattern.WriteString("[" + string(r) + upper + "]")
			} else {
				pattern.WriteString(regexp.QuoteMeta(upper))
			}
		}
	}
	return pattern.String()
}

// wordSchema accepts the words in any case. It also lists them, so that an editor can offer them.
func wordSchema(words ...string) schema {
	return anyOf(schema{Enum: words}, matching(anyCase(words...)))
}

// numeral is a number as text, which the parser reads as the number.
const numeral = `[-+−]?(\d+\.?\d*|\.\d+)([eE][-+]?\d\d?)?`

var (
	anyNumber = anyOf(schema{Type: "number"}, matching(numeral))
	anyText   = anyOf(schema{Type: "string", Pattern: `\S`}, schema{Type: "number"}, schema{Type: "boolean"})
)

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
		for _, other := range ParameterKeys() {
			if key < other && overlapping(key, other) {
				s = s.and(not(having(key, other)))
			}
		}
	}
	return s
}

// rangeSchema describes a range whose from, to and step have the schema end.
func rangeSchema(end schema) schema {
	s := objectSchema(nil)
	s.Properties = map[string]schema{"from": end, "to": end, "step": end, "factor": anyNumber}
	return s.and(having("from", "to"), anyOf(having("step"), having("factor")), not(having("step", "factor")))
}

func valueSchema(d experiments.Parameter) (s schema) {
	if len(d.Words) > 0 {
		s.AnyOf = append(s.AnyOf, wordSchema(d.Words...))
	}
	if d.Default.Word == "true" {
		s.AnyOf = append(s.AnyOf, boolean.schema)
	}
	if d.File {
		s.AnyOf = append(s.AnyOf, anyText)
	}
	if !d.Numeric {
		return s
	}
	units := map[string]string{"ms": `[mM]?[sS]`, "x": `[xX×]`}[d.Suffix]
	if d.Share {
		units = "%"
	}
	spelled := matching(numeral + `\s*(` + units + `)?`)
	n := schema{Type: "number", Minimum: &d.Min, Maximum: &d.Max}
	if d.Integer {
		n.Type = "integer"
	}
	if d.AboveMin {
		n.Minimum = nil
		n.ExclusiveMinimum = &d.Min
	}
	s.AnyOf = append(s.AnyOf, n, spelled, rangeSchema(anyOf(schema{Type: "number"}, spelled)))
	return s
}
