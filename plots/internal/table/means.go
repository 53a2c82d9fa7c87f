package table

import (
	"bytes"
	"cmp"
	"math"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/compare"
	"audiorecon/internal/results/csvfile"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/stats"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/words"
)

// fillMeans makes a cell for each combination of rows and columns.
func (s Spec) fillMeans(t *Filled) error {
	sel := t.Selection
	rowFactors := sel.Data.FactorsNamed(s.Rows...)
	columnFactors := sel.Data.FactorsNamed(s.Columns...)
	if len(s.Rows)+len(s.Columns) == 0 {
		rowFactors = sel.DefaultAxes()
	}
	sel.Axes = slices.Concat(rowFactors, columnFactors)
	rows := sel.Split(rowFactors...)
	columns := sel.Split(columnFactors...)
	if len(rows) > maxTableRows {
		return selection.TooMany(len(rows), "rows", maxTableRows)
	}
	if len(columns) > maxTableColumns {
		return selection.TooMany(len(columns), "columns", maxTableColumns)
	}
	t.Sheet = Sheet{Caption: "Mean " + words.Axis(sel.Shown()), Header: keyHeader(rowFactors), Keys: len(rowFactors)}
	span, heads := words.UnderHeading(columnFactors, columns, ",\n")
	t.Span = span
	for _, head := range heads {
		t.Header = append(t.Header, cmp.Or(head, words.Axis(sel.Shown())))
	}
	var estimates []stats.Estimate
	scores := make([][]*compare.Score, len(rows)) // nil where there is no case
	for i, r := range rows {
		scores[i] = make([]*compare.Score, len(columns))
		for j, c := range columns {
			if v := r.Intersect(c.View); len(v.Rows) > 0 {
				scores[i][j] = new(sel.AddCell(v, slices.Concat(r.Values, c.Values)...).Score(sel.Metric.At))
				estimates = append(estimates, scores[i][j].Estimate)
			}
		}
	}
	if sel.Paired() && sel.Empty() {
		return compare.ErrNoPairs
	}
	format := s.newFormat(sel, estimates)
	bold := s.boldCells(sel, side{rowFactors, rows}, side{columnFactors, columns}, scores, format)
	var numbers [][]results.Value
	for i, r := range rows {
		cells := plain(keyCells(rowFactors, r.Values))
		for j, score := range scores[i] {
			if score == nil {
				cells = append(cells, Cell{Text: words.Absent})
				continue
			}
			text := format.withInterval(score.Estimate, sel.Shown().Range) + pValue(score.Holm())
			cells = append(cells, Cell{text, bold[score]})
			numbers = append(numbers, slices.Concat(r.Values, columns[j].Values, score.Values()))
		}
		t.Rows = append(t.Rows, cells)
	}
	if test := sel.TestName(); test != "" {
		sel.AddNote("In brackets: p in %s.", test)
	}
	var csv bytes.Buffer
	err := csvfile.Records{Header: slices.Concat(group.NamesOf(sel.Axes), sel.ScoreHeader()), Rows: slices.Values(numbers)}.Write(&csv, sel.Data.Table)
	t.CSV = csv.Bytes()
	return err
}

// pValue is rounded up, so that no value seems significant when it is not.
func pValue(p float64) string {
	switch {
	case math.IsNaN(p):
		return ""
	case p < 0.001:
		return " (<0.001)"
	}
	return " (" + words.Fixed(math.Ceil(results.Round(1000*p))/1000, 3) + ")"
}

func keyHeader(factors []*group.Factor) (header []string) {
	for _, factor := range factors {
		header = append(header, words.Axis(factor.Column))
	}
	return header
}

func keyCells(factors []*group.Factor, values []results.Value) (cells []string) {
	for i, factor := range factors {
		cells = append(cells, words.Value(factor.Column, values[i]))
	}
	return cells
}
