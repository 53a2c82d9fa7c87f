package plots

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

var old = Baseline{"method": word("Old")}

func TestAgainstShowsWhatIntervalsCannot(t *testing.T) {
	t.Parallel()
	dir, out := write(t, threeMethods(), []Figure{{Name: "f", Kind: "line", Metric: "sdr", X: "clip", Series: Names{"method"}, Against: old}},
		TableSpec{Name: "t", Metric: "sdr", Rows: Names{"clip"}, Columns: Names{"method"}, Against: old, Bold: "best"})
	// The intervals and p-values are scipy's; Holm multiplies the ascending p_t by 4, 3, 2 and 1.
	wantColumns(t, dir, "figures/f.csv", map[string]string{"method": "New New Bad Bad", "sdr_mean": "31 35.06 27 33.2", "pairs": "5 5 5 5",
		"difference_mean": "1 0.06 -3 -1.8", "difference_ci_low": "0.80368 -0.45645 -4.9632 -2.8389", "difference_ci_high": "1.1963 0.57645 -1.0368 -0.76115",
		"p_t": "0.00014513 0.76318 0.013236 0.0085809", "p_wilcoxon": "0.0625 0.875 0.0625 0.0625", "p_holm": "0.00058051 0.76318 0.026471 0.025743"})
	text := svgText(t, out.Figures[0])
	wantText(t, text, "SDR difference from Old (dB)", "Mean paired differences", "Holm-corrected over 4 tests")
	if stars := strings.Count(text, "*"); stars != 3 || out.Warnings != nil {
		t.Errorf("%d stars; warnings %q", stars, out.Warnings)
	}
	wantText(t, read(t, dir, "tables/t.md"), "| 5 | **1.00 ± 0.20 (&lt;0.001)** | −3.00 ± 1.96 (0.027) |")
	wantColumns(t, dir, "tables/t.csv", map[string]string{"difference_mean": "1 -3 0.06 -1.8"})
}

func TestEveryKindOfMeansTakesAgainst(t *testing.T) {
	t.Parallel()
	for _, f := range []Figure{
		{Kind: "bar", X: "method", Facets: Names{"clip"}}, {Kind: "box", X: "clip", Series: Names{"method"}}, {Kind: "heatmap", X: "clip", Y: "method"},
		{Kind: "line", X: "solve_ms", Series: Names{"method"}}, {Kind: "bar", X: "clip"}, {Kind: "convergence", Facets: Names{"clip"}, Series: Names{"method"}},
	} {
		f.Name = "f"
		f.Metric = "sdr"
		f.Against = old
		f.Filter = Filter{"method": {word("Bad")}}
		dir, out := write(t, traced(threeMethods()), []Figure{f})
		if got := slices.Compact(strings.Fields(column(t, dir, "figures/f.csv", "difference_mean"))); fmt.Sprint(got, out.Warnings, out.Notes) != "[-3 -1.8] [] []" {
			t.Errorf("%s along %s: %v, %q, %q", f.Kind, f.X, got, out.Warnings, out.Notes)
		}
	}
	at := func(signal string, pT, pTF, sdr float64) trial {
		return trial{signal, "analysis", pT, pTF, 4, 0, sdr, -1}
	}
	dir, out := write(t, tableOf(at("a", 0.3, 0, 5), at("b", 0.3, 0, 9), at("a", 0.1, 0.1, 6), at("b", 0.1, 0.1, 12), at("a", 0.1, 0, 0), at("b", 0.1, 0, 0)),
		[]Figure{{Name: "f", Kind: "budget-bars", Metric: "sdr", Against: Baseline{"pTF": number(0)}}})
	wantColumns(t, dir, "figures/f.csv", map[string]string{"budget": "0.3", "difference_mean": "2"})
	if out.Warnings != nil {
		t.Error(out.Warnings)
	}
}

func TestOnlySharedSignalsArePaired(t *testing.T) {
	t.Parallel()
	table := threeMethods()
	table.Rows = slices.Delete(table.Rows, 5, 10)[1:] // Old lacks 10 dB, and s0 at 5 dB
	dir, out := write(t, table, []Figure{{Name: "f", Kind: "box", Metric: "sdr", X: "clip", Against: old, Filter: Filter{"method": {word("Bad")}}}})
	wantColumns(t, dir, "figures/f.csv", map[string]string{"n": "5 5", "pairs": "4 0", "difference_mean": "-3.25 ", "median": "-3.5 "})
	wantText(t, svgText(t, out.Figures[0]), "n = 4 signals per value (5 in total)", "the baseline lacks", "some lack s0")
}

