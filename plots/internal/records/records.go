// Package records writes tables of values as CSV.
package records

import (
	"bufio"
	"encoding/csv"
	"io"
	"iter"
	"os"
	"slices"

	"audiorecon/internal/atomicfile"
	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/markup"
	"audiorecon/plots/internal/stats"
)

// Records is a header and the rows under it. A row is valid until the next.
type Records struct {
	Header []string
	Rows   iter.Seq[[]cases.Value]
}

// Write adds a last column, "incomplete", if t lacks cases: a comment line
// would break most CSV readers.
func (r Records) Write(w io.Writer, t *cases.Table) error {
	out := csv.NewWriter(bufio.NewWriterSize(w, 1<<16))
	cells := slices.Clone(r.Header)
	if missing := cases.Shortfall(t); missing != "" {
		r.Header, cells = append(slices.Clone(r.Header), "incomplete"), append(cells, missing)
	}
	if err := out.Write(r.Header); err != nil {
		return err
	}
	previous := make([]cases.Value, len(cells))
	first := true
	for row := range r.Rows {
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

// Save writes a file, whole or not at all.
func (r Records) Save(path string, t *cases.Table) error {
	return atomicfile.Create(path, func(f *os.File) error { return r.Write(f, t) })
}

// inPlace moves the Appended ones among the columns, which the header's entries
// come from, to the end.
func (r Records) inPlace(columns []cases.Column) Records {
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
		header[i] = r.Header[from]
	}
	return Records{header, func(yield func([]cases.Value) bool) {
		moved := make([]cases.Value, len(order))
		for row := range r.Rows {
			for i, from := range order {
				moved[i] = row[from]
			}
			if !yield(moved) {
				return
			}
		}
	}}
}

// EstimateHeader names the columns of EstimateValues.
func EstimateHeader(name string) []string {
	return []string{name + "_mean", name + "_ci_low", name + "_ci_high"}
}

// EstimateValues returns a mean and the ends of its interval.
func EstimateValues(e stats.Estimate) []cases.Value {
	return []cases.Value{cases.Number(e.Mean), cases.Number(e.Low), cases.Number(e.High)}
}
