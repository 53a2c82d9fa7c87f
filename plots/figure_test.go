package plots

import (
	"math"
	"strings"
	"testing"
)

func TestAnUnsetParameterMatchesEveryValue(t *testing.T) {
	t.Parallel()
	table := tableOf(trial{"a", "analysis", 0, 0.1, 4, 0, 1, -1}, trial{"a", "synthesis", 0, 0.1, 8, 0, 2, -1},
		trial{"a", "analysis", 0.5, 0, 4, 0, 3, -1}, trial{"a", "", 0, 0.2, 4, 0, 4, -1})
	dir, _ := write(t, table, []Figure{
		{Name: "series", Kind: "line", Metric: "sdr", X: "pTF", Series: Names{"model"}},
		{Name: "x", Kind: "bar", Metric: "sdr", X: "bTF", Series: Names{"pTF"}, Filter: Filter{"model": {word("analysis")}}},
		{Name: "maximal", Kind: "bar", Metric: "sdr", X: "signal", Series: Names{"model", "bTF"}}})
	wantColumns(t, dir, "figures/series.csv", map[string]string{"model": "analysis analysis analysis synthesis synthesis", "sdr_mean": "3 1 4 2 4"})
	wantColumns(t, dir, "figures/x.csv", map[string]string{"bTF": "4 4 4", "sdr_mean": "3 1 4"})
	wantColumns(t, dir, "figures/maximal.csv", map[string]string{"model": "analysis synthesis", "bTF": "4 8", "sdr_mean": "2.6667 2"})
}

func TestNotes(t *testing.T) {
	t.Parallel()
	table := paperLike(3, 3, 4)
	table.Planned = 100
	_, out := write(t, table, []Figure{{Kind: "line", Metric: "odg", X: "pT", Series: Names{"pTF", "solver"}, Filter: Filter{"bits": {number(4)}}}})
	wantText(t, svgText(t, out.Figures[0]), "incomplete: 54 of 100 cases", "Averaged over model.", "95 % Student-t intervals over signals",
		"n = 3 signals", "synthetic", "an open approximation of PEMO-Q", "Only 4 bits")
}

func TestNotesSayWhatIsLeftOutOrPooled(t *testing.T) {
	t.Parallel()
	table := paperLike(3, 3, 4)
	table.Rows[0].Rate *= 2
	_, out := write(t, table, []Figure{
		{Kind: "budget-bars", Metric: "sdr"}, {Kind: "line", Metric: "sdr", X: "bitrate"}, {Kind: "bar", Metric: "sdr", X: "signal"},
		{Kind: "line", Metric: "sdr", X: "pT", YLimits: &[2]float64{0, 9}, Filter: Filter{"bits": {number(4), number(6)}}},
		{Kind: "line", Metric: "sdr", X: "pT", NoNote: true}})
	for i, want := range []string{"= 0, and budgets of 100 %", "different sample rates", "n = 1 signal per value (3 in total)", "axis is cut", "Averaged over"} {
		wantText(t, svgText(t, out.Figures[i]), want)
	}
	wantText(t, svgText(t, out.Figures[1]), "kbit/s")
	wantText(t, strings.Join(out.Warnings, ""), "figure 4: no case has bits = 6, only 4")
	if text := svgText(t, out.Figures[4]); strings.Contains(text, "n = ") {
		t.Errorf("note: false leaves %s", text)
	}
}

func TestWideTablesSpanThePage(t *testing.T) {
	t.Parallel()
	dir, _ := write(t, paperLike(2, 4, 4), everyKind()[:1], TableSpec{Name: "narrow", Metric: "sdr", Rows: Names{"pT"}, Columns: Names{"model"}},
		TableSpec{Name: "wide", Metric: "sdr", Rows: Names{"model"}, Columns: Names{"pT"}})
	wantText(t, read(t, dir, "tables/narrow.tex"), `\begin{table}`)
	wantText(t, read(t, dir, "tables/wide.tex"), `\begin{table*}`)
}

