package config

import (
	"maps"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gopkg.in/yaml.v3"
)

func (n node) scalar() (string, error) {
	switch {
	case n.Kind == yaml.SequenceNode:
		return "", n.errorf("%s takes a single value here, not a list; if [ is part of the text, put it in quotes", n.key)
	case n.Kind != yaml.ScalarNode:
		return "", n.errorf("%s takes a single value here; put text with { or a colon in quotes", n.key)
	case n.Tag == "!!null" || strings.TrimSpace(n.Value) == "":
		return "", n.errorf("%s has an empty value; give it one or leave it out", n.key)
	}
	return strings.TrimSpace(n.Value), nil
}

// commentThatEndsAName matches a "comment" that is more likely the rest of a name.
var commentThatEndsAName = regexp.MustCompile(`(?i)^#(\d|\S*\.(wav|flac|aif+|aifc)\s*$)`)

var text = form[string]{func(n node) (string, error) {
	s, err := n.scalar()
	escaped := func(r rune) bool { return unicode.IsControl(r) || r == '\u2028' || r == '\u2029' || r == '\u00a0' }
	switch {
	case err != nil:
	case n.Style == yaml.DoubleQuotedStyle && strings.ContainsFunc(n.Value, escaped):
		err = n.errorf("%s is %q: a backslash in double quotes is an escape; use single quotes or /", n.key, n.Value)
	case n.Style == 0 && commentThatEndsAName.MatchString(n.LineComment):
		err = n.errorf("%s stops at %q, as %q starts a comment; put the whole text in quotes, or a space after #", n.key, s, n.LineComment)
	}
	return s, err
}, anyText}

func oneOf(words ...string) form[string] {
	return form[string]{func(n node) (string, error) {
		s, err := n.scalar()
		if err != nil {
			return "", err
		}
		if i := slices.IndexFunc(words, func(w string) bool { return strings.EqualFold(w, s) }); i >= 0 {
			return words[i], nil
		}
		return "", n.errorf("%s takes one of %s, not %q%s", n.key, strings.Join(words, ", "), s, didYouMean(s, words))
	}, wordSchema(words...)}
}

var booleanWords = map[string]bool{"true": true, "yes": true, "on": true, "false": false, "no": false, "off": false}

var boolean = form[bool]{func(n node) (bool, error) {
	s, err := n.scalar()
	v, ok := booleanWords[strings.ToLower(s)]
	if err == nil && !ok {
		err = n.errorf("%s takes true or false, not %q", n.key, s)
	}
	return v, err
}, anyOf(schema{Type: "boolean"}, matching(anyCase(slices.Sorted(maps.Keys(booleanWords))...)))}

var decimalPattern = regexp.MustCompile(`^[-+]?(\d{1,40}\.?\d{0,40}|\.\d{1,40})([eE][-+]?\d{1,3})?$`)

// decimal reads a number exactly, or returns nil.
func decimal(s string, allowPercent bool) *big.Rat {
	s, percent := strings.CutSuffix(strings.Replace(s, "−", "-", 1), "%")
	s = strings.TrimSpace(s)
	if !decimalPattern.MatchString(s) || percent && !allowPercent {
		return nil
	}
	r, _ := new(big.Rat).SetString(s)
	if r != nil && percent {
		r.Quo(r, big.NewRat(100, 1))
	}
	return r
}

func toFloat(r *big.Rat) float64 {
	f, _ := r.Float64()
	return f
}

// spellingHint explains why s, perhaps meant as a number, is not one.
func spellingHint(s string) string {
	switch {
	case strings.ContainsAny(s, ",;"):
		return "; write decimals with a point, and lists as [1, 2]"
	case strings.HasSuffix(s, "%"):
		return "; only fractions take a percentage"
	}
	return ""
}

// number is a value from lo to hi. If word is not empty, it is accepted too, and means 0.
func number[T int | float64](lo, hi float64, word string) form[T] {
	half := 0.5
	whole := T(half) == 0 // true if T is int
	s := schema{Type: "number", Minimum: &lo, Maximum: &hi}
	takes := "a number"
	if whole {
		takes = "a whole number"
		s.Type = "integer"
	}
	takes += " from " + strconv.FormatFloat(lo, 'f', -1, 64) + " to " + strconv.FormatFloat(hi, 'f', -1, 64)
	s = anyOf(s, matching(numeral))
	if word != "" {
		takes += " or " + word
		s = anyOf(s, wordSchema(word))
	}
	return form[T]{func(n node) (T, error) {
		text, err := n.scalar()
		if err != nil || strings.EqualFold(text, word) {
			return 0, err
		}
		if r := decimal(text, false); r != nil {
			if v := toFloat(r); v >= lo && v <= hi && (!whole || v == math.Trunc(v)) {
				return T(v), nil
			}
		}
		return 0, n.errorf("%s takes %s, not %q%s", n.key, takes, text, spellingHint(text))
	}, s}
}
