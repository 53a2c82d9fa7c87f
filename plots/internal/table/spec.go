// Package table makes printed tables.
package table

import (
	"cmp"
	"fmt"
	"slices"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/check"
	"audiorecon/plots/internal/selection"
)

// Spec specifies a printed table.
type Spec struct {
	Name        string       `json:"name,omitempty"`
	Kind        string       `json:"kind,omitempty"`   // one of Kinds; empty is means
	Metric      string       `json:"metric,omitempty"` // empty: one table each for sdr and odg
	X           string       `json:"x,omitempty"`      // the bit rate that an allocation counts
	Rows        cases.Names  `json:"rows,omitempty"`
	Columns     cases.Names  `json:"columns,omitempty"`
	Filter      cases.Filter `json:"filter,omitempty"`
	NoIntervals bool         `json:"no_intervals,omitempty"`
	Caption     string       `json:"caption,omitempty"`
	Digits      *int         `json:"digits,omitempty"` // decimal places; nil is 2
}

const (
	kindMeans      = "means"
	kindAllocation = "allocation"
	maxDigits      = 10
)

// Kinds lists the values of Spec.Kind.
func Kinds() []string { return []string{kindMeans, kindAllocation} }

// Check reports the first key of s that is missing, unknown, or without effect
// on its kind. It looks only at the columns of t.
func (s Spec) Check(t *cases.Table) error {
	kind := cmp.Or(s.Kind, kindMeans)
	var own error
	switch kind {
	case kindMeans:
		own = check.Unused("x", s.X != "", kind)
	case kindAllocation:
		own = cmp.Or(check.OneOf("x", cmp.Or(s.X, "bitrate"), cases.Measures(t, cases.IsRate)), check.Unused("columns", len(s.Columns) > 0, kind))
	default:
		return check.OneOf("kind", kind, Kinds())
	}
	if s.Digits != nil && (*s.Digits < 0 || *s.Digits > maxDigits) {
		return fmt.Errorf("digits: %d is not from 0 to %d", *s.Digits, maxDigits)
	}
	return cmp.Or(own,
		check.Metric(t, s.Metric, kind == kindAllocation),
		check.Shares(t, kind, kind == kindAllocation),
		check.Names(t, "rows", s.Rows),
		check.Names(t, "columns", s.Columns),
		check.Distinct("rows and columns", slices.Concat(s.Rows, s.Columns)),
		check.Filter(t, s.Filter))
}

// Beyond these a table cannot be printed.
const maxTableRows, maxTableColumns = 500, 30

// Build fills the table, which must have a metric.
func (s Spec) Build(d *cases.Data) (Sheet, *selection.Selection, error) {
	sel, err := selection.New(d, s.Metric, s.Filter, !s.NoIntervals)
	if err != nil {
		return Sheet{}, nil, err
	}
	digits, fill := 2, s.means
	if s.Digits != nil {
		digits = *s.Digits
	}
	if s.Kind == kindAllocation {
		fill = s.allocation
	}
	sheet, err := fill(sel, digits)
	sheet.Caption, sheet.Notes = cmp.Or(s.Caption, sheet.Caption), sel.Notes("A mean is ∞ if any of its cases is.")
	return sheet, sel, err
}
