package plots

import (
	"bufio"
	"encoding/csv"
	"io"
	"iter"
	"os"
	"slices"

	"audiorecon/internal/atomicfile"
	"audiorecon/plots/internal/markup"
	"audiorecon/plots/internal/study"
)

// records is a header and the rows under it. A row is valid until the next.
type records struct {
	header []string
	rows   iter.Seq[[]Value]
}

// write adds a last column, "incomplete", if t lacks cases: a comment line
// would break most CSV readers.
func (r records) write(w io.Writer, t *Table) error {
	out := csv.NewWriter(bufio.NewWriterSize(w, 1<<16))
	cells := slices.Clone(r.header)
	if missing := shortfall(t); missing != "" {
		r.header, cells = append(slices.Clone(r.header), "incomplete"), append(cells, missing)
	}
	if err := out.Write(r.header); err != nil {
		return err
	}
	previous := make([]Value, len(cells))
	first := true
	for row := range r.rows {
		for i, v := range row {
			// Most cells repeat the one above, and formatting is the main cost.
			if first || v != previous[i] {
				if previous[i], cells[i] = v, v.String(); v.Word != "" {
					cells[i] = markup.Cell(cells[i])
				}
			}
		}
		first = false
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

func (r records) save(path string, t *Table) error {
	return atomicfile.Create(path, func(f *os.File) error { return r.write(f, t) })
}

// inPlace moves the Appended ones among the columns, which the header's entries
// come from, to the end.
func (r records) inPlace(columns []Column) records {
	var order []int
	for _, appended := range []bool{false, true} {
		for i, c := range columns {
			if c.Appended == appended {
				order = append(order, i)
			}
		}
	}
	header := make([]string, len(order))
	for i, from := range order {
		header[i] = r.header[from]
	}
	return records{header, func(yield func([]Value) bool) {
		moved := make([]Value, len(order))
		for row := range r.rows {
			for i, from := range order {
				moved[i] = row[from]
			}
			if !yield(moved) {
				return
			}
		}
	}}
}

// byCase has the signal, the parameters and further columns, in the rows that
// fill gives for each case.
func byCase(t *Table, further []Column, fill func(r *Row) iter.Seq[[]Value]) ([]Column, records) {
	columns := slices.Concat([]Column{{Name: "signal"}}, t.Parameters, further)
	header := make([]string, len(columns))
	for i, c := range columns {
		header[i] = c.Name
	}
	return columns, records{header, func(yield func([]Value) bool) {
		var row []Value
		for i := range t.Rows {
			r := &t.Rows[i]
			if r.Repeat {
				continue
			}
			for cells := range fill(r) {
				if row = append(append(append(row[:0], study.Word(r.Signal)), r.Parameters...), cells...); !yield(row) {
					return
				}
			}
		}
	}}
}

// results has a row for each case.
func results(t *Table) records {
	columns, r := byCase(t, t.Measures, func(r *Row) iter.Seq[[]Value] { return slices.Values([][]Value{r.Measures}) })
	return r.inPlace(columns)
}

// traces has a row for each point of each case's trace.
func traces(t *Table) records {
	_, r := byCase(t, []Column{{Name: "iteration"}, {Name: "seconds"}, {Name: "sdr"}, {Name: "objective"}}, func(r *Row) iter.Seq[[]Value] {
		return func(yield func([]Value) bool) {
			for _, p := range r.Trace {
				if !yield([]Value{count(p.Iteration), study.Number(p.Seconds), study.Number(p.SDR), study.Number(p.Objective)}) {
					return
				}
			}
		}
	})
	return r
}

// summary has a row for each setting, over its signals and seeds. A parameter
// that differs between them, as a duration in samples may, is left empty.
func summary(d *study.Data) records {
	var header []string
	var columns []Column
	add := func(c Column, names ...string) {
		header, columns = append(header, names...), append(columns, slices.Repeat([]Column{c}, len(names))...)
	}
	var dims []*study.Dim
	for _, dim := range d.Dims {
		if dim != d.Seed {
			dims = append(dims, dim.Computed)
			add(dim.Computed.Column, dim.Computed.Name)
		}
	}
	add(Column{}, "count", "signals")
	var rates, scores []study.Metric
	for _, name := range measures(d.Table, isRate) {
		rates = append(rates, d.Metric(name))
		add(d.Metric(name).Column, name)
	}
	for _, name := range measures(d.Table, study.Quality) {
		scores = append(scores, d.Metric(name))
		add(d.Metric(name).Column, estimateHeader(name)...)
	}
	return records{header, func(yield func([]Value) bool) {
		var row []Value
		for _, s := range d.All().Where(func(row int) bool { return !d.Rows[row].Repeat }).Settings() {
			row = row[:0]
			for _, dim := range dims {
				if row = append(row, dim.At(s.Rows[0])); s.Varies(dim) {
					row[len(row)-1] = Value{}
				}
			}
			signals := s.Means(d.Signal, func(int) float64 { return 0 })
			row = append(row, count(len(s.Rows)), count(len(signals)))
			for _, m := range rates {
				row = append(row, study.Number(study.Round(s.Mean(m.At))))
			}
			for _, m := range scores {
				row = append(row, estimateValues(s.Estimate(m.At))...)
			}
			if !yield(row) {
				return
			}
		}
	}}.inPlace(columns)
}

func count(n int) Value { return study.Number(float64(n)) }

func estimateHeader(name string) []string {
	return []string{name + "_mean", name + "_ci_low", name + "_ci_high"}
}

func estimateValues(e study.Estimate) []Value {
	return []Value{study.Number(e.Mean), study.Number(e.Low), study.Number(e.High)}
}
