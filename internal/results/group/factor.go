package group

import (
	"cmp"
	"slices"
	"strconv"

	"audiorecon/internal/results"
)

// Unset is the code of a row on which a Factor has no effect. The row belongs to every level.
const Unset = -1

// A Factor is a column by which rows can be filtered and grouped.
type Factor struct {
	results.Column
	Levels []results.Value // the distinct values, in order
	// Setting has the values that tell settings apart (see results.Sweep), and
	// Computed those of results.csv. For most parameters, both are the Factor itself.
	Setting, Computed *Factor

	asked   *Factor                 // the config's own values, which a filter may name too
	order   []results.Value         // the table's order of this column
	index   map[results.Value]int32 // the position of each value in Levels
	ranks   []int                   // the position of each level without the user's order
	codes   []int32                 // each row's position in Levels
	sources []string                // the columns that this one is a function of
}

// NamesOf lists the names of some factors.
func NamesOf(factors []*Factor) results.Names {
	names := make(results.Names, len(factors))
	for i, f := range factors {
		names[i] = f.Name
	}
	return names
}

// At returns the value of a row. A nil Factor is unset everywhere.
func (f *Factor) At(row int) results.Value { return f.Level(f.Code(row)) }

// Code returns the position of a row's value in Levels, or Unset.
func (f *Factor) Code(row int) int {
	if f == nil {
		return Unset
	}
	return int(f.codes[row])
}

// Level returns the value that a code stands for.
func (f *Factor) Level(code int) results.Value {
	if code == Unset {
		return results.Value{}
	}
	return f.Levels[code]
}

// Has reports whether some row has the value, as computed or as asked.
func (f *Factor) Has(v results.Value) bool {
	_, computed := f.Computed.find(v)
	_, asked := f.asked.find(v)
	return computed || asked
}

// FilterValues lists the values that a filter can name.
func (f *Factor) FilterValues() []results.Value {
	onlyAsked := slices.DeleteFunc(slices.Clone(f.asked.Levels), func(v results.Value) bool {
		_, computed := f.Computed.find(v)
		return computed
	})
	return append(onlyAsked, f.Computed.Levels...)
}

func (f *Factor) find(v results.Value) (code int, found bool) {
	position, ok := f.index[v.Canonical()]
	if !ok && f.Role == results.SignalAttribute {
		position, ok = f.index[otherForm(v)]
	}
	return int(position), ok && position != Unset
}

// otherForm turns a number into a word, and a word into the number that it spells. The user
// cannot know which of the two an attribute holds: speaker 19 may be the name of a folder.
func otherForm(v results.Value) results.Value {
	if v.Word == "" {
		return results.Word(v.String())
	}
	x, err := strconv.ParseFloat(v.Word, 64)
	if err != nil {
		return v
	}
	return results.Number(x)
}

// levelsAmong reports for each level whether it is one of the values.
func (f *Factor) levelsAmong(values []results.Value) []bool {
	among := make([]bool, len(f.Levels))
	for _, v := range values {
		if code, ok := f.find(v); ok {
			among[code] = true
		}
	}
	return among
}

// DerivedFrom declares the factors that f is a function of, and returns f. It skips any that is nil.
func (f *Factor) DerivedFrom(sources ...*Factor) *Factor {
	f.sources = nil
	for _, source := range sources {
		if source != nil {
			f.sources = append(f.sources, source.Computed.Name)
		}
	}
	return f
}

// Derive makes a Factor from the value of each row.
func (d *Data) Derive(c results.Column, value func(row int) results.Value) *Factor {
	f := &Factor{Column: d.Labeled(c), order: d.orders[c.Name], codes: make([]int32, len(d.Rows)), sources: []string{c.Name, c.Follows}}
	f.Setting, f.Computed, f.asked = f, f, f

	// The levels are first numbered as they appear.
	f.index = map[results.Value]int32{{}: Unset}
	var previous results.Value
	code := int32(Unset)
	for row := range f.codes {
		if v := value(row).Canonical(); v != previous {
			if _, known := f.index[v]; !known {
				f.index[v] = int32(len(f.Levels))
				f.Levels = append(f.Levels, v)
			}
			code = f.index[v]
			previous = v
		}
		f.codes[row] = code
	}

	f.sortLevels(d.naming.Order)
	sortedCode := make([]int32, len(f.Levels))
	for i, v := range f.Levels {
		sortedCode[f.index[v]] = int32(i)
		f.index[v] = int32(i)
	}
	for row, code := range f.codes {
		if code != Unset {
			f.codes[row] = sortedCode[code]
		}
	}
	return f
}

