package plots

import (
	"fmt"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
)

// Whatever passes Check is drawn, or named in a warning, and no coordinate is lost on the way.
func TestAnyKeysOnAnyNumbers(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(14, 2))
	extremes := []float64{0, -3, 1e-300, 1e299, 1e308, math.Inf(1), math.Inf(-1), math.NaN()}
	limits := []*[2]float64{nil, nil, {1, 20}, {-1e12, 1e12}, {1e-9, 2e-9}}
	pick := func(words ...string) string { return words[random.IntN(len(words))] }
	for range 25 {
		table := paperLike(1+random.IntN(3), []int{3, 4, 4, 12}[random.IntN(4)], 4)
		for range random.IntN(6) {
			table.Rows[random.IntN(len(table.Rows))].Measures[1+random.IntN(2)] = number(extremes[random.IntN(len(extremes))])
		}
		var f Figure
		for f.Check(table) != nil {
			f = Figure{Kind: pick(FigureKinds()...), Metric: "sdr", X: pick("", "pT", "bitrate", "odg", "seconds", "signal", "bT"), Y: pick("", "", "pTF"),
				Series: Names{pick("model", "pTF")}[:random.IntN(2)], Facets: Names{"solver"}[:random.IntN(2)], XScale: pick("", "", "log"),
				YLimits: limits[random.IntN(5)], Size: Size{Width: 30 + 40*random.Float64()},
				Against: []Baseline{nil, nil, {"model": word("analysis")}}[random.IntN(3)],
				Style:   Style{XLimits: limits[random.IntN(5)], YScale: pick("", "", "log"), Intervals: pick("", "", "band"), Legend: pick("", "best", "right")}}
		}
		dir, out := write(t, traced(table), []Figure{f})
		if len(out.Figures) == 0 {
			wantText(t, fmt.Sprint(out.Warnings), "cannot be drawn")
			continue
		}
		for _, format := range []string{".svg", ".tex"} {
			if text := read(t, dir, "figures", out.Figures[0].Name+format); strings.Contains(text, "NaN") || regexp.MustCompile(`[-+]Inf`).MatchString(text) {
				t.Errorf("%+v: the %s has a number that is not finite", f, format)
			}
		}
	}
}

func TestAHundredCategoriesInAColumn(t *testing.T) {
	t.Parallel()
	_, out := write(t, methodsOf([]string{"a"}, [][]float64{make([]float64, 100)}), []Figure{{Kind: "bar", Metric: "sdr", X: "signal", Size: Size{Width: ColumnWidth}}})
	wantText(t, fmt.Sprint(out.Warnings), "no room to name every category")
}
