package study

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"audiorecon/harness/internal/journal"
	"audiorecon/plots"
)

// A Folder is an output folder with its plan and what it has stored.
type Folder struct {
	*Plan
	Dir    string
	Stored journal.Contents
}

// Unshown counts the stored cases that the plan does not have.
func (f Folder) Unshown() int {
	shown := map[string]bool{}
	for i := range f.Len() {
		if _, stored := f.Stored.Done[f.Key(i)]; stored {
			shown[f.Key(i)] = true
		}
	}
	return len(f.Stored.Done) - len(shown)
}

// cpuPaths names the kernels that computed the plan's stored cases. Records of
// format 1 do not say, so for them the manifest's word stands.
func (f Folder) cpuPaths() string {
	paths := map[string]bool{}
	for i := range f.Len() {
		for _, path := range f.Stored.Done[f.Key(i)].CPU {
			paths[path] = true
		}
	}
	return cmp.Or(strings.Join(slices.Sorted(maps.Keys(paths)), ", "), f.CPU)
}

// A Publication is the results of some folders, and what to draw of them.
type Publication struct {
	plots.Request
	Table    *plots.Table
	folders  []Folder
	names    []string // of the folders in the column study, if there is one
	warnings []string
}

// Publication returns the folder's results, to be drawn as its config asks.
func (f Folder) Publication() *Publication {
	return &Publication{Request: f.Config.Request(), Table: f.Table(f.Stored), folders: []Folder{f}}
}

// Write stores the CSV files in dir and, if draw, the figures, tables and report.
func (p *Publication) Write(dir string, draw bool) (plots.Output, error) {
	for _, f := range p.folders {
		known := f.CPU
		if f.CPU = f.cpuPaths(); f.CPU != known && f.Dir == dir {
			if err := f.Save(dir); err != nil {
				return plots.Output{}, err
			}
		}
	}
	output, err := p.Request.Write(dir, p.Table, draw)
	if output.Warnings = append(p.warnings, output.Warnings...); err != nil || !draw {
		return output, err
	}
	report := plots.Report{Table: p.Table, Figures: output.Figures, Tables: output.Tables, Style: p.Style}
	for n, f := range p.folders {
		config, err := f.Config.YAML()
		if err != nil {
			return output, err
		}
		owner := ""
		if p.names != nil {
			owner, config = p.names[n]+": ", fmt.Sprintf("--- # %s\n%s", p.names[n], config)
		}
		report.Config += config
		for _, fact := range f.provenance() {
			report.Provenance = append(report.Provenance, plots.Fact{Name: owner + fact.Name, Value: fact.Value})
		}
		for _, a := range f.examples() {
			report.Auditions = append(report.Auditions, plots.Audition{Case: owner + a.Case, Players: a.Players})
		}
		for _, failure := range f.Failures(f.Stored, f.Missing(f.Stored, f.All())) {
			report.Failures = append(report.Failures, plots.Failure{Case: owner + f.Describe(failure.Case), Reason: failure.Reason})
		}
	}
	return output, report.Write(filepath.Join(dir, "report.html"))
}

func (p *Plan) provenance() []plots.Fact {
	facts := []plots.Fact{
		{Name: "program", Value: "audiorecon " + p.Program},
		{Name: "CPU path", Value: cmp.Or(p.CPU, "not recorded")},
		{Name: "numerics version", Value: strconv.Itoa(p.Numerics)},
		{Name: "format version", Value: strconv.Itoa(p.Format)},
	}
	for _, s := range p.Signals {
		facts = append(facts, plots.Fact{Name: s.Name, Value: fmt.Sprintf("%d samples at %d Hz, SHA-256 %s", s.Samples, s.Rate, s.Checksum)})
	}
	return facts
}
