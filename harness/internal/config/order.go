package config

import (
	"slices"

	"audiorecon/experiments"
	"audiorecon/internal/results"
)

// Order lists a column's values in the order in which the config first gives them. A grid
// without the column gives its default. The order is nil if several lists hold different
// numbers, because those read best in ascending order.
func (c *Config) Order(column string) (order []results.Value) {
	seen := map[experiments.Value]bool{}
	hasNumbers := false
	for _, values := range c.valueLists(column) {
		earlierListHasNumbers := hasNumbers
		for _, v := range values {
			if seen[v] {
				continue
			}
			isNumber := v.Word == ""
			if isNumber && earlierListHasNumbers {
				return nil
			}
			seen[v] = true
			hasNumbers = hasNumbers || isNumber
			order = append(order, results.Value{Word: v.Word, Number: v.Number, Set: true})
		}
	}
	return order
}

// valueLists returns the values of a parameter or option in each grid of each method.
func (c *Config) valueLists(column string) (lists [][]experiments.Value) {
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
		if len(targets) == 0 {
			continue
		}
		for _, grid := range c.Grids {
			values := []experiments.Value{targets[0].Default}
			for _, a := range m.over(grid) {
				if slices.ContainsFunc(Targets(a.Name), func(d experiments.Parameter) bool { return d.Name == column }) {
					values = a.Values
				}
			}
			lists = append(lists, values)
		}
	}
	return lists
}
