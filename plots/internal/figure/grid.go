package figure

import (
	"slices"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/words"
)

// grid is a figure's rows, by facet, by series and by position on the horizontal axis.
type grid struct {
	series
	x      *cases.Dim
	levels []cases.Value
	cells  [][]cell // of each facet, those that have rows
}

// cell is the score of one facet and one series at one position.
type cell struct {
	selection.Score
	series, position int
	record           int // its row in the figure's numbers
}

// xDim resolves the x key.
func (b *builder) xDim() (*cases.Dim, error) {
	if !cases.Rate(b.spec.X) {
		return b.Data.Dim(b.spec.X), nil
	}
	rate := b.Data.Metric(b.spec.X)
	rate.Unit = words.Kilobits
	err := b.NeedRate(rate)
	return b.Involved().RateDim(rate, b.Data.Named(slices.Concat(b.spec.Facets, b.spec.Series)...)...), err
}

// levels returns the values along an axis, or one unset value if it applies to no case.
func (b *builder) levels(x *cases.Dim, limit int) ([]cases.Value, error) {
	levels := b.Levels(x)
	if levels == nil {
		return []cases.Value{{}}, nil
	} else if len(levels) > limit {
		return nil, selection.TooMany(len(levels), "values of "+x.Name, limit)
	}
	return levels, nil
}

// newGrid makes the facets, and scores and records their cells.
func (b *builder) newGrid(s series, x *cases.Dim, levels []cases.Value) (grid, error) {
	g := grid{series: s, x: x, levels: levels}
	if err := b.split(); err != nil {
		return g, err
	}
	b.x.Label, b.Axes = words.Axis(x.Column), slices.Concat(b.Data.Named(b.spec.Facets...), s.dims, []*cases.Dim{x})
	b.header = slices.Concat(cases.NamesOf(s.dims), []string{x.Name}, b.ScoreHeader())
	for _, f := range b.facets {
		var cells []cell
		for i, group := range s.groups {
			for k, rows := range g.along(f.Intersect(group.View)) {
				if len(rows.Rows) > 0 {
					score := b.Cell(rows, slices.Concat(f.Values, group.Values, levels[k:k+1])...).Score(b.Metric.At)
					cells = append(cells, cell{score, i, k, len(b.numbers)})
					b.recordScore(f, score, group.Values, levels[k:k+1])
				}
			}
		}
		g.cells = append(g.cells, cells)
	}
	return g, nil
}

// along returns the rows of v at each level.
func (g grid) along(v cases.View) []cases.View {
	position, parts := make(map[cases.Value]int, len(g.levels)), make([]cases.View, len(g.levels))
	for k, level := range g.levels {
		position[level], parts[k].Data = k, v.Data
	}
	for _, row := range v.Rows {
		if level := g.x.At(row); level.Set {
			parts[position[level]].Rows = append(parts[position[level]].Rows, row)
			continue
		}
		for k := range parts {
			parts[k].Rows = append(parts[k].Rows, row)
		}
	}
	return parts
}

func (g grid) categories() (labels []string) {
	for _, v := range g.levels {
		labels = append(labels, words.Value(g.x.Column, v))
	}
	return labels
}