func TestPaperKinds(t *testing.T) {
	t.Parallel()
	at := func(pT, pTF, bits, sdr float64) trial {
		return trial{"a", "analysis", pT, pTF, bits, 0, sdr, math.NaN()}
	}
	dir, out := write(t, tableOf(at(0.1, 0, 4, 5), at(0.2, 0, 4, 6), at(0.1, 0, 8, 9), at(0.3, 0, 4, 8), at(0.9, 0, 8, 20),
		at(0.1, 0.1, 8, 7), at(0.2, 0.2, 4, 11), at(0.1, 0.1, 4, 3), at(0.9, 0.9, 16, 99), trial{"a", "", 0, 0.1, 4, 0, 2, math.NaN()}), nil)
	if got := figureNames(out); got != "bars_sdr_analysis_4bits bars_sdr_analysis_8bits scatter_sdr_analysis best-rate_sdr_analysis" {
		t.Errorf("figures are %s", got)
	}
	wantColumns(t, dir, "figures/bars_sdr_analysis_4bits.csv", map[string]string{"budget": "0.1 0.2 0.3 0.3 0.6", "sdr_mean": "5 6 8 3 11"})
	wantColumns(t, dir, "figures/best-rate_sdr_analysis.csv", map[string]string{"bitrate": "400 800 7200 800 1200 2400", "sdr_mean": "5 9 20 2 3 11"})
	wantColumns(t, dir, "figures/scatter_sdr_analysis.csv", map[string]string{"tf_rate": "0 0 0 0 800 1600", "sdr_mean": "9 20 5 8 3 11"})
}

func TestDefaultFiguresOfASweep(t *testing.T) {
	t.Parallel()
	at := func(model string, pT float64) trial { return trial{"a", model, pT, 0, 4, 0, pT, math.NaN()} }
	for want, table := range map[string]*Table{
		"bar_sdr_signal": tableOf(at("analysis", 0.5)),
		"bar_sdr_model":  tableOf(at("analysis", 0.5), at("synthesis", 0.5)),
		"line_sdr_pT":    tableOf(at("analysis", 0.5), at("analysis", 0.7), at("synthesis", 0.5)),
	} {
		if _, out := write(t, table, nil); figureNames(out) != want {
			t.Errorf("figures are %s, want %s", figureNames(out), want)
		}
	}
}

func TestAllocationScoresOnHeldOutSignals(t *testing.T) {
	t.Parallel()
	// Both domains win on average, thanks to c alone. Without c they lose, so c scores 10, not 40.
	var trials []trial
	for signal, both := range []float64{9, 7, 40} {
		name := string(rune('a' + signal))
		trials = append(trials, trial{name, "analysis", 0.25, 0, 4, 0, 10, -1}, trial{name, "analysis", 0.3, 0.1, 4, 0, both, -1})
	}
	trials = append(trials, trial{"a", "analysis", 0.1, 0, 4, 0, 99, -1}) // lacks b and c
	dir, _ := write(t, tableOf(trials...), []Figure{{Name: "f", Kind: "allocation", Metric: "sdr"}}, TableSpec{Name: "t", Kind: "allocation", Metric: "sdr"})
	wantText(t, read(t, dir, "tables/t.md"), "1 setting without a score for every signal",
		"| 1 | T 25 % × 4 | 3/3 | 10.00 | T 25 % × 4 | 10.00 | – | 0.00 ± 0.00 | – |",
		"| 2 | T 30 % × 4 + TF 10 % × 4 | 2/3 | 8.67 | T 25 % × 4 | 10.00 | 18.67 | −1.33 ± 3.79 | 8.67 ± 45.96 |")
	wantColumns(t, dir, "figures/f.csv", map[string]string{"minus_single_mean": "0 0 0 8.6667 0 0 -1.3333"})

	dir, _ = write(t, tableOf(trials[:2]...), nil, TableSpec{Name: "t", Kind: "allocation", Metric: "sdr"})
	wantText(t, read(t, dir, "tables/t.md"), "nothing was held out")
}

func TestTablesKeepTextAsText(t *testing.T) {
	t.Parallel()
	const odd = `[*] \input{x} 50% a_{b} $&#^~ <i>|Záviška ą Δτ Привет 音`
	table := tableOf(trial{"a", "analysis", 0.5, 0, 4, 0, -1.26, -1}, trial{odd, "analysis", 0.5, 0, 4, 0, math.Inf(1), -1},
		trial{"a", "analysis", 0.2, 0.1, 4, 0, 1, -1}, trial{odd, "analysis", 0.2, 0.1, 4, 0, 2, -1})
	digits := 1
	dir, _ := write(t, table, everyKind()[:1], TableSpec{Name: "a é", Metric: "sdr", Rows: Names{"signal"}, Columns: Names{"pT"}, Caption: odd, Digits: &digits},
		TableSpec{Name: "b", Kind: "allocation", Metric: "sdr"})
	wantText(t, read(t, dir, "tables/a_é.md"), "Columns: p<sub>T</sub> (%)", "| signal | 20 | 50 |", "| a | 1.0 | −1.3 |", `a\_{b} \$&amp;\#^\~ &lt;i&gt;\|Z`, "| 2.0 | ∞ |")

	compile(t, dir, `\input{tables/a_é}\input{tables/b}`)
}
