package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"

	"audiorecon/internal/results"
	"audiorecon/internal/results/stats"
	"audiorecon/plots/internal/chart"
)

var boxKind = kind{name: "box", draw: (*builder).box, xs: groupingsAndBitRates, takes: append(slices.Clip(barKind.takes), keyNotches)}

func (b *builder) box() error {
	b.Intervals = false
	x, err := b.xFactor()
	if err != nil {
		return err
	}
	// ITU-R BS.1534 draws the single ratings. Paired differences are those of the listeners' means.
	ofRatings := b.Data.ByListener && !b.Paired()
	err = b.sideBySide(x, b.spec.Series, func(f facet, c cell, s slot) {
		box := stats.RangeBox(c.Samples)
		if ofRatings {
			box = stats.TukeyBox(c.rows.Ratings())
		}
		numbers := []float64{box.Min, box.Q1, box.Median, box.Q3, box.Max}
		if ofRatings {
			numbers = append(numbers, float64(box.N), box.WhiskerLow, box.WhiskerHigh)
		}
		if b.spec.Notches {
			low, high := box.Notch()
			numbers = append(numbers, low, high)
		}
		for _, v := range numbers {
			b.numbers[c.record].after = append(b.numbers[c.record].after, results.Number(v))
		}
		dots := []float64{box.Min, box.Max}
		if ofRatings {
			f.Whisker(s.x, box.WhiskerLow, box.WhiskerHigh, chart.Foreground)
			dots = slices.Compact(box.Outliers)
		}
		b.drawBox(f, box, s)
		f.Line(slices.Repeat([]float64{s.x}, len(dots)), dots, chart.Style{Color: s.Color, Radius: 1.1, Outlined: true})
		b.star(f, c.Score, s.x, chart.Foreground, box.Min, box.Max)
	})
	b.header = append(b.header, "min", "q1", "median", "q3", "max")
	if ofRatings {
		b.header = append(b.header, "ratings", "whisker_low", "whisker_high")
		b.AddNote("Boxes: median and quartiles of all ratings, with whiskers within 1.5 IQR and dots for outliers.")
	} else {
		b.AddNote("Boxes: median, quartiles and range over %s.", b.SampleUnits())
	}
	if b.spec.Notches {
		b.header = append(b.header, "notch_low", "notch_high")
		b.AddNote("Notches: median ± 1.57 IQR/√N, for a box of N values.")
	}
	if b.spec.Notches && ofRatings {
		b.AddNote("They are only a guide, as one listener's ratings are not independent.")
	}
	return err
}

// drawBox draws the whiskers' line, the box and the median. A notch that is longer than the box turns its corners outward.
func (b *builder) drawBox(f facet, box stats.Box, s slot) {
	rule := chart.Style{Color: chart.Foreground, Width: 0.5}
	f.Guide([]float64{s.x, s.x}, []float64{box.WhiskerHigh, box.WhiskerLow}, rule)
	s.Outlined = true
	halfAtMedian := s.half
	low, high := box.Notch()
	if b.spec.Notches && !math.IsNaN(low) && low < high {
		halfAtMedian /= 2
		left := s.x - s.half
		right := s.x + s.half
		f.Polygon(plotter.XYs{
			{X: right, Y: box.Q1}, {X: right, Y: low}, {X: s.x + halfAtMedian, Y: box.Median}, {X: right, Y: high}, {X: right, Y: box.Q3},
			{X: left, Y: box.Q3}, {X: left, Y: high}, {X: s.x - halfAtMedian, Y: box.Median}, {X: left, Y: low}, {X: left, Y: box.Q1},
		}, s.Style)
	} else {
		f.Box(s.x-s.half, box.Q1, s.x+s.half, box.Q3, s.Style)
	}
	rule.Width = 1.1
	f.Guide([]float64{s.x - halfAtMedian, s.x + halfAtMedian}, []float64{box.Median, box.Median}, rule)
}
