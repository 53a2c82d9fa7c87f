// Package table makes printed tables.
package table

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/compare"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/tuning"
	"audiorecon/plots/internal/check"
	"audiorecon/plots/internal/legacy"
	"audiorecon/plots/internal/selection"
)

// Spec specifies a printed table.
type Spec struct {
	Name        string         `json:"name,omitempty"`
	Kind        string         `json:"kind,omitempty"`   // one of Kinds; empty is means
	Metric      string         `json:"metric,omitempty"` // empty: one table for each default metric
	X           string         `json:"x,omitempty"`      // the bit rate that an allocation counts
	Rows        results.Names  `json:"rows,omitempty"`
	Columns     results.Names  `json:"columns,omitempty"`
	Filter      results.Filter `json:"filter,omitempty"`
	NoIntervals bool           `json:"no_intervals,omitempty"`
	Caption     string         `json:"caption,omitempty"`
	Digits      *int           `json:"digits,omitempty"` // decimal places; nil suits the values
	// CaptionTeX is the caption of the .tex file, passed to LaTeX as it is.
	CaptionTeX string            `json:"caption_tex,omitempty"`
	Against    results.Baseline  `json:"against,omitempty"` // shows paired differences from these cases
	Tune       *results.Tune     `json:"tune,omitempty"`    // chooses parameters on signals that are not shown
	Bold       string            `json:"bold,omitempty"`    // which of the values that compete: one of Bolds
	Labels     map[string]string `json:"labels,omitempty"`  // as a figure's
	Order      []string          `json:"order,omitempty"`
}

const (
	kindMeans      = "means"
	kindAllocation = "allocation"
	maxDigits      = 10
)

// The values of Spec.Bold. Best follows the direction of a score, and is the lowest of any other measure.
const (
	Best    = "best"
	Highest = "highest"
	Lowest  = "lowest"
)

// Bolds lists the values of Spec.Bold.
func Bolds() []string { return []string{Best, Highest, Lowest} }

// Kinds lists the values of Spec.Kind.
func Kinds() []string { return []string{kindMeans, kindAllocation} }

// Check reports the first key of s that is missing, unknown, or without effect
// on its kind. It looks only at the columns of t.
func (s Spec) Check(t *results.Table) error {
	t = legacy.Columns(t)
	kind := cmp.Or(s.Kind, kindMeans)
	var ofKind error
	switch kind {
	case kindMeans:
		t = t.For(s.Metric)
		ofKind = check.Unused("x", s.X != "", kind)
		if s.Bold != "" && len(s.Columns) == 0 && !namesMethods(t, s.Rows) {
			ofKind = errors.New("bold: marks the best method or the best of each row, so it needs columns, or method among the rows")
		}
	case kindAllocation:
		ofKind = cmp.Or(check.OneOf("x", cmp.Or(s.X, t.DefaultBitRate()), t.MeasureNames(results.Column.IsBitRate)),
			check.Unused("columns", len(s.Columns) > 0, kind),
			check.Unused("against", len(s.Against) > 0, kind), check.Unused("bold", s.Bold != "", kind),
			check.Unused("tune", s.Tune != nil, kind))
	default:
		return check.OneOf("kind", kind, Kinds())
	}
	if s.Digits != nil && (*s.Digits < 0 || *s.Digits > maxDigits) {
		return fmt.Errorf("digits: %d is not from 0 to %d", *s.Digits, maxDigits)
	}
	return cmp.Or(ofKind,
		check.Metric(t, s.Metric, kind == kindAllocation),
		check.Fractions(t, kind, kind == kindAllocation),
		check.Names(t, "rows", s.Rows),
		check.Names(t, "columns", s.Columns),
		check.Distinct("rows and columns", slices.Concat(s.Rows, s.Columns)),
		check.OneOf("bold", cmp.Or(s.Bold, Best), Bolds()),
		check.Against(t, s.Against),
		check.Tune(t, s.Tune, s.Metric, slices.AppendSeq(slices.Concat(s.Rows, s.Columns), maps.Keys(s.Against))),
		check.Filter(t, s.Filter))
}

// Beyond these a table cannot be printed.
const maxTableRows, maxTableColumns = 500, 30

// Naming returns the labels and the order.
func (s Spec) Naming() results.Naming { return results.Naming{Labels: s.Labels, Order: s.Order} }

// Filled is a table that has yet to be written.
type Filled struct {
	Sheet
	CSV       []byte // its numbers; nil for an allocation
	Selection *selection.Selection
}

// Build fills the table, which must have passed its Check and have a metric.
func (s Spec) Build(d *group.Data) (Filled, error) {
	if s.Kind != kindAllocation {
		d = d.For(s.Metric)
	}
	request := compare.Request{Metric: d.Metric(s.Metric), Filter: s.Filter, Against: s.Against}
	if s.Tune != nil {
		shown := slices.Concat(s.Rows, s.Columns)
		request.Tuning = &tuning.Request{Tune: *s.Tune, Shown: shown, EachSetting: len(shown) == 0}
	}
	sel, err := selection.New(d, request, !s.NoIntervals)
	if err != nil {
		return Filled{}, err
	}
	fill := s.fillMeans
	t := Filled{Selection: sel}
	if s.Kind == kindAllocation {
		fill = s.fillAllocation
	}
	err = fill(&t)
	t.Caption = cmp.Or(s.Caption, t.Caption)
	t.CaptionTeX = s.CaptionTeX
	t.Notes = sel.Notes("A mean is ∞ if any of its cases is.")
	return t, err
}
