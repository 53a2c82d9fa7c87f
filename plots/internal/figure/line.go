package figure

import (
	"cmp"
	"math"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/stats"
	"audiorecon/plots/internal/words"
)

var lineKind = kind{name: "line", draw: (*builder).line,
	xs: func(t *results.Table) []string {
		return append(t.GroupingNames(), t.MeasureNames(results.Column.IsNumeric)...)
	},
	takes: curveKeys}

var curveKeys = []key{keySeries, keyAgainst, keyXScale, keyYScale, keyXLimits, keyYLimits, keyColors, keyMarkers, keyDashes, keyLegend, keyBands}

func (b *builder) line() error {
	if b.Data.Factor(b.spec.X) == nil && !b.Data.Metric(b.spec.X).IsBitRate() {
		return b.tradeoff()
	}
	x, err := b.xFactor()
	if err != nil {
		return err
	}
	levels, err := b.levels(x, maxPoints)
	if err != nil {
		return err
	}
	allFinite := !slices.ContainsFunc(levels, func(v results.Value) bool { return math.IsNaN(v.Float()) || stats.Infinite(v.Float()) })
	if allFinite {
		slices.SortFunc(levels, func(a, b results.Value) int { return cmp.Compare(a.Number, b.Number) })
	}
	s, err := b.newSeries(b.spec.Series, false)
	if err != nil {
		return err
	}
	g, err := b.newGrid(s, x, levels)
	if err != nil {
		return err
	}
	positions := b.positionsAsCategories
	if allFinite {
		positions = b.positionsByValue
	}
	position, err := positions(g)
	if err != nil {
		return err
	}
	for i, f := range b.facets {
		curves := make([][]point, len(g.groups))
		for _, c := range g.cells[i] {
			curves[c.series] = append(curves[c.series], point{position(c), c.Score})
		}
		b.curves(f, g.styles, curves)
	}
	return nil
}

// positionsByValue puts each point at its value.
func (b *builder) positionsByValue(g grid) (func(cell) float64, error) {
	var xs []float64
	for _, v := range g.levels {
		xs = append(xs, words.Shown(g.x.Column, v.Number))
	}
	if len(xs) <= 10 && !g.x.IsBitRate() {
		b.x.Ticks = xs
	}
	return func(c cell) float64 { return xs[c.position] }, b.setXScale(geometric(g.x.Column, xs), xs[0])
}

// geometric reports whether ascending values grow by factors, as 2, 4, 8, 16 do, and so suit a
// logarithmic axis. Decibels are logarithms already.
func geometric(c results.Column, xs []float64) bool {
	n := len(xs)
	return c.Unit != "dB" && n > 2 && xs[0] > 0 && xs[n-1] >= 8*xs[0] && xs[(n-1)/2] < xs[0]+0.3*(xs[n-1]-xs[0])
}

// positionsAsCategories spaces the levels evenly.
func (b *builder) positionsAsCategories(g grid) (func(cell) float64, error) {
	b.x.Categories = g.categories()
	if b.x.Limits != nil {
		b.x.Limits = nil
		b.warnings = append(b.warnings, "xlim is ignored, as "+g.x.Name+" has values that are not numbers")
	}
	return func(c cell) float64 { return float64(c.position) }, nil
}
