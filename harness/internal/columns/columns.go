// Package columns lays out the table of results, from the declarations of the
// parameters and measures.
package columns

import (
	"math"

	"audiorecon/experiments"
	"audiorecon/harness/internal/journal"
	"audiorecon/plots"
)

var (
	parameters = experiments.Parameters()
	measures   = experiments.Measures()
)

// Table returns a table with every column and no rows.
func Table(name string) *plots.Table {
	t := &plots.Table{Name: name, Measures: []plots.Column{
		{Name: "bitrate", Label: "bit rate", Unit: "bit/s"},
		{Name: "bitrate_with_positions", Label: "bit rate with positions", Unit: "bit/s"},
	}}
	for _, d := range parameters {
		t.Parameters = append(t.Parameters, plots.Column{Name: d.Name, Label: d.Label, Unit: d.Unit, Share: d.Share})
	}
	for _, m := range measures {
		t.Measures = append(t.Measures, plots.Column{Name: m.Name, Label: m.Label, Unit: m.Unit})
	}
	t.Measures = append(t.Measures, plots.Column{Name: "stop", Label: "reason to stop"})
	return t
}

// Parameters returns a setting's cells.
func Parameters(s experiments.Setting) []plots.Value {
	p, cells := s.Params(), make([]plots.Value, len(parameters))
	for i := range parameters {
		if v, applies := parameters[i].Get(&p); applies {
			cells[i] = plots.Value{Word: v.Word, Number: v.Number, Set: true}
		}
	}
	return cells
}

// Measures returns a stored case's cells, leaving out the metrics not wanted.
func Measures(r journal.Record, rates experiments.Rates, wanted func(metric string) bool) []plots.Value {
	number := func(v float64) plots.Value {
		if math.IsNaN(v) {
			return plots.Value{}
		}
		return plots.Value{Number: v, Set: true}
	}
	total := rates.Time + rates.Transform
	cells := append(make([]plots.Value, 0, len(measures)+3), number(total), number(total+rates.Positions))
	for _, m := range measures {
		v, stored := r.Measures[m.Name]
		if !stored || m.Metric != "" && !wanted(m.Metric) {
			v = journal.Float(math.NaN())
		}
		cells = append(cells, number(float64(v)))
	}
	return append(cells, plots.Value{Word: r.Stop, Set: r.Stop != ""})
}

// Stored returns an outcome's measures by name, as the journal keeps them.
func Stored(o experiments.Outcome) map[string]journal.Float {
	values := map[string]journal.Float{}
	for i, m := range measures {
		if !math.IsNaN(o.Measures[i]) {
			values[m.Name] = journal.Float(o.Measures[i])
		}
	}
	return values
}