// sortLevels puts the levels in the user's order first, then those in the table's order, then the rest ascending.
func (f *Factor) sortLevels(userOrder []string) {
	rank := make(map[results.Value]int, len(f.Levels))
	for i, v := range slices.Backward(f.order) {
		rank[v.Canonical()] = i - len(f.order) // negative, as the other levels have rank zero
	}
	slices.SortFunc(f.Levels, func(a, b results.Value) int { return cmp.Or(rank[a]-rank[b], results.Compare(a, b)) })

	userRank := make(map[results.Value]int, len(f.Levels))
	for i, v := range f.Levels {
		rank[v] = i
		userRank[v] = slices.IndexFunc(userOrder, func(key string) bool { return results.KeyMatches(key, f.Column, v) })
		if userRank[v] < 0 {
			userRank[v] = len(userOrder)
		}
	}
	slices.SortStableFunc(f.Levels, func(a, b results.Value) int { return userRank[a] - userRank[b] })
	for _, v := range f.Levels {
		f.ranks = append(f.ranks, rank[v])
	}
}

// Rank returns a number for a value that depends on no filter and on no figure's order.
func (f *Factor) Rank(v results.Value) int {
	// The table's order is preferred, because it also has the values of cases that are not stored yet.
	unlisted := slices.ContainsFunc(f.Levels, func(level results.Value) bool { return !slices.Contains(f.order, level) })
	if i := slices.Index(f.order, v); i >= 0 && !unlisted {
		return i
	}
	code, _ := f.find(v)
	return f.ranks[max(code, 0)]
}

// indexParameter makes the Factor of column j. It shows the values that tell
// settings apart if there are several, and otherwise the computed ones.
func (d *Data) indexParameter(j int) *Factor {
	c := d.Parameters[j]
	sweep := d.Grid.Sweep(c.Name)
	computed := d.Derive(c, func(row int) results.Value { return d.Rows[row].Parameters[j] })
	askedDiffers := slices.ContainsFunc(d.Rows, func(r results.Row) bool { return r.Asked != nil && r.Asked[j] != r.Parameters[j] })
	if !askedDiffers && c.Follows == "" && sweep.ShownAs == "" {
		return computed
	}
	asked := d.Derive(c, func(row int) results.Value {
		if r := &d.Rows[row]; r.Asked != nil {
			return r.Asked[j]
		}
		return computed.At(row)
	})
	setting := d.Derive(c, func(row int) results.Value { return sweep.SettingValue(c, computed.At(row), asked.At(row)) })
	shown := d.Derive(c, func(row int) results.Value {
		if len(setting.Levels) > 1 && setting.Code(row) != Unset {
			return setting.At(row)
		}
		return computed.At(row)
	})
	shown.Setting = setting
	shown.Computed = computed
	shown.asked = asked
	return shown
}

// showAs gives f the label and the levels of another form of the same parameter.
func (f *Factor) showAs(form *Factor) {
	f.Column = form.Column
	f.Levels = form.Levels
	f.order = form.order
	f.index = form.index
	f.ranks = form.ranks
	f.codes = form.codes
}

// BitRateFactor turns a bit rate into a Factor. A row of v gets the mean rate of its setting,
// so that signals of different sample rates stay together, unless one of separate splits them.
func (v View) BitRateFactor(rate Metric, separate ...*Factor) *Factor {
	rates := make([]results.Value, len(v.Data.Rows))
	for _, g := range v.Split(separate...) {
		for _, setting := range g.Settings() {
			mean := results.Number(results.Round(setting.Mean(rate.At)))
			for _, row := range setting.Rows {
				rates[row] = mean
			}
		}
	}
	sources := slices.DeleteFunc(v.Data.Groupings(), func(f *Factor) bool { return !f.Computed.AffectsBitRate })
	return v.Data.Derive(rate.Column, func(row int) results.Value { return rates[row] }).DerivedFrom(sources...)
}
