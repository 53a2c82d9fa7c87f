package table

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/records"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/stats"
	"audiorecon/plots/internal/words"
)

func (s Spec) means(t *Filled, digits int) error {
	sel := t.Selection
	rowDims, columnDims := sel.Data.Named(s.Rows...), sel.Data.Named(s.Columns...)
	if len(s.Rows)+len(s.Columns) == 0 {
		rowDims = sel.Ablated()
	}
	sel.Axes = slices.Concat(rowDims, columnDims)
	rows, columns := sel.Split(rowDims...), sel.Split(columnDims...)
	if len(rows) > maxTableRows {
		return selection.TooMany(len(rows), "rows", maxTableRows)
	} else if len(columns) > maxTableColumns {
		return selection.TooMany(len(columns), "columns", maxTableColumns)
	}
	t.Sheet = Sheet{Caption: "Mean " + words.Axis(sel.Shown()), Header: keyHeader(rowDims), Keys: len(rowDims)}
	span, heads := words.Headed(columnDims, columns, ",\n")
	t.Span = span
	for _, head := range heads {
		t.Header = append(t.Header, cmp.Or(head, words.Axis(sel.Shown())))
	}
	scores := make([][]*selection.Score, len(rows)) // nil where there is no case
	for i, r := range rows {
		scores[i] = make([]*selection.Score, len(columns))
		for j, c := range columns {
			if v := r.Intersect(c.View); len(v.Rows) > 0 {
				scores[i][j] = new(sel.Cell(v, slices.Concat(r.Values, c.Values)...).Score(sel.Metric.At))
			}
		}
	}
	if sel.Paired() && sel.Empty() {
		return selection.ErrNoPairs
	}
	var numbers [][]cases.Value
	for i, r := range rows {
		cells, best := plain(keyCells(rowDims, r.Values)), s.best(sel, scores[i], digits)
		for j, score := range scores[i] {
			if score == nil {
				cells = append(cells, Cell{Text: words.Absent})
				continue
			}
			text := estimateCell(score.Estimate, digits, sel.Intervals) + pValue(score.Holm())
			cells = append(cells, Cell{text, words.Fixed(score.Mean, digits) == best})
			numbers = append(numbers, slices.Concat(r.Values, columns[j].Values, score.Values()))
		}
		t.Rows = append(t.Rows, cells)
	}
	if test := sel.Test(); test != "" {
		sel.Remark("In brackets: p in %s.", test)
	}
	var csv bytes.Buffer
	err := records.Records{Header: slices.Concat(cases.NamesOf(sel.Axes), sel.ScoreHeader()), Rows: slices.Values(numbers)}.Write(&csv, sel.Data.Table)
	t.CSV = csv.Bytes()
	return err
}

// best returns the mean to set in bold as it is printed, so that those which look equal are all bold.
// It is empty for none.
func (s Spec) best(sel *selection.Selection, row []*selection.Score, digits int) string {
	if s.Bold == "" {
		return ""
	}
	which, pick := Highest, slices.Max[[]float64]
	if s.Bold == Lowest || s.Bold == Best && !cases.Quality(sel.Metric.Column) {
		which, pick = Lowest, slices.Min[[]float64]
	}
	var means []float64
	for _, score := range row {
		if score != nil && !math.IsNaN(score.Mean) {
			means = append(means, score.Mean)
		}
	}
	if sel.Paired() {
		means = append(means, 0)
		sel.Remark("Bold: the %s of its row, unless the baseline is.", which)
	} else {
		sel.Remark("Bold: the %s of its row.", which)
	}
	if len(means) < 2 {
		return ""
	}
	return words.Fixed(pick(means), digits)
}

// pValue is rounded up, so that no value seems to pass a level that it misses.
func pValue(p float64) string {
	switch {
	case math.IsNaN(p):
		return ""
	case p < 0.001:
		return " (<0.001)"
	}
	return " (" + words.Fixed(math.Ceil(cases.Round(1000*p))/1000, 3) + ")"
}

func keyHeader(dims []*cases.Dim) (header []string) {
	for _, dim := range dims {
		header = append(header, words.Axis(dim.Column))
	}
	return header
}

func keyCells(dims []*cases.Dim, values []cases.Value) (cells []string) {
	for i, dim := range dims {
		cells = append(cells, words.Value(dim.Column, values[i]))
	}
	return cells
}

func estimateCell(e stats.Estimate, digits int, interval bool) string {
	switch {
	case e.N == 0:
		return words.Absent
	case !interval || math.IsNaN(e.High):
		return words.Fixed(e.Mean, digits)
	}
	return words.Fixed(e.Mean, digits) + " ± " + words.Fixed(e.High-e.Mean, digits)
}
