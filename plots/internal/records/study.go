package records

import (
	"iter"
	"slices"

	"audiorecon/plots/internal/cases"
)

// byCase has the signal, the parameters and further columns, in the rows that
// fill gives for each case.
func byCase(t *cases.Table, further []cases.Column, fill func(r *cases.Row) iter.Seq[[]cases.Value]) ([]cases.Column, Records) {
	columns := slices.Concat([]cases.Column{{Name: "signal"}}, t.Parameters, further)
	header := make([]string, len(columns))
	for i, c := range columns {
		header[i] = c.Name
	}
	return columns, Records{header, func(yield func([]cases.Value) bool) {
		var row []cases.Value
		for i := range t.Rows {
			r := &t.Rows[i]
			if r.Repeat {
				continue
			}
			for cells := range fill(r) {
				if row = append(append(append(row[:0], cases.Word(r.Signal)), r.Parameters...), cells...); !yield(row) {
					return
				}
			}
		}
	}}
}

// Results has a row for each case.
func Results(t *cases.Table) Records {
	columns, r := byCase(t, t.Measures, func(r *cases.Row) iter.Seq[[]cases.Value] { return slices.Values([][]cases.Value{r.Measures}) })
	return r.inPlace(columns)
}

// Traces has a row for each point of each case's trace.
func Traces(t *cases.Table) Records {
	_, r := byCase(t, []cases.Column{{Name: "iteration"}, {Name: "seconds"}, {Name: "sdr"}, {Name: "objective"}}, func(r *cases.Row) iter.Seq[[]cases.Value] {
		return func(yield func([]cases.Value) bool) {
			for _, p := range r.Trace {
				if !yield([]cases.Value{cases.Count(p.Iteration), cases.Number(p.Seconds), cases.Number(p.SDR), cases.Number(p.Objective)}) {
					return
				}
			}
		}
	})
	return r
}

// Summary has a row for each setting, over its signals and seeds. A parameter
// that differs between them, as a duration in samples may, is left empty.
func Summary(d *cases.Data) Records {
	var header []string
	var columns []cases.Column
	add := func(c cases.Column, names ...string) {
		header, columns = append(header, names...), append(columns, slices.Repeat([]cases.Column{c}, len(names))...)
	}
	var dims []*cases.Dim
	for _, dim := range d.Dims {
		if dim != d.Seed {
			dims = append(dims, dim.Computed)
			add(dim.Computed.Column, dim.Computed.Name)
		}
	}
	add(cases.Column{}, "count", "signals")
	var rates, scores []cases.Metric
	for _, name := range cases.Measures(d.Table, cases.IsRate) {
		rates = append(rates, d.Metric(name))
		add(d.Metric(name).Column, name)
	}
	for _, name := range cases.Measures(d.Table, cases.Quality) {
		scores = append(scores, d.Metric(name))
		add(d.Metric(name).Column, EstimateHeader(name)...)
	}
	return Records{header, func(yield func([]cases.Value) bool) {
		var row []cases.Value
		for _, s := range d.All().Where(func(row int) bool { return !d.Rows[row].Repeat }).Settings() {
			row = row[:0]
			for _, dim := range dims {
				if row = append(row, dim.At(s.Rows[0])); s.Varies(dim) {
					row[len(row)-1] = cases.Value{}
				}
			}
			signals := s.Means(d.Signal, func(int) float64 { return 0 })
			row = append(row, cases.Count(len(s.Rows)), cases.Count(len(signals)))
			for _, m := range rates {
				row = append(row, cases.Number(cases.Round(s.Mean(m.At))))
			}
			for _, m := range scores {
				row = append(row, EstimateValues(s.Estimate(m.At))...)
			}
			if !yield(row) {
				return
			}
		}
	}}.inPlace(columns)
}
