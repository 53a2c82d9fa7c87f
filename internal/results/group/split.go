package group

import (
	"encoding/binary"
	"slices"

	"audiorecon/internal/results"
)

// Settings splits the rows by all parameters except the replicate, in order of appearance.
func (v View) Settings() []View {
	var settings []View
	ordinal := make([]int32, v.Data.settings) // counts from 1; 0 until the setting appears
	for _, row := range v.Rows {
		number := v.Data.setting[row]
		if ordinal[number] == 0 {
			settings = append(settings, View{Data: v.Data})
			ordinal[number] = int32(len(settings))
		}
		setting := &settings[ordinal[number]-1]
		setting.Rows = append(setting.Rows, row)
	}
	return settings
}

// Group is the rows that match one combination of values.
type Group struct {
	View
	Values []results.Value // one for each Factor; unset if it affects none of the rows
	codes  []int
}

// Split returns a group for each combination of the factors' levels that occurs, in order.
// A row with unset values joins every group that agrees with its other values.
// It forms a group of its own only if there is no such group.
func (v View) Split(factors ...*Factor) []Group {
	exact, index := v.splitExactly(factors)
	var unsetPatterns [][]bool
	for _, g := range exact {
		pattern := make([]bool, len(factors))
		for j, code := range g.codes {
			pattern[j] = code == Unset
		}
		if !slices.ContainsFunc(unsetPatterns, func(known []bool) bool { return slices.Equal(known, pattern) }) {
			unsetPatterns = append(unsetPatterns, pattern)
		}
	}

	// members[i] lists the groups that equal group i apart from values that they leave unset.
	members := make([][]int, len(exact))
	isMember := make([]bool, len(exact))
	var key []byte
	for i, g := range exact {
		for _, pattern := range unsetPatterns {
			key = key[:0]
			for j, code := range g.codes {
				if pattern[j] {
					code = Unset
				}
				key = binary.AppendVarint(key, int64(code))
			}
			if k, ok := index[string(key)]; ok && k != i && !slices.Contains(members[i], k) {
				members[i] = append(members[i], k)
				isMember[k] = true
			}
		}
	}

	var groups []Group
	for i, g := range exact {
		if isMember[i] {
			continue
		}
		for _, k := range members[i] {
			g.Rows = append(g.Rows, exact[k].Rows...)
		}
		slices.Sort(g.Rows)
		groups = append(groups, g)
	}
	slices.SortFunc(groups, func(a, b Group) int { return slices.Compare(a.codes, b.codes) })
	return groups
}

// splitExactly treats unset as a level like any other. index finds a group by its encoded codes.
func (v View) splitExactly(factors []*Factor) (groups []Group, index map[string]int) {
	index = map[string]int{}
	var key []byte
	for _, row := range v.Rows {
		key = key[:0]
		for _, f := range factors {
			key = binary.AppendVarint(key, int64(f.Code(row)))
		}
		i, ok := index[string(key)]
		if !ok {
			i = len(groups)
			index[string(key)] = i
			g := Group{View: View{Data: v.Data}}
			for _, f := range factors {
				g.codes = append(g.codes, f.Code(row))
				g.Values = append(g.Values, f.At(row))
			}
			groups = append(groups, g)
		}
		groups[i].Rows = append(groups[i].Rows, row)
	}
	return groups, index
}
