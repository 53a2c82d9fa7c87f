package group

import (
	"encoding/binary"
	"maps"
	"slices"

	"audiorecon/internal/results"
)

// A Cell is the rows behind one value of a figure or table.
type Cell struct {
	View
	// Place has the cell's value on each of the axes: facets, series, x, rows or columns.
	Place []results.Value
}

// An Imbalance is a reason why cells cannot be compared: they differ in
// something that the axes do not show.
type Imbalance struct {
	// Factors is one parameter or the signal. It is several if each has the same
	// values in every cell, but not in the same combinations.
	Factors []*Factor
	// A and B are two cells that differ.
	A, B View
}

// Imbalances compares the cells' sets of signals and of settings. Their replicates may differ.
func (d *Data) Imbalances(axes []*Factor, cells []Cell) (found []Imbalance) {
	var balanced []*Factor
	for _, f := range append([]*Factor{d.Signal}, d.Factors...) {
		if f == d.Replicate || len(f.Setting.Levels) < 2 {
			continue
		}
		alone := []*Factor{f}
		if _, differ := compareCells(alone, cells, oneClass); !differ {
			balanced = append(balanced, f)
			continue
		}
		explaining := d.explainingAxes(axes, f)
		placeOnExplainingAxes := func(c Cell) (key []byte) {
			for _, i := range explaining {
				key = append(key, c.Place[i].String()...)
				key = append(key, 0)
			}
			return key
		}
		if imbalance, differ := compareCells(alone, cells, placeOnExplainingAxes); differ {
			found = append(found, imbalance)
		}
	}
	if len(found) > 0 || len(balanced) < 2 {
		return found
	}
	return combinationImbalances(balanced, cells)
}

// combinationImbalances compares the combinations of factors that are each balanced on their own.
func combinationImbalances(factors []*Factor, cells []Cell) []Imbalance {
	affectingFactors := func(c Cell) (key []byte) {
		for _, f := range factors {
			key = append(key, byte(min(len(c.AffectedBy(f.Setting).Rows), 1)))
		}
		return key
	}
	if imbalance, differ := compareCells(factors, cells, affectingFactors); differ {
		return []Imbalance{imbalance}
	}
	// Cells that are affected by different parameters must still agree in the parameters that affect them all.
	affectingAll := slices.DeleteFunc(factors, func(f *Factor) bool {
		return slices.ContainsFunc(cells, func(c Cell) bool { return len(c.Rows) > 0 && len(c.AffectedBy(f.Setting).Rows) == 0 })
	})
	if imbalance, differ := compareCells(affectingAll, cells, oneClass); differ {
		return []Imbalance{imbalance}
	}
	return nil
}

// explainingAxes lists the axes along which f is expected to differ: the method and the
// study, which have settings of their own; an axis that is derived from f; and that axis's other sources.
func (d *Data) explainingAxes(axes []*Factor, f *Factor) (positions []int) {
	for i, axis := range axes {
		linksAxisToFactor := func(derived *Factor) bool {
			return slices.Contains(derived.sources, f.Computed.Name) && (derived == axis || slices.Contains(derived.sources, axis.Computed.Name))
		}
		if axis.IsMethodOrStudy() && f != d.Signal || slices.ContainsFunc(axes, linksAxisToFactor) {
			positions = append(positions, i)
		}
	}
	return positions
}

func oneClass(Cell) []byte { return nil }

// compareCells looks for two cells of one class that have different combinations of the factors.
func compareCells(factors []*Factor, cells []Cell, class func(Cell) []byte) (imbalance Imbalance, differ bool) {
	type example struct {
		View
		combinations []string
	}
	examples := map[string]example{}
	for _, c := range cells {
		combinations := c.combinations(factors)
		if len(combinations) == 0 {
			continue
		}
		key := string(class(c))
		first, seen := examples[key]
		if !seen {
			examples[key] = example{c.View, combinations}
		} else if !slices.Equal(first.combinations, combinations) {
			return Imbalance{factors, first.View, c.View}, true
		}
	}
	return Imbalance{}, false
}

// combinations encodes those that occur, except the one in which every factor is unset.
func (v View) combinations(factors []*Factor) []string {
	var key []byte
	seen := map[string]bool{}
	for _, row := range v.Rows {
		anySet := false
		key = key[:0]
		for _, f := range factors {
			code := f.Setting.Code(row)
			key = binary.AppendVarint(key, int64(code))
			anySet = anySet || code != Unset
		}
		if anySet && !seen[string(key)] {
			seen[string(key)] = true
		}
	}
	return slices.Sorted(maps.Keys(seen))
}

// IncompleteSignal returns a signal that lacks a setting which another signal has in v.
func (v View) IncompleteSignal() (signal results.Value, found bool) {
	type pair struct{ signal, setting int }
	pairs := map[pair]bool{}
	settings := map[int]bool{}
	settingCounts := map[int]int{}
	for _, row := range v.Rows {
		if p := (pair{v.Data.Signal.Code(row), int(v.Data.setting[row])}); !pairs[p] {
			pairs[p] = true
			settings[p.setting] = true
			settingCounts[p.signal]++
		}
	}
	for _, code := range slices.Sorted(maps.Keys(settingCounts)) {
		if settingCounts[code] < len(settings) {
			return v.Data.Signal.Level(code), true
		}
	}
	return results.Value{}, false
}

// PartlyAffectedBy reports whether f affects some rows of v but not all. If so,
// it lists the parameters whose values separate the two sets of rows.
func (v View) PartlyAffectedBy(f *Factor) (separating []*Factor, partly bool) {
	affected := v.AffectedBy(f)
	if len(affected.Rows) == 0 || len(affected.Rows) == len(v.Rows) {
		return nil, false
	}
	unaffected := v.Without(affected)
	for _, other := range v.Data.Factors {
		these := affected.Levels(other.Setting)
		those := unaffected.Levels(other.Setting)
		overlap := slices.ContainsFunc(these, func(level results.Value) bool { return slices.Contains(those, level) })
		if these != nil && those != nil && !overlap {
			separating = append(separating, other)
		}
	}
	return separating, true
}
