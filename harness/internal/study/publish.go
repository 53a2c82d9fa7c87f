package study

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strconv"

	"audiorecon/harness/internal/columns"
	"audiorecon/harness/internal/journal"
	"audiorecon/plots"
)

// Table returns the stored cases of the plan, in plan order.
func (p *Plan) Table(stored journal.Contents) *plots.Table {
	t := columns.Table(p.Config.Name)
	t.Planned = p.Len()
	cells := make([][]plots.Value, len(p.Settings))
	for i := range p.Len() {
		record, done := p.Result(stored, i)
		if !done {
			continue
		}
		signal, setting := p.Case(i)
		shared := &cells[i%len(cells)]
		if *shared == nil {
			*shared = columns.Parameters(*setting)
		}
		rates := setting.Rates(signal.Rate)
		t.Rows = append(t.Rows, plots.Row{
			Signal: signal.Name, Rate: signal.Rate, Parameters: *shared,
			Measures: columns.Measures(record, rates, p.Wants), TimeRate: rates.Time, TFRate: rates.Transform,
		})
	}
	return t
}

// Publish writes the CSV files and, if draw, the figures, tables and report.
func (p *Plan) Publish(dir string, stored journal.Contents, draw bool) (plots.Output, error) {
	table := p.Table(stored)
	output, err := plots.Write(dir, table, p.Config.Figures, p.Config.Tables, draw)
	if err != nil || !draw {
		return output, err
	}
	resolved, err := json.MarshalIndent(p.Config, "", "  ")
	if err != nil {
		return output, err
	}
	report := plots.Report{Table: table, Figures: output.Figures, Config: string(resolved), Provenance: p.provenance(), Clips: p.clips(dir)}
	if len(table.Rows) < table.Planned {
		for _, f := range p.Failures(stored, p.Missing(stored, p.All())) {
			report.Failures = append(report.Failures, plots.Failure{Case: p.Describe(f.Case), Reason: f.Reason})
		}
	}
	return output, report.Write(filepath.Join(dir, "report.html"))
}

func (p *Plan) provenance() []plots.Fact {
	facts := []plots.Fact{
		{Name: "program", Value: "audiorecon " + p.Program},
		{Name: "CPU path", Value: p.CPU},
		{Name: "numerics version", Value: strconv.Itoa(p.Numerics)},
		{Name: "format version", Value: strconv.Itoa(p.Format)},
	}
	for _, s := range p.Signals {
		facts = append(facts, plots.Fact{Name: s.Name, Value: fmt.Sprintf("%d samples at %d Hz, SHA-256 %s", s.Samples, s.Rate, s.Checksum)})
	}
	return facts
}
