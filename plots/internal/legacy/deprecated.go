// Package legacy completes a table that a program has built by hand, and which
// therefore has no roles and no grid. It recognizes columns by the names that
// they had in version 99fa6e4. The harness declares its own tables, and a new
// parameter or metric never needs an entry here.
package legacy

import (
	"slices"
	"strings"

	"audiorecon/internal/results"
)

// Columns returns a copy of t in which every column has a role.
func Columns(t *results.Table) *results.Table {
	declared := *t
	declared.Parameters = declareEach(t.Parameters, declareParameter)
	declared.Measures = declareEach(t.Measures, declareMeasure)
	return &declared
}

// Table returns t itself if it has a grid. Otherwise it returns a copy with roles,
// whose grid is inferred from the rows, as if every planned case had a row.
func Table(t *results.Table) *results.Table {
	if t.Grid != nil {
		return t
	}
	t = Columns(t)
	if t.Validate() != nil {
		return t // group.Index reports the error
	}
	t.Rows = slices.Clone(t.Rows)
	redundancy := redundancyOf(t.Parameters)
	points := make([]results.GridPoint, len(t.Rows))
	for i := range t.Rows {
		r := &t.Rows[i]
		r.Synthetic = strings.HasPrefix(r.Signal, "builtin:")
		r.Redundancy = redundancy(r.Parameters)
		points[i] = results.GridPoint{Computed: r.Parameters, Asked: r.Asked}
		if r.Asked == nil {
			points[i].Asked = r.Parameters
		}
	}
	t.Grid = results.NewGrid(t.Parameters, points)
	return t
}

func declareEach(columns []results.Column, declare func(*results.Column)) []results.Column {
	columns = slices.Clone(columns)
	for i := range columns {
		if columns[i].Role == 0 {
			declare(&columns[i])
		}
	}
	return columns
}

var (
	none = results.Word("none")

	clipping     = &results.Degradation{Order: 1, Name: "clipping", Off: none, Measures: []string{"delta_sdr_clipped"}}
	randomGaps   = &results.Degradation{Order: 2, Name: "gaps", Off: results.Number(0), Measures: []string{"sdr_missing"}}
	listedGaps   = &results.Degradation{Order: 2, Name: "gaps", Off: none, Measures: []string{"sdr_missing"}}
	quantization = &results.Degradation{Order: 3, Name: "quantization", Off: none}
	noise        = &results.Degradation{Order: 4, Name: "noise", Off: none}
	sampling     = &results.Degradation{Order: 5, Name: "sampling", Off: results.Number(1)}

	degradations = map[string]*results.Degradation{
		"clip": clipping, "clip_sdr": clipping, "clipTF": clipping, "gaps": randomGaps, "gap_table": listedGaps,
		"bT": quantization, "bTF": quantization, "snr": noise, "snrTF": noise, "pT": sampling,
	}
)

func declareParameter(c *results.Column) {
	c.Role = results.Parameter
	c.Degradation = degradations[c.Name]
	switch c.Name {
	case "method":
		c.Role = results.Method
	case "study":
		c.Role = results.Study
	case "seed":
		c.Role = results.Replicate
	case "pT", "bT", "pTF", "bTF":
		c.Quantity = results.Quantity(c.Name)
		c.AffectsBitRate = true
	case "transform", "hop", "channels":
		c.AffectsBitRate = true
	case "model":
		c.Quantity = results.SignalModel
	case "solver":
		c.Quantity = results.Solver
		c.DirectSynthesis = "direct"
	}
}

func declareMeasure(c *results.Column) {
	c.Role = results.Measure
	c.DrawnByDefault = c.Score || c.Name == "sdr" || c.Name == "odg"
	if c.DrawnByDefault {
		c.Better = results.HigherIsBetter
	}
	switch c.Name {
	case "sdr_missing", "sdr_observed", "delta_sdr_clipped", "sdr_peak":
		c.Better = results.HigherIsBetter
	case "odg":
		c.Range = &results.Range{Min: -4, Max: 0}
		c.Note = "ODG is an open approximation of PEMO-Q."
		c.Details = "Its mean error against the authors' grades is about 0.07, and it is weakest from −3 to −1."
	case "peaq":
		c.Range = &results.Range{Min: -3.98, Max: 0.22}
	case "bitrate", "bitrate_with_positions":
		c.Quantity = results.BitRate
	case "stop":
		c.Text = true
	}
}

// redundancyOf returns a function that gives the redundancy of a row's transform. The default is 2.
func redundancyOf(parameters []results.Column) func(cells []results.Value) float64 {
	transform := results.Position(parameters, "transform")
	channels := results.Position(parameters, "channels")
	hop := results.Position(parameters, "hop")
	return func(cells []results.Value) float64 {
		if transform >= 0 && cells[transform].Word == "mdct" {
			return 1
		}
		if channels >= 0 && hop >= 0 {
			if ratio := cells[channels].Float() / cells[hop].Float(); ratio > 0 {
				return ratio
			}
		}
		return 2
	}
}
