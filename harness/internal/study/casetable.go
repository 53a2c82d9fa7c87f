package study

import (
	"slices"
	"strings"

	"audiorecon/harness/internal/columns"
	"audiorecon/harness/internal/config"
	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
)

// A CaseTable has the parameters of all of a plan's cases, stored or not, so that they can be
// filtered and labelled as in figures. Its measures are empty.
type CaseTable struct {
	*group.Data
	// Cases has the case of each row. A case that the config asks for in several ways has several rows.
	Cases []int
}

// CaseTable visits every case.
func (p *Plan) CaseTable() (CaseTable, error) {
	layout := p.Config.Layout()
	var attributes [][]results.Value
	layout.Attributes, attributes = p.SignalAttributes()
	table := layout.Table()
	noMeasures := make([]results.Value, len(table.Measures))
	var points []results.GridPoint
	var cases []int
	rowsOf := map[*config.Variant][]results.Row{}
	for i := range p.Len() {
		signal, v := p.Case(i)
		if rowsOf[v] == nil {
			for _, asked := range v.Asked {
				row := layout.Row(columns.Point{Method: v.Method.Name, Options: v.Options, Setting: v.Setting, Asked: asked, Rate: signal.Rate})
				rowsOf[v] = append(rowsOf[v], row)
				points = append(points, results.GridPoint{Computed: row.Parameters, Asked: row.Asked})
			}
		}
		for _, row := range rowsOf[v] {
			row.Signal = signal.Name
			row.Synthetic = strings.HasPrefix(signal.Name, "builtin:")
			row.Attributes = attributes[p.SignalIndex(i)]
			row.Measures = noMeasures
			table.Rows = append(table.Rows, row)
			cases = append(cases, i)
		}
	}
	table.Grid = results.NewGrid(table.Parameters, points)
	data, err := group.Index(table, p.Config.Style.Naming())
	return CaseTable{data, cases}, err
}

// RowOf returns the first row of case i.
func (t CaseTable) RowOf(i int) int {
	row, _ := slices.BinarySearch(t.Cases, i)
	return row
}
