// Package figure turns a figure's specification and a study's cases into a chart
// and its numbers. Each kind of figure has a file.
package figure

import "audiorecon/internal/results"

// Size is a figure's size in millimetres. Zero chooses to suit the content.
type Size struct {
	Width  float64 `json:"width,omitempty"`
	Height float64 `json:"height,omitempty"`
}

// The widths of a column and of the text of a two-column paper, in millimetres.
const (
	ColumnWidth = 84.0
	PageWidth   = 178.0
)

// Spec specifies a figure.
type Spec struct {
	Name        string           `json:"name,omitempty"`
	Kind        string           `json:"kind,omitempty"`   // one of Kinds
	Metric      string           `json:"metric,omitempty"` // empty: one figure for each default metric
	X           string           `json:"x,omitempty"`
	Y           string           `json:"y,omitempty"` // of a heat map
	Series      results.Names    `json:"series,omitempty"`
	Facets      results.Names    `json:"facets,omitempty"`
	Filter      results.Filter   `json:"filter,omitempty"`
	NoIntervals bool             `json:"no_intervals,omitempty"`
	Title       string           `json:"title,omitempty"`
	XLabel      string           `json:"xlabel,omitempty"`
	YLabel      string           `json:"ylabel,omitempty"`
	XScale      string           `json:"xscale,omitempty"`  // linear, log, or empty to suit the values
	YLimits     *[2]float64      `json:"ylim,omitempty"`    // nil to suit the values
	NoNote      bool             `json:"no_note,omitempty"` // keeps only what was averaged over or is missing
	Size        Size             `json:"size,omitzero"`
	Against     results.Baseline `json:"against,omitempty"` // shows paired differences from these cases
	Tune        *results.Tune    `json:"tune,omitempty"`    // chooses parameters on signals that are not shown
	Notches     bool             `json:"notches,omitempty"` // of boxes
	Style

	studyCycles cycles // indexed by a series' number in the study; the figure's own are indexed by its position in the figure
}
