package figure

import (
	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/stats"
)

func (b *builder) boxes() error {
	b.Intervals = false
	g, err := b.newGrid(nil, b.spec.Series, maxCategories)
	if err != nil {
		return err
	}
	b.header = append(b.header, "min", "q1", "median", "q3", "max")
	next := 0 // sideBySide draws the cells in the order in which it records them
	b.sideBySide(g, func(f facet, c cell, x, half float64) {
		samples, _ := c.rows.Samples(b.Metric.At)
		q, color := stats.Quartiles(samples), g.styles[c.series].Color
		for _, v := range q {
			b.numbers[next] = append(b.numbers[next], cases.Number(v))
		}
		next++
		rule := chart.Style{Color: chart.Ink, Width: 0.5}
		f.Guide([]float64{x, x}, []float64{q[4], q[0]}, rule)
		f.Box(x-half, q[1], x+half, q[3], g.styles[c.series])
		rule.Width = 1.1
		f.Guide([]float64{x - half, x + half}, []float64{q[2], q[2]}, rule)
		f.Line([]float64{x, x}, []float64{q[0], q[4]}, chart.Style{Color: color, Radius: 1.1, Edged: true})
	})
	b.Remark("Boxes: median, quartiles and range over %s.", b.Replicates())
	return nil
}
