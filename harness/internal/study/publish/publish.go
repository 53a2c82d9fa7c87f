// Package publish turns what a study has stored into its table of results, figures and report.
package publish

import (
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
	"audiorecon/internal/english"
	"audiorecon/plots"
)

// A Folder is an output folder with its plan and what it has stored.
type Folder struct {
	*study.Plan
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
// format 1 do not say, so for them the manifest's entry is used.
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
func (f Folder) Publication() (*Publication, error) {
	table, warnings, err := f.Table()
	return &Publication{Request: f.Config.Request(), Table: table, folders: []Folder{f}, warnings: warnings}, err
}

// Write stores the CSV files in dir and, if draw is set, the figures, tables and report.
func (p *Publication) Write(dir string, draw bool) (plots.Output, error) {
	if err := p.recordCPUPaths(dir); err != nil {
		return plots.Output{}, err
	}
	var signals []study.Signal
	if len(p.folders) == 1 { // joining may rename signals
		signals = p.folders[0].Signals
	}
	output, err := resolveFilters(p.Request, p.Table, signals).Write(dir, p.Table, draw)
	output.Warnings = append(p.warnings, output.Warnings...)
	if err != nil || !draw {
		return output, err
	}
	report := plots.Report{Table: p.Table, Figures: output.Figures, Tables: output.Tables, Style: p.Style}
	for n, f := range p.folders {
		name := ""
		if p.names != nil {
			name = p.names[n]
		}
		if err := f.addTo(&report, &output, name); err != nil {
			return output, err
		}
	}
	return output, report.Write(filepath.Join(dir, "report.html"))
}

// recordCPUPaths updates each folder's manifest, and saves it if dir is that folder.
func (p *Publication) recordCPUPaths(dir string) error {
	for _, f := range p.folders {
		earlier := f.CPU
		f.CPU = f.cpuPaths()
		if f.CPU == earlier || f.Dir != dir {
			continue
		}
		if err := f.Save(dir); err != nil {
			return err
		}
	}
	return nil
}

// addTo puts the folder's config, provenance, examples and failures in a report. name is empty unless it joins studies.
func (f Folder) addTo(report *plots.Report, output *plots.Output, name string) error {
	config, err := f.Config.YAML()
	if err != nil {
		return err
	}
	prefix := ""
	if name != "" {
		prefix = name + ": "
		report.Config += "--- # " + name + "\n"
	}
	report.Config += config
	for _, fact := range f.provenance() {
		report.Provenance = append(report.Provenance, plots.Fact{Name: prefix + fact.Name, Value: fact.Value})
	}
	examples, note := f.examples()
	if note != "" {
		output.Notes = append(output.Notes, prefix+note)
	}
	for _, example := range examples {
		report.Auditions = append(report.Auditions, plots.Audition{Case: prefix + example.Case, Players: example.Players})
	}
	for _, failure := range f.Failures(f.Stored, f.Missing(f.Stored, f.All())) {
		report.Failures = append(report.Failures, plots.Failure{Case: prefix + f.Describe(failure.Case), Reason: failure.Reason})
	}
	return nil
}

func (f Folder) provenance() []plots.Fact {
	facts := []plots.Fact{
		{Name: "program", Value: "audiorecon " + f.Program},
		{Name: "CPU path", Value: cmp.Or(f.CPU, "not recorded")},
		{Name: "numerics version", Value: strconv.Itoa(f.Numerics)},
		{Name: "format version", Value: strconv.Itoa(f.Format)},
	}
	facts = append(facts, plots.Fact{Name: "checksums", Value: "Each SHA-256 covers a signal's sample rate and its samples after excerpt, and not its file."})
	const maxListed = 100
	for _, s := range f.Signals[:min(len(f.Signals), maxListed)] {
		facts = append(facts, plots.Fact{Name: s.Name, Value: fmt.Sprintf("%d samples at %d Hz, SHA-256 %s", s.Samples, s.Rate, s.Checksum)})
	}
	if more := len(f.Signals) - maxListed; more > 0 {
		facts = append(facts, plots.Fact{Name: english.Count(more, "further signal"), Value: "See manifest.json."})
	}
	return facts
}
