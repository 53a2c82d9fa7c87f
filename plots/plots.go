// Package plots turns a table of results into CSV files, figures, printed
// tables and an HTML report. The same results always give the same bytes.
//
// A parameter that has no effect on a case is unset in its row and acts as a
// wildcard: the row passes every filter on that parameter and belongs to each
// of its series, facets and axis positions. In a mean over that parameter it
// weighs as if it had been run for each value.
//
// Besides a table's parameters, specifications may name "signal", and "bits",
// the depth that bT and bTF share.
package plots

import "audiorecon/plots/internal/study"

type (
	// Value is one cell: not applicable unless Set, then its Word if that is
	// not empty, and otherwise its Number, which may be infinite.
	Value = study.Value
	// Column gives a parameter's or measure's Name, Label and Unit, and
	// whether it is a Share. A label may hold subscripts, as in p_{TF}.
	Column = study.Column
	// Row is one solved case: its Signal and sample Rate, its Parameters and
	// Measures, and each domain's bit/s in TimeRate and TFRate.
	Row = study.Row
	// Table holds a study's Name, its Parameters and Measures columns, and its
	// Rows. It is incomplete if more cases were Planned than there are rows.
	Table = study.Table
	// TracePoint is an Iteration of a solve, with its Seconds, SDR and Objective.
	TracePoint = study.TracePoint
)

// Names lists columns.
type Names []string

// Filter gives the allowed values of some columns.
type Filter map[string][]Value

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

// Figure specifies a figure.
type Figure struct {
	Name        string      `json:"name,omitempty"`
	Kind        string      `json:"kind,omitempty"`   // one of FigureKinds
	Metric      string      `json:"metric,omitempty"` // empty: one figure each for sdr and odg
	X           string      `json:"x,omitempty"`
	Y           string      `json:"y,omitempty"` // of a heat map
	Series      Names       `json:"series,omitempty"`
	Facets      Names       `json:"facets,omitempty"`
	Filter      Filter      `json:"filter,omitempty"`
	NoIntervals bool        `json:"no_intervals,omitempty"`
	Title       string      `json:"title,omitempty"`
	XLabel      string      `json:"xlabel,omitempty"`
	YLabel      string      `json:"ylabel,omitempty"`
	XScale      string      `json:"xscale,omitempty"`  // linear, log, or empty to suit the values
	YLimits     *[2]float64 `json:"ylim,omitempty"`    // nil to suit the values
	NoNote      bool        `json:"no_note,omitempty"` // keeps only what was averaged over or is missing
	Size        Size        `json:"size,omitzero"`
}

// TableSpec specifies a printed table.
type TableSpec struct {
	Name        string `json:"name,omitempty"`
	Kind        string `json:"kind,omitempty"`   // one of TableKinds; empty is means
	Metric      string `json:"metric,omitempty"` // empty: one table each for sdr and odg
	X           string `json:"x,omitempty"`      // the bit rate that an allocation counts
	Rows        Names  `json:"rows,omitempty"`
	Columns     Names  `json:"columns,omitempty"`
	Filter      Filter `json:"filter,omitempty"`
	NoIntervals bool   `json:"no_intervals,omitempty"`
	Caption     string `json:"caption,omitempty"`
	Digits      *int   `json:"digits,omitempty"` // decimal places; nil is 2
}

const (
	kindLine       = "line"
	kindBar        = "bar"
	kindBox        = "box"
	kindHeatmap    = "heatmap"
	kindBudgetBars = "budget-bars"
	kindScatter    = "rate-scatter"
	kindBestRate   = "best-rate"
	kindAllocation = "allocation"
	kindMeans      = "means"
)

// FigureKinds lists the values of Figure.Kind.
func FigureKinds() []string {
	return []string{kindLine, kindBar, kindBox, kindHeatmap, kindBudgetBars, kindScatter, kindBestRate, kindAllocation}
}

// TableKinds lists the values of TableSpec.Kind.
func TableKinds() []string { return []string{kindMeans, kindAllocation} }

// Output says what Write made.
type Output struct {
	Figures  []Drawn  `json:"figures,omitempty"`
	Files    []string `json:"files,omitempty"` // each path begins with Write's dir
	Warnings []string `json:"warnings,omitempty"`
	// Notes say which figures and tables average over more than seeds and signals.
	Notes []string `json:"notes,omitempty"`
}

// Drawn is a finished figure.
type Drawn struct {
	Name  string `json:"name,omitempty"` // of its files, without extension
	Title string `json:"title,omitempty"`
	SVG   []byte `json:"svg,omitempty"`
}
