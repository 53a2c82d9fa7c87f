package figure

import (
	"image/color"
	"math"
	"slices"
	"sort"

	"audiorecon/internal/results/compare"
	"audiorecon/plots/internal/chart"
)

// interval returns the ends to draw, which are NaN if there are none.
func (b *builder) interval(s compare.Score) (low, high float64) {
	if !b.Intervals {
		return math.NaN(), math.NaN()
	}
	e, _ := b.WithinRange(s.Estimate, b.Shown().Range)
	return e.Low, e.High
}

// star marks a significant difference. It goes beyond the mean and the drawn values, on the side away from zero.
func (b *builder) star(f facet, s compare.Score, x float64, c color.NRGBA, drawn ...float64) {
	b.explainStars()
	if !s.Significant() {
		return
	}
	end := s.Mean
	for _, y := range drawn {
		if (y-end)*s.Mean > 0 {
			end = y
		}
	}
	f.Star(x, end, s.Mean > 0, c)
}

func (b *builder) explainStars() {
	if !b.starsExplained && b.TestName() != "" {
		b.AddNote("Stars: p < 0.05 in %s.", b.TestName())
	}
	b.starsExplained = true
}

// point is a score at its place along a curve.
type point struct {
	x float64
	compare.Score
}

// manyPoints is the most that get full markers and whiskers.
const manyPoints = 25

// curves draws a facet's series as lines, over their intervals.
func (b *builder) curves(f facet, styles []chart.Style, curves [][]point) {
	dense := slices.ContainsFunc(curves, func(c []point) bool { return len(c) > manyPoints })
	banded := b.spec.Intervals == Bands || b.spec.Intervals != Whiskers && (dense || b.kind.traced)
	xs := make([][]float64, len(curves))
	ys := make([][]float64, len(curves))
	for i, curve := range curves {
		var lows, highs []float64
		for _, p := range curve {
			low, high := b.interval(p.Score)
			xs[i] = append(xs[i], p.x)
			ys[i] = append(ys[i], p.Mean)
			lows = append(lows, low)
			highs = append(highs, high)
			if !banded {
				f.PointWhisker(p.x, p.Mean, low, high, styles[i].Color)
			}
			if !dense {
				b.star(f, p.Score, p.x, styles[i].Color, low, high)
			}
		}
		if banded {
			f.Band(xs[i], lows, highs, styles[i].Color)
		}
	}
	for i, style := range styles {
		if len(xs[i]) == 1 {
			style = style.WithoutLine()
		}
		if len(xs[i]) <= manyPoints {
			f.Line(xs[i], ys[i], style)
			continue
		}
		// A few markers keep the series apart in grey. Each series has them at other points.
		var markedXs, markedYs []float64
		for _, k := range b.markerIndices(xs[i], (float64(i)+0.5)/float64(len(styles))) {
			markedXs = append(markedXs, xs[i][k])
			markedYs = append(markedYs, ys[i][k])
		}
		f.Line(xs[i], ys[i], chart.Style{Color: style.Color, Width: style.Width, Dashes: style.Dashes})
		f.Guide(markedXs, markedYs, chart.Style{Color: style.Color, Marker: style.Marker, Radius: style.Radius})
	}
}

// markerIndices picks a few of some ascending positions, evenly along the axis.
// start is the fraction of a step that comes before the first.
func (b *builder) markerIndices(xs []float64, start float64) (picked []int) {
	const few = 7
	first, last := xs[0], xs[len(xs)-1]
	for k := range few {
		t := (float64(k) + start) / few
		x := first + t*(last-first)
		if b.x.Log && first > 0 {
			x = first * math.Pow(last/first, t)
		}
		picked = append(picked, min(sort.SearchFloat64s(xs, x), len(xs)-1))
	}
	return slices.Compact(picked)
}
