package figure

import (
	"cmp"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/stats"
	"audiorecon/plots/internal/chart"
)

var barKind = kind{name: "bar", draw: (*builder).bar, xs: groupingsAndBitRates,
	takes: []key{keySeries, keyAgainst, keyYScale, keyYLimits, keyColors, keyLegend}}

func (b *builder) bar() error {
	x, err := b.xFactor()
	if err != nil {
		return err
	}
	return b.barsAlong(x, b.spec.Series)
}

func (b *builder) barsAlong(x *group.Factor, series results.Names) error {
	base := 0.0
	if r := b.Metric.Range; r != nil && !stats.Infinite(r.Min) && !b.Paired() {
		base = r.Min // so that a greater value is a taller bar, also on a negative scale
	}
	b.y.Base = &base
	return b.sideBySide(x, series, func(f facet, c cell, s slot) {
		low, high := b.interval(c.Score)
		f.Box(s.x-s.half, base, s.x+s.half, c.Mean, s.Style)
		f.Line([]float64{s.x}, []float64{c.Mean}, chart.Style{Color: s.Color})
		f.Whisker(s.x, low, high, chart.Foreground)
		b.star(f, c.Score, s.x, chart.Foreground, low, high)
	})
}

// slot is the centre, the half width and the style of a bar or box.
type slot struct {
	x, half float64
	chart.Style
}

// sideBySide makes a grid of categories, and calls draw for each cell.
func (b *builder) sideBySide(x *group.Factor, names results.Names, draw func(facet, cell, slot)) error {
	levels, errLevels := b.levels(x, maxCategories)
	s, errSeries := b.newSeries(names, true)
	if err := cmp.Or(errLevels, errSeries); err != nil {
		return err
	}
	g, err := b.newGrid(s, x, levels)
	if err != nil {
		return err
	}
	b.x.Categories = g.categories()
	width := min(0.84/float64(len(g.groups)), 0.2*float64(len(g.levels)))
	for i, f := range b.facets {
		// At each position, present counts the bars, and placed those that are drawn so far.
		present := make([]float64, len(g.levels))
		placed := make([]float64, len(g.levels))
		for _, c := range g.cells[i] {
			present[c.position]++
		}
		for _, c := range g.cells[i] {
			style := g.styles[c.series]
			if level := levels[c.position]; len(names) == 0 && level.Set {
				if x.IsMethodOrStudy() {
					style = b.studyStyle(x.Rank(level))
				}
				style = b.withUserStyle(b.spec.cycles().apply(style, c.position), x.Column, level)
			}
			centre := float64(c.position) + width*(placed[c.position]-(present[c.position]-1)/2)
			draw(f, c, slot{centre, 0.46 * width, style})
			placed[c.position]++
		}
	}
	return nil
}
