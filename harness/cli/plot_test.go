package cli

import (
	"encoding/base64"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"audiorecon/data"
)

// methodStudy runs three methods on two short files, and returns the folders of the config and of the results.
func methodStudy(t *testing.T, more string, overrides ...string) (home, dir string) {
	t.Helper()
	home = t.TempDir()
	for _, name := range []string{"reed", "bell"} {
		writeAudio(t, filepath.Join(home, name+".wav"), 16000, data.PCM16, builtin(t, name)[:3000])
	}
	config := write(t, filepath.Join(home, "study.yaml"), `# my comment
signals: [reed.wav, bell.wav]
metrics: [sdr]
parameters: {length: 256, iterations: 20, init: observed}
methods:
  Synthesis: {model: synthesis}
  Input: {solver: observed}
  Analysis: {window: [rectangular, hann]}
grid: {clip_sdr: [10, 5]}
`+more)
	dir = filepath.Join(home, "out")
	succeed(t, append([]string{"run", config, "--out", dir}, overrides...)...)
	return home, dir
}

func distinct(cells []string) string { return strings.Join(slices.Compact(cells), " ") }

func TestStylesReachTheFigures(t *testing.T) {
	home, dir := methodStudy(t, `trace: 10
style: {labels: {Input: Clipped}, colors: {Synthesis: "#123456"}, legend: lower right, intervals: band, xlim: [0, 30]}
figures:
  - {name: plain, kind: bar, metric: sdr, x: signal, series: [clip_sdr, window], filter: {method: Analysis}, colors: [red, teal], legend: false}
  - {name: gain, kind: line, metric: sdr, x: clip_sdr, series: method, against: {method: Input}, order: {method: [Analysis]}, font: serif}
  - {name: steps, kind: convergence, series: method, facets: clip_sdr, yscale: log, intervals: false}
tables:
  - {name: t, metric: sdr, rows: clip_sdr, columns: method, bold: true, caption_tex: '$\ell_1$', order: [Input, 5]}
`, "style.font_size=9")
	plain := table(t, dir, "figures/plain.csv")
	if got := distinct(plain["clip_sdr"]) + ", " + distinct(plain["window"][:4]) + ", " + distinct(plain["signal"][:2]); got != "10 5, rectangular hann, reed bell" {
		t.Errorf("the order is %s, not the config's", got)
	}
	if got := distinct(table(t, dir, "figures/gain.csv")["method"]); got != "Analysis Synthesis" {
		t.Errorf("the series are %s", got)
	}
	wantText(t, read(t, dir, "figures/gain.svg"), "from Clipped", "#123456", "Liberation Serif", "font-size:9px", "fill-opacity:0.18")
	wantText(t, read(t, dir, "tables/t.md"), "| Clipped | Synthesis | Analysis |\n|:--|--:|--:|--:|\n| 5 | 5.00 ± 0.00 |", "Bold: the highest")
	wantText(t, read(t, dir, "report.html"), "# my comment", "# On the command line: style.font_size=9", "<th>Clipped</th>", `<th title="sdr_mean"><button>SDR (dB)<`)

	before := read(t, dir, "figures/gain.pdf")
	if succeed(t, "plot", dir); read(t, dir, "figures/gain.pdf") != before {
		t.Error("plot draws another figure than run")
	}
	for want, text := range map[string]string{
		"put one in quotes":                   "style:\n  colors:\n    Input: #123456\n",
		`"bleu" is not a colour`:              "style: {colors: [bleu]}",
		"legend takes one of top,":            "style: {legend: upper lfet}",
		"xlim: has no meaning for kind bar":   "figures: [{kind: bar, x: method, xlim: [0, 1]}]",
		"ylim: yscale: log cannot show 0":     "figures: [{kind: bar, x: method, ylim: [0, 1], yscale: log}]",
		"against takes one value of method":   "tables: [{against: {method: [Input, Analysis]}}]",
		"as in {method: Mine}":                "tables: [{against: Input}]",
		"paired by signal":                    "tables: [{against: {signal: reed}}]",
		"so it needs columns":                 "tables: [{bold: true}]",
		`"odg" is not one of objective, sdr`:  "figures: [{kind: convergence, metric: odg}]",
		`unknown key "figure" in the config;`: "figure: []",
	} {
		expect(t, 1, want, "plot", dir, "--figures", write(t, filepath.Join(home, "bad.yaml"), text))
	}
}

