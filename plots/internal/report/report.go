// Package report writes a study's HTML page.
package report

import (
	"bufio"
	_ "embed"
	"encoding/base64"
	"html/template"
	"math"
	"os"
	"slices"

	"audiorecon/internal/atomicfile"
	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/records"
	"audiorecon/plots/internal/words"
)

// Drawn is a finished figure.
type Drawn struct {
	Name  string `json:"name,omitempty"` // of its files, without extension
	Title string `json:"title,omitempty"`
	SVG   []byte `json:"svg,omitempty"`
}

// Failure is a case that could not be solved.
type Failure struct {
	Case   string `json:"case,omitempty"`
	Reason string `json:"reason,omitempty"`
}

// Fact is one line of provenance.
type Fact struct {
	Name  string `json:"name,omitempty"`
	Value string `json:"value,omitempty"`
}

// Clip is the audio of one case, as WAV files. An empty one gets no player.
type Clip struct {
	Case          string `json:"case,omitempty"`
	Reference     []byte `json:"reference,omitempty"`
	Observed      []byte `json:"observed,omitempty"`
	Reconstructed []byte `json:"reconstructed,omitempty"`
}

// Report is the content of a study's HTML page.
type Report struct {
	Table      *cases.Table `json:"table,omitempty"`
	Figures    []Drawn      `json:"figures,omitempty"`
	Config     string       `json:"config,omitempty"`
	Provenance []Fact       `json:"provenance,omitempty"`
	Failures   []Failure    `json:"failures,omitempty"`
	Clips      []Clip       `json:"clips,omitempty"`
}

// Beyond these a browser becomes slow to open and sort the page.
const maxReportRows, maxReportFailures = 2000, 200

//go:embed report.html.tmpl
var reportSource string

var reportTemplate = template.Must(template.New("report").Funcs(template.FuncMap{
	// A figure is an image, not inline SVG, so that nothing in it can act on the page.
	"svg": func(data []byte) template.HTMLAttr { return source("image/svg+xml", data) },
	"wav": func(data []byte) template.HTMLAttr { return source("audio/wav", data) },
}).Parse(reportSource))

func source(mediaType string, data []byte) template.HTMLAttr {
	return template.HTMLAttr(`src="data:` + mediaType + ";base64," + base64.StdEncoding.EncodeToString(data) + `"`)
}

// reportPage is what the template shows.
type reportPage struct {
	Report
	Shortfall         string
	Synthetic, ODG    bool
	Signals, Settings int
	Failed            int
	Fixed             []Fact // the parameters that all settings share
	Header            []string
	Rows              [][]string
}

// Write stores the report at path as one HTML file that needs no network.
func (r Report) Write(path string) error {
	if r.Table == nil {
		r.Table = &cases.Table{}
	}
	d, err := cases.Index(r.Table)
	if err != nil {
		return err
	}
	all := d.All()
	page := reportPage{
		Report: r, Shortfall: cases.Shortfall(r.Table), Signals: len(d.Signal.Levels), Failed: len(r.Failures),
		Synthetic: slices.ContainsFunc(d.Signal.Levels, cases.Synthetic),
		ODG:       len(all.Having(d.Metric("odg")).Rows) > 0,
		Settings:  len(all.Settings()),
	}
	page.Failures = r.Failures[:min(len(r.Failures), maxReportFailures)]
	page.summarize(d)
	return atomicfile.Create(path, func(f *os.File) error {
		w := bufio.NewWriter(f)
		if err := reportTemplate.Execute(w, page); err != nil {
			return err
		}
		return w.Flush()
	})
}

// summarize fills in the summary, without its empty and constant columns.
func (p *reportPage) summarize(d *cases.Data) {
	s := records.Summary(d)
	var rows [][]cases.Value
	for row := range s.Rows {
		if rows = append(rows, slices.Clone(row)); len(rows) == maxReportRows {
			break
		}
	}
	p.Rows = make([][]string, len(rows))
	for j, name := range s.Header {
		dim := d.Dim(name)
		if dim != nil && len(dim.Computed.Levels) == 1 {
			p.Fixed = append(p.Fixed, Fact{name, dim.Computed.Levels[0].String()})
			continue
		}
		if !slices.ContainsFunc(rows, func(row []cases.Value) bool { return row[j].Set }) {
			continue
		}
		p.Header = append(p.Header, name)
		for i, row := range rows {
			text, x := row[j].String(), row[j].Float()
			if dim == nil && !math.IsNaN(x) {
				digits := 3
				if cases.Rate(name) || name == "count" || name == "signals" {
					digits = 0
				}
				text = words.Fixed(x, digits)
			}
			p.Rows[i] = append(p.Rows[i], text)
		}
	}
}
