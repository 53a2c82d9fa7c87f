package group

import (
	"math"
	"slices"

	"audiorecon/internal/results"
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
	kept := View{Data: v.Data}
	for _, row := range v.Rows {
		if keep(row) {
			kept.Rows = append(kept.Rows, row)
		}
	}
	return kept
}

// Having returns the rows that have a value of m.
func (v View) Having(m Metric) View {
	return v.Where(func(row int) bool { return !math.IsNaN(m.At(row)) })
}

// SettingsHaving returns the rows of the settings that have a value of m in some row.
// A measure may not apply to the other settings at all.
func (v View) SettingsHaving(m Metric) View {
	has := make([]bool, v.Data.settings)
	for _, row := range v.Having(m).Rows {
		has[v.Data.setting[row]] = true
	}
	return v.Where(func(row int) bool { return has[v.Data.setting[row]] })
}

// CountWithout counts the cases that have no value of m, each once.
func (v View) CountWithout(m Metric) int {
	return len(v.Where(func(row int) bool { return !v.Data.Rows[row].Repeat && math.IsNaN(m.At(row)) }).Rows)
}

// AffectedBy returns the rows in which f is set.
func (v View) AffectedBy(f *Factor) View {
	return v.Where(func(row int) bool { return f.Code(row) != Unset })
}

// Filtered returns the rows in which each column of the filter is unset or has
// an allowed value, as computed or as asked.
func (v View) Filtered(filter results.Filter) View {
	for name, values := range filter {
		f := v.Data.Factor(name)
		computedAllowed := f.Computed.levelsAmong(values)
		askedAllowed := f.asked.levelsAmong(values)
		v = v.Where(func(row int) bool {
			computed, asked := f.Computed.Code(row), f.asked.Code(row)
			return computed == Unset || computedAllowed[computed] || asked != Unset && askedAllowed[asked]
		})
	}
	return v
}

// At returns the rows in which f is unset or at a level.
func (v View) At(f *Factor, level results.Value) View {
	return v.Where(func(row int) bool { return f.Code(row) == Unset || f.At(row) == level })
}

// AtEach returns At for each of the levels, which must include every level that v has.
func (v View) AtEach(f *Factor, levels []results.Value) []View {
	position := make(map[results.Value]int, len(levels))
	parts := make([]View, len(levels))
	for k, level := range levels {
		position[level] = k
		parts[k].Data = v.Data
	}
	for _, row := range v.Rows {
		if level := f.At(row); level.Set {
			k := position[level]
			parts[k].Rows = append(parts[k].Rows, row)
			continue
		}
		for k := range parts {
			parts[k].Rows = append(parts[k].Rows, row)
		}
	}
	return parts
}

func (v View) contains(row int) bool {
	_, found := slices.BinarySearch(v.Rows, row)
	return found
}

// Without returns the rows that are not in w.
func (v View) Without(w View) View {
	return v.Where(func(row int) bool { return !w.contains(row) })
}

// Union returns the rows that are in either view.
func (v View) Union(w View) View {
	rows := slices.Concat(v.Rows, w.Rows)
	slices.Sort(rows)
	return View{v.Data, slices.Compact(rows)}
}

// Intersect returns the rows that are also in w.
func (v View) Intersect(w View) View {
	if len(w.Rows) < len(v.Rows) {
		v, w = w, v
	}
	if len(w.Rows) == len(w.Data.Rows) {
		return v
	}
	return v.Where(w.contains)
}

// LevelsNotShared returns the values of f that only one of two views has, in order.
func (v View) LevelsNotShared(w View, f *Factor) []results.Value {
	if f == nil {
		return nil
	}
	views := map[results.Value]int{}
	for _, level := range slices.Concat(v.Levels(f), w.Levels(f)) {
		views[level]++
	}
	return slices.DeleteFunc(slices.Clone(f.Levels), func(level results.Value) bool { return views[level] != 1 })
}

// Varies reports whether f takes more than one value.
func (v View) Varies(f *Factor) bool {
	if f == nil || len(f.Levels) < 2 {
		return false
	}
	first := Unset
	for _, row := range v.Rows {
		code := f.Code(row)
		if first == Unset {
			first = code
		} else if code != Unset && code != first {
			return true
		}
	}
	return false
}

// Levels returns the values that f takes, in order.
func (v View) Levels(f *Factor) []results.Value {
	if f == nil {
		return nil
	}
	occurs := make([]bool, len(f.Levels))
	for _, row := range v.Rows {
		if code := f.Code(row); code != Unset {
			occurs[code] = true
		}
	}
	var levels []results.Value
	for code, level := range f.Levels {
		if occurs[code] {
			levels = append(levels, level)
		}
	}
	return levels
}
