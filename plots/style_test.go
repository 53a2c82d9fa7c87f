package plots

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func styled(t *testing.T, table *Table, style Style, figures ...Figure) (string, Output) {
	t.Helper()
	dir := t.TempDir()
	style.DPI = draftDPI
	for i := range figures {
		figures[i].Name = fmt.Sprint(i)
		figures[i].Metric = cmp.Or(figures[i].Metric, "sdr")
	}
	out, err := Request{Figures: figures, Style: style}.Write(dir, table, true)
	if err != nil || len(out.Figures) != len(figures) {
		t.Fatal(out.Warnings, err)
	}
	return dir, out
}

var byMethod = Figure{Kind: "line", X: "clip", Series: Names{"method"}}

func TestLabelsAndOrder(t *testing.T) {
	t.Parallel()
	own := byMethod
	own.Labels = map[string]string{"New": "Ours", "clip=5": "mild", "Neww": "slip"}
	own.Order = []string{"New", "10"}
	bars := Figure{Kind: "bar", X: "method", Series: Names{"clip"}, Style: own.Style}
	dir, out := styled(t, threeMethods(), Style{Labels: map[string]string{"New": "Proposed", "sdr": "quality", "clip": "SDR_{in}"}, Order: []string{"Bad"}}, byMethod, own, bars)
	wantText(t, svgText(t, out.Figures[0]), "Bad Old Proposed", "quality (dB)", "SDR in (dB)")
	wantText(t, svgText(t, out.Figures[1]), "Ours Bad Old")
	wantText(t, svgText(t, out.Figures[2]), "SDR in (dB) 10 mild")
	// The files keep the real names, and a numeric axis its own order.
	wantColumns(t, dir, "figures/1.csv", map[string]string{"method": "New New Bad Bad Old Old", "clip": "5 10 5 10 5 10"})
	if len(out.Warnings) != 2 || !strings.Contains(out.Warnings[0], `figure 1: its labels, order, colors, markers or dashes name "Neww"`) {
		t.Error(out.Warnings)
	}
}

func TestALabelReachesAnotherUnitButNotAnotherQuantity(t *testing.T) {
	t.Parallel()
	table := threeMethods()
	for name, want := range map[string]string{"clip_ms": "mine (ms)", "overlap": "own (ms)"} {
		table.Parameters[1] = Column{Name: name, Label: "own", Unit: "ms", Follows: "clip"}
		_, out := styled(t, table, Style{Labels: map[string]string{"clip": "mine"}}, Figure{Kind: "bar", X: name})
		wantText(t, svgText(t, out.Figures[0]), want)
	}
}

// keyOf returns the style of a legend's entry, from the pgfplots source.
func keyOf(t *testing.T, source, label string) string {
	t.Helper()
	key := regexp.MustCompile(`code=\{\\(?:draw\[|path\[fill=)(tone\d+)(.*)\\addlegendentry\{` + label + `\}`).FindStringSubmatch(source)
	if key == nil {
		t.Fatalf("no key %s", label)
	}
	return regexp.MustCompile(key[1] + `\}\{RGB\}\{(.*)\}`).FindStringSubmatch(source)[1] + " " + regexp.MustCompile(`mark=[\w*]+, mark size=[\d.]+`).FindString(key[2])
}

func TestAMethodKeepsItsColourAndMarker(t *testing.T) {
	t.Parallel()
	alone := byMethod
	reordered := byMethod
	crossed := Figure{Kind: "line", X: "signal", Series: Names{"clip", "method"}}
	alone.Filter = Filter{"method": {word("Bad")}}
	reordered.Order = []string{"Bad"}
	dir, _ := styled(t, threeMethods(), Style{}, byMethod, alone, reordered, crossed, Figure{Kind: "box", X: "clip", Series: Names{"method"}, Filter: alone.Filter})
	incomplete := threeMethods()
	incomplete.Rows = incomplete.Rows[10:]
	early, _ := styled(t, incomplete, Style{}, byMethod)
	want := keyOf(t, read(t, dir, "figures/0.tex"), "Bad")
	for _, got := range []string{keyOf(t, read(t, dir, "figures/1.tex"), "Bad"), keyOf(t, read(t, dir, "figures/2.tex"), "Bad"),
		keyOf(t, read(t, dir, "figures/3.tex"), "10, Bad"), keyOf(t, read(t, early, "figures/0.tex"), "Bad")} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	wantText(t, want, keyOf(t, read(t, dir, "figures/4.tex"), "Bad"), "0,158,115 mark=square*")
}

func TestColors(t *testing.T) {
	t.Parallel()
	own := byMethod
	own.Filter = Filter{"method": {word("Old"), word("Bad")}}
	own.Palette = []string{"red", "blue"}
	dir, _ := styled(t, threeMethods(), Style{Colors: map[string]string{"New": "tab:red"}, Palette: []string{"#123", "gold", "Teal"}}, byMethod, own)
	wantText(t, keyOf(t, read(t, dir, "figures/1.tex"), "Bad"), "0,0,255 ")
	for label, want := range map[string]string{"Old": "17,34,51 ", "New": "214,39,40 ", "Bad": "0,128,128 "} {
		wantText(t, keyOf(t, read(t, dir, "figures/0.tex"), label), want)
	}
}

