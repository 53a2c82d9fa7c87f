package plots

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

type point struct{ x, y float64 }

var (
	svgPath  = regexp.MustCompile(`<path d="([^"]*)" style="([^"]*)"`)
	svgPoint = regexp.MustCompile(`[ML]([-\d.e+]+),([-\d.e+]+)`)
)

// strokes returns the points of each line of a figure that has the given colour.
func strokes(f Drawn, color string) (lines [][]point) {
	for _, path := range svgPath.FindAllStringSubmatch(string(f.SVG), -1) {
		if !strings.Contains(path[2], "stroke:"+color) {
			continue
		}
		var line []point
		for _, p := range svgPoint.FindAllStringSubmatch(path[1], -1) {
			x, _ := strconv.ParseFloat(p[1], 64)
			y, _ := strconv.ParseFloat(p[2], 64)
			line = append(line, point{x, y})
		}
		lines = append(lines, line)
	}
	return lines
}

const blue, vermilion, gridGrey = "#0072B2", "#D55E00", "#E6E6E6"

// gridLines returns the places of the upright and of the level lines of the grid.
func gridLines(f Drawn) (xs, ys []float64) {
	for _, line := range strokes(f, gridGrey) {
		if line[0].x == line[1].x {
			xs = append(xs, line[0].x)
		} else {
			ys = append(ys, line[0].y)
		}
	}
	return xs, ys
}

func near(a, b float64) bool { return math.Abs(a-b) < 0.02 }

func TestPointsStandAtTheirValuesAndWhiskersBesideThem(t *testing.T) {
	t.Parallel()
	var trials []trial
	for s := range 3 {
		for _, pT := range []float64{0.1, 0.3, 0.8} {
			trials = append(trials, trial{fmt.Sprint(s), "analysis", pT, 0, 4, 0, 9*pT + float64(s), -1},
				trial{fmt.Sprint(s), "synthesis", pT, 0, 4, 0, 8*pT + float64(2*s), -1})
		}
	}
	_, out := write(t, tableOf(trials...), []Figure{{Kind: "line", Metric: "sdr", X: "pT", Series: Names{"model"}}})
	ticks, _ := gridLines(out.Figures[0])
	for color, shift := range map[string]float64{blue: -1.2, vermilion: 1.2} {
		var curve, whiskers []float64
		for _, line := range strokes(out.Figures[0], color) {
			if len(line) == 3 {
				curve = []float64{line[0].x, line[1].x, line[2].x}
			} else if line[0].x == line[1].x {
				whiskers = append(whiskers, line[0].x-shift)
			}
		}
		slices.Sort(whiskers)
		if len(ticks) != 3 || fmt.Sprint(curve) != fmt.Sprint(ticks) || !slices.EqualFunc(whiskers, ticks, near) {
			t.Errorf("%s: points at %v and intervals at %v, but the ticks are at %v", color, curve, whiskers, ticks)
		}
	}
}

func TestALineRunsUpToTheEdge(t *testing.T) {
	t.Parallel()
	at := func(pT, sdr float64) trial { return trial{"a", "analysis", pT, 0, 4, 0, sdr, -1} }
	_, out := write(t, tableOf(at(0.2, 0), at(0.4, 40), at(0.6, -10)), []Figure{{Kind: "line", Metric: "sdr", X: "pT", YLimits: &[2]float64{0, 10}}})
	xs, ys := gridLines(out.Figures[0])
	bottom := ys[0]
	top := ys[len(ys)-1]
	step := xs[1] - xs[0]
	want := [][]point{{{xs[0], bottom}, {xs[0] + step/4, top}}, {{xs[1] + 0.6*step, top}, {xs[1] + 0.8*step, bottom}}}
	got := strokes(out.Figures[0], blue)
	if len(got) != 2 {
		t.Fatalf("got %v, want %v", got, want)
	}
	for i, line := range want {
		for k, p := range line {
			if !near(got[i][k].x, p.x) || !near(got[i][k].y, p.y) {
				t.Errorf("got %v, want %v", got, want)
			}
		}
	}
}

func TestDefaultLabelsAreWhole(t *testing.T) {
	t.Parallel()
	table := paperLike(2, 4, 4, 8)
	table.Measures[1].Label = "ΔSDR on clipped samples"
	table.Parameters[0].Label = "share of the samples that are kept"
	_, out := write(t, table, []Figure{
		{Kind: "line", Metric: "sdr", X: "pT", Facets: Names{"pTF"}, Size: Size{Width: ColumnWidth}},
		{Kind: "heatmap", Metric: "sdr", X: "pT", Y: "pTF", Facets: Names{"bits"}, Size: Size{Width: ColumnWidth}}})
	for _, f := range out.Figures {
		wantText(t, svgText(t, f), "ΔSDR on clipped samples (dB)", "share of the samples that are kept (%)")
	}
}

var svgLevelText = regexp.MustCompile(`textLength="([\d.]+)"[^>]* x="([-\d.e]+)" y="([-\d.e]+)"[^>]*>([^<]*)`)

func TestTextStaysOnThePageAndWhole(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(14, 0))
	table := traced(paperLike(2, 4, 4, 8))
	table.Measures[1].Label = "ΔSDR on clipped samples"
	table.Parameters[0].Label = "share of the samples that are kept"
	for i := range table.Rows {
		table.Rows[i].Signal += " a66_wind_ensemble"
	}
	var figures []Figure
	for range 3 {
		for _, f := range append(everyKind(), Figure{Kind: "bar", Metric: "sdr", X: "signal", Series: Names{"model"}}) {
			f.Size = Size{Width: 30 + 150*random.Float64(), Height: []float64{0, 30, 70}[random.IntN(3)]}
			f.Facets = Names{"bits"}[:random.IntN(2)]
			f.FontSize = 6 + 6*random.Float64()
			if f.Kind != "heatmap" {
				f.Legend = []string{"top", "bottom", "right", "best"}[random.IntN(4)]
			}
			figures = append(figures, f)
		}
	}
	_, out := write(t, table, figures)
	for i, f := range out.Figures {
		var width, height float64
		_, size, _ := strings.Cut(string(f.SVG), `viewBox="0 0 `)
		if _, err := fmt.Sscanf(size, "%g %g", &width, &height); err != nil || strings.Contains(size, "NaN") {
			t.Fatal(f.Name, err)
		}
		// Turned text has coordinates of its own.
		level := regexp.MustCompile(`(?s)<g transform="rotate.*?</g>`).ReplaceAllString(size, "")
		for _, text := range svgLevelText.FindAllStringSubmatch(level, -1) {
			var length, x, y float64
			if _, err := fmt.Sscan(strings.Join(text[1:4], " "), &length, &x, &y); err != nil || x < 0 || x+length > width || -y < 0 || -y > height {
				t.Errorf("%s, %+v at %.1f points, legend %s: %q is off the page", f.Name, figures[i].Size, figures[i].FontSize, figures[i].Legend, text[4])
			}
		}
		if text := svgText(t, f); strings.Contains(text, "…") && figures[i].X != "signal" {
			t.Errorf("%s, %+v at %.1f points: a label is cut: %s", f.Name, figures[i].Size, figures[i].FontSize, text)
		}
	}
}
