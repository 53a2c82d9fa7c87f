package page

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/stats"
	"audiorecon/plots/internal/words"
)

// describe names a row's values of some columns, as a figure's legend does.
func (p Page) describe(row int, columns results.Names) string {
	factors := p.Data.FactorsNamed(columns...)
	values := make([]results.Value, len(factors))
	for j, f := range factors {
		values[j] = f.At(row)
	}
	return words.Group(factors, values)
}

func (p Page) heading(e Example) string {
	withRow := slices.IndexFunc(e.Versions, func(v Version) bool { return v.Row != nil })
	return p.describe(*e.Versions[withRow].Row, e.Heading)
}

func (p Page) label(v Version) string {
	name := words.Value(p.Data.Labeled(results.MethodColumn()), results.Word(v.Name))
	if v.Row == nil {
		return name
	}
	return cmp.Or(p.describe(*v.Row, v.Label), name)
}

// order lists the positions of the versions: first the baselines, and then the methods as figures order them.
func (p Page) order(versions []Version) []int {
	var baselines, methods []int
	for k, v := range versions {
		if v.IsBaseline {
			baselines = append(baselines, k)
		} else {
			methods = append(methods, k)
		}
	}
	rank := func(k int) int { return p.Data.Method.Code(*versions[k].Row) }
	slices.SortStableFunc(methods, func(a, b int) int { return rank(a) - rank(b) })
	return append(baselines, methods...)
}

// shown is the view of the rows that have a player.
func (p Page) shown() group.View {
	var rows []int
	for _, e := range p.Examples {
		for _, v := range e.Versions {
			if v.Row != nil {
				rows = append(rows, *v.Row)
			}
		}
	}
	slices.Sort(rows)
	return group.View{Data: p.Data, Rows: rows}
}

// scores prints each measure with the same number of decimals throughout the page.
func (p Page) scores(v Version) []score {
	if v.Row == nil {
		return nil
	}
	var scores []score
	for _, name := range p.Scores {
		m := p.Data.Metric(name)
		if math.IsNaN(m.At(*v.Row)) {
			continue
		}
		var all []stats.Estimate
		for _, row := range p.shown().Having(m).Rows {
			all = append(all, stats.Estimate{Mean: m.At(row), N: 1})
		}
		value := words.Fixed(m.At(*v.Row), words.Decimals(m.Column, 2, all))
		scores = append(scores, score{m.Title(), strings.TrimSpace(value + " " + m.Unit)})
	}
	return scores
}

// notes are those that figures of the scores have.
func (p Page) notes() []string {
	shown := p.shown()
	var notes []string
	for _, name := range p.Scores {
		if m := p.Data.Metric(name); m.Note != "" && len(shown.Having(m).Rows) > 0 {
			notes = append(notes, m.Note)
		}
		notes = append(notes, words.Quoted(shown, name)...)
	}
	if slices.ContainsFunc(shown.Rows, func(row int) bool { return p.Data.Rows[row].Synthetic }) {
		notes = append(notes, "Signals named builtin: are synthetic.")
	}
	return notes
}
