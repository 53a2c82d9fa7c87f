// Package csvfile writes a table of results, its summary and the numbers of figures as CSV.
package csvfile

import (
	"bufio"
	"encoding/csv"
	"io"
	"iter"
	"os"
	"slices"
	"strings"

	"audiorecon/internal/atomicfile"
	"audiorecon/internal/results"
	"audiorecon/internal/results/stats"
)

// Records is a header and the rows under it. A row is valid until the next one is read.
type Records struct {
	Header []string
	Rows   iter.Seq[[]results.Value]
}

// IncompleteColumn is added to every file of a study that lacks cases. A comment
// line would break most CSV readers.
const IncompleteColumn = "incomplete"

// Write writes records that were made from t.
func (r Records) Write(w io.Writer, t *results.Table) error {
	out := csv.NewWriter(bufio.NewWriterSize(w, 1<<16))
	header := r.Header
	cells := make([]string, len(header))
	if progress := t.Incomplete(); progress != "" {
		header = append(slices.Clone(header), IncompleteColumn)
		cells = append(cells, progress)
	}
	if err := out.Write(header); err != nil {
		return err
	}
	previous := make([]results.Value, len(cells))
	for row := range r.Rows {
		for i, v := range row {
			// Most cells repeat the one above, and formatting is the main cost.
			if v != previous[i] {
				previous[i] = v
				cells[i] = format(v)
			}
		}
		if err := out.Write(cells); err != nil {
			return err
		}
	}
	out.Flush()
	return out.Error()
}

// format puts an apostrophe before text that a spreadsheet would run as a formula.
func format(v results.Value) string {
	if v.Word == "" {
		return v.String()
	}
	text := strings.ToValidUTF8(v.String(), "\uFFFD")
	visible := strings.TrimLeftFunc(text, func(r rune) bool { return r <= ' ' })
	if visible != "" && strings.IndexByte("=+-@", visible[0]) >= 0 {
		return "'" + text
	}
	return text
}

// Save writes a file, whole or not at all.
func (r Records) Save(path string, t *results.Table) error {
	return atomicfile.Create(path, func(f *os.File) error { return r.Write(f, t) })
}

// newRecords heads the rows with the columns' names.
func newRecords(columns []results.Column, rows iter.Seq[[]results.Value]) Records {
	header := make([]string, len(columns))
	for i, c := range columns {
		header[i] = c.Name
	}
	return Records{header, rows}
}

// withAppendedLast is newRecords, with the Appended columns moved to the end, and the Added ones after those.
func withAppendedLast(columns []results.Column, rows iter.Seq[[]results.Value]) Records {
	age := func(c results.Column) int {
		if c.Added == 0 && c.Appended {
			return 1
		}
		return 2 * c.Added
	}
	return sortedBy(age, columns, rows)
}

// sortedBy is newRecords, with the columns sorted stably by a key.
func sortedBy(key func(results.Column) int, columns []results.Column, rows iter.Seq[[]results.Value]) Records {
	sources := make([]int, len(columns))
	for i := range sources {
		sources[i] = i
	}
	slices.SortStableFunc(sources, func(a, b int) int { return key(columns[a]) - key(columns[b]) })
	sorted := make([]results.Column, len(columns))
	for i, source := range sources {
		sorted[i] = columns[source]
	}
	return newRecords(sorted, func(yield func([]results.Value) bool) {
		moved := make([]results.Value, len(sources))
		for row := range rows {
			for i, source := range sources {
				moved[i] = row[source]
			}
			if !yield(moved) {
				return
			}
		}
	})
}

// EstimateHeader names the columns of EstimateValues.
func EstimateHeader(name string) []string {
	return []string{name + "_mean", name + "_ci_low", name + "_ci_high"}
}

// EstimateValues returns a mean and the ends of its interval.
func EstimateValues(e stats.Estimate) []results.Value {
	return []results.Value{results.Number(e.Mean), results.Number(e.Low), results.Number(e.High)}
}
