package config

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"audiorecon/experiments"
)

var grid = form[Grid]{func(n node) (g Grid, err error) {
	entries, err := n.entries(ParameterKeys())
	for _, e := range entries {
		if err := g.add(e); err != nil {
			return nil, err
		}
	}
	return g, err
}, gridSchema()}

// add reads one more axis of the same mapping.
func (g *Grid) add(n node) error {
	for _, earlier := range *g {
		switch {
		case !overlapping(earlier.Name, n.key):
		case n.key == bits || earlier.Name == bits:
			return n.errorf("bits sets both bT and bTF; give either bits or those two")
		default:
			return n.errorf("%s and %s set the same thing; give one", earlier.Name, n.key)
		}
	}
	a, err := n.axis()
	*g = append(*g, a)
	return err
}

// axis reads the value, list or range of the parameter that n.key names.
func (n node) axis() (Axis, error) {
	d := Targets(n.key)[0]
	d.Name = n.key
	read := func(item node) (experiments.Value, error) {
		s, err := item.scalar()
		return valueOf(s, d), err
	}
	check := func(v experiments.Value) error {
		scratch := experiments.Defaults()
		return d.Set(&scratch, v)
	}
	values, err := n.values(d, read, check)
	return Axis{n.key, values}, err
}

var freeSchema = many(form[string]{schema: anyOf(anyText, rangeSchema(anyNumber))}).schema

// freeValues reads numbers, booleans and text for a key that is not a declared
// parameter. Whatever is in quotes stays text.
func (n node) freeValues() ([]experiments.Value, error) {
	read := func(item node) (experiments.Value, error) {
		s, err := text.read(item)
		unquoted := item.Style == 0
		if r := decimal(s, false); r != nil && unquoted {
			return experiments.Value{Number: toFloat(r)}, err
		}
		if lower := strings.ToLower(s); unquoted && (lower == "true" || lower == "false") {
			s = lower
		}
		return experiments.Value{Word: s}, err
	}
	check := func(v experiments.Value) error {
		if math.IsInf(v.Number, 0) {
			return fmt.Errorf("%s is too large", n.key)
		}
		return nil
	}
	return n.values(experiments.Parameter{}, read, check)
}

// values reads a value, a range or a list of those, each accepted by check.
func (n node) values(d experiments.Parameter, read func(node) (experiments.Value, error), check func(experiments.Value) error) ([]experiments.Value, error) {
	if err := n.checkCommas(d); err != nil {
		return nil, err
	}
	count := 0
	perItem, err := list(n, func(item node) (values []experiments.Value, err error) {
		if item.Kind == yaml.MappingNode {
			values, err = item.expandRange(d)
		} else {
			values = make([]experiments.Value, 1)
			values[0], err = read(item)
		}
		count += len(values)
		if count > maxValues {
			return nil, n.errorf("%s has more than the limit of %d values", n.key, maxValues)
		}
		if err != nil {
			return nil, err
		}
		for _, v := range values {
			err := check(v)
			if err != nil && d.Share && v.Number > 1 {
				return nil, item.errorf("%w; write a fraction as 0.1 or 10%%", err)
			}
			if err != nil {
				return nil, item.errorf("%w%s", err, spellingHint(item.Value))
			}
		}
		return values, nil
	})
	return slices.Concat(perItem...), err
}

func valueOf(s string, d experiments.Parameter) experiments.Value {
	if d.File && !slices.Contains(d.Words, strings.ToLower(s)) {
		return experiments.Value{Word: s}
	}
	if r := decimal(s, d.Share); r != nil {
		return experiments.Value{Number: toFloat(r)}
	}
	if r := quantity(s, d.Suffix); r != nil {
		return withSuffix(toFloat(r), d.Suffix)
	}
	word := strings.ToLower(s)
	if truth, ok := booleanWords[word]; ok && slices.Contains(d.Words, "true") {
		word = strconv.FormatBool(truth)
	}
	return experiments.Value{Word: word}
}

// checkCommas refuses [0,5] and [1,5, 2,5], where a comma may be a decimal separator.
// [10,20] and [0,5,10] are clearly lists.
func (n node) checkCommas(d experiments.Parameter) error {
	if n.Kind != yaml.SequenceNode || d.Integer || n.Line == 0 {
		return nil
	}
	digits := func(c *yaml.Node) bool { return c.Value != "" && strings.Trim(c.Value, "-0123456789") == "" }
	// noSpaceAfter reports whether only a comma separates item i from the next.
	noSpaceAfter := func(i int) bool {
		if i < 0 || i+1 >= len(n.Content) {
			return false
		}
		a, b := n.Content[i], n.Content[i+1]
		return a.Line == b.Line && b.Column == a.Column+len(a.Value)+1
	}
	for i, c := range n.Content {
		isolatedPair := noSpaceAfter(i) && !noSpaceAfter(i-1) && !noSpaceAfter(i+1)
		if isolatedPair && digits(c) && digits(n.Content[i+1]) && (c.Value == "0" || len(n.Content) > 2) {
			return n.errorf("%s: %s,%s could be one number or two; write %[2]s.%[3]s, or put a space after the comma", n.key, c.Value, n.Content[i+1].Value)
		}
	}
	return nil
}
