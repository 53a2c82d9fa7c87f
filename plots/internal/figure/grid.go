package figure

import (
	"slices"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/records"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/stats"
	"audiorecon/plots/internal/words"
)

// grid is a figure's rows, by series and by position on the horizontal axis.
type grid struct {
	x      *cases.Dim
	levels []cases.Value
	series []cases.Group
	styles []chart.Style
}

// cell is the rows of one facet and one series at one position.
type cell struct {
	rows cases.View
	stats.Estimate
	series, position int
}

// xDim resolves the x key.
func (b *builder) xDim() (*cases.Dim, error) {
	if !cases.Rate(b.spec.X) {
		return b.Data.Dim(b.spec.X), nil
	}
	rate := b.Data.Metric(b.spec.X)
	rate.Unit = words.Kilobits
	return b.Data.RateDim(rate), b.NeedRate(rate)
}

// newGrid splits the figure into facets and series, along x or, if that is nil, its x key.
func (b *builder) newGrid(x *cases.Dim, series cases.Names, limit int) (g grid, err error) {
	if g.x = x; x == nil {
		if g.x, err = b.xDim(); err != nil {
			return g, err
		}
	}
	dims := b.Data.Named(series...)
	if g.levels, g.series = b.Levels(g.x), b.Split(dims...); g.levels == nil {
		g.levels = []cases.Value{{}}
	}
	if len(g.levels) > limit {
		return g, selection.TooMany(len(g.levels), "values of "+g.x.Name, limit)
	}
	b.x.Label, b.Axes = words.Axis(g.x.Column), slices.Concat(b.Data.Named(b.spec.Facets...), dims, []*cases.Dim{g.x})
	b.header = slices.Concat(cases.NamesOf(dims), []string{g.x.Name, "n"}, records.EstimateHeader(b.Metric.Name))
	if b.spec.Kind == kindHeatmap {
		return g, b.split()
	}
	if len(g.series) > maxSeries {
		return g, selection.TooMany(len(g.series), "series", maxSeries)
	}
	patch := b.spec.Kind != kindLine
	ordered := len(dims) == 1 && !slices.ContainsFunc(g.series, func(s cases.Group) bool { return s.Values[0].Word != "" })
	for i, s := range g.series {
		if g.styles = append(g.styles, chart.Series(i)); ordered && len(g.series) > 2 && (patch || len(g.series) > 8) {
			g.styles[i] = chart.Graded(i, len(g.series))
		}
		if text := words.Group(dims, s.Values); text != "" {
			b.chart.Legend.Keys = append(b.chart.Legend.Keys, chart.Key{Label: text, Style: g.styles[i], Patch: patch})
		}
	}
	return g, b.split()
}

// cells summarizes and records the cells of a facet that have rows.
func (b *builder) cells(g grid, f facet) (cells []cell) {
	position := make(map[cases.Value]int, len(g.levels))
	for i, v := range g.levels {
		position[v] = i
	}
	for i, s := range g.series {
		rows := make([][]int, len(g.levels))
		for _, row := range f.Intersect(s.View).Rows {
			if v := g.x.At(row); v.Set {
				rows[position[v]] = append(rows[position[v]], row)
				continue
			}
			for k := range rows {
				rows[k] = append(rows[k], row)
			}
		}
		for k := range rows {
			if v := (cases.View{Data: b.Data, Rows: rows[k]}); len(v.Rows) > 0 {
				e := b.Compared(v, slices.Concat(f.Values, s.Values, g.levels[k:k+1])...)
				cells = append(cells, cell{v, e, i, k})
				b.record(f, s.Values, []cases.Value{g.levels[k], cases.Count(e.N)}, records.EstimateValues(e))
			}
		}
	}
	return cells
}

func (g grid) categories() (labels []string) {
	for _, v := range g.levels {
		labels = append(labels, words.Value(g.x.Column, v))
	}
	return labels
}

// worstGrade is the end of the ODG's scale; the best is 0.
const worstGrade = -4

func (b *builder) whisker(f facet, x float64, c cell, style chart.Style) {
	if !b.Intervals {
		return
	}
	low, high := c.Low, c.High
	if b.Metric.Name == "odg" && (low < worstGrade || high > 0) {
		low, high = max(low, worstGrade), min(high, 0)
		b.Remark("Intervals stop at the ends of the ODG's scale.")
	}
	f.Whisker(x, low, high, style.Color)
}