func TestBarsDifferInGrey(t *testing.T) {
	t.Parallel()
	names := strings.Split("abcdefghijkl", "")
	sdrs := slices.Repeat([][][]float64{{{1}}}, 12)
	dir, _ := styled(t, methodsOf(names, sdrs...), Style{Palette: []string{"gray"}}, Figure{Kind: "bar", X: "clip", Series: Names{"method"}})
	patches := regexp.MustCompile(`code=\{\\path\[.*?\] \(`).FindAllString(read(t, dir, "figures/0.tex"), -1)
	slices.Sort(patches)
	if len(slices.Compact(patches)) != 12 {
		t.Errorf("bars of one colour have the hatches %q", patches)
	}
}

// placeOf returns where a piece of level text starts in a figure, upwards from its foot.
func placeOf(t *testing.T, f Drawn, text string) (p point) {
	t.Helper()
	found := regexp.MustCompile(`x="([-\d.]+)" y="-([\d.]+)"[^>]*>` + text + `<`).FindStringSubmatch(string(f.SVG))
	if found == nil {
		t.Fatalf("no text %s", text)
	}
	p.x, _ = strconv.ParseFloat(found[1], 64)
	p.y, _ = strconv.ParseFloat(found[2], 64)
	return p
}

func TestLegendPlaces(t *testing.T) {
	t.Parallel()
	for place, want := range map[string]string{"top": "above", "bottom": "below", "right": "beside", "upper left": "in 0 1", "lower right": "in 1 0", "best": "in"} {
		_, out := styled(t, threeMethods(), Style{Legend: place}, byMethod)
		at := placeOf(t, out.Figures[0], "New")
		grid := strokes(out.Figures[0], gridGrey)
		upright, level := grid[0], grid[len(grid)-1]
		x := (at.x - level[0].x) / (level[1].x - level[0].x)
		y := (at.y - upright[0].y) / (upright[1].y - upright[0].y)
		got := fmt.Sprintf("in %.0f %.0f", x, y)
		switch {
		case y > 1:
			got = "above"
		case y < 0:
			got = "below"
		case x > 1:
			got = "beside"
		}
		if !strings.HasPrefix(got, want) {
			t.Errorf("%s: the legend is %s", place, got)
		}
	}
	if _, out := styled(t, threeMethods(), Style{Legend: "none"}, byMethod); strings.Contains(svgText(t, out.Figures[0]), "New") {
		t.Error("none leaves a legend")
	}
}

func TestScalesLimitsBandsAndFontSize(t *testing.T) {
	t.Parallel()
	table := methodsOf([]string{"a"}, [][]float64{{1, 1}, {10, 10}, {100, 100}, {1e6, 1e6}})
	_, out := styled(t, table, Style{YScale: "log", XLimits: &[2]float64{5, 15}, Intervals: "band", FontSize: 10}, byMethod, Figure{Kind: "heatmap", X: "clip", Y: "method"})
	f := out.Figures[0]
	grid := strokes(f, gridGrey)
	curve := strokes(f, blue)[0]
	level := grid[len(grid)-1]
	if !near(curve[1].y-curve[0].y, curve[2].y-curve[1].y) || !near(curve[0].x, level[0].x) || !near(curve[2].x, level[1].x) || curve[1].y-curve[0].y < 40 {
		t.Errorf("the curve is %v, in a panel as wide as %v", curve, level)
	}
	wantText(t, string(f.SVG), "fill-opacity:0.18", "font-size:10px", "horizontal axis is cut")
}

func TestDecibelsGetNoLogarithmicAxis(t *testing.T) {
	t.Parallel()
	table := methodsOf([]string{"a"}, [][]float64{{1}, {2}, {3}})
	table.Rows[2].Parameters[1] = number(80)
	for unit, log := range map[string]bool{"dB": false, "ms": true} {
		table.Parameters[1].Unit = unit
		if dir, _ := styled(t, table, Style{}, byMethod); strings.Contains(read(t, dir, "figures/0.tex"), "xmode=log") != log {
			t.Errorf("in %s the axis is logarithmic: %v", unit, !log)
		}
	}
}

func TestFacetsShareTheirLabelsAndLineUp(t *testing.T) {
	t.Parallel()
	_, out := styled(t, paperLike(2, 4, 4), Style{}, Figure{Kind: "line", X: "pT", Series: Names{"model"}, Facets: Names{"pTF"}, Size: Size{Width: 100},
		Filter: Filter{"solver": {word("tight")}}, NoNote: true})
	text := svgText(t, out.Figures[0])
	if strings.Count(text, "SDR (dB)") != 1 || strings.Count(text, "p T (%)") != 1 || strings.Count(text, "model") != 1 {
		t.Errorf("labels repeat: %s", text)
	}
	xs, ys := gridLines(out.Figures[0])
	for _, places := range [][]float64{xs, ys} {
		all := len(places)
		slices.Sort(places)
		if 2*len(slices.CompactFunc(places, near)) != all {
			t.Errorf("the grids of two by two panels do not line up: %v", places)
		}
	}
}

