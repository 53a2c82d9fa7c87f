package config

import (
	"cmp"
	"slices"
	"strings"

	"audiorecon/experiments"
)

// sweptParameters returns the names of the parameters of which the grids give some method several values.
func (c *Config) sweptParameters() map[string]bool {
	swept := map[string]bool{}
	for i := range c.Methods {
		c.Methods[i].markSwept(c.Grids, swept)
	}
	new(Method).markSwept(c.Grids, swept)
	return swept
}

func (m *Method) markSwept(grids []Grid, swept map[string]bool) {
	seen := map[string][]experiments.Value{}
	for _, g := range grids {
		given := map[string][]experiments.Value{}
		for _, a := range m.over(g) {
			for _, d := range Targets(a.Name) {
				given[cmp.Or(d.Restates, d.Name)] = a.Values // a later axis replaces an earlier one, as bT replaces bits
			}
		}
		for name, values := range given {
			seen[name] = append(seen[name], values...)
		}
	}
	for name, values := range seen {
		if len(slices.Compact(values)) > 1 {
			swept[name] = true
		}
	}
}

// Describe writes v's setting, or its Degradation, for people. Unlike Setting.String,
// it also names a parameter at its default, if the study sweeps that parameter.
func (v *Variant) Describe(s experiments.Setting) string {
	written := strings.Fields(s.String())
	params := s.Params()
	var pairs []string
	for _, d := range declarations {
		i := slices.IndexFunc(written, func(pair string) bool { return strings.HasPrefix(pair, d.Name+"=") })
		if i >= 0 {
			pairs = append(pairs, written[i])
		} else if v.swept[d.Name] {
			if value, applies := d.Get(&params); applies {
				pairs = append(pairs, d.Name+"="+value.String())
			}
		}
	}
	return strings.Join(pairs, " ")
}
