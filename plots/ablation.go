package plots

import (
	"cmp"
	"math"
	"slices"

	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/study"
)

// grid is a figure's rows, by series and by position on the horizontal axis.
type grid struct {
	x      *study.Dim
	levels []Value
	series []study.Group
	styles []chart.Style
}

// cell is the rows of one facet and one series at one position.
type cell struct {
	rows study.View
	study.Estimate
	series, position int
}

// xDim resolves the x key.
func (b *builder) xDim() (*study.Dim, error) {
	if !study.Rate(b.spec.X) {
		return b.Data.Dim(b.spec.X), nil
	}
	rate := b.Data.Metric(b.spec.X)
	rate.Unit = kilobits
	return b.Data.RateDim(rate), b.needRate(rate)
}

// newGrid splits the figure into facets and series, along x or, if that is nil, its x key.
func (b *builder) newGrid(x *study.Dim, series Names, limit int) (g grid, err error) {
	if g.x = x; x == nil {
		if g.x, err = b.xDim(); err != nil {
			return g, err
		}
	}
	dims := b.Data.Named(series...)
	if g.levels, g.series = b.Levels(g.x), b.Split(dims...); g.levels == nil {
		g.levels = []Value{{}}
	}
	if len(g.levels) > limit {
		return g, tooMany(len(g.levels), "values of "+g.x.Name, limit)
	}
	b.x.Label, b.axes = axisLabel(g.x.Column), slices.Concat(b.Data.Named(b.spec.Facets...), dims, []*study.Dim{g.x})
	b.header = slices.Concat(dimNames(dims), []string{g.x.Name, "n"}, estimateHeader(b.metric.Name))
	if b.spec.Kind == kindHeatmap {
		return g, b.split()
	}
	if len(g.series) > maxSeries {
		return g, tooMany(len(g.series), "series", maxSeries)
	}
	patch := b.spec.Kind != kindLine
	ordered := len(dims) == 1 && !slices.ContainsFunc(g.series, func(s study.Group) bool { return s.Values[0].Word != "" })
	for i, s := range g.series {
		if g.styles = append(g.styles, chart.Series(i)); ordered && len(g.series) > 2 && (patch || len(g.series) > 8) {
			g.styles[i] = chart.Graded(i, len(g.series))
		}
		if text := groupLabel(dims, s.Values); text != "" {
			b.chart.Legend.Keys = append(b.chart.Legend.Keys, chart.Key{Label: text, Style: g.styles[i], Patch: patch})
		}
	}
	return g, b.split()
}

// cells summarizes and records the cells of a facet that have rows.
func (b *builder) cells(g grid, f facet) (cells []cell) {
	position := make(map[Value]int, len(g.levels))
	for i, v := range g.levels {
		position[v] = i
	}
	for i, s := range g.series {
		rows := make([][]int, len(g.levels))
		for _, row := range f.Intersect(s.View).Rows {
			if v := g.x.At(row); v.Set {
				rows[position[v]] = append(rows[position[v]], row)
				continue
			}
			for k := range rows {
				rows[k] = append(rows[k], row)
			}
		}
		for k := range rows {
			if v := (study.View{Data: b.Data, Rows: rows[k]}); len(v.Rows) > 0 {
				e := b.compared(v, slices.Concat(f.Values, s.Values, g.levels[k:k+1])...)
				cells = append(cells, cell{v, e, i, k})
				b.record(f, s.Values, []Value{g.levels[k], count(e.N)}, estimateValues(e))
			}
		}
	}
	return cells
}

func (g grid) categories() (labels []string) {
	for _, v := range g.levels {
		labels = append(labels, valueLabel(g.x.Column, v))
	}
	return labels
}