func TestAnyMeasureAsX(t *testing.T) {
	t.Parallel()
	dir, out := styled(t, threeMethods(), Style{}, Figure{Kind: "line", X: "solve_ms", Series: Names{"method"}, Filter: Filter{"signal": {word("s0"), word("s1")}}})
	wantColumns(t, dir, "figures/0.csv", map[string]string{"solve_ms": "100.5 90.5 200.5 190.5 300.5 290.5", "sdr_mean": "15 20 16.1 19.95 12.5 19"})
	wantText(t, svgText(t, out.Figures[0]), "time (ms)", "one setting of input SDR")
	if out.Warnings != nil || out.Notes != nil {
		t.Error(out.Warnings, out.Notes)
	}
}

func TestARateIsThatOfTheSignalsShown(t *testing.T) {
	t.Parallel()
	table := tableOf(trial{"a", "analysis", 0.5, 0, 4, 0, 1, -1}, trial{"b", "analysis", 0.5, 0, 4, 0, 1, -1})
	table.Rows[1].Measures[0] = number(6000)
	dir, _ := styled(t, table, Style{}, Figure{Kind: "line", X: "bitrate"}, Figure{Kind: "line", X: "bitrate", Filter: Filter{"signal": {word("b")}}},
		Figure{Kind: "line", X: "bitrate", Facets: Names{"signal"}})
	for i, want := range []string{"4000", "6000", "2000 6000"} {
		wantColumns(t, dir, fmt.Sprintf("figures/%d.csv", i), map[string]string{"bitrate": want})
	}
}

func TestConvergenceHoldsStoppedSolves(t *testing.T) {
	t.Parallel()
	table := traced(methodsOf([]string{"a", "b"}, [][]float64{{20, 40}}, [][]float64{{1, 1}}))
	table.Rows[1].Trace = table.Rows[1].Trace[:2]
	table.Rows[2].Trace = nil
	table.Rows[3].Trace = nil
	dir, out := styled(t, table, Style{}, Figure{Kind: "convergence", X: "seconds", Series: Names{"method"}})
	wantColumns(t, dir, "figures/0.csv", map[string]string{"iteration": "0 10 20", "seconds": "0 0.01 0.015", "sdr_mean": "10 20 25", "n": "2 2 2"})
	wantText(t, svgText(t, out.Figures[0]), "keeps its last value", "2 cases without a trace", "time (s)")

	_, out = styled(t, table, Style{}, Figure{Kind: "convergence"})
	wantText(t, svgText(t, out.Figures[0]), "The method is a.")
	table = threeMethods()
	for i := range table.Rows {
		table.Rows[i].Trace = []TracePoint{{Objective: 2}, {Iteration: 10, Objective: 1}}
	}
	_, out = styled(t, table, Style{}, Figure{Kind: "convergence", Metric: "objective", Series: Names{"method"}})
	wantText(t, svgText(t, out.Figures[0]), "its own objective")

	early, err := Request{Figures: []Figure{{Kind: "convergence"}}}.Preview(threeMethods())
	wantText(t, fmt.Sprint(early.Warnings, err), "add `trace: 10`")
}

func TestJoinedStudies(t *testing.T) {
	t.Parallel()
	first := threeMethods()
	second := tableOf(trial{"s0", "analysis", 0.5, 0, 4, 0, 7, -1})
	first.Name = "z"
	second.Name = "a"
	second.Planned = 2
	dir, out := styled(t, Join("both", first, second), Style{}, Figure{Kind: "bar", X: "method", Series: Names{"study"}, Filter: Filter{"signal": {word("s0")}}})
	wantColumns(t, dir, "figures/0.csv", map[string]string{"study": "z z z a", "method": "Old New Bad a", "sdr_mean": "12.5 13.25 11 7"})
	wantText(t, svgText(t, out.Figures[0]), "31 of 32 cases")
}

func TestLaTeXThatIsNotSetGivesAWarning(t *testing.T) {
	t.Parallel()
	f := byMethod
	f.Title = `$\sqrt{2}$`
	f.YLabel = `$\lambda$`
	r := Request{Figures: []Figure{f}, Tables: []TableSpec{{Rows: Names{"method", "clip"}, Caption: `\alpha`}}, Style: Style{Labels: map[string]string{`$b$`: "B", "clip": `$\hat x$`}}}
	out, err := r.Preview(methodsOf([]string{`$a$`, `$b$`}, [][]float64{{1}}, [][]float64{{2}}))
	wantText(t, fmt.Sprint(len(out.Warnings), out.Warnings, err), "4 [", `\sqrt is not`, `\hat is not`, `table 1: the LaTeX in '\alpha'`, "method $a$: a name")
}
