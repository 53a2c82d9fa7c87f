package page

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"audiorecon/data"
	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
)

const (
	oddName = `A & "Ž" <marquee> #1 50%?`
	rate    = 8000
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func tone(hertz, amplitude float64, samples int) []float64 {
	x := make([]float64, samples)
	for n := range x {
		x[n] = amplitude * math.Sin(2*math.Pi*hertz*float64(n)/rate)
	}
	return x
}

// testPage has two examples, each with the original and two methods.
func testPage(t *testing.T, seconds int, naming results.Naming) Page {
	table := &results.Table{
		Name:       oddName,
		Parameters: []results.Column{results.MethodColumn(), {Name: "pT", Label: "p_{T}", Share: true, Role: results.Parameter}},
		Measures:   []results.Column{{Name: "sdr", Label: "SDR", Unit: "dB", Role: results.Measure, Better: results.HigherIsBetter, Note: "A note on the SDR."}},
	}
	audio := func() (samples [][]float64, wavs [][]byte, err error) {
		for _, hertz := range []float64{440, 550, 660} {
			x := tone(hertz, 0.1, seconds*rate)
			wav, err := data.EncodeWAV(x, rate, data.PCM16)
			check(t, err)
			samples = append(samples, x)
			wavs = append(wavs, wav)
		}
		return samples, wavs, nil
	}
	p := Page{Scores: results.Names{"sdr"}}
	var points []results.GridPoint
	for _, signal := range []string{"violin", "harp"} {
		example := Example{Heading: results.Names{"signal", "pT"}, Versions: []Version{{Name: "Original", IsBaseline: true}}, Rate: rate, Audio: audio}
		for _, method := range []string{oddName, "B"} {
			row := len(table.Rows)
			parameters := []results.Value{results.Word(method), results.Number(0.3)}
			table.Rows = append(table.Rows, results.Row{Signal: signal, Parameters: parameters, Measures: []results.Value{results.Number(float64(row) - 0.5)}})
			points = append(points, results.GridPoint{Computed: parameters, Asked: parameters})
			example.Versions = append(example.Versions, Version{Row: &row, Label: results.Names{"method"}})
		}
		p.Examples = append(p.Examples, example)
	}
	table.Grid = results.NewGrid(table.Parameters, points)
	var err error
	p.Data, err = group.Index(table, naming)
	check(t, err)
	return p
}

func TestLabelsAndOrderAreThoseOfFigures(t *testing.T) {
	p := testPage(t, 1, results.Naming{Labels: map[string]string{"violin": "Violin", "B": "B_{2}"}, Order: []string{"B"}})
	p.Examples = p.Examples[:1]
	index, err := p.Write(t.TempDir())
	check(t, err)
	html, err := os.ReadFile(index)
	check(t, err)
	var texts []string
	for _, match := range regexp.MustCompile(`(?:<h2.*?>|<button.*?<span>|<dd>)(.*?)</(?:h2|span|dd)>`).FindAllSubmatch(html, -1) {
		texts = append(texts, string(match[1]))
	}
	want := []string{"Violin, p<sub>T</sub> = 30 %", "Original", "B<sub>2</sub>", "0.50 dB", "A &amp; &#34;Ž&#34; &lt;marquee&gt; #1 50%?", "−0.50 dB"}
	if !slices.Equal(texts, want) {
		t.Errorf("the page has %q, want %q", texts, want)
	}
	if bytes.Contains(html, []byte("<marquee>")) || !bytes.Contains(html, []byte("A note on the SDR.")) {
		t.Error("the user's text is not escaped, or the metric's note is missing")
	}
	_, wavs, _ := p.Examples[0].Audio()
	moved, err := os.ReadFile(filepath.Join(filepath.Dir(index), "examples", "audio", "1_B2.wav"))
	if err != nil || !bytes.Equal(moved, wavs[2]) {
		t.Errorf("B does not have its own audio: %v", err)
	}
}

func TestALaterPageRemovesOnlyItsOwnFiles(t *testing.T) {
	dir := t.TempDir()
	p := testPage(t, 1, results.Naming{})
	index, err := p.Write(dir)
	check(t, err)
	check(t, os.WriteFile(filepath.Join(dir, "examples", "audio", "mine.wav"), nil, 0o666))
	p.Examples = p.Examples[:1]
	_, err = p.Write(dir)
	check(t, err)
	files, err := filepath.Glob(filepath.Join(dir, "examples", "*", "*"))
	if err != nil || len(files) != 3+3+1 {
		t.Errorf("the folder has %q, %v", files, err)
	}
	check(t, os.WriteFile(index, []byte("my own page"), 0o666))
	if _, err := p.Write(dir); err == nil || !strings.Contains(err.Error(), "was not written by audiorecon") {
		t.Errorf("replacing the user's page gives %v", err)
	}
}

func TestSpectrogramsShareAScale(t *testing.T) {
	const samples = 60 * rate
	const hertz = 1000 // a quarter of the way up
	click := make([]float64, samples)
	click[samples/4+300] = 1
	files, err := spectrogramImages([][]float64{tone(hertz, 1, samples), tone(hertz, 0.01, samples), click, make([]float64, samples), {1}}, rate)
	check(t, err)
	shade := func(file, x, y int) uint8 {
		picture, err := png.Decode(bytes.NewReader(files[file]))
		check(t, err)
		return picture.(*image.Paletted).ColorIndexAt(x, y)
	}
	const x, y = imageWidth / 4, imageHeight - 1 - imageHeight/4
	if shade(0, x, y) != shades-1 || shade(0, x, imageHeight/4) != 0 {
		t.Error("the tone is not at the top of the scale, or not at its frequency")
	}
	if got := shade(1, x, y); got != shades/2 && got != shades/2-1 {
		t.Errorf("a tone 40 dB lower has shade %d of %d", got, shades)
	}
	if shade(2, x, 0) == 0 || shade(2, x+2, 0) != 0 || shade(3, x, y) != 0 {
		t.Error("a click is not at its time, or silence is not dark")
	}
}
