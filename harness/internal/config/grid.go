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
	if i := slices.IndexFunc(*g, func(a Axis) bool { return clash(a.Name, n.key) }); i >= 0 {
		if n.key == bits || (*g)[i].Name == bits {
			return n.errorf("bits sets both bT and bTF; give either bits or those two")
		}
		return n.errorf("%s and %s set the same thing; give one", (*g)[i].Name, n.key)
	}
	a, err := n.axis()
	*g = append(*g, a)
	return err
}

// axis reads the value, list or range of the parameter that n.key names.
func (n node) axis() (Axis, error) {
	d := Targets(n.key)[0]
	d.Name = n.key
	values, err := n.values(d, func(item node) (experiments.Value, error) {
		s, err := item.scalar()
		return valueOf(s, d), err
	}, func(v experiments.Value) error {
		scratch := experiments.Defaults()
		return d.Set(&scratch, v)
	})
	return Axis{n.key, values}, err
}

var freeSchema = many(form[string]{schema: anyOf(anyText, rangeSchema(anyNumber))}).schema

// freeValues reads numbers, truth values and text that no parameter declares.
func (n node) freeValues() ([]experiments.Value, error) {
	return n.values(experiments.Parameter{}, func(item node) (experiments.Value, error) {
		s, err := text.read(item)
		if r := decimal(s, false); r != nil && item.Style == 0 {
			return experiments.Value{Number: toFloat(r)}, err
		} else if lower := strings.ToLower(s); item.Style == 0 && (lower == "true" || lower == "false") {
			s = lower
		}
		return experiments.Value{Word: s}, err
	}, func(v experiments.Value) error {
		if math.IsInf(v.Number, 0) {
			return fmt.Errorf("%s is too large", n.key)
		}
		return nil
	})
}

// values reads a value, a range or a list of those, each accepted by check.
func (n node) values(d experiments.Parameter, one func(node) (experiments.Value, error), check func(experiments.Value) error) ([]experiments.Value, error) {
	if err := n.checkCommas(d); err != nil {
		return nil, err
	}
	count := 0
	runs, err := list(n, func(item node) (values []experiments.Value, err error) {
		if item.Kind == yaml.MappingNode {
			values, err = item.span(d)
		} else {
			values = make([]experiments.Value, 1)
			values[0], err = one(item)
		}
		if count += len(values); count > maxValues {
			return nil, n.errorf("%s has more than the limit of %d values", n.key, maxValues)
		}
		for i := 0; i < len(values) && err == nil; i++ {
			if err = check(values[i]); err != nil && d.Share && values[i].Number > 1 {
				err = item.errorf("%w; write a share as 0.1 or 10%%", err)
			} else if err != nil {
				err = item.errorf("%w%s", err, spellingHint(item.Value))
			}
		}
		return values, err
	})
	return slices.Concat(runs...), err
}

func valueOf(s string, d experiments.Parameter) experiments.Value {
	if d.File && !slices.Contains(d.Words, strings.ToLower(s)) {
		return experiments.Value{Word: s}
	}
	if r := decimal(s, d.Share); r != nil {
		return experiments.Value{Number: toFloat(r)}
	}
	if r := amount(s, d.Suffix); r != nil {
		return withSuffix(toFloat(r), d.Suffix)
	}
	word := strings.ToLower(s)
	if truth, ok := truths[word]; ok && slices.Contains(d.Words, "true") {
		word = strconv.FormatBool(truth)
	}
	return experiments.Value{Word: word}
}

// checkCommas refuses [0,5] and [1,5, 2,5], where a comma may be a decimal one.
// [10,20] and [0,5,10] are plainly lists.
func (n node) checkCommas(d experiments.Parameter) error {
	if n.Kind != yaml.SequenceNode || d.Integer || n.Line == 0 {
		return nil
	}
	digits := func(c *yaml.Node) bool { return c.Value != "" && strings.Trim(c.Value, "-0123456789") == "" }
	glued := func(i int) bool {
		if i < 0 || i+1 >= len(n.Content) {
			return false
		}
		a, b := n.Content[i], n.Content[i+1]
		return a.Line == b.Line && b.Column == a.Column+len(a.Value)+1
	}
	for i, c := range n.Content {
		if glued(i) && !glued(i-1) && !glued(i+1) && digits(c) && digits(n.Content[i+1]) && (c.Value == "0" || len(n.Content) > 2) {
			return n.errorf("%s: %s,%s could be one number or two; write %[2]s.%[3]s, or put a space after the comma", n.key, c.Value, n.Content[i+1].Value)
		}
	}
	return nil
}
