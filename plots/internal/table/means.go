package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/stats"
	"audiorecon/plots/internal/words"
)

func (s Spec) means(sel *selection.Selection, digits int) (Sheet, error) {
	rowDims, columnDims := sel.Data.Named(s.Rows...), sel.Data.Named(s.Columns...)
	if len(s.Rows)+len(s.Columns) == 0 {
		rowDims = sel.Ablated()
	}
	sel.Axes = slices.Concat(rowDims, columnDims)
	rows, columns := sel.Split(rowDims...), sel.Split(columnDims...)
	if len(rows) > maxTableRows {
		return Sheet{}, selection.TooMany(len(rows), "rows", maxTableRows)
	} else if len(columns) > maxTableColumns {
		return Sheet{}, selection.TooMany(len(columns), "columns", maxTableColumns)
	}
	sheet := Sheet{Caption: "Mean " + words.Axis(sel.Metric.Column), Header: keyHeader(rowDims), Keys: len(rowDims)}
	for _, c := range columns {
		sheet.Header = append(sheet.Header, cmp.Or(strings.ReplaceAll(words.Group(columnDims, c.Values), ", ", ",\n"), words.Axis(sel.Metric.Column)))
	}
	for _, r := range rows {
		cells := keyCells(rowDims, r.Values)
		for _, c := range columns {
			cells = append(cells, "–")
			if v := r.Intersect(c.View); len(v.Rows) > 0 {
				cells[len(cells)-1] = estimateCell(sel.Compared(v, slices.Concat(r.Values, c.Values)...), digits, sel.Intervals)
			}
		}
		sheet.Rows = append(sheet.Rows, cells)
	}
	return sheet, nil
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
		return "–"
	case !interval || math.IsNaN(e.High):
		return words.Fixed(e.Mean, digits)
	}
	return words.Fixed(e.Mean, digits) + " ± " + words.Fixed(e.High-e.Mean, digits)
}
