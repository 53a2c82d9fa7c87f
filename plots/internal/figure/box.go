package figure

import (
	"audiorecon/internal/results"
	"audiorecon/internal/results/stats"
	"audiorecon/plots/internal/chart"
)

var boxKind = kind{name: "box", draw: (*builder).box, xs: groupingsAndBitRates, takes: barKind.takes}

func (b *builder) box() error {
	b.Intervals = false
	x, err := b.xFactor()
	if err != nil {
		return err
	}
	err = b.sideBySide(x, b.spec.Series, func(f facet, c cell, s slot) {
		q := stats.Quartiles(c.Samples) // from the minimum to the maximum
		for _, v := range q {
			b.numbers[c.record].after = append(b.numbers[c.record].after, results.Number(v))
		}
		rule := chart.Style{Color: chart.Foreground, Width: 0.5}
		f.Guide([]float64{s.x, s.x}, []float64{q[4], q[0]}, rule)
		s.Outlined = true
		f.Box(s.x-s.half, q[1], s.x+s.half, q[3], s.Style)
		rule.Width = 1.1
		f.Guide([]float64{s.x - s.half, s.x + s.half}, []float64{q[2], q[2]}, rule)
		f.Line([]float64{s.x, s.x}, []float64{q[0], q[4]}, chart.Style{Color: s.Color, Radius: 1.1, Outlined: true})
		b.star(f, c.Score, s.x, chart.Foreground, q[0], q[4])
	})
	b.header = append(b.header, "min", "q1", "median", "q3", "max")
	b.AddNote("Boxes: median, quartiles and range over %s.", b.SampleUnits())
	return err
}
