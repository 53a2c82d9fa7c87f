package figure

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"sort"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/words"
)

var convergence = kind{name: "convergence", draw: (*builder).convergence, traced: true,
	xs: func(*cases.Table) []string { return []string{"iteration", "seconds"} }, defaultX: "iteration", takes: curveKeys}

// traced lists the metrics that a trace has.
var traced = map[string]struct {
	cases.Column
	of func(cases.TracePoint) float64
}{
	"sdr":       {cases.Column{Name: "sdr", Label: "SDR", Unit: "dB"}, func(p cases.TracePoint) float64 { return p.SDR }},
	"objective": {cases.Column{Name: "objective"}, func(p cases.TracePoint) float64 { return p.Objective }},
}

// maxTracePoints is more than a printed curve can show.
const maxTracePoints = 200

// held returns a value of each case's trace after an iteration. A solve that has
// stopped keeps its last, since dropping it would make the mean jump.
func held(d *cases.Data, iteration int, of func(cases.TracePoint) float64) func(row int) float64 {
	return func(row int) float64 {
		trace := d.Rows[row].Trace
		if n := sort.Search(len(trace), func(i int) bool { return trace[i].Iteration > iteration }); n > 0 {
			return of(trace[n-1])
		}
		return math.NaN()
	}
}

// tracedIterations lists those at which some case of v was traced, from the first that all have reached.
func tracedIterations(v cases.View) []int {
	seen, first := map[int]bool{}, 0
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
	// Most happens early, so the points thin out towards the end.
	kept := make([]int, maxTracePoints)
	for k := range kept {
		t := float64(k) / (maxTracePoints - 1)
		kept[k] = all[k+int(t*t*float64(len(all)-maxTracePoints))]
	}
	return kept
}

func (b *builder) convergence() error {
	of := traced[b.Metric.Name].of
	final := held(b.Data, math.MaxInt, of)
	if n := b.Narrow(func(row int) bool { return !math.IsNaN(final(row)) }); len(b.Rows) == 0 {
		return fmt.Errorf("no case that matches it has a trace of %s; add `trace: 10` to the config", b.Metric.Name)
	} else if n > 0 {
		b.Remark("Left out: %s without a trace.", words.Plural(n, "case"))
	}
	s, err := b.newSeries(b.spec.Series, false)
	if err = cmp.Or(err, b.split(), b.scale(false, 1)); err != nil {
		return err
	}
	if method := b.Data.Method; b.Data.All().Varies(method) && !b.Varies(method) && !slices.Contains(s.dims, method) {
		b.Caution("The method is %s.", words.Value(method.Column, method.At(b.Rows[0])))
	}
	if b.Metric.Name == "objective" && len(s.groups) > 1 {
		b.Caution("Each series has its own objective; levels compare only where the problem is the same.")
	}
	timed := b.spec.X == "seconds"
	b.x.Label = words.Axis(b.Data.Styled(cases.Column{Name: "iteration"}))
	if timed {
		b.x.Label = words.Axis(b.Data.Styled(cases.Column{Name: "seconds", Label: "time", Unit: "s"}))
		b.Remark("Each point is one iteration, at its mean time.")
	}
	b.Axes = slices.Concat(b.Data.Named(b.spec.Facets...), s.dims)
	b.header = slices.Concat(cases.NamesOf(s.dims), []string{"iteration", "seconds"}, b.ScoreHeader())
	curves := make([][][]point, len(b.facets))
	for i, f := range b.facets {
		curves[i] = make([][]point, len(s.groups))
		for k, g := range s.groups {
			rows := f.Intersect(g.View)
			if len(rows.Rows) == 0 {
				continue
			}
			c, iterations := b.Cell(rows, slices.Concat(f.Values, g.Values)...), tracedIterations(rows)
			if slices.ContainsFunc(rows.Rows, func(row int) bool {
				trace := b.Data.Rows[row].Trace
				return trace[len(trace)-1].Iteration < iterations[len(iterations)-1]
			}) {
				b.Remark("A solve that has stopped keeps its last value.")
			}
			for _, n := range iterations {
				seconds := rows.Mean(held(b.Data, n, func(p cases.TracePoint) float64 { return p.Seconds }))
				p := point{float64(n), c.Score(held(b.Data, n, of))}
				if b.recordScore(f, p.Score, g.Values, []cases.Value{cases.Count(n), cases.Number(seconds)}); timed {
					p.x = seconds
				}
				curves[i][k] = append(curves[i][k], p)
			}
		}
	}
	for i, f := range b.facets {
		b.curves(f, s.styles, curves[i])
	}
	return nil
}
