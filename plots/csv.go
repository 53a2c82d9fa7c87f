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

// results has a row for each case.
func results(t *Table) records {
	header := []string{"signal"}
	for _, c := range slices.Concat(t.Parameters, t.Measures) {
		header = append(header, c.Name)
	}
	return records{header, func(yield func([]Value) bool) {
		var row []Value
		for _, r := range t.Rows {
			row = append(append(append(row[:0], study.Word(r.Signal)), r.Parameters...), r.Measures...)
			if !yield(row) {
				return
			}
		}
	}}
}

// summary has a row for each setting, over its signals and seeds.
func summary(d *study.Data) records {
	var header []string
	dims := slices.DeleteFunc(slices.Clone(d.Dims), func(dim *study.Dim) bool { return dim == d.Seed })
	for _, dim := range dims {
		header = append(header, dim.Name)
	}
	header = append(header, "count", "signals")
	var rates, scores []study.Metric
	for _, name := range measures(d.Table, study.Rate) {
		header, rates = append(header, name), append(rates, d.Metric(name))
	}
	for _, name := range measures(d.Table, study.Quality) {
		header, scores = append(header, estimateHeader(name)...), append(scores, d.Metric(name))
	}
	return records{header, func(yield func([]Value) bool) {
		var row []Value
		for _, s := range d.All().Settings() {
			row = row[:0]
			for _, dim := range dims {
				row = append(row, dim.At(s.Rows[0]))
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
	}}
}

func count(n int) Value { return study.Number(float64(n)) }

func estimateHeader(name string) []string {
	return []string{name + "_mean", name + "_ci_low", name + "_ci_high"}
}

func estimateValues(e study.Estimate) []Value {
	return []Value{study.Number(e.Mean), study.Number(e.Low), study.Number(e.High)}
}
