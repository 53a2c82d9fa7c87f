package figure

import (
	"math"
	"slices"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/stats"
	"audiorecon/plots/internal/words"
)

func (b *builder) lines() error {
	g, err := b.newGrid(nil, b.spec.Series, maxPoints)
	if err != nil {
		return err
	}
	positions, err := b.positions(g)
	if err != nil {
		return err
	}
	for _, f := range b.facets {
		xs, ys := make([][]float64, len(g.series)), make([][]float64, len(g.series))
		cells := b.cells(g, f)
		// Between categories a place means nothing, so there the intervals can be parted.
		n, apart := float64(len(g.styles)), 0.0
		if b.Intervals && b.Bounded && b.x.Categories != nil {
			apart = min(0.014*float64(len(g.levels)), 0.4/n)
		}
		for _, c := range cells {
			x := positions[c.position] + apart*(float64(c.series)-(n-1)/2)
			xs[c.series], ys[c.series] = append(xs[c.series], x), append(ys[c.series], c.Mean)
			b.whisker(f, x, c, g.styles[c.series])
		}
		for i, style := range g.styles {
			if len(xs[i]) > 25 {
				style.Radius = 0.9
			}
			f.Line(xs[i], ys[i], style)
		}
	}
	return nil
}

// positions places the levels: to scale if all are finite numbers, else evenly.
func (b *builder) positions(g grid) (xs []float64, err error) {
	for _, v := range g.levels {
		xs = append(xs, words.Shown(g.x.Column, v.Float()))
	}
	if slices.ContainsFunc(xs, func(x float64) bool { return math.IsNaN(x) || stats.Infinite(x) }) {
		b.x.Categories = g.categories()
		for i := range xs {
			xs[i] = float64(i)
		}
		return xs, nil
	}
	n := len(xs)
	if n <= 10 && !cases.Rate(g.x.Name) {
		b.x.Ticks = xs
	}
	// Values that grow by factors, as 2, 4, 8, 16 do, suit a logarithmic axis.
	geometric := n > 2 && xs[0] > 0 && xs[n-1] >= 8*xs[0] && xs[(n-1)/2] < xs[0]+0.3*(xs[n-1]-xs[0])
	return xs, b.scale(geometric, xs[0])
}
