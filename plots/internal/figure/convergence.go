package figure

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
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
		b.AddNote("Left out: %s without a trace.", words.Plural(dropped, "case"))
	}
	s, errSeries := b.newSeries(b.spec.Series, false)
	if err := cmp.Or(errSeries, b.makeFacets(), b.setXScale(false, 1)); err != nil {
		return err
	}
	if method := b.Data.Method; b.Data.All().Varies(method) && !b.Varies(method) && !slices.Contains(s.factors, method) {
		b.AddEssentialNote("The method is %s.", words.Value(method.Column, method.At(b.Rows[0])))
	}
	if field.SeriesNote != "" && len(s.groups) > 1 {
		b.AddEssentialNote("%s", field.SeriesNote)
	}
	b.x.Label = words.Axis(b.Data.Labeled(results.TraceIteration.Column))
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
	for i, f := range b.facets {
		b.curves(f, s.styles, curves[i])
	}
	return nil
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
		b.AddNote("A solve that has stopped keeps its last value.")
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
