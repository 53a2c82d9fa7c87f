package figure

import (
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/compare"
	"audiorecon/internal/results/group"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/words"
)

// grid is a figure's rows, by facet, by series and by position on the horizontal axis.
type grid struct {
	series
	x      *group.Factor
	levels []results.Value
	cells  [][]cell // of each facet, those that have rows
}

// cell is the score of one facet and one series at one position.
type cell struct {
	compare.Score
	rows             group.View
	series, position int
	record           int // its row in the figure's numbers
}

// xFactor returns the parameter or the bit rate that the x key names.
func (b *builder) xFactor() (*group.Factor, error) {
	if x := b.Data.Factor(b.spec.X); x != nil {
		return x, nil
	}
	rate := b.Data.Metric(b.spec.X)
	rate.Unit = words.Kilobits
	err := b.RequireBitRate(rate)
	return b.WithBaseline().BitRateFactor(rate, b.Data.FactorsNamed(slices.Concat(b.spec.Facets, b.spec.Series)...)...), err
}

// levels returns the values along an axis, or one unset value if it applies to no case.
func (b *builder) levels(x *group.Factor, limit int) ([]results.Value, error) {
	levels := b.Levels(x)
	if levels == nil {
		return []results.Value{{}}, nil
	}
	if len(levels) > limit {
		return nil, selection.TooMany(len(levels), "values of "+x.Name, limit)
	}
	return levels, nil
}

// newGrid makes the facets, and scores and records their cells.
func (b *builder) newGrid(s series, x *group.Factor, levels []results.Value) (grid, error) {
	g := grid{series: s, x: x, levels: levels}
	if err := b.makeFacets(); err != nil {
		return g, err
	}
	b.x.Label = words.Axis(x.Column)
	b.Axes = slices.Concat(b.Data.FactorsNamed(b.spec.Facets...), s.factors, []*group.Factor{x})
	b.header = slices.Concat(group.NamesOf(s.factors), []string{x.Name}, b.ScoreHeader())
	for _, f := range b.facets {
		var cells []cell
		for i, oneSeries := range s.groups {
			for k, rows := range f.Intersect(oneSeries.View).AtEach(x, levels) {
				if len(rows.Rows) > 0 {
					score := b.AddCell(rows, slices.Concat(f.Values, oneSeries.Values, levels[k:k+1])...).Score(b.Metric.At)
					cells = append(cells, cell{score, rows, i, k, len(b.numbers)})
					b.recordScore(f, score, oneSeries.Values, levels[k:k+1])
				}
			}
		}
		g.cells = append(g.cells, cells)
	}
	return g, nil
}

func (g grid) categories() (labels []string) {
	for _, v := range g.levels {
		labels = append(labels, words.Value(g.x.Column, v))
	}
	return labels
}
