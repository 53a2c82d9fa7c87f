package plots

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/stats"
)

var number, word = results.Number, results.Word

const sampleRate = 1000

// trial is one case of a test's table. An empty model means direct synthesis.
type trial struct {
	signal, model       string
	pT, pTF, bits, seed float64
	sdr, odg            float64
}

func tableOf(trials ...trial) *Table {
	t := &Table{Name: "test",
		Parameters: []Column{{Name: "pT", Label: "p_{T}", Share: true}, {Name: "pTF", Label: "p_{TF}", Share: true},
			{Name: "bT", Label: "b_{T}"}, {Name: "bTF", Label: "b_{TF}"}, {Name: "seed"}, {Name: "model"}, {Name: "solver"}},
		Measures: []Column{{Name: "bitrate", Label: "bit rate", Unit: "bit/s"}, {Name: "sdr", Label: "SDR", Unit: "dB"}, {Name: "odg", Label: "ODG"}}}
	for _, c := range trials {
		p := []Value{number(c.pT), number(c.pTF), {}, {}, number(c.seed), {}, word("direct")}
		if c.pT > 0 {
			p[2] = number(c.bits)
		}
		if c.pTF > 0 {
			p[3] = number(c.bits)
		}
		if c.model != "" {
			p[5], p[6] = word(c.model), word("tight")
		}
		r := Row{Signal: c.signal, Rate: sampleRate, Parameters: p, TimeRate: sampleRate * c.pT * c.bits, TFRate: sampleRate * 2 * c.pTF * c.bits}
		r.Measures = []Value{number(r.TimeRate + r.TFRate), number(c.sdr), number(c.odg)}
		t.Rows = append(t.Rows, r)
	}
	return t
}

// traced gives each case a solve that gains 1 dB in each of 20 iterations of a millisecond.
func traced(t *Table) *Table {
	for i, r := range t.Rows {
		for n := 0; n <= 20; n += 10 {
			t.Rows[i].Trace = append(t.Rows[i].Trace, TracePoint{Iteration: n, Seconds: float64(n) / 1000, SDR: r.Measures[1].Number - float64(20-n), Objective: math.NaN()})
		}
	}
	return t
}

// methodsOf has the named methods, each at the given SDRs: one list a level of clipping, one SDR a signal.
func methodsOf(names []string, sdrs ...[][]float64) *Table {
	t := &Table{Order: map[string][]Value{}, Parameters: []Column{{Name: "method"}, {Name: "clip", Label: "input SDR", Unit: "dB"}},
		Measures: []Column{{Name: "solve_ms", Label: "time", Unit: "ms"}, {Name: "sdr", Label: "SDR", Unit: "dB"}}}
	for m, name := range names {
		t.Order["method"] = append(t.Order["method"], word(name))
		for level, signals := range sdrs[m] {
			for s, sdr := range signals {
				t.Rows = append(t.Rows, Row{Signal: fmt.Sprint("s", s), Rate: sampleRate, Parameters: []Value{word(name), number(float64(5 * (level + 1)))},
					Measures: []Value{number(float64(100*(m+1) - 10*level + s)), number(sdr)}})
			}
		}
	}
	return t
}

// threeMethods has signals that differ far more than its methods do.
func threeMethods() *Table {
	return methodsOf([]string{"Old", "New", "Bad"},
		[][]float64{{10, 20, 30, 40, 50}, {15, 25, 35, 45, 55}},
		[][]float64{{11, 21.2, 30.9, 41.1, 50.8}, {15.5, 24.4, 35, 45.3, 55.1}},
		[][]float64{{8, 17, 29, 36, 45}, {14, 24, 33, 43, 52}})
}

// paperLike has the paper's grid in steps of 1/steps, with made-up scores.
func paperLike(signals, steps int, depths ...float64) *Table {
	var trials []trial
	for _, model := range []string{"analysis", "synthesis", ""} {
		for _, bits := range depths {
			for i := 1; i < steps*steps; i++ {
				pT := float64(i/steps) / float64(steps)
				pTF := float64(i%steps) / float64(steps)
				for s := 0; s < signals && (model != "" || pT == 0); s++ {
					sdr := math.Sqrt(bits)*(9*pT+7*pTF) + math.Sin(float64(i*s))
					trials = append(trials, trial{fmt.Sprint("builtin:", s), model, pT, pTF, bits, 0, sdr, sdr/25 - 3.9})
				}
			}
		}
	}
	return tableOf(trials...)
}

// everyKind has a small figure of each kind.
func everyKind() (figures []Figure) {
	for _, kind := range FigureKinds() {
		f := Figure{Name: kind, Kind: kind, Metric: "sdr", Notches: kind == "box"}
		switch kind {
		case "line", "bar", "box":
			f.X = "pT"
			f.Series = Names{"model"}
		case "convergence":
			f.Series = Names{"model"}
			f.Filter = Filter{"solver": {word("tight")}}
		case "correlation":
			f.X = "odg"
			f.Series = Names{"model"}
		case "heatmap":
			f.X, f.Y = "pT", "pTF"
		}
		if f.X != "" {
			f.Filter = Filter{"pT": {number(0.25), number(0.5), number(0.75)}} // at 0 the grid is incomplete
		}
		figures = append(figures, f)
	}
	return figures
}

// draftDPI saves the time of drawing pixels that a test does not look at.
const draftDPI = 72

func write(t testing.TB, table *Table, figures []Figure, tables ...TableSpec) (string, Output) {
	t.Helper()
	dir := t.TempDir()
	out, err := Request{Figures: figures, Tables: tables, Style: Style{DPI: draftDPI}}.Write(dir, table, true)
	if err != nil {
		t.Fatal(err)
	}
	return dir, out
}

func read(t testing.TB, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// column returns a CSV file's column, joined by spaces, numbers to five digits.
func column(t testing.TB, dir, file, name string) string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(read(t, dir, file))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var cells []string
	for j, heading := range rows[0] {
		for i := 1; i < len(rows) && heading == name; i++ {
			cell := rows[i][j]
			if x, err := strconv.ParseFloat(cell, 64); err == nil && !stats.Infinite(x) {
				cell = strconv.FormatFloat(x, 'g', 5, 64)
			}
			cells = append(cells, cell)
		}
	}
	return strings.Join(cells, " ")
}

func wantColumns(t *testing.T, dir, file string, want map[string]string) {
	t.Helper()
	for name, cells := range want {
		if got := column(t, dir, file, name); got != cells {
			t.Errorf("%s: %s is %q, want %q", file, name, got, cells)
		}
	}
}

func wantText(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is missing from %.1500q", part, text)
		}
	}
}