func TestOneSignalIsPairedBySeed(t *testing.T) {
	t.Parallel()
	at := func(model string, seed, sdr float64) trial { return trial{"a", model, 0.5, 0, 4, seed, sdr, -1} }
	figures := []Figure{{Name: "f", Kind: "bar", Metric: "sdr", X: "model", Against: Baseline{"model": word("analysis")}}}
	others := []trial{at("synthesis", 1, 11), at("synthesis", 2, 22), at("synthesis", 3, 33)}
	dir, out := write(t, tableOf(append(others, at("analysis", 3, 30), at("analysis", 2, 20), at("analysis", 0, 99))...), figures)
	wantColumns(t, dir, "figures/f.csv", map[string]string{"pairs": "2", "difference_mean": "2.5"})
	wantText(t, svgText(t, out.Figures[0]), "over seeds")

	dir, _ = write(t, tableOf(append(others, at("analysis", math.NaN(), 20))...), figures) // a baseline that draws nothing
	wantColumns(t, dir, "figures/f.csv", map[string]string{"pairs": "3", "difference_mean": "2"})
}

func TestAgainstSaysWhatIsWrong(t *testing.T) {
	t.Parallel()
	at := func(model string, bits float64) trial { return trial{"a", model, 0.5, 0, bits, 0, 1, -1} }
	analysis := Baseline{"model": word("analysis")}
	for want, f := range map[string]Figure{
		"no case has model = cosparse; there are analysis and synthesis": {X: "pT", Against: Baseline{"model": word("cosparse")}},
		"only the baseline matches":                                      {X: "pT", Against: analysis, Filter: Filter{"model": {word("analysis")}}},
		"the baseline has none of the signals and settings":              {X: "bits", Against: analysis},
		"different settings of bT":                                       {X: "pT", Against: analysis},
	} {
		f.Kind, f.Metric = "bar", "sdr"
		out, err := Request{Figures: []Figure{f}}.Preview(tableOf(at("analysis", 4), at("synthesis", 8)))
		wantText(t, fmt.Sprint(out.Warnings, err), want)
	}
}

func TestTablesBoldTheBestAndNameColumnsOnce(t *testing.T) {
	t.Parallel()
	spec := TableSpec{Name: "t", Metric: "sdr", Rows: Names{"method"}, Columns: Names{"clip"}, NoIntervals: true, Bold: "best", Caption: `50% \a`, CaptionTeX: `$\ell_1$ \emph{wins}`}
	times, ties := spec, spec
	times.Name = "times"
	times.Metric = "solve_ms"
	times.CaptionTeX = ""
	ties.Name = "ties"
	ties.Rows = Names{"clip"}
	ties.Columns = Names{"method"}
	ties.Digits = new(0)
	dir, _ := write(t, threeMethods(), nil, spec, times, ties)
	wantText(t, read(t, dir, "tables/t.md"), `**50% \\a**`, "| method | 5 | 10 |", "| Old | 30.00 | 35.00 |\n| New | **31.00** | **35.06** |", "the highest of its column")
	wantText(t, read(t, dir, "tables/t.tex"), `\caption{$\ell_1$ \emph{wins}}`, `& \multicolumn{2}{c}{input SDR (dB)}`, `{\bfseries\boldmath 35.06}`)
	wantText(t, read(t, dir, "tables/times.md"), "| Old | **102.00** | **92.00** |", "the lowest of its column")
	wantText(t, read(t, dir, "tables/times.tex"), `\caption{50\% \textbackslash{}a}`)
	wantText(t, read(t, dir, "tables/ties.md"), "| 10 | **35** | **35** | 33 |")
	compile(t, dir, `\input{tables/t}\input{tables/times}\input{tables/ties}`)
}

func TestATableIsCalledTooWideWhenLaTeXFindsItSo(t *testing.T) {
	t.Parallel()
	for steps, wide := range map[int]bool{8: false, 11: true} {
		table := paperLike(2, steps, 4)
		dir, out := write(t, table, everyKind()[:1], TableSpec{Name: "t", Metric: "sdr", Rows: Names{"model"}, Columns: Names{"pT"}, Filter: Filter{"pTF": {number(0)}}})
		warned := strings.Contains(fmt.Sprint(out.Warnings), "table t: it is about")
		if overfull := strings.Contains(compile(t, dir, `\input{tables/t}`), "Overfull"); warned != wide || overfull != wide {
			t.Errorf("%d columns: warned %v, overfull %v", steps-1, warned, overfull)
		}
	}
}
