package figure

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"

	"audiorecon/internal/english"
	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/stats"
	"audiorecon/plots/internal/words"
)

var convergenceKind = kind{
	name:     "convergence",
	draw:     (*builder).convergence,
	xs:       traceAxes,
	defaultX: func(*results.Table) string { return results.TraceIteration.Name },
	takes:    curveKeys,
	traced:   true,
}

func traceAxes(*results.Table) []string {
	return []string{results.TraceIteration.Name, results.TraceSeconds.Name}
}

// traceMetrics has the metrics of a trace by name.
var traceMetrics = func() map[string]results.TraceField {
	byName := map[string]results.TraceField{}
	for _, field := range results.TraceMetrics {
		byName[field.Name] = field
	}
	return byName
}()

// maxTracePoints is more than a printed curve can show.
const maxTracePoints = 200

// traceValues returns a field of each case's trace after an iteration.
func traceValues(d *group.Data, field results.TraceField, iteration int) func(row int) float64 {
	return func(row int) float64 { return field.After(d.Rows[row].Trace, iteration) }
}

// tracedIterations lists those at which some case of v was traced, from the first that all have reached.
func tracedIterations(v group.View) []int {
	seen := map[int]bool{}
	first := 0
	for _, row := range v.Rows {
		first = max(first, v.Data.Rows[row].Trace[0].Iteration)
		for _, p := range v.Data.Rows[row].Trace {
			seen[p.Iteration] = true
		}
	}
	all := slices.DeleteFunc(slices.Sorted(maps.Keys(seen)), func(i int) bool { return i < first })
	if len(all) <= maxTracePoints {
		return all
	}
	// A solve changes most at its start, so the points are further apart towards the end.
	kept := make([]int, maxTracePoints)
	for k := range kept {
		t := float64(k) / (maxTracePoints - 1)
		kept[k] = all[k+int(t*t*float64(len(all)-maxTracePoints))]
	}
	return kept
}

func (b *builder) convergence() error {
	field := traceMetrics[b.Metric.Name]
	final := traceValues(b.Data, field, math.MaxInt)
	dropped := b.Keep(func(row int) bool { return !math.IsNaN(final(row)) })
	if len(b.Rows) == 0 {
		return fmt.Errorf("no case that matches it has a trace of %s; add `trace: 10` to the config", b.Metric.Name)
	}
	if dropped > 0 {
		b.AddNote("Left out: %s without a trace.", english.Count(dropped, "case"))
	}
	s, errSeries := b.newSeries(b.spec.Series, false)
	if err := cmp.Or(errSeries, b.makeFacets()); err != nil {
		return err
	}
	if method := b.Data.Method; b.Data.All().Varies(method) && !b.Varies(method) && !slices.Contains(s.factors, method) {
		b.AddEssentialNote("The method is %s.", words.Value(method.Column, method.At(b.Rows[0])))
	}
	if field.SeriesNote != "" && len(s.groups) > 1 {
		b.AddEssentialNote("%s", field.SeriesNote)
	}
	b.x.Label = words.Axis(b.Data.Labeled(results.TraceIteration.Column))
	b.x.Whole = !b.alongTime()
	if b.alongTime() {
		b.x.Label = words.Axis(b.Data.Labeled(results.TraceSeconds.Column))
		b.AddNote("Each point is one iteration, at its mean time.")
	}
	b.Axes = slices.Concat(b.Data.FactorsNamed(b.spec.Facets...), s.factors)
	b.header = slices.Concat(group.NamesOf(s.factors), traceAxes(b.Data.Table), b.ScoreHeader())
	curves := make([][][]point, len(b.facets))
	for i, f := range b.facets {
		for _, g := range s.groups {
			curves[i] = append(curves[i], b.meanTrace(f, g, field))
		}
	}
	all := slices.DeleteFunc(slices.Concat(curves...), func(c []point) bool { return len(c) == 0 })
	if err := b.setXScale(suitsLogAxis(all), 1); err != nil {
		return err
	}
	b.omitWideBands(slices.Concat(all...))
	for i, f := range b.facets {
		b.curves(f, s.styles, curves[i])
	}
	return nil
}

// suitsLogAxis reports whether a curve would end in the first third of a linear axis, and a logarithmic one can show all points.
func suitsLogAxis(curves [][]point) bool {
	first := math.Inf(1)
	var ends []float64
	for _, curve := range curves {
		first = min(first, curve[0].x)
		ends = append(ends, curve[len(curve)-1].x)
	}
	return first > 0 && ends != nil && slices.Max(ends) >= 3*slices.Min(ends)
}

// omitWideBands leaves out intervals that would squeeze all curves into a third of the vertical axis.
// Such intervals show how much the signals differ, and hide how the solvers converge.
func (b *builder) omitWideBands(points []point) {
	if !b.Intervals || b.spec.Intervals != "" || b.spec.YLimits != nil || b.y.Log || b.Paired() {
		return
	}
	var means, ends []float64
	widest := 0.0
	for _, p := range points {
		e, _ := b.Shown().Range.Limit(p.Estimate)
		if width := e.High - e.Low; !math.IsNaN(width) && !stats.Infinite(width) {
			means = append(means, e.Mean)
			ends = append(ends, e.Low, e.High)
			widest = max(widest, width)
		}
	}
	if means == nil {
		return
	}
	extent := slices.Max(means) - slices.Min(means)
	if extent > 0 && slices.Max(ends)-slices.Min(ends) > 3*extent {
		b.Intervals = false
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(widest/2, 'g', 2, 64), 64)
		b.AddEssentialNote("Lines are means; their 95 %% intervals (up to ±%s) are too wide to draw.", words.Quantity(b.Metric.Column, results.Number(rounded)))
	}
}

func (b *builder) alongTime() bool { return b.spec.X == results.TraceSeconds.Name }

// meanTrace scores and records the curve of one series in one facet.
func (b *builder) meanTrace(f facet, series group.Group, field results.TraceField) (curve []point) {
	rows := f.Intersect(series.View)
	if len(rows.Rows) == 0 {
		return nil
	}
	cell := b.AddCell(rows, slices.Concat(f.Values, series.Values)...)
	iterations := tracedIterations(rows)
	stoppedEarly := func(row int) bool {
		trace := b.Data.Rows[row].Trace
		return trace[len(trace)-1].Iteration < iterations[len(iterations)-1]
	}
	if slices.ContainsFunc(rows.Rows, stoppedEarly) {
		b.AddNote("A line ends when its last case stops; a case that stops earlier keeps its last value in the mean.")
	}
	for _, n := range iterations {
		seconds := rows.Mean(traceValues(b.Data, results.TraceSeconds, n))
		p := point{float64(n), cell.Score(traceValues(b.Data, field, n))}
		b.recordScore(f, p.Score, series.Values, []results.Value{results.Count(n), results.Number(seconds)})
		if b.alongTime() {
			p.x = seconds
		}
		curve = append(curve, p)
	}
	return curve
}
