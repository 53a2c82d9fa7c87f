package plots

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"audiorecon/plots/internal/markup"
	"audiorecon/plots/internal/study"
)

// Beyond these a table cannot be printed.
const maxTableRows, maxTableColumns = 500, 30

func (s TableSpec) build(d *study.Data) (markup.Sheet, *selection, error) {
	sel, err := newSelection(d, s.Metric, s.Filter, !s.NoIntervals)
	if err != nil {
		return markup.Sheet{}, nil, err
	}
	digits, fill := 2, s.means
	if s.Digits != nil {
		digits = *s.Digits
	}
	if s.Kind == kindAllocation {
		fill = s.allocation
	}
	sheet, err := fill(sel, digits)
	sheet.Caption, sheet.Notes = cmp.Or(s.Caption, sheet.Caption), sel.notes("A mean is ∞ if any of its cases is.")
	return sheet, sel, err
}

func (s TableSpec) means(sel *selection, digits int) (markup.Sheet, error) {
	rowDims, columnDims := sel.Data.Named(s.Rows...), sel.Data.Named(s.Columns...)
	if len(s.Rows)+len(s.Columns) == 0 {
		rowDims = ablated(sel.View)
	}
	sel.axes = slices.Concat(rowDims, columnDims)
	rows, columns := sel.Split(rowDims...), sel.Split(columnDims...)
	if len(rows) > maxTableRows {
		return markup.Sheet{}, tooMany(len(rows), "rows", maxTableRows)
	} else if len(columns) > maxTableColumns {
		return markup.Sheet{}, tooMany(len(columns), "columns", maxTableColumns)
	}
	sheet := markup.Sheet{Caption: "Mean " + axisLabel(sel.metric.Column), Header: keyHeader(rowDims), Keys: len(rowDims)}
	for _, c := range columns {
		sheet.Header = append(sheet.Header, cmp.Or(strings.ReplaceAll(groupLabel(columnDims, c.Values), ", ", ",\n"), axisLabel(sel.metric.Column)))
	}
	for _, r := range rows {
		cells := keyCells(rowDims, r.Values)
		for _, c := range columns {
			cells = append(cells, "–")
			if v := r.Intersect(c.View); len(v.Rows) > 0 {
				cells[len(cells)-1] = estimateCell(sel.compared(v, slices.Concat(r.Values, c.Values)...), digits, sel.intervals)
			}
		}
		sheet.Rows = append(sheet.Rows, cells)
	}
	return sheet, nil
}

func keyHeader(dims []*study.Dim) (header []string) {
	for _, dim := range dims {
		header = append(header, axisLabel(dim.Column))
	}
	return header
}

func keyCells(dims []*study.Dim, values []Value) (cells []string) {
	for i, dim := range dims {
		cells = append(cells, valueLabel(dim.Column, values[i]))
	}
	return cells
}

func estimateCell(e study.Estimate, digits int, interval bool) string {
	switch {
	case e.N == 0:
		return "–"
	case !interval || math.IsNaN(e.High):
		return fixed(e.Mean, digits)
	}
	return fixed(e.Mean, digits) + " ± " + fixed(e.High-e.Mean, digits)
}
