package config

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"gopkg.in/yaml.v3"

	"audiorecon/experiments"
)

var grid = form[Grid]{func(n node) (Grid, error) {
	entries, err := n.entries(ParameterKeys())
	if err != nil {
		return nil, err
	}
	if hasKey(entries, bits) && (hasKey(entries, "bT") || hasKey(entries, "bTF")) {
		return nil, n.errorf("bits sets both bT and bTF; give either bits or those two")
	}
	g := make(Grid, len(entries))
	for i, e := range entries {
		if g[i], err = e.axis(); err != nil {
			return nil, err
		}
	}
	return g, nil
}, gridSchema()}

// axis reads the value, list or range of the parameter that n.key names.
func (n node) axis() (Axis, error) {
	d := Targets(n.key)[0]
	d.Name = n.key
	if err := n.checkCommas(d); err != nil {
		return Axis{}, err
	}
	count := 0
	runs, err := list(n, func(item node) ([]experiments.Value, error) {
		values, err := item.values(d)
		if count += len(values); count > maxValues {
			return nil, n.errorf("%s has more than the limit of %d values", n.key, maxValues)
		}
		return values, err
	})
	return Axis{n.key, slices.Concat(runs...)}, err
}

// values reads one value or one range.
func (n node) values(d experiments.Parameter) ([]experiments.Value, error) {
	var values []experiments.Value
	var err error
	hint := ""
	if n.Kind == yaml.MappingNode {
		values, err = n.span(d)
	} else {
		var s string
		s, err = n.scalar()
		values, hint = []experiments.Value{valueOf(s, d)}, spellingHint(s)
	}
	if err != nil {
		return nil, err
	}
	scratch := experiments.Defaults()
	for _, v := range values {
		if err := d.Set(&scratch, v); err != nil {
			if d.Share && v.Number > 1 {
				hint = "; write a share as 0.1 or 10%"
			}
			return nil, n.errorf("%w%s", err, hint)
		}
	}
	return values, nil
}

func valueOf(s string, d experiments.Parameter) experiments.Value {
	if r := decimal(s, d.Share); r != nil {
		return experiments.Value{Number: toFloat(r)}
	}
	word := strings.ToLower(s)
	if truth, ok := truths[word]; ok && slices.Contains(d.Words, "true") {
		word = strconv.FormatBool(truth)
	}
	return experiments.Value{Word: word}
}

// span expands {from, to, step} in exact decimals.
func (n node) span(d experiments.Parameter) ([]experiments.Value, error) {
	var from, to, step *big.Rat
	exact := form[*big.Rat]{read: func(n node) (*big.Rat, error) {
		s, err := n.scalar()
		r := decimal(s, d.Share)
		if err == nil && r == nil {
			err = n.errorf("%s takes a number, not %q%s", n.key, s, spellingHint(s))
		}
		return r, err
	}}
	if err := n.fields([]field{{"from", exact.into(&from)}, {"to", exact.into(&to)}, {"step", exact.into(&step)}}); err != nil {
		return nil, err
	}
	if from == nil || to == nil || step == nil {
		return nil, n.errorf("a range of %s needs from, to and step", n.key)
	}
	steps := new(big.Rat).Sub(to, from)
	if step.Sign() == 0 || steps.Quo(steps, step).Sign() < 0 {
		return nil, n.errorf("the step of %s does not lead from its from to its to", n.key)
	}
	if toFloat(steps) >= maxValues {
		return nil, n.errorf("%s has more than the limit of %d values", n.key, maxValues)
	}
	values := make([]experiments.Value, new(big.Int).Quo(steps.Num(), steps.Denom()).Int64()+1)
	for i := range values {
		values[i].Number = toFloat(from)
		from.Add(from, step)
	}
	return values, nil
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