// positions places the levels: to scale if all are finite numbers, else evenly.
func (b *builder) positions(g grid) (xs []float64, err error) {
	for _, v := range g.levels {
		xs = append(xs, shown(g.x.Column, v.Float()))
	}
	if slices.ContainsFunc(xs, func(x float64) bool { return math.IsNaN(x) || infinite(x) }) {
		b.x.Categories = g.categories()
		for i := range xs {
			xs[i] = float64(i)
		}
		return xs, nil
	}
	n := len(xs)
	if n <= 10 && !study.Rate(g.x.Name) {
		b.x.Ticks = xs
	}
	// Values that grow by factors, as 2, 4, 8, 16 do, suit a logarithmic axis.
	geometric := n > 2 && xs[0] > 0 && xs[n-1] >= 8*xs[0] && xs[(n-1)/2] < xs[0]+0.3*(xs[n-1]-xs[0])
	return xs, b.scale(geometric, xs[0])
}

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
		if b.intervals && b.bounded && b.x.Categories != nil {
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

// worstGrade is the end of the ODG's scale; the best is 0.
const worstGrade = -4

func (b *builder) whisker(f facet, x float64, c cell, style chart.Style) {
	if !b.intervals {
		return
	}
	low, high := c.Low, c.High
	if b.metric.Name == "odg" && (low < worstGrade || high > 0) {
		low, high = max(low, worstGrade), min(high, 0)
		b.remark("Intervals stop at the ends of the ODG's scale.")
	}
	f.Whisker(x, low, high, style.Color)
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

func (b *builder) bars() error { return b.barsAlong(nil, b.spec.Series) }

func (b *builder) barsAlong(x *study.Dim, series Names) error {
	g, err := b.newGrid(x, series, maxCategories)
	if err != nil {
		return err
	}
	base := 0.0
	if b.metric.Name == "odg" {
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

func (b *builder) boxes() error {
	b.intervals = false
	g, err := b.newGrid(nil, b.spec.Series, maxCategories)
	if err != nil {
		return err
	}
	b.header = append(b.header, "min", "q1", "median", "q3", "max")
	next := 0 // sideBySide draws the cells in the order in which it records them
	b.sideBySide(g, func(f facet, c cell, x, half float64) {
		samples, _ := c.rows.Samples(b.metric.At)
		q, color := quartiles(samples), g.styles[c.series].Color
		for _, v := range q {
			b.numbers[next] = append(b.numbers[next], study.Number(v))
		}
		next++
		rule := chart.Style{Color: chart.Ink, Width: 0.5}
		f.Guide([]float64{x, x}, []float64{q[4], q[0]}, rule)
		f.Box(x-half, q[1], x+half, q[3], g.styles[c.series])
		rule.Width = 1.1
		f.Guide([]float64{x - half, x + half}, []float64{q[2], q[2]}, rule)
		f.Line([]float64{x, x}, []float64{q[0], q[4]}, chart.Style{Color: color, Radius: 1.1, Edged: true})
	})
	b.remark("Boxes: median, quartiles and range over %s.", b.replicates())
	return nil
}

// quartiles returns the minimum, the three quartiles and the maximum,
// interpolating linearly between the samples.
func quartiles(samples []float64) (q [5]float64) {
	slices.SortFunc(samples, cmp.Compare)
	for i := range q {
		whole, part := math.Modf(float64(i*(len(samples)-1)) / 4)
		if q[i] = samples[int(whole)]; part > 0 {
			q[i] = (1-part)*q[i] + part*samples[int(whole)+1]
		}
	}
	return q
}

func (b *builder) heatmap() error {
	b.intervals, b.onInfinity = false, "Infinite values have the scale's end colour and read ∞."
	g, err := b.newGrid(nil, Names{b.spec.Y}, maxCategories)
	if err != nil {
		return err
	}
	y := b.Data.Dim(b.spec.Y)
	if len(g.series) > maxCategories {
		return tooMany(len(g.series), "values of "+y.Name, maxCategories)
	}
	scale := b.colorScale()
	b.x.Categories, b.y.Label, b.chart.Aspect = g.categories(), axisLabel(y.Column), 0.85
	for _, s := range g.series {
		b.y.Categories = append(b.y.Categories, valueLabel(y.Column, s.Values[0]))
	}
	cells := make([][]cell, len(b.facets))
	for i, f := range b.facets {
		if cells[i] = b.cells(g, f); len(cells[i]) < len(g.levels)*len(g.series) {
			b.remark("White cells have no case.")
		}
		for _, c := range cells[i] {
			scale.Include(c.Mean)
		}
	}
	digits := 1
	if b.metric.Unit != "dB" {
		digits = 2
	}
	for i, f := range b.facets {
		for _, c := range cells[i] {
			x, y, shade := float64(c.position), float64(c.series), scale.At(c.Mean)
			f.Box(x-0.5, y-0.5, x+0.5, y+0.5, chart.Style{Color: shade})
			f.BoxText(x-0.5, y-0.5, x+0.5, y+0.5, fixed(c.Mean, digits), chart.Contrast(shade))
		}
	}
	return nil
}

func (b *builder) colorScale() *chart.ColorScale {
	b.chart.Scale = &chart.ColorScale{Axis: chart.Axis{Label: axisLabel(b.metric.Column), Tight: true}}
	return b.chart.Scale
}
