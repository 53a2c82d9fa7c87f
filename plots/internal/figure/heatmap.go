package figure

import (
	"cmp"
	"slices"

	"audiorecon/internal/results/group"
	"audiorecon/internal/results/stats"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/words"
)

var heatmapKind = kind{name: "heatmap", draw: (*builder).heatmap, xs: groupingsAndBitRates, takes: []key{keyY, keyAgainst}}

func (b *builder) heatmap() error {
	b.Intervals = false
	b.onInfinity = "Infinite values have the scale's end colour and read ∞."
	x, err := b.xFactor()
	if err != nil {
		return err
	}
	y := b.Data.Factor(b.spec.Y)
	levels, errX := b.levels(x, maxCategories)
	_, errY := b.levels(y, maxCategories)
	if err := cmp.Or(errX, errY); err != nil {
		return err
	}
	g, err := b.newGrid(series{factors: []*group.Factor{y}, groups: b.Split(y)}, x, levels)
	if err != nil {
		return err
	}
	scale := b.colorScale()
	b.x.Categories = g.categories()
	b.y.Label = words.Axis(y.Column)
	b.chart.Aspect = 0.85
	row := func(i int) int { return i }
	if !slices.ContainsFunc(g.groups, func(s group.Group) bool { return s.Values[0].Word == "" }) {
		row = func(i int) int { return len(g.groups) - 1 - i } // words are read downwards
	}
	b.y.Categories = make([]string, len(g.groups))
	for i, s := range g.groups {
		b.y.Categories[row(i)] = words.Value(y.Column, s.Values[0])
	}
	var means []stats.Estimate
	for i := range b.facets {
		g.cells[i] = slices.DeleteFunc(g.cells[i], func(c cell) bool { return c.N == 0 })
		if len(g.cells[i]) < len(g.levels)*len(g.groups) {
			b.AddNote("White cells have no value.")
		}
		for _, c := range g.cells[i] {
			scale.Include(c.Mean)
			means = append(means, stats.Estimate{Mean: c.Mean})
		}
	}
	b.divergeIfSigned(scale)
	digits := 1
	if b.Metric.Unit != "dB" || b.Paired() {
		digits = 2
	}
	digits = words.Decimals(b.Metric.Column, digits, means)
	b.explainStars()
	for i, f := range b.facets {
		for _, c := range g.cells[i] {
			x := float64(c.position)
			y := float64(row(c.series))
			shade := scale.At(c.Mean)
			text := words.Fixed(c.Mean, digits)
			if c.Significant() {
				text += "*"
			}
			f.Box(x-0.5, y-0.5, x+0.5, y+0.5, chart.Style{Color: shade})
			f.BoxText(x-0.5, y-0.5, x+0.5, y+0.5, text, chart.Contrast(shade))
		}
	}
	return nil
}

func (b *builder) colorScale() *chart.ColorScale {
	b.chart.Scale = &chart.ColorScale{Axis: chart.Axis{Label: words.Axis(b.Shown()), Tight: true}}
	return b.chart.Scale
}

// divergeIfSigned gives zero a visible place among paired differences, and among
// the values of a metric that is itself a difference if some are negative.
func (b *builder) divergeIfSigned(scale *chart.ColorScale) {
	if b.Paired() || b.Metric.Difference && scale.HasNegative() {
		scale.Diverge()
	}
}
