package figure

import (
	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/chart"
)

func (b *builder) bars() error { return b.barsAlong(nil, b.spec.Series) }

func (b *builder) barsAlong(x *cases.Dim, series cases.Names) error {
	g, err := b.newGrid(x, series, maxCategories)
	if err != nil {
		return err
	}
	base := 0.0
	if b.Metric.Name == "odg" {
		base = worstGrade // so that a taller bar is better
	}
	b.y.Base = &base
	b.sideBySide(g, func(f facet, c cell, x, half float64) {
		style := g.styles[c.series]
		f.Box(x-half, base, x+half, c.Mean, style)
		f.Line([]float64{x}, []float64{c.Mean}, chart.Style{Color: style.Color})
		b.whisker(f, x, c, chart.Style{Color: chart.Ink})
	})
	return nil
}

// sideBySide calls draw with the centre and half width of each cell's slot.
func (b *builder) sideBySide(g grid, draw func(f facet, c cell, x, half float64)) {
	b.x.Categories = g.categories()
	width := min(0.84/float64(len(g.series)), 0.2*float64(len(g.levels)))
	for _, f := range b.facets {
		cells := b.cells(g, f)
		present, placed := make([]float64, len(g.levels)), make([]float64, len(g.levels))
		for _, c := range cells {
			present[c.position]++
		}
		for _, c := range cells {
			draw(f, c, float64(c.position)+width*(placed[c.position]-(present[c.position]-1)/2), 0.46*width)
			placed[c.position]++
		}
	}
}
