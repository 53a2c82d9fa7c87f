package config

import (
	"slices"

	"audiorecon/experiments"
	"audiorecon/plots"
)

// Order lists a column's values as the config first gives them, a default where
// a grid has none. It is nil if several lists hold different numbers, which then
// read best in ascending order.
func (c *Config) Order(column string) (order []plots.Value) {
	seen, numbered := map[experiments.Value]bool{}, false
	for _, values := range c.lists(column) {
		earlier := numbered
		for _, v := range values {
			if seen[v] {
				continue
			} else if v.Word == "" && earlier {
				return nil
			}
			seen[v], numbered, order = true, numbered || v.Word == "", append(order, plots.Value{Word: v.Word, Number: v.Number, Set: true})
		}
	}
	return order
}

// lists returns the values of a parameter or option in each grid of each method.
func (c *Config) lists(column string) (lists [][]experiments.Value) {
	methods, targets := c.Methods, Targets(column)
	if len(methods) == 0 {
		methods = []Method{{}}
	}
	for _, m := range methods {
		for _, a := range m.Options {
			if optionPrefix+a.Name == column {
				lists = append(lists, a.Values)
			}
		}
		for i := 0; i < len(c.Grids) && len(targets) > 0; i++ {
			values := []experiments.Value{targets[0].Default}
			for _, a := range m.over(c.Grids[i]) {
				if slices.ContainsFunc(Targets(a.Name), func(d experiments.Parameter) bool { return d.Name == column }) {
					values = a.Values
				}
			}
			lists = append(lists, values)
		}
	}
	return lists
}
