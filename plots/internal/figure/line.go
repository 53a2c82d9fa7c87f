package figure

import (
	"cmp"
	"math"
	"slices"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/stats"
	"audiorecon/plots/internal/words"
)

var line = kind{name: "line", draw: (*builder).line,
	xs:    func(t *cases.Table) []string { return append(cases.Groupings(t), cases.Measures(t, cases.Numeric)...) },
	takes: curveKeys}

var curveKeys = []key{keySeries, keyAgainst, keyXScale, keyYScale, keyXLimits, keyYLimits, keyColors, keyLegend, keyBands}

func (b *builder) line() error {
	if b.Data.Dim(b.spec.X) == nil && !cases.Rate(b.spec.X) {
		return b.tradeoff()
	}
	x, err := b.xDim()
	if err != nil {
		return err
	}
	levels, err := b.levels(x, maxPoints)
	if err != nil {
		return err
	}
	toScale := !slices.ContainsFunc(levels, func(v cases.Value) bool { return math.IsNaN(v.Float()) || stats.Infinite(v.Float()) })
	if toScale {
		slices.SortFunc(levels, func(a, b cases.Value) int { return cmp.Compare(a.Number, b.Number) })
	}
	s, err := b.newSeries(b.spec.Series, false)
	if err != nil {
		return err
	}
	g, err := b.newGrid(s, x, levels)
	if err != nil {
		return err
	}
	place := b.evenPlaces
	if toScale {
		place = b.truePlaces
	}
	at, err := place(g)
	if err != nil {
		return err
	}
	for i, f := range b.facets {
		curves := make([][]point, len(g.groups))
		for _, c := range g.cells[i] {
			curves[c.series] = append(curves[c.series], point{at(c), c.Score})
		}
		b.curves(f, g.styles, curves)
	}
	return nil
}

// truePlaces stands each point at its value.
func (b *builder) truePlaces(g grid) (func(cell) float64, error) {
	var xs []float64
	for _, v := range g.levels {
		xs = append(xs, words.Shown(g.x.Column, v.Number))
	}
	if len(xs) <= 10 && !cases.Rate(g.x.Name) {
		b.x.Ticks = xs
	}
	return func(c cell) float64 { return xs[c.position] }, b.scale(geometric(g.x.Column, xs), xs[0])
}

// geometric reports whether ascending values grow by factors, as 2, 4, 8, 16 do, and so suit a
// logarithmic axis. Decibels are logarithms already.
func geometric(c cases.Column, xs []float64) bool {
	n := len(xs)
	return c.Unit != "dB" && n > 2 && xs[0] > 0 && xs[n-1] >= 8*xs[0] && xs[(n-1)/2] < xs[0]+0.3*(xs[n-1]-xs[0])
}

// evenPlaces makes the levels categories. Between those a place means nothing, so the whiskers can be parted.
func (b *builder) evenPlaces(g grid) (func(cell) float64, error) {
	if b.x.Categories = g.categories(); b.x.Limits != nil {
		b.x.Limits, b.warnings = nil, append(b.warnings, "xlim is ignored, as "+g.x.Name+" has values that are not numbers")
	}
	n, apart := float64(len(g.groups)), 0.0
	if b.Intervals && b.Bounded && b.spec.Intervals != Bands {
		apart = min(0.014*float64(len(g.levels)), 0.4/n)
	}
	return func(c cell) float64 { return float64(c.position) + apart*(float64(c.series)-(n-1)/2) }, nil
}
