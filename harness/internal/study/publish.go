package study

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"strconv"

	"audiorecon/harness/internal/journal"
	"audiorecon/plots"
)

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
