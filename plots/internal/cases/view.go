package cases

import (
	"encoding/binary"
	"math"
	"slices"
)

// View is a subset of the rows.
type View struct {
	Data *Data
	Rows []int // ascending
}

// All returns the view of every row.
func (d *Data) All() View {
	rows := make([]int, len(d.Rows))
	for i := range rows {
		rows[i] = i
	}
	return View{d, rows}
}

// Where returns the rows for which keep holds.
func (v View) Where(keep func(row int) bool) View {
	out := View{Data: v.Data}
	for _, row := range v.Rows {
		if keep(row) {
			out.Rows = append(out.Rows, row)
		}
	}
	return out
}

// Having returns the rows to which m applies.
func (v View) Having(m Metric) View {
	return v.Where(func(row int) bool { return !math.IsNaN(m.At(row)) })
}

// Applying returns the rows in which dim is set.
func (v View) Applying(dim *Dim) View {
	return v.Where(func(row int) bool { return dim.Code(row) != Unset })
}

// Allow returns the rows in which dim is unset or has one of the values, as
// computed or as asked.
func (v View) Allow(dim *Dim, values []Value) View {
	computed, asked := dim.Computed.marks(values), dim.asked.marks(values)
	return v.Where(func(row int) bool {
		c, a := dim.Computed.Code(row), dim.asked.Code(row)
		return c == Unset || computed[c] || a != Unset && asked[a]
	})
}

// At returns the rows in which dim is unset or at a level.
func (v View) At(dim *Dim, level Value) View {
	return v.Where(func(row int) bool { return dim.Code(row) == Unset || dim.At(row) == level })
}

// Without returns the rows that are not in w.
func (v View) Without(w View) View {
	return v.Where(func(row int) bool { _, ok := slices.BinarySearch(w.Rows, row); return !ok })
}

// Union returns the rows that are in either view.
func (v View) Union(w View) View {
	return View{v.Data, slices.Compact(slices.Sorted(slices.Values(slices.Concat(v.Rows, w.Rows))))}
}

// Intersect returns the rows that are also in w.
func (v View) Intersect(w View) View {
	if len(w.Rows) < len(v.Rows) {
		v, w = w, v
	}
	if len(w.Rows) == len(w.Data.Rows) {
		return v
	}
	return v.Where(func(row int) bool { _, ok := slices.BinarySearch(w.Rows, row); return ok })
}

// Varies reports whether dim takes more than one value.
func (v View) Varies(dim *Dim) bool {
	if dim == nil || len(dim.Levels) < 2 {
		return false
	}
	first := Unset
	for _, row := range v.Rows {
		switch c := dim.Code(row); {
		case first == Unset:
			first = c
		case c != Unset && c != first:
			return true
		}
	}
	return false
}

// Levels returns the values that dim takes, in order.
func (v View) Levels(dim *Dim) []Value {
	if dim == nil {
		return nil
	}
	seen := make([]bool, len(dim.Levels))
	for _, row := range v.Rows {
		if c := dim.Code(row); c != Unset {
			seen[c] = true
		}
	}
	var levels []Value
	for c, ok := range seen {
		if ok {
			levels = append(levels, dim.Levels[c])
		}
	}
	return levels
}

// Determines reports whether rows that agree in by also agree in dim, as the
// hop usually follows the window length.
func (v View) Determines(by, dim *Dim) bool {
	seen := make(map[int]int)
	for _, row := range v.Rows {
		if c := dim.Code(row); c != Unset {
			if earlier, ok := seen[by.Code(row)]; ok && earlier != c {
				return false
			}
			seen[by.Code(row)] = c
		}
	}
	return true
}

// Settings splits the rows by all parameters but the seed, in order of appearance.
func (v View) Settings() []View {
	var settings []View
	place := make([]int32, v.Data.settings) // 1 + index in settings
	for _, row := range v.Rows {
		p := &place[v.Data.setting[row]]
		if *p == 0 {
			settings = append(settings, View{Data: v.Data})
			*p = int32(len(settings))
		}
		settings[*p-1].Rows = append(settings[*p-1].Rows, row)
	}
	return settings
}

// Group is the rows that fit one combination of values.
type Group struct {
	View
	Values []Value // one for each Dim; unset if it applies to none of the rows
	codes  []int
}

// Split returns a group for each maximal combination of dims that occurs, in
// order. A row with unset values joins every group that agrees with the rest.
func (v View) Split(dims ...*Dim) []Group {
	var (
		exact []Group
		index = map[string]int{}
		masks [][]bool // the patterns of unset values that occur
		key   []byte
	)
	for _, row := range v.Rows {
		key = key[:0]
		for _, dim := range dims {
			key = binary.AppendVarint(key, int64(dim.Code(row)))
		}
		i, ok := index[string(key)]
		if !ok {
			i = len(exact)
			index[string(key)] = i
			g, mask := Group{View: View{Data: v.Data}}, make([]bool, len(dims))
			for j, dim := range dims {
				g.codes, g.Values = append(g.codes, dim.Code(row)), append(g.Values, dim.At(row))
				mask[j] = dim.Code(row) == Unset
			}
			exact = append(exact, g)
			if !slices.ContainsFunc(masks, func(m []bool) bool { return slices.Equal(m, mask) }) {
				masks = append(masks, mask)
			}
		}
		exact[i].Rows = append(exact[i].Rows, row)
	}

	absorbed := make([]bool, len(exact))
	members := make([][]int, len(exact))
	for i, g := range exact {
		for _, mask := range masks {
			key = key[:0]
			for j, code := range g.codes {
				if mask[j] {
					code = Unset
				}
				key = binary.AppendVarint(key, int64(code))
			}
			if k, ok := index[string(key)]; ok && k != i && !slices.Contains(members[i], k) {
				absorbed[k], members[i] = true, append(members[i], k)
			}
		}
	}
	var groups []Group
	for i, g := range exact {
		if !absorbed[i] {
			for _, k := range members[i] {
				g.Rows = append(g.Rows, exact[k].Rows...)
			}
			slices.Sort(g.Rows)
			groups = append(groups, g)
		}
	}
	slices.SortFunc(groups, func(a, b Group) int { return slices.Compare(a.codes, b.codes) })
	return groups
}
