package figure

import (
	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/words"
)

func (b *builder) heatmap() error {
	b.Intervals, b.onInfinity = false, "Infinite values have the scale's end colour and read ∞."
	g, err := b.newGrid(nil, cases.Names{b.spec.Y}, maxCategories)
	if err != nil {
		return err
	}
	y := b.Data.Dim(b.spec.Y)
	if len(g.series) > maxCategories {
		return selection.TooMany(len(g.series), "values of "+y.Name, maxCategories)
	}
	scale := b.colorScale()
	b.x.Categories, b.y.Label, b.chart.Aspect = g.categories(), words.Axis(y.Column), 0.85
	for _, s := range g.series {
		b.y.Categories = append(b.y.Categories, words.Value(y.Column, s.Values[0]))
	}
	cells := make([][]cell, len(b.facets))
	for i, f := range b.facets {
		if cells[i] = b.cells(g, f); len(cells[i]) < len(g.levels)*len(g.series) {
			b.Remark("White cells have no case.")
		}
		for _, c := range cells[i] {
			scale.Include(c.Mean)
		}
	}
	digits := 1
	if b.Metric.Unit != "dB" {
		digits = 2
	}
	for i, f := range b.facets {
		for _, c := range cells[i] {
			x, y, shade := float64(c.position), float64(c.series), scale.At(c.Mean)
			f.Box(x-0.5, y-0.5, x+0.5, y+0.5, chart.Style{Color: shade})
			f.BoxText(x-0.5, y-0.5, x+0.5, y+0.5, words.Fixed(c.Mean, digits), chart.Contrast(shade))
		}
	}
	return nil
}

func (b *builder) colorScale() *chart.ColorScale {
	b.chart.Scale = &chart.ColorScale{Axis: chart.Axis{Label: words.Axis(b.Metric.Column), Tight: true}}
	return b.chart.Scale
}
