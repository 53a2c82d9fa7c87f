package figure

import (
	"fmt"
	"strings"
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/plots/internal/chart"
)

func TestMarkersAndDashesCanBeChosen(t *testing.T) {
	d := index(t, "signal approach p gain", "a A 1 1", "a B 1 2", "a C 1 3", "a A 2 1", "a B 2 2", "a C 2 3")
	f := Spec{Kind: "line", Metric: "gain", X: "p", Series: results.Names{"approach"}, Filter: results.Filter{"approach": {results.Word("B"), results.Word("C")}}}
	f.Dashes = map[string]string{"C": "solid"}
	study := Style{MarkerCycle: []string{"square", "pentagon"}, Markers: map[string]string{"C": "none"}, DashCycle: []string{"dotted"}}
	keys := build(t, d, f.Styled(study)).Chart.Legend.Keys
	got := fmt.Sprint(keys[0].Style.Marker.Corners, keys[0].Style.Dashes, keys[1].Style.Radius, keys[1].Style.Dashes)
	if got != "5 [1.2 1.2] 0 []" {
		t.Error(got)
	}
	f.Kind = "bar"
	for want, err := range map[string]error{
		"no meaning for kind bar": f.Check(d.Table),
		`markers: "star" is not`:  Style{MarkerCycle: []string{"star"}}.Check(),
		"dpi: 5000 is not":        Style{DPI: 5000}.Check(),
	} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestSignedDifferencesGetADivergingScale(t *testing.T) {
	neutral := chart.RGB(0xdedede)
	for name, c := range map[string]struct {
		lowest                     string
		paired, declared, diverges bool
	}{
		"paired": {"2", true, false, true}, "declared": {"-1", false, true, true},
		"declared, all gains": {"2", false, true, false}, "no difference": {"-1", false, false, false},
	} {
		d := index(t, "signal approach p gain", "a A 1 1", "a B 1 "+c.lowest, "a A 2 1", "a B 2 9")
		d.Measures[0].Difference = c.declared
		f := Spec{Kind: "heatmap", Metric: "gain", X: "approach", Y: "p"}
		if c.paired {
			f.Against = results.Baseline{"approach": results.Word("A")}
		}
		scale := build(t, d, f).Chart.Scale
		if (scale.At(0) == neutral) != c.diverges || c.diverges && (scale.At(-1).B >= scale.At(-1).R || scale.At(1).B <= scale.At(1).R) {
			t.Errorf("%s: −1, 0 and 1 have the colours %v, %v and %v", name, scale.At(-1), scale.At(0), scale.At(1))
		}
	}
}

// traces gives two methods traces from iteration first, with 1 dB more at each point, and signals that are spread dB apart.
func traces(t *testing.T, first, lastOfA, lastOfB int, spread float64) *group.Data {
	t.Helper()
	d := index(t, "signal approach gain", "a A 1", "b A 1", "a B 1", "b B 1")
	for row, last := range []int{lastOfA, lastOfA, lastOfB, lastOfB} {
		for n := first; n <= last; n += 10 {
			d.Rows[row].Trace = append(d.Rows[row].Trace, results.TracePoint{Iteration: n, SDR: float64(n)/10 + spread*float64(row%2)})
		}
	}
	return d
}

func TestRunsOfVeryDifferentLengthsGetALogarithmicAxis(t *testing.T) {
	for _, c := range []struct {
		first, longest int
		scale          string
		log            bool
	}{{10, 180, "", true}, {10, 100, "", false}, {0, 180, "", false}, {10, 180, "linear", false}} {
		f := Spec{Kind: "convergence", Metric: "sdr", Series: results.Names{"approach"}, XScale: c.scale}
		if got := build(t, traces(t, c.first, 50, c.longest, 0), f).Chart.Panels[0].X.Log; got != c.log {
			t.Errorf("%+v: the axis is logarithmic: %v", c, got)
		}
	}
}

func TestBandsThatWouldHideConvergenceAreDrawnOnlyOnRequest(t *testing.T) {
	for _, c := range []struct {
		spread    float64
		intervals string
		drawn     bool
	}{{0.1, "", true}, {5, "", false}, {5, Bands, true}, {5, AutomaticIntervals, true}} {
		f := Spec{Kind: "convergence", Metric: "sdr", Series: results.Names{"approach"}, Style: Style{Intervals: c.intervals}}
		figure := build(t, traces(t, 10, 50, 50, c.spread), f).Chart
		_, drawn := figure.Layout().Frames[0].Shapes[0].(chart.Area)
		// The half width is 12.706 · 5 / 2.
		omitted := strings.Contains(figure.Note, "(up to ±32 dB) are too wide")
		if drawn != c.drawn || omitted == c.drawn || strings.Contains(figure.Note, "Student-t") != c.drawn {
			t.Errorf("%+v: drawn %v, with the note %q", c, drawn, figure.Note)
		}
	}
}

func TestPointsOfCategoriesAreNotShifted(t *testing.T) {
	d := index(t, "signal approach p gain", "a A x 1", "b A x 2", "a B x 1", "b B x 3")
	f := Spec{Kind: "line", Metric: "gain", X: "p", Series: results.Names{"approach"}}
	for _, shape := range build(t, d, f).Chart.Layout().Frames[0].Shapes {
		if curve, ok := shape.(chart.Curve); ok && curve.XYs[0].X != 0 {
			t.Error(curve.XYs)
		}
	}
}
