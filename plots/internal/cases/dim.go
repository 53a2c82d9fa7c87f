package cases

import (
	"cmp"
	"slices"
)

// Unset is the code of a row to which a Dim does not apply. It is a wildcard:
// the row belongs to every level.
const Unset = -1

// Dim is a column by which rows can be filtered and grouped.
type Dim struct {
	Column
	Levels []Value // the distinct values, in order
	// Given is the parameter as the config chose it, which tells settings
	// apart, and Computed as results.csv has it. Mostly both are the Dim itself.
	Given, Computed *Dim

	order    []Value         // the table's for this column
	index    map[Value]int32 // of each value in Levels
	ranks    []int           // of each level, before the user's order
	codes    []int32         // each row's index in Levels
	asked    *Dim            // the config's own words, for filters
	madeFrom []string        // the columns that may differ between its levels
}

// At returns the value of a row. A nil Dim is unset everywhere.
func (d *Dim) At(row int) Value { return d.Level(d.Code(row)) }

// Code returns the index of a row's value in Levels, or Unset.
func (d *Dim) Code(row int) int {
	if d == nil || d.codes == nil {
		return Unset
	}
	return int(d.codes[row])
}

// Level returns the value that a code stands for.
func (d *Dim) Level(code int) Value {
	if code == Unset {
		return Value{}
	}
	return d.Levels[code]
}

// Has reports whether some row has the value, as computed or as asked.
func (d *Dim) Has(v Value) bool {
	_, computed := d.Computed.find(v)
	_, asked := d.asked.find(v)
	return computed || asked
}

// Choices lists the values that a filter can name.
func (d *Dim) Choices() []Value {
	words := slices.DeleteFunc(slices.Clone(d.asked.Levels), func(v Value) bool { return slices.Contains(d.Computed.Levels, v) })
	return append(words, d.Computed.Levels...)
}

func (d *Dim) find(v Value) (int, bool) {
	code, ok := d.index[v.canonical()]
	return int(code), ok && code != Unset
}

// marks flags the levels that are among values.
func (d *Dim) marks(values []Value) []bool {
	marked := make([]bool, len(d.Levels))
	for _, v := range values {
		if i, ok := d.find(v); ok {
			marked[i] = true
		}
	}
	return marked
}

// MadeFrom declares the columns that d is a function of.
func (d *Dim) MadeFrom(names ...string) *Dim {
	d.madeFrom = names
	return d
}

// Derive makes a Dim from the value of each row.
func (d *Data) Derive(c Column, value func(row int) Value) *Dim {
	dim := (&Dim{Column: d.Styled(c), order: d.orders[c.Name], codes: make([]int32, len(d.Rows))}).MadeFrom(c.Name, c.Follows)
	dim.Given, dim.Computed, dim.asked = dim, dim, dim
	seen := map[Value]int32{{}: Unset}
	last, code := Value{}, int32(Unset)
	for row := range dim.codes {
		if v := value(row).canonical(); v != last {
			var ok bool
			if code, ok = seen[v]; !ok {
				code = int32(len(dim.Levels))
				seen[v] = code
				dim.Levels = append(dim.Levels, v)
			}
			last = v
		}
		dim.codes[row] = code
	}
	dim.sortLevels(d.naming.Order)
	rank := make([]int32, len(dim.Levels))
	for i, v := range dim.Levels {
		rank[seen[v]], seen[v] = int32(i), int32(i)
	}
	dim.index = seen
	for row, c := range dim.codes {
		if c != Unset {
			dim.codes[row] = rank[c]
		}
	}
	return dim
}

// sortLevels puts those that the user's keys mean first, and then those of the table's order.
func (d *Dim) sortLevels(keys []string) {
	rank := make(map[Value]int, len(d.Levels))
	for i, v := range slices.Backward(d.order) {
		rank[v.canonical()] = i - len(d.order) // before the others' zero
	}
	slices.SortFunc(d.Levels, func(a, b Value) int { return cmp.Or(rank[a]-rank[b], compare(a, b)) })
	wanted := make(map[Value]uint, len(d.Levels))
	for i, v := range d.Levels {
		rank[v], wanted[v] = i, uint(slices.IndexFunc(keys, func(key string) bool { return Means(key, d.Column, v) })) // −1 becomes the largest
	}
	slices.SortStableFunc(d.Levels, func(a, b Value) int { return cmp.Compare(wanted[a], wanted[b]) })
	for _, v := range d.Levels {
		d.ranks = append(d.ranks, rank[v])
	}
}

// Rank returns a number for a value that no filter and no figure's order changes.
func (d *Dim) Rank(v Value) int {
	// The table's order also knows values of which no case is stored yet.
	if i := slices.Index(d.order, v); i >= 0 && !slices.ContainsFunc(d.Levels, func(v Value) bool { return !slices.Contains(d.order, v) }) {
		return i
	}
	code, _ := d.find(v)
	return d.ranks[max(code, 0)]
}

// parameter indexes column j. Where a word of the config stands for several
// numbers, as hop: half does over window lengths, rows are grouped by the word.
func (d *Data) parameter(j int) *Dim {
	c := d.Parameters[j]
	computed := d.Derive(c, func(row int) Value { return d.Rows[row].Parameters[j] })
	if c.Follows == "" && !slices.ContainsFunc(d.Rows, func(r Row) bool { return r.Asked != nil && r.Asked[j] != r.Parameters[j] }) {
		return computed
	}
	asked := d.Derive(c, func(row int) Value {
		if r := &d.Rows[row]; r.Asked != nil {
			return r.Asked[j]
		}
		return computed.At(row)
	})
	given := asked
	if c.Follows != "" {
		given = d.Derive(c, func(int) Value { return Value{} })
	} else if d.All().Applying(asked).Determines(asked, computed) {
		given = d.Derive(c, func(row int) Value { return either(asked.Code(row) != Unset, computed.At(row), Value{}) })
	}
	shown := d.Derive(c, func(row int) Value {
		return either(len(given.Levels) > 1 && given.Code(row) != Unset, given.At(row), computed.At(row))
	})
	shown.Given, shown.Computed, shown.asked = given, computed, asked
	return shown
}

func either(first bool, a, b Value) Value {
	if first {
		return a
	}
	return b
}

// standIn groups by follower in place of d if the config gave every value that
// way: durations in place of lengths in samples, for one.
func (d *Dim) standIn(follower *Dim) {
	for row := range d.codes {
		if d.asked.Code(row) != Unset && follower.asked.Code(row) == Unset {
			return
		}
	}
	d.Column, d.Levels, d.codes, d.index = follower.Column, follower.Levels, follower.codes, follower.index
	d.order, d.ranks = follower.order, follower.ranks
}
