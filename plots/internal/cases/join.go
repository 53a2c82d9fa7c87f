package cases

import (
	"slices"
)

// Join returns the rows of several studies as one table, with the further parameter study.
func Join(name string, studies []*Table) *Table {
	all := &Table{Name: name, Parameters: []Column{{Name: "study"}}, Order: map[string][]Value{}}
	// An unset method would put a study's cases under every method of the others, so it gets the study's name.
	methods := slices.ContainsFunc(studies, hasMethods)
	if methods {
		all.Parameters = append(all.Parameters, Column{Name: "method"})
	}
	given := make([][]Value, len(studies))
	for i, t := range studies {
		if given[i] = []Value{Word(t.Name)}; methods && !hasMethods(t) {
			given[i] = append(given[i], Word(t.Name))
		}
		for j, v := range given[i] {
			name := all.Parameters[j].Name
			all.Order[name] = unitedOrder(all.Order[name], []Value{v})
		}
		for name, order := range t.Order {
			all.Order[name] = unitedOrder(all.Order[name], order)
		}
		all.Parameters, all.Measures = united(all.Parameters, t.Parameters), united(all.Measures, t.Measures)
		all.Planned += max(t.Planned, Stored(t))
	}
	for i, t := range studies {
		parameters, measures := mover(t.Parameters, all.Parameters, given[i]), mover(t.Measures, all.Measures, nil)
		for _, r := range t.Rows {
			if r.Parameters, r.Measures = parameters(r.Parameters), measures(r.Measures); r.Asked != nil {
				r.Asked = parameters(r.Asked)
			}
			all.Rows = append(all.Rows, r)
		}
	}
	return all
}

func place(columns []Column, name string) int {
	return slices.IndexFunc(columns, func(c Column) bool { return c.Name == name })
}

func hasMethods(t *Table) bool {
	j := place(t.Parameters, "method")
	return j >= 0 && slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Parameters[j].Set })
}

// united adds the columns that are new.
func united(columns, more []Column) []Column {
	return append(columns, slices.DeleteFunc(slices.Clone(more), func(c Column) bool { return place(columns, c.Name) >= 0 })...)
}

// unitedOrder adds the values that are new. Numbers that two studies order differently are left to ascend.
func unitedOrder(order, more []Value) []Value {
	if order == nil || slices.Equal(order, more) {
		return more
	}
	all := slices.Concat(order, slices.DeleteFunc(slices.Clone(more), func(v Value) bool { return slices.Contains(order, v) }))
	return slices.DeleteFunc(all, func(v Value) bool { return v.Word == "" })
}

// mover returns a function that lays a row's cells out for other columns, over some that are given.
func mover(from, to []Column, given []Value) func([]Value) []Value {
	places := make([]int, len(from))
	for i, c := range from {
		places[i] = place(to, c.Name)
	}
	return func(cells []Value) []Value {
		moved := make([]Value, len(to))
		copy(moved, given)
		for i, v := range cells {
			if v.Set {
				moved[places[i]] = v
			}
		}
		return moved
	}
}
