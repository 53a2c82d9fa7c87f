// Package resultstest builds small tables of results for tests. Its columns have names that
// the harness does not use, so a test also shows that only the declarations matter.
package resultstest

import (
	"math"
	"strconv"
	"strings"

	"audiorecon/internal/results"
)

// declared has the columns that a header can name. Any other name is a plain parameter.
var declared = []results.Column{
	{Name: "approach", Role: results.Method},
	{Name: "draw", Role: results.Replicate},
	{Name: "size_ms", Role: results.Parameter, Unit: "ms", Follows: "size", Appended: true},
	{Name: "loss", Role: results.Parameter, Degradation: &results.Degradation{Order: 2, Name: "packets", Off: results.Number(0), Measures: []string{"on_lost"}}},
	{Name: "limit", Role: results.Parameter, Degradation: &results.Degradation{Order: 1, Name: "limiting", Off: results.Word("none")}},
	{Name: "keptT", Role: results.Parameter, Share: true, Quantity: results.TimeFraction, AffectsBitRate: true},
	{Name: "keptF", Role: results.Parameter, Share: true, Quantity: results.TFFraction, AffectsBitRate: true},
	{Name: "depthT", Role: results.Parameter, Quantity: results.TimeBitDepth, AffectsBitRate: true},
	{Name: "depthF", Role: results.Parameter, Quantity: results.TFBitDepth, AffectsBitRate: true},
	{Name: "decoder", Role: results.Parameter, Quantity: results.Solver, DirectSynthesis: "plain"},
	{Name: "step", Role: results.Parameter, Quantity: results.StepSize},
	{Name: "gain", Role: results.Measure, Unit: "dB", Better: results.HigherIsBetter, DrawnByDefault: true},
	{Name: "error", Role: results.Measure, Better: results.LowerIsBetter, DrawnByDefault: true, Range: &results.Range{Min: 0, Max: 10}, Note: "Error is made up."},
	{Name: "on_lost", Role: results.Measure, Better: results.HigherIsBetter},
	{Name: "cost", Role: results.Measure, Unit: "bit/s", Quantity: results.BitRate},
	{Name: "effort", Role: results.Measure},
}

// SampleRate is that of every row.
const SampleRate = 100

// Table parses a header and rows of cells that are separated by spaces. The first cell of a
// line is the signal, and the measures come last. A cell is a number, a word, - for unset, or
// ASKED:COMPUTED. Attributes, whose names begin with "signal.", stand between the parameters and the measures.
// A line that ends in ? is a case that is planned, but has no result.
func Table(lines ...string) *results.Table {
	t := &results.Table{Name: "test"}
	for _, name := range strings.Fields(lines[0])[1:] {
		c := results.Column{Name: name, Role: results.Parameter}
		if j := results.Position(declared, name); j >= 0 {
			c = declared[j]
		}
		switch {
		case strings.HasPrefix(name, "signal."):
			t.Attributes = append(t.Attributes, results.Column{Name: name, Role: results.SignalAttribute})
		case c.Role == results.Measure:
			t.Measures = append(t.Measures, c)
		default:
			t.Parameters = append(t.Parameters, c)
		}
	}
	var points []results.GridPoint
	for _, line := range lines[1:] {
		cells := strings.Fields(line)
		row := results.Row{Signal: cells[0], Rate: SampleRate, Redundancy: 2}
		for _, cell := range cells[1 : 1+len(t.Parameters)] {
			asked, computed, differs := strings.Cut(cell, ":")
			if !differs {
				computed = asked
			}
			row.Asked = append(row.Asked, Value(asked))
			row.Parameters = append(row.Parameters, Value(computed))
		}
		firstMeasure := 1 + len(t.Parameters) + len(t.Attributes)
		for _, cell := range cells[1+len(t.Parameters) : firstMeasure] {
			row.Attributes = append(row.Attributes, Value(cell))
		}
		for _, cell := range cells[firstMeasure:] {
			row.Measures = append(row.Measures, Value(cell))
		}
		points = append(points, results.GridPoint{Computed: row.Parameters, Asked: row.Asked})
		t.Planned++
		if !strings.HasSuffix(line, "?") {
			t.Rows = append(t.Rows, row)
		}
	}
	t.Grid = results.NewGrid(t.Parameters, points)
	return t
}

// Value parses one cell.
func Value(cell string) results.Value {
	if cell == "-" {
		return results.Value{}
	}
	if x, err := strconv.ParseFloat(cell, 64); err == nil {
		return results.Number(x)
	}
	return results.Word(cell)
}

// Near reports whether two numbers agree to nine decimals, or are the same infinity, or are both NaN.
func Near(a, b float64) bool {
	return a == b || math.Abs(a-b) < 1e-9 || math.IsNaN(a) && math.IsNaN(b)
}
