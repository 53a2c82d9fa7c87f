// Package page writes a companion page: a static folder with a study's audio examples.
package page

import (
	"bytes"
	_ "embed"
	"errors"
	"fmt"
	"html/template"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"audiorecon/internal/atomicfile"
	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/plots/internal/folder"
	"audiorecon/plots/internal/markup"
)

// A Page presents some rows of a table of results.
type Page struct {
	// Data has the user's labels and order.
	Data *group.Data
	// Scores names the measures to show, where a row has them.
	Scores   results.Names
	Examples []Example
}

// An Example is one degraded signal and its reconstructions.
type Example struct {
	// Heading names the columns that describe the degraded signal.
	Heading results.Names
	// Versions are in the order of the table. At least one has a row.
	Versions []Version
	Rate     int
	// Audio returns the samples and the WAV file of each version, all at one gain. The first is the
	// original. It is called for one example at a time, so that a page needs little memory.
	Audio func() (samples [][]float64, wavs [][]byte, err error)
}

// A Version is one player of an example.
type Version struct {
	// Name is shown for a version that is no case of the study, or has no columns in Label.
	Name string
	// Row is the case's row in the table, or nil.
	Row *int
	// Label names the columns that describe the case.
	Label results.Names
	// IsBaseline keeps a version before the methods, which follow the user's order.
	IsBaseline bool
}

const (
	indexFile = "index.html"
	// assetFolder has all the other files, so that a page can share a folder with the user's own.
	assetFolder = "examples"
	// generatorTag marks a page that may be replaced.
	generatorTag = `<meta name="generator" content="audiorecon">`
)

var (
	//go:embed page.html.tmpl
	source string
	//go:embed page.css
	styleSheet string
	//go:embed player.js
	script string
)

var pageTemplate = template.Must(template.New("page").Funcs(template.FuncMap{
	"label":      func(s string) template.HTML { return template.HTML(markup.HTML(s)) },
	"plain":      markup.Plain,
	"styleSheet": func() template.CSS { return template.CSS(styleSheet) },
	"script":     func() template.JS { return template.JS(script) },
}).Parse(source))

// content is what the template shows. Its texts are labels, which may have subscripts.
type content struct {
	Title        string
	Rows         []row
	Notes        []string
	DynamicRange string
	ColorScale   template.CSS
}

type row struct {
	Heading   string
	Seconds   float64
	Kilohertz string // the highest frequency
	Players   []player
}

type player struct {
	Label              string
	Scores             []score
	Audio, Spectrogram string // paths from the page
}

type score struct{ Name, Value string }

// checkFolder refuses a folder in which a page would replace one of the user's own.
func checkFolder(dir string) error {
	index := filepath.Join(dir, indexFile)
	text, err := os.ReadFile(index)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err == nil && !bytes.Contains(text, []byte(generatorTag)) {
		return fmt.Errorf("%s was not written by audiorecon, and would be replaced; move it away, or choose another folder", index)
	}
	return err
}

// Write stores the page in dir, and returns the path of its HTML file. It removes the audio
// of an earlier page that this one does not have, so that none is published by mistake.
func (p Page) Write(dir string) (string, error) {
	if err := checkFolder(dir); err != nil {
		return "", err
	}
	c := content{Title: p.Data.Name, Notes: p.notes(), DynamicRange: fmt.Sprint(dynamicRange), ColorScale: colorScaleCSS()}
	assets := folder.New(filepath.Join(dir, assetFolder))
	for n, e := range p.Examples {
		r, err := p.writeExample(assets, n+1, e)
		if err != nil {
			// RemoveStale also records the files that were written, so that a later page removes them.
			return "", errors.Join(err, assets.RemoveStale())
		}
		c.Rows = append(c.Rows, r)
	}
	var html bytes.Buffer
	if err := pageTemplate.Execute(&html, c); err != nil {
		return "", err
	}
	index := filepath.Join(dir, indexFile)
	return index, errors.Join(atomicfile.Write(index, html.Bytes()), assets.RemoveStale())
}

// writeExample stores the audio and the spectrograms of one example.
func (p Page) writeExample(assets *folder.Folder, number int, e Example) (row, error) {
	samples, wavs, err := e.Audio()
	if err != nil {
		return row{}, err
	}
	images, err := spectrogramImages(samples, e.Rate)
	if err != nil {
		return row{}, err
	}
	r := row{Heading: p.heading(e), Seconds: float64(len(samples[0])) / float64(e.Rate), Kilohertz: fmt.Sprintf("%.3g", float64(e.Rate)/2000)}
	names := folder.Names{}
	for _, k := range p.order(e.Versions) {
		label := p.label(e.Versions[k])
		name := names.Claim(fmt.Sprintf("%d %s", number, markup.Plain(label)))
		audio := "audio/" + name + ".wav"
		image := "spectrograms/" + name + ".png"
		if _, err := assets.Write(audio, wavs[k]); err != nil {
			return row{}, err
		}
		if _, err := assets.Write(image, images[k]); err != nil {
			return row{}, err
		}
		r.Players = append(r.Players, player{label, p.scores(e.Versions[k]), path.Join(assetFolder, audio), path.Join(assetFolder, image)})
	}
	return r, nil
}
