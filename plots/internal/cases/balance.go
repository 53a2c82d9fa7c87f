package cases

import (
	"encoding/binary"
	"maps"
	"slices"
)

// A Cell is the rows behind one value of a figure or table.
type Cell struct {
	View
	// Place has the cell's value on each of the axes: facets, series, x, rows or columns.
	Place []Value
}

// An Imbalance is a reason why cells cannot be compared: they differ in
// something that the axes do not show.
type Imbalance struct {
	// Dims is one parameter or the signal. It is several if each has the same
	// values everywhere, but not in the same combinations.
	Dims []*Dim
	// A and B are two cells that differ.
	A, B View
}

// Imbalances compares the cells' sets of signals and of settings. Seeds are
// replicates, and may differ.
func (d *Data) Imbalances(axes []*Dim, cells []Cell) (found []Imbalance) {
	var crossed []*Dim
	for _, dim := range append([]*Dim{d.Signal}, d.Dims...) {
		if dim == d.Seed || len(dim.Given.Levels) < 2 {
			continue
		}
		one := []*Dim{dim}
		if _, differ := compareCells(one, cells, func(Cell) []byte { return nil }); !differ {
			crossed = append(crossed, dim)
			continue
		}
		explaining := d.explaining(axes, dim)
		peers := func(c Cell) (key []byte) {
			for _, i := range explaining {
				key = append(append(key, c.Place[i].String()...), 0)
			}
			return key
		}
		if imbalance, differ := compareCells(one, cells, peers); differ {
			found = append(found, imbalance)
		}
	}
	if len(found) > 0 || len(crossed) < 2 {
		return found
	}
	sameEffects := func(c Cell) (key []byte) {
		for _, dim := range crossed {
			key = append(key, byte(min(len(c.Applying(dim.Given).Rows), 1)))
		}
		return key
	}
	if imbalance, differ := compareCells(crossed, cells, sameEffects); differ {
		return []Imbalance{imbalance}
	}
	// Cells on which different parameters have an effect must still agree in the rest.
	everywhere := slices.DeleteFunc(crossed, func(dim *Dim) bool {
		return slices.ContainsFunc(cells, func(c Cell) bool { return len(c.Rows) > 0 && len(c.Applying(dim.Given).Rows) == 0 })
	})
	if imbalance, differ := compareCells(everywhere, cells, func(Cell) []byte { return nil }); differ {
		return []Imbalance{imbalance}
	}
	return nil
}

// Ragged returns a signal that lacks a setting which another has in v, or an unset value.
func (v View) Ragged() Value {
	type pair struct{ signal, setting int }
	pairs, settings, counts := map[pair]bool{}, map[int]bool{}, map[int]int{}
	for _, row := range v.Rows {
		if p := (pair{v.Data.Signal.Code(row), int(v.Data.setting[row])}); !pairs[p] {
			pairs[p], settings[p.setting] = true, true
			counts[p.signal]++
		}
	}
	for _, signal := range slices.Sorted(maps.Keys(counts)) {
		if counts[signal] < len(settings) {
			return v.Data.Signal.Level(signal)
		}
	}
	return Value{}
}

// Switches lists the parameters whose values tell the rows of v that dim affects
// from those that it does not. mixed is false if v has only one sort.
func (v View) Switches(dim *Dim) (switches []*Dim, mixed bool) {
	affected := v.Applying(dim)
	if len(affected.Rows) == 0 || len(affected.Rows) == len(v.Rows) {
		return nil, false
	}
	rest := v.Without(affected)
	for _, by := range v.Data.Dims {
		on, off := affected.Levels(by.Given), rest.Levels(by.Given)
		if on != nil && off != nil && !slices.ContainsFunc(on, func(level Value) bool { return slices.Contains(off, level) }) {
			switches = append(switches, by)
		}
	}
	return switches, true
}

// explaining lists the axes along which dim may differ: a rival, which has
// settings of its own, and one made from dim together with its other parts.
func (d *Data) explaining(axes []*Dim, dim *Dim) (places []int) {
	for i, axis := range axes {
		if d.Rival(axis) && dim != d.Signal || slices.ContainsFunc(axes, func(whole *Dim) bool {
			return slices.Contains(whole.madeFrom, dim.Computed.Name) && (whole == axis || slices.Contains(whole.madeFrom, axis.Computed.Name))
		}) {
			places = append(places, i)
		}
	}
	return places
}

// compareCells looks for two cells of one class with different combinations of dims.
func compareCells(dims []*Dim, cells []Cell, class func(Cell) []byte) (Imbalance, bool) {
	type example struct {
		View
		combinations []string
	}
	examples := map[string]example{}
	for _, c := range cells {
		own := c.combinations(dims)
		if len(own) == 0 {
			continue
		}
		if e, seen := examples[string(class(c))]; !seen {
			examples[string(class(c))] = example{c.View, own}
		} else if !slices.Equal(e.combinations, own) {
			return Imbalance{dims, e.View, c.View}, true
		}
	}
	return Imbalance{}, false
}

// combinations lists those that occur, but for that in which no dim applies.
func (v View) combinations(dims []*Dim) (keys []string) {
	var key []byte
	seen := map[string]bool{}
	for _, row := range v.Rows {
		applies := false
		key = key[:0]
		for _, dim := range dims {
			code := dim.Given.Code(row)
			key, applies = binary.AppendVarint(key, int64(code)), applies || code != Unset
		}
		if applies && !seen[string(key)] {
			seen[string(key)], keys = true, append(keys, string(key))
		}
	}
	slices.Sort(keys)
	return keys
}
