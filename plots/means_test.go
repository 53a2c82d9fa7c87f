package plots

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
)

func TestACaseWithoutDrawsIsNoSeed(t *testing.T) {
	t.Parallel()
	trials := []trial{{"a", "analysis", 1, 0, 8, math.NaN(), 30, -1}}
	for seed := range 8 {
		trials = append(trials, trial{"a", "analysis", 0.5, 0, 8, float64(seed), 20 + float64(seed%2), -1})
	}
	dir, out := write(t, tableOf(trials...), []Figure{{Name: "f", Kind: "bar", Metric: "sdr", X: "bits"}})
	wantColumns(t, dir, "figures/f.csv", map[string]string{"sdr_mean": "25.25", "n": "8"})
	if fmt.Sprint(out.Notes, out.Warnings) != "[figure f averages over pT] []" {
		t.Error(out.Notes, out.Warnings)
	}
}

func TestUnbalancedCellsAreNamed(t *testing.T) {
	t.Parallel()
	at := func(signal, model string, pT, bits float64) trial { return trial{signal, model, pT, 0, bits, 0, 1, -1} }
	const a, s = "analysis", "synthesis"
	for want, trials := range map[string][]trial{
		"bT (4 and 8 in one, 4 in another); filter on bT": {at("x", a, 1, 4), at("x", a, 1, 8), at("x", s, 1, 4)},
		"bT (4 in one, 8 in another)":                     {at("x", a, 1, 4), at("x", s, 1, 8)},
		"different signals, as some lack y":               {at("x", a, 1, 4), at("y", a, 1, 4), at("x", s, 1, 4)},
		"different combinations of pT, bT":                {at("x", a, 1, 4), at("x", a, 0.5, 8), at("x", s, 1, 8), at("x", s, 0.5, 4)},
	} {
		figures := []Figure{{Name: "f", Kind: "bar", Metric: "sdr", X: "model"}}
		tables := []TableSpec{{Name: "t", Metric: "sdr", Rows: Names{"model"}}}
		dir, out := write(t, tableOf(trials...), figures, tables...)
		early, err := Request{Figures: figures, Tables: tables}.Preview(tableOf(trials...))
		if err != nil || len(out.Warnings) != 2 || fmt.Sprint(early.Warnings) != fmt.Sprint(out.Warnings) {
			t.Fatalf("%q, and beforehand %q, %v", out.Warnings, early.Warnings, err)
		}
		for _, text := range append(out.Warnings, svgText(t, out.Figures[0]), read(t, dir, "tables/t.md")) {
			wantText(t, text, want)
		}
	}
}

// framed has windows asked for as durations, at two rates, with hops asked for in words.
func framed() *Table {
	t := &Table{Measures: []Column{{Name: "sdr"}}, Parameters: []Column{{Name: "length"}, {Name: "hop"},
		{Name: "length_ms", Follows: "length", Appended: true}, {Name: "rate", Follows: "signal", Appended: true}}}
	for _, rate := range []float64{1000, 2000} {
		for _, ms := range []float64{16, 32} {
			for i, hop := range []string{"half", "quarter"} {
				length := ms * rate / 1000
				t.Rows = append(t.Rows, Row{Signal: fmt.Sprint("at", rate), Measures: []Value{number(ms + float64(i))},
					Parameters: []Value{number(length), number(length / float64(2+2*i)), number(ms), number(rate)},
					Asked:      []Value{word(fmt.Sprint(ms, "ms")), word(hop), number(ms), {}}})
			}
		}
	}
	return t
}

func TestRowsAreGroupedAsTheConfigAsked(t *testing.T) {
	t.Parallel()
	line := func(name string, f Filter, facets ...string) Figure {
		return Figure{Name: name, Kind: "line", Metric: "sdr", X: "length", Series: Names{"hop"}, Filter: f, Facets: facets}
	}
	dir, out := write(t, framed(), []Figure{line("all", nil), line("word", Filter{"hop": {word("quarter")}, "length": {word("32ms")}}),
		line("samples", Filter{"hop": {number(4)}}), line("rates", nil, "rate")})
	wantColumns(t, dir, "figures/all.csv", map[string]string{"hop": "half half quarter quarter", "length_ms": "16 32 16 32", "n": "2 2 2 2"})
	wantColumns(t, dir, "figures/word.csv", map[string]string{"sdr_mean": "33"})
	wantColumns(t, dir, "figures/samples.csv", map[string]string{"sdr_mean": "17"})
	wantColumns(t, dir, "summary.csv", map[string]string{"length": "   ", "length_ms": "16 16 32 32", "signals": "2 2 2 2"})
	if out.Warnings != nil || out.Notes != nil {
		t.Error(out.Warnings, out.Notes)
	}
	if header, _, _ := strings.Cut(read(t, dir, "results.csv"), "\n"); header != "signal,length,hop,sdr,length_ms,rate" {
		t.Error(header)
	}
}

func TestDefaultFiguresSetMethodsSideBySide(t *testing.T) {
	t.Parallel()
	table := &Table{Measures: []Column{{Name: "sdr"}}, Parameters: []Column{{Name: "clip"}, {Name: "window"},
		{Name: "method"}}, Order: map[string][]Value{"method": {word("Zed"), word("Abe")}}}
	for i, method := range []string{"Zed", "Abe"} {
		for _, clip := range []float64{0.1, 0.2} {
			table.Rows = append(table.Rows, Row{Signal: "a", Parameters: []Value{number(clip), number(float64(i)), word(method)},
				Measures: []Value{number(clip)}, Trace: []TracePoint{{Iteration: 10, Seconds: 0.5, SDR: 3, Objective: math.NaN()}}})
		}
	}
	dir, out := write(t, table, nil)
	if figureNames(out) != "line_sdr_clip convergence_sdr" || out.Warnings != nil || out.Notes != nil {
		t.Error(figureNames(out), out.Warnings, out.Notes)
	}
	wantColumns(t, dir, "figures/line_sdr_clip.csv", map[string]string{"method": "Zed Zed Abe Abe"})
	wantColumns(t, dir, "traces.csv", map[string]string{"method": "Zed Zed Abe Abe", "iteration": "10 10 10 10", "objective": "   "})
}

func TestMissingCasesUnbalanceAMethodWithParametersOfItsOwn(t *testing.T) {
	t.Parallel()
	whole := threeMethods()
	whole.Parameters = append(whole.Parameters, Column{Name: "degree"})
	for i := range whole.Rows {
		whole.Rows[i].Parameters = append(whole.Rows[i].Parameters, Value{})
	}
	for _, r := range slices.Clone(whole.Rows[20:]) { // Bad is swept over two degrees
		r.Parameters[2] = number(1)
		r.Parameters = []Value{r.Parameters[0], r.Parameters[1], number(3)}
		whole.Rows = append(whole.Rows, r)
	}
	for want, c := range map[string]struct {
		lacking []int
		filter  Filter
	}{
		"[] <nil>":                               {},
		"different combinations of signal, clip": {lacking: []int{30, 20}},
		"as s1 lacks some":                       {lacking: []int{31}, filter: Filter{"method": {word("Bad")}}},
	} {
		table := *whole
		table.Rows = slices.Clone(whole.Rows)
		for _, row := range c.lacking {
			table.Rows = slices.Delete(table.Rows, row, row+1)
		}
		out, err := Request{Figures: []Figure{{Kind: "bar", Metric: "sdr", X: "method", Filter: c.filter}}}.Preview(&table)
		wantText(t, fmt.Sprint(out.Warnings, err), want)
	}
}