// players returns the names and the audio of the report's first row of players.
func players(t *testing.T, dir string) (names string, audio [][]float64) {
	t.Helper()
	row := regexp.MustCompile(`<div class="players">.*`).FindString(read(t, dir, "report.html"))
	for _, player := range regexp.MustCompile(`<figcaption>(.*?)</figcaption>.*?base64,(.*?)"`).FindAllStringSubmatch(row, -1) {
		wav, err := base64.StdEncoding.DecodeString(player[2])
		check(t, err)
		names, audio = names+player[1]+"; ", append(audio, readAudio(t, write(t, filepath.Join(t.TempDir(), "clip.wav"), string(wav))).channels[0])
	}
	return names, audio
}

func TestPlayersSetTheMethodsSideBySide(t *testing.T) {
	for _, kept := range []string{"few", "all"} {
		_, dir := methodStudy(t, "figures: [{kind: bar, x: method}]\n", "audio="+kept)
		names, audio := players(t, dir)
		if names != "Original; Degraded; Synthesis; Analysis window=hann; " {
			t.Fatalf("%s: the players are %s", kept, names)
		}
		// Each is the case that it says, at the original's gain: it has that case's SDR.
		results := table(t, dir, "results.csv")
		for n, row := range []int{2, 0, 5} {
			sdr := 20 * math.Log10(floats.Norm(audio[0], 2)/floats.Distance(audio[0], audio[n+1], 2))
			if want := numbers(t, results["sdr"])[row]; math.Abs(sdr-want) > 0.01 {
				t.Errorf("%s: player %d has %.3f dB, and %s %.3f", kept, n+2, sdr, results["method"][row], want)
			}
		}
	}
}

func TestPlotJoinsStudies(t *testing.T) {
	home, before := methodStudy(t, "figures: [{kind: bar, x: method}]\n", "audio=all")
	config, after, both := filepath.Join(home, "study.yaml"), filepath.Join(home, "after"), filepath.Join(home, "both")
	succeed(t, "run", config, "--no-plots", "--out", after, "iterations=40")
	figures := write(t, filepath.Join(home, "figures.yaml"), `
figures: [{name: f, kind: bar, metric: sdr, x: clip_sdr, series: study, against: {study: out}, filter: {method: Synthesis}}]`)
	own := read(t, before, "results.csv")
	if said := succeed(t, "plot", before, after, "--figures", figures, "--out", both); strings.Contains(said, "warning") || read(t, before, "results.csv") != own {
		t.Errorf("a study was changed, or:\n%s", said)
	}
	all, a, b := table(t, both, "results.csv"), numbers(t, table(t, after, "results.csv")["sdr"]), numbers(t, table(t, before, "results.csv")["sdr"])
	want := (a[0] - b[0] + a[8] - b[8]) / 2
	if got := numbers(t, table(t, both, "figures/f.csv")["difference_mean"])[0]; math.Abs(got-want) > 1e-9 || want == 0 || distinct(all["study"]) != "out after" {
		t.Errorf("the difference is %g, want %g; the studies are %s", got, want, distinct(all["study"]))
	}
	read(t, both, all["audio"][0])

	expect(t, 2, "need --out", "plot", before, after)
	expect(t, 1, "holds a study", "plot", before, after, "--out", after)
	expect(t, 1, "given twice", "plot", before, before+"/.", "--out", both)

	succeed(t, "run", config, "--no-plots", "--out", after, "iterations=40", "excerpt.duration=0.1", "method=Synthesis")
	wantText(t, succeed(t, "plot", before, after, "--figures", figures, "--out", both),
		"after also holds 16 cases that its last run's config does not show", "different audio under the name of 2 signals", "baseline has none of the signals")
}
