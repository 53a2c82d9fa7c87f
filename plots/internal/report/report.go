// Package report writes a study's HTML page.
package report

import (
	"bufio"
	_ "embed"
	"encoding/base64"
	"html/template"
	"os"
	"slices"
	"strings"

	"audiorecon/internal/atomicfile"
	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/plots/internal/figure"
	"audiorecon/plots/internal/legacy"
	"audiorecon/plots/internal/markup"
	"audiorecon/plots/internal/table"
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

// Audition is versions of one signal to listen to, side by side.
type Audition struct {
	Case    string   `json:"case,omitempty"`
	Players []Player `json:"players,omitempty"`
}

// Player is a WAV file, and what it is. An empty one is left out.
type Player struct {
	Name string `json:"name,omitempty"`
	WAV  []byte `json:"wav,omitempty"`
}

// Report is the content of a study's HTML page.
type Report struct {
	Table      *results.Table `json:"table,omitempty"`
	Figures    []Drawn        `json:"figures,omitempty"`
	Config     string         `json:"config,omitempty"`
	Provenance []Fact         `json:"provenance,omitempty"`
	Failures   []Failure      `json:"failures,omitempty"`
	Clips      []Clip         `json:"clips,omitempty"`
	Auditions  []Audition     `json:"auditions,omitempty"`
	Tables     []table.Sheet  `json:"tables,omitempty"`
	Style      figure.Style   `json:"style,omitzero"` // its labels name the summary's columns and values, and the players
}

// Beyond these a browser becomes slow to open and sort the page.
const maxReportRows, maxReportFailures = 2000, 200

//go:embed report.html.tmpl
var reportSource string

var reportTemplate = template.Must(template.New("report").Funcs(template.FuncMap{
	// A figure is an image, not inline SVG, so that nothing in it can act on the page.
	"svg":   func(data []byte) template.HTMLAttr { return source("image/svg+xml", data) },
	"label": func(s string) template.HTML { return template.HTML(markup.HTML(s)) },
	"minus": func(a, b int) int { return a - b },
	"wav":   func(data []byte) template.HTMLAttr { return source("audio/wav", data) },
}).Parse(reportSource))

func source(mediaType string, data []byte) template.HTMLAttr {
	return template.HTMLAttr(`src="data:` + mediaType + ";base64," + base64.StdEncoding.EncodeToString(data) + `"`)
}

// reportPage is what the template shows.
type reportPage struct {
	Report
	Incomplete        string
	Synthetic         bool
	MetricNotes       []string
	SummaryNotes      []string
	Signals, Settings int
	Failed            int
	Fixed             []Fact // the parameters that all settings share
	Cases             int
	Header            []heading
	Rows              [][]string
}

// Write stores the report at path as one HTML file that needs no network.
func (r Report) Write(path string) error {
	if r.Table == nil {
		r.Table = &results.Table{}
	}
	d, err := group.Index(legacy.Table(r.Table), r.Style.Naming())
	if err != nil {
		return err
	}
	page := reportPage{
		Report:     r,
		Cases:      d.Stored(),
		Incomplete: d.Incomplete(),
		Signals:    len(d.Signal.Levels),
		Settings:   len(d.All().Settings()),
		Failed:     len(r.Failures),
		Synthetic:  slices.ContainsFunc(d.Rows, func(row results.Row) bool { return row.Synthetic }),
	}
	for _, c := range d.Measures {
		if c.Note != "" && d.HasValues(c.Name) {
			page.MetricNotes = append(page.MetricNotes, strings.TrimSpace(c.Note+" "+c.Details))
		}
	}
	page.Failures = r.Failures[:min(len(r.Failures), maxReportFailures)]
	page.summarize(d)
	page.addPlayers(d)
	return atomicfile.Create(path, func(f *os.File) error {
		w := bufio.NewWriter(f)
		if err := reportTemplate.Execute(w, page); err != nil {
			return err
		}
		return w.Flush()
	})
}

// addPlayers turns the clips into auditions, and gives the players the user's labels.
func (p *reportPage) addPlayers(d *group.Data) {
	p.Auditions = slices.Clone(p.Auditions)
	for _, c := range p.Clips {
		p.Auditions = append(p.Auditions, Audition{c.Case, []Player{{"Original", c.Reference}, {"Degraded", c.Observed}, {"Reconstructed", c.Reconstructed}}})
	}
	method := d.Labeled(results.MethodColumn())
	for i, a := range p.Auditions {
		p.Auditions[i].Players = nil
		for _, player := range a.Players {
			if len(player.WAV) > 0 {
				p.Auditions[i].Players = append(p.Auditions[i].Players, Player{words.Value(method, results.Word(player.Name)), player.WAV})
			}
		}
	}
}
