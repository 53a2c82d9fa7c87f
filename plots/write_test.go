package plots

import (
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"audiorecon/internal/results"
)

func TestCSVs(t *testing.T) {
	t.Parallel()
	table := tableOf(
		trial{"=cmd", "analysis", 0.5, 0, 4, 0, 0, -1}, trial{"=cmd", "analysis", 0.5, 0, 4, 1, 2, -1},
		trial{"b", "analysis", 0.5, 0, 4, 0, 2, -1}, trial{"c", "analysis", 0.5, 0, 4, 0, 3, -1},
		trial{"b", "", 0, 0.1, 4, 0, math.Inf(1), math.NaN()},
		trial{"b", "analysis", 0.9, 0, 4, 0, 1, -2}, trial{"b", "analysis", 0.9, 0, 4, 1, 3, -2})
	table.Planned = 9
	dir := t.TempDir()
	if out, err := Write(dir, table, nil, nil, false); err != nil || len(out.Files) != 2 {
		t.Fatal(out.Files, err)
	}
	wantColumns(t, dir, "results.csv", map[string]string{"signal": "'=cmd '=cmd b c b b b", "sdr": "0 2 2 3 inf 1 3", "odg": "-1 -1 -1 -1  -2 -2"})
	// The signals' means 1, 2, 3 give 2 ± 4.3027/√3; one signal's seeds 1, 3 give 2 ± 12.706.
	wantColumns(t, dir, "summary.csv", map[string]string{"count": "4 1 2", "signals": "3 1 1", "bitrate": "2000 800 3600",
		"sdr_mean": "2 inf 2", "sdr_ci_low": "-0.48414  -10.706", "sdr_ci_high": "4.4841  14.706",
		"incomplete": "7 of 9 cases 7 of 9 cases 7 of 9 cases"})
}

