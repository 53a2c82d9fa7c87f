package figure

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/resultstest"
	"audiorecon/plots/internal/chart"
)

func index(t *testing.T, lines ...string) *group.Data {
	t.Helper()
	d, err := group.Index(resultstest.Table(lines...), results.Naming{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func build(t *testing.T, d *group.Data, f Spec) Drawing {
	t.Helper()
	if err := f.Check(d.Table); err != nil {
		t.Fatal(err)
	}
	drawing, err := f.Build(d)
	if err != nil {
		t.Fatal(err)
	}
	return drawing
}

func automaticNames(d *group.Data) string {
	var names []string
	for _, f := range Automatic(d) {
		names = append(names, f.Name)
	}
	return strings.Join(names, " ")
}

func TestDeclaredDegradationsGetTheirOwnFiguresAndMeasures(t *testing.T) {
	d := index(t, "signal loss limit draw error on_lost",
		"a 0.1 none 1 1 1", "a 0.1 none 2 3 1", "a 0.2 none 1 1 1", "a 0.2 none 2 5 1", "a 0 0.3 - 1 1", "a 0 0.6 - 1 1")
	if got := automaticNames(d); got != "line_error_loss_packets line_on_lost_loss_packets line_error_limit_limiting" {
		t.Fatal(got)
	}
	drawing := build(t, d, Automatic(d)[0])
	if rows := strings.Split(string(drawing.CSV), "\n"); !strings.HasPrefix(rows[1], "0.1,2,2,") || !strings.HasPrefix(rows[2], "0.2,2,3,") {
		t.Errorf("the replicates are not the samples:\n%s", drawing.CSV)
	}
	for _, sentence := range []string{"intervals over draws", "Error is made up.", "Intervals stop at the ends of the error's scale."} {
		if !strings.Contains(drawing.Chart.Note, sentence) {
			t.Errorf("%q is missing from %q", sentence, drawing.Chart.Note)
		}
	}
}

func TestADefaultFigureNamesTheOnlyMethodThatHasItsMetric(t *testing.T) {
	d := index(t, "signal approach gain error", "a Old 1 -", "b Old 2 -", "a New 3 1", "b New 4 2")
	if got := automaticNames(d); got != "bar_gain_signal bar_gain_approach bar_error_signal" {
		t.Fatal(got)
	}
	both := build(t, d, Automatic(d)[0]).Chart.Legend.Keys
	alone := build(t, d, Automatic(d)[2]).Chart.Legend.Keys
	isNew := func(k chart.Key) bool { return k.Label == "New" }
	if len(alone) != 1 || !isNew(alone[0]) || alone[0].Style.Color != both[slices.IndexFunc(both, isNew)].Style.Color {
		t.Errorf("the legends are %v and %v", both, alone)
	}
}

func TestDefaultFiguresSuitWhatVaries(t *testing.T) {
	for want, lines := range map[string][]string{
		"bar_gain_signal":                   {"signal p gain", "a 1 0"},
		"bar_gain_signal bar_gain_approach": {"signal approach gain", "a A 0", "a B 0"},
		"bar_gain_p":                        {"signal p gain", "a x 0", "a y 0"},
		"line_gain_p heatmap_gain_p_q":      {"signal p q gain", "a 1 1 0", "a 2 2 0", "a 3 3 0", "a 1 2 0"},
		"bars_gain_4bits scatter_gain best-rate_gain": {"signal keptT keptF depthT depthF decoder cost gain",
			"a 0.1 0 4 - solve 40 0", "a 0.2 0.1 4 4 solve 160 0", "a 0 0.1 - 4 plain 80 0"},
	} {
		if got := automaticNames(index(t, lines...)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestBarsStartAtTheEndOfTheDeclaredRange(t *testing.T) {
	d := index(t, "signal p gain", "a 1 -1")
	for base, scale := range map[float64]*results.Range{0: nil, -5: {Min: -5, Max: 0}} {
		d.Measures[0].Range = scale
		shapes := build(t, d, Spec{Kind: "bar", Metric: "gain", X: "p"}).Chart.Layout().Frames[0].Shapes
		if bar := shapes[0].(chart.Area); bar.XYs[0].Y != base || bar.XYs[2].Y != -1 {
			t.Errorf("with the range %v, the bar is %v", scale, bar.XYs)
		}
	}
}

func TestTheBestOfALowerIsBetterMetricIsTheLowest(t *testing.T) {
	d := index(t, "signal keptT keptF depthT cost error effort", "a 0.1 0 4 40 5 0", "a 0.2 0 4 80 6 0", "a 0.3 0 4 120 2 0")
	var rates []string
	for _, row := range strings.Split(strings.TrimSpace(string(build(t, d, Spec{Kind: "best-rate", Metric: "error"}).CSV)), "\n") {
		rates = append(rates, strings.Split(row, ",")[1])
	}
	if fmt.Sprint(rates) != "[cost 40 120]" {
		t.Error(rates)
	}
	if err := (Spec{Kind: "best-rate", Metric: "effort"}).Check(d.Table); err == nil {
		t.Error("a diagnostic has a best value")
	}
}

func TestAReplicateCannotBeTheBaseline(t *testing.T) {
	err := Spec{Kind: "bar", X: "p", Against: results.Baseline{"draw": results.Number(1)}}.Check(resultstest.Table("signal p draw gain"))
	if err == nil || !strings.Contains(err.Error(), "paired by draw") {
		t.Error(err)
	}
}

func TestQuotedScoresAreNamedEvenWithoutANote(t *testing.T) {
	d := index(t, "signal approach gain error", "a A 1 1", "a B 2 2", "a C 3 3")
	d.Rows[1].Quoted = []string{"theirs.csv", ""}
	d.Rows[2].Quoted = d.Rows[1].Quoted
	for want, f := range map[string]Spec{
		"The gain scores of B and C are quoted from theirs.csv.": {Metric: "gain"},
		"The gain scores of B are quoted from theirs.csv.": {Metric: "gain", Against: results.Baseline{"approach": results.Word("B")},
			Filter: results.Filter{"approach": {results.Word("A")}}},
		"": {Metric: "error"},
	} {
		f.Kind = "bar"
		f.X = "approach"
		f.NoNote = true
		got := build(t, d, f).Chart.Note
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestManySignalsGetBoxesByDefault(t *testing.T) {
	lines := []string{"signal approach signal.speaker gain"}
	for i := range maxCategories + 1 {
		lines = append(lines, fmt.Sprintf("s%d A %d 1", i, i%3), fmt.Sprintf("s%d B %d 2", i, i%3))
	}
	d := index(t, lines...)
	got := automaticNames(d)
	if got != "box_gain bar_gain_approach" {
		t.Fatal(got)
	}
	build(t, d, Automatic(d)[0])
}

func TestEveryKindOfMeansCanBeTunedAlongAnAttribute(t *testing.T) {
	d := index(t, "signal p q signal.speaker cost gain effort", "a 1 1 x 8 1 3", "a 2 1 x 8 2 3", "b 1 1 y 8 3 3", "b 2 1 y 8 4 3")
	speaker := results.Names{"signal.speaker"}
	for _, f := range []Spec{{Kind: "line", X: speaker[0]}, {Kind: "bar", X: "q", Series: speaker}, {Kind: "box", X: "cost", Facets: speaker},
		{Kind: "heatmap", X: "q", Y: speaker[0]}, {Kind: "line", X: "effort", Series: speaker}} {
		f.Metric = "gain"
		f.Tune = &results.Tune{Over: results.Names{"p"}}
		drawing := build(t, d, f)
		if !strings.Contains(string(drawing.CSV), ",1,4,,,2") || !strings.Contains(drawing.Chart.Note, "Chosen: p = 2.") || drawing.Selection.Warnings() != nil {
			t.Errorf("%s along %s: %s\n%s", f.Kind, f.X, drawing.Chart.Note, drawing.CSV)
		}
	}
}
