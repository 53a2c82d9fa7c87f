package results

import "slices"

// A GridPoint is one combination of parameters that a config asks for, at one sample rate.
type GridPoint struct {
	// Computed has the values that the solver gets, and Asked those of the
	// config. Both are parallel to Table.Parameters, and unset without effect.
	Computed, Asked []Value
}

// A Grid is the design of a study: every point that the config asks for,
// whether it has a result or not. The grouping of rows and their weights follow
// from the grid, so they do not depend on which cases have finished.
type Grid struct {
	points []GridPoint
	sweeps map[string]Sweep
}

// A Sweep says how a study varies one parameter.
type Sweep struct {
	// ByAsked says that settings are told apart by the config's values, because
	// one of those stands for several computed values, as hop: half does over window lengths.
	ByAsked bool
	// ShownAs names the column that figures show in place of this one, because the
	// config gives every value in that form: durations for lengths in samples, for example.
	ShownAs string
	// DeterminedBy names the parameters whose value fixes this one's, as bT fixes bTF under the key bits.
	DeterminedBy []string
}

// NewGrid returns the design that consists of the given points.
func NewGrid(parameters []Column, points []GridPoint) *Grid {
	g := &Grid{points: points, sweeps: map[string]Sweep{}}
	sweeps := make([]Sweep, len(parameters))
	settings := make([]levelCodes, len(parameters))
	for j, c := range parameters {
		if g.askedDiffers(j) {
			asked := g.encode(func(p GridPoint) Value { return p.Asked[j] })
			computed := g.encode(func(p GridPoint) Value { return p.Computed[j] })
			sweeps[j].ByAsked = !asked.determine(computed)
			sweeps[j].ShownAs = g.preferredForm(parameters, j)
		}
		settings[j] = g.encode(func(p GridPoint) Value { return sweeps[j].SettingValue(c, p.Computed[j], p.Asked[j]) })
	}
	for j, c := range parameters {
		for k, other := range parameters {
			if k != j && settings[j].variesWith(settings[k]) && settings[k].determine(settings[j]) {
				sweeps[j].DeterminedBy = append(sweeps[j].DeterminedBy, other.Name)
			}
		}
		g.sweeps[c.Name] = sweeps[j]
	}
	return g
}

// Sweep returns how the named parameter is varied.
func (g *Grid) Sweep(name string) Sweep { return g.sweeps[name] }

// SettingValue returns the value of column c that tells one setting from
// another. It is unset if the config's value is ignored, or if c restates another column.
func (s Sweep) SettingValue(c Column, computed, asked Value) Value {
	switch {
	case c.Follows != "" || !asked.Canonical().Set:
		return Value{}
	case s.ByAsked:
		return asked
	}
	return computed
}

func (g *Grid) askedDiffers(j int) bool {
	return slices.ContainsFunc(g.points, func(p GridPoint) bool { return p.Asked[j] != p.Computed[j] })
}

// preferredForm names the column that restates parameter j at every point that asks for it, if there is one.
func (g *Grid) preferredForm(parameters []Column, j int) (name string) {
	for k, c := range parameters {
		inOwnForm := func(p GridPoint) bool { return p.Asked[j].Set && !p.Asked[k].Set }
		if c.Follows == parameters[j].Name && !slices.ContainsFunc(g.points, inOwnForm) {
			name = c.Name
		}
	}
	return name
}

// levelCodes numbers the distinct values of a column from 1, and has 0 for a point without a value.
type levelCodes struct {
	codes  []int32
	levels int
}

func (g *Grid) encode(value func(GridPoint) Value) levelCodes {
	known := map[Value]int32{{}: 0}
	codes := make([]int32, len(g.points))
	var previous Value
	var code int32
	for i, p := range g.points {
		// Most points repeat the value of the one before, which saves a lookup.
		if v := value(p).Canonical(); v != previous {
			if _, ok := known[v]; !ok {
				known[v] = int32(len(known))
			}
			code = known[v]
			previous = v
		}
		codes[i] = code
	}
	return levelCodes{codes, len(known) - 1}
}

// determine reports whether points that agree in l also agree in other, wherever both have a value.
func (l levelCodes) determine(other levelCodes) bool {
	partner := make([]int32, l.levels+1)
	for i, code := range l.codes {
		if code == 0 || other.codes[i] == 0 {
			continue
		}
		if partner[code] != 0 && partner[code] != other.codes[i] {
			return false
		}
		partner[code] = other.codes[i]
	}
	return true
}

// variesWith reports whether l has several values among the points at which other has a value.
func (l levelCodes) variesWith(other levelCodes) bool {
	if l.levels < 2 || other.levels < 2 {
		return false
	}
	var first int32
	for i, code := range l.codes {
		if code == 0 || other.codes[i] == 0 {
			continue
		}
		if first != 0 && code != first {
			return true
		}
		first = code
	}
	return false
}