func TestSpecificationsSurviveJSON(t *testing.T) {
	t.Parallel()
	want := Figure{Kind: "line", Filter: Filter{"bits": {number(0.1), word("none"), number(math.Inf(-1)), {}}}, Size: Size{Width: PageWidth}}
	data, err := json.Marshal(want)
	wantText(t, string(data), `{"kind":"line","filter":{"bits":[0.1,"none","-inf",null]},"size":{"width":178}}`)
	var got Figure
	if err := errors.Join(err, json.Unmarshal(data, &got)); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestCheckNamesTheKey(t *testing.T) {
	t.Parallel()
	digits := -1
	for key, spec := range map[string]interface{ Check(*Table) error }{
		"kind": Figure{Kind: "pie"}, "x": Figure{Kind: "line"}, "y": Figure{Kind: "heatmap", X: "pT"},
		"metric": Figure{Kind: "best-rate", Metric: "bitrate"}, "series": Figure{Kind: "best-rate", Series: Names{"model"}},
		"facets": Figure{Kind: "rate-scatter", Facets: Names{"colour"}}, "filter": Figure{Kind: "rate-scatter", Filter: Filter{"bits": nil}},
		"xscale": Figure{Kind: "best-rate", XScale: "sqrt"}, "size": Figure{Kind: "rate-scatter", Size: Size{Width: math.NaN()}},
		"ylim":   Figure{Kind: "best-rate", YLimits: &[2]float64{1, 1}},
		"digits": TableSpec{Digits: &digits}, "rows": TableSpec{Rows: Names{"sdr"}},
		"columns": TableSpec{Kind: "allocation", Columns: Names{"model"}},
	} {
		if err := spec.Check(tableOf()); err == nil || !strings.HasPrefix(err.Error(), key+":") {
			t.Errorf("%s: got %v", key, err)
		}
	}
}

func TestSameResultsGiveSameBytes(t *testing.T) {
	t.Parallel()
	table := traced(paperLike(2, 4, 4))
	tables := []TableSpec{{}, {Kind: "allocation"}}
	_, a := write(t, table, everyKind(), tables...)
	_, b := write(t, table, everyKind(), tables...)
	if want := 3 + 5*len(FigureKinds()) + 10; len(a.Files) != want || a.Warnings != nil {
		t.Fatalf("%d files, want %d; warnings %q", len(a.Files), want, a.Warnings)
	}
	for i := range a.Files {
		if read(t, a.Files[i]) != read(t, b.Files[i]) {
			t.Errorf("%s differs", filepath.Base(a.Files[i]))
		}
	}
}

func TestNamesAndStaleFiles(t *testing.T) {
	t.Parallel()
	table := tableOf(trial{"a", "analysis", 0.5, 0, 4, 0, 1, -1})
	var figures []Figure
	for _, name := range []string{"../../up", "Fig", "fig", "nul"} {
		figures = append(figures, Figure{Name: name, Kind: "bar", Metric: "sdr", X: "signal"})
	}
	dir, out := write(t, table, figures)
	if got := figureNames(out); got != "up Fig fig_2 _nul" {
		t.Errorf("names are %s", got)
	}
	for _, own := range []string{"mine.pdf", "Fig.svg"} {
		if err := os.WriteFile(filepath.Join(dir, "figures", own), []byte("by hand"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := Write(dir, table, figures[:1], nil, true); err != nil {
		t.Fatal(err)
	}
	entries, err := os.ReadDir(filepath.Join(dir, "figures"))
	var left []string
	for _, e := range entries {
		left = append(left, e.Name())
	}
	if !slices.Equal(left, []string{"Fig.svg", "mine.pdf", "up.csv", "up.pdf", "up.png", "up.svg", "up.tex"}) {
		t.Errorf("left %q, %v", left, err)
	}
}

func figureNames(out Output) string {
	var names []string
	for _, f := range out.Figures {
		names = append(names, f.Name)
	}
	return strings.Join(names, " ")
}

// svgText returns the text of a figure, which must be well-formed XML.
func svgText(t *testing.T, f Drawn) string {
	t.Helper()
	var text strings.Builder
	for decoder := xml.NewDecoder(strings.NewReader(string(f.SVG))); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return strings.Join(strings.Fields(text.String()), " ")
		} else if err != nil {
			t.Fatalf("%s: %v", f.Name, err)
		}
		if data, ok := token.(xml.CharData); ok {
			text.Write(data)
		}
	}
}

func TestAwkwardData(t *testing.T) {
	t.Parallel()
	inf := math.Inf(1)
	one := func(sdr float64) trial { return trial{"a", "analysis", 0.5, 0.1, 4, 0, sdr, -1} }
	other := func(sdr float64) trial {
		return trial{"\x00\xff</text>" + strings.Repeat("long", 500), "analysis", 0.5, 0.1, 4, 0, sdr, -1}
	}
	for name, c := range map[string]struct {
		table *Table
		says  string
	}{
		"one case": {tableOf(one(3)), "n = 1 signal"}, "constant": {tableOf(one(0), other(0)), "n = 2 signals"},
		"infinite": {tableOf(one(inf), other(3)), "nfinite values"}, "both infinities": {tableOf(one(inf), other(-inf)), "undefined"},
		"huge": {tableOf(one(1e308), other(1e-308)), "n = 2 signals"},
	} {
		t.Run(name, func(t *testing.T) {
			figures := append(everyKind(), Figure{Kind: "bar", X: "signal", Metric: "odg"})
			for i := range figures {
				figures[i].Title = "Záviška <b>&\x01 Δτ"
				figures[i].Size = Size{Width: 70}
			}
			_, out := write(t, traced(c.table), figures, TableSpec{}, TableSpec{Kind: "allocation"})
			if len(out.Figures) != len(figures) {
				t.Fatal(out.Warnings)
			}
			for i, f := range out.Figures {
				text := svgText(t, f)
				wantText(t, text, "Záviška <b>& Δτ")
				if i < len(FigureKinds()) {
					wantText(t, text, c.says)
				}
				if strings.Contains(string(f.SVG), "NaN") {
					t.Errorf("%s has a NaN", f.Name)
				}
			}
		})
	}
}

func TestWarnings(t *testing.T) {
	t.Parallel()
	_, out := write(t, tableOf(), everyKind(), TableSpec{})
	if len(out.Warnings) != len(FigureKinds())+1 || out.Figures != nil {
		t.Errorf("without rows: %q", out.Warnings)
	}
	_, out = write(t, paperLike(1, 5, 4), []Figure{
		{Kind: "line", Metric: "sdr", X: "bits", Series: Names{"pT", "pTF"}},
		{Kind: "line", Metric: "sdr", X: "bits", Facets: Names{"pT", "pTF"}},
		{Kind: "line", Metric: "sdr", X: "pT", XScale: "log"},
		{Kind: "line", Metric: "sdr", X: "pT", Filter: Filter{"pT": {number(0.33)}}},
		{Kind: "line", Metric: "sdr", X: "pT", Title: "\U0010FFFD", Size: Size{Width: 40, Height: 30}}})
	wantText(t, strings.Join(out.Warnings, "\n"), "24 series", "24 facets", "log cannot show 0", "no case matches", "AUDIORECON_FONT")
}

func BenchmarkWrite(b *testing.B) {
	for _, c := range []struct {
		name           string
		signals, steps int
		ablation       bool
	}{{"paper", 10, 10, false}, {"100k-cases", 97, 10, false}, {"100k-settings", 1, 100, true}} {
		b.Run(c.name, func(b *testing.B) {
			table := paperLike(c.signals, c.steps, 2, 4, 8, 16, 32)
			if c.ablation {
				table.Rows[0].Parameters[3] = word("none") // no longer shaped like the paper's study
			}
			// Real tables have about 30 parameters, most of them constant.
			var constants []Value
			for i := len(table.Parameters); i < 30; i++ {
				table.Parameters = append(table.Parameters, Column{Name: fmt.Sprint("c", i)})
				constants = append(constants, results.Count(i))
			}
			for i := range table.Rows {
				table.Rows[i].Parameters = slices.Concat(table.Rows[i].Parameters, constants)
			}
			for b.Loop() {
				_, out := write(b, table, nil)
				b.ReportMetric(float64(len(out.Figures)), "figures")
			}
		})
	}
}
