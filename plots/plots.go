// Package plots turns a table of results into CSV files, figures, printed
// tables and an HTML report. The same results always give the same bytes.
//
// A parameter that has no effect on a case is unset in its row. The row
// passes every filter on that parameter and belongs to each
// of its series, facets and axis positions. In a mean over that parameter it
// weighs as if it had been run for each value.
//
// Besides a table's parameters, specifications may name "signal", its Attributes, and "bits",
// the depth that bT and bTF share.
//
// In a table that is built by hand, columns are recognized by their usual names,
// such as method, seed, pT and sdr. Column.Score marks any further score.
package plots

import (
	"audiorecon/internal/results"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/figure"
	"audiorecon/plots/internal/report"
	"audiorecon/plots/internal/table"
)

type (
	// Value is one cell: not applicable unless Set, then its Word if that is
	// not empty, and otherwise its Number, which may be infinite.
	Value = results.Value
	// Column gives a parameter's or measure's Name, Label and Unit, and
	// whether it is a Share. A label may hold subscripts, as in p_{TF}.
	Column = results.Column
	// Row is one solved case: its Signal and sample Rate, its Parameters and
	// Measures, and each domain's bit/s in TimeRate and TFRate.
	Row = results.Row
	// Table holds a study's Name, its Parameters and Measures columns, and its
	// Rows. It is incomplete if more cases were Planned than there are rows.
	Table = results.Table
	// TracePoint is an Iteration of a solve, with its Seconds, SDR and Objective.
	TracePoint = results.TracePoint

	// Names lists columns.
	Names = results.Names
	// Filter gives the allowed values of some columns.
	Filter = results.Filter
	// Figure specifies a figure. Its fields are the keys in docs/figures.md, and Check tests them.
	Figure = figure.Spec
	// Baseline gives the value of some columns in the cases that the others are compared with.
	Baseline = results.Baseline
	// Tune has the parameters to choose Over, the score to choose By, and the signals that the choice is Using.
	Tune = results.Tune
	// Style is how figures look: their Labels, Order, Colors, Legend, Font and so on.
	Style = figure.Style
	// Size is a figure's Width and Height in millimetres. Zero chooses to suit the content.
	Size = figure.Size
	// TableSpec specifies a printed table. Its fields are the keys in docs/tables.md, and Check tests them.
	TableSpec = table.Spec

	// Report is the content of a study's HTML page, which its Write stores.
	Report = report.Report
	// Drawn is a finished figure: the Name of its files, its Title and its SVG.
	Drawn = report.Drawn
	// Sheet is a finished table.
	Sheet = table.Sheet
	// Failure is a Case that could not be solved, and the Reason.
	Failure = report.Failure
	// Fact is one line of provenance, a Name and a Value.
	Fact = report.Fact
	// Audition is the Players of one Case, side by side.
	Audition = report.Audition
	// Player is a WAV file and the Name to show over it.
	Player = report.Player
	// Clip is the Reference, Observed and Reconstructed audio of one Case, as WAV files.
	Clip = report.Clip
)

// The widths of a column and of the text of a two-column paper, in millimetres.
const (
	ColumnWidth = figure.ColumnWidth
	PageWidth   = figure.PageWidth
)

// FigureKinds lists the values of Figure.Kind.
func FigureKinds() []string { return figure.Kinds() }

// LegendPlaces lists the values of Style.Legend.
func LegendPlaces() []string { return figure.LegendPlaces() }

// MarkerNames lists the values in Style.Markers and Style.MarkerCycle.
func MarkerNames() []string { return chart.MarkerNames() }

// DashNames lists the values in Style.Dashes and Style.DashCycle.
func DashNames() []string { return chart.DashNames() }

// TableKinds lists the values of TableSpec.Kind.
func TableKinds() []string { return table.Kinds() }

// Output says what Write made.
type Output struct {
	Figures  []Drawn  `json:"figures,omitempty"`
	Tables   []Sheet  `json:"tables,omitempty"`
	Files    []string `json:"files,omitempty"` // each path begins with Write's dir
	Warnings []string `json:"warnings,omitempty"`
	// Notes say which figures and tables average over more than seeds and signals.
	Notes []string `json:"notes,omitempty"`
}
