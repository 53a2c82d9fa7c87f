package table

import (
	"math"
	"strings"
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/resultstest"
)

func filled(t *testing.T, s Spec, lines ...string) Filled {
	t.Helper()
	d, err := group.Index(resultstest.Table(lines...), results.Naming{})
	if err != nil {
		t.Fatal(err)
	}
	if err := s.Check(d.Table); err != nil {
		t.Fatal(err)
	}
	table, err := s.Build(d)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func wantText(t *testing.T, text []byte, want string) {
	t.Helper()
	if !strings.Contains(string(text), want) {
		t.Errorf("%q is missing from\n%s", want, text)
	}
}

func TestBoldFollowsTheDeclaredDirection(t *testing.T) {
	const first, second = "| **1.00** | 2.00 |", "| 1.00 | **2.00** |"
	for _, c := range []struct{ metric, bold, want string }{
		{"gain", Best, second}, {"error", Best, first}, {"effort", Best, first}, {"gain", Lowest, first}, {"error", Highest, second},
	} {
		table := filled(t, Spec{Metric: c.metric, Columns: results.Names{"approach"}, Bold: c.bold}, "signal approach gain error effort", "a A 1 1 1", "a B 2 2 2")
		wantText(t, table.Markdown(), c.want)
	}
}

func TestCellsHaveMeansAndIntervalsInEachFormat(t *testing.T) {
	table := filled(t, Spec{Metric: "gain", Rows: results.Names{"p"}, Columns: results.Names{"q"}},
		"signal p q gain", "a 1 1 1", "b 1 1 2", "c 1 1 3", "a 2 2 -4")
	wantText(t, table.Markdown(), "| 1 | 2.00 ± 2.48 | – |\n| 2 | – | −4.00 |")
	wantText(t, table.LaTeX(), `1 & 2.00 $\pm$ 2.48 & \textendash{} \\`)
	wantText(t, table.CSV, "\n2,2,1,-4,,\n")
}

func TestAllocationNamesTheSettingWithTheLowestError(t *testing.T) {
	table := filled(t, Spec{Kind: kindAllocation, Metric: "error"}, "signal keptT keptF depthT cost error",
		"a 0.25 0 4 100 1", "b 0.25 0 4 100 3", "a 0.5 0 2 100 5", "b 0.5 0 2 100 6")
	wantText(t, table.Markdown(), "| 1 | T 25 % × 4 | 2/2 | 2.00 |")
}

func TestPValuesAreRoundedUp(t *testing.T) {
	for want, p := range map[string]float64{" (0.051)": 0.0501, " (0.050)": 0.05, " (<0.001)": 0.0009, "": math.NaN()} {
		if got := pValue(p); got != want {
			t.Errorf("%g prints as %q, want %q", p, got, want)
		}
	}
}

func TestBoldComparesMethodsWhereverTheyAre(t *testing.T) {
	lines := []string{"signal approach level p gain", "a A 1 - 1", "a A 2 - 9", "a B 1 1 2", "a B 2 1 7", "a B 1 2 3", "a B 2 2 8"}
	for _, c := range []struct{ rows, columns, want string }{
		{"approach p", "level", "| A | – | 1.00 | **9.00** |\n| B | 1 | 2.00 | 7.00 |\n| B | 2 | **3.00** | 8.00 |"},
		{"level approach", "", "| 1 | A | 1.00 |\n| 1 | B | **2.50** |\n| 2 | A | **9.00** |\n| 2 | B | 7.50 |"},
		{"", "level approach", "| 1.00 | **2.50** | **9.00** | 7.50 |"},
	} {
		table := filled(t, Spec{Metric: "gain", Rows: strings.Fields(c.rows), Columns: strings.Fields(c.columns), Bold: Best}, lines...)
		wantText(t, table.Markdown(), c.want)
	}
}

func TestIntervalsStayWithinTheRange(t *testing.T) {
	table := filled(t, Spec{Metric: "error"}, "signal error", "a 1", "b 2", "c 3")
	wantText(t, table.Markdown(), `| 2.00 \[0.00, 4.48\] |`)
	wantText(t, table.CSV, ",2,-0.484")
}

func TestDefaultDigitsShowSmallValues(t *testing.T) {
	for want, rows := range map[string][]string{
		"| 0.0015 ± 0.0002 |":   {"a 1 0.001484", "b 1 0.001516"},
		"| 0.0015 |\n| 2 | 0.5": {"a 1 0.0015", "a 2 0.5"},
		"| 0.00 |\n| 2 | 0.50 ": {"a 1 1e-17", "a 2 0.5"},
	} {
		table := filled(t, Spec{Metric: "effort", Rows: results.Names{"p"}}, append([]string{"signal p effort"}, rows...)...)
		wantText(t, table.Markdown(), want)
	}
}

func TestTheNoteSaysWhatIsLeftOut(t *testing.T) {
	table := filled(t, Spec{Metric: "gain", Columns: results.Names{"approach"}}, "signal approach gain", "a A 1", "b A -", "a B 1", "b B 2", "a C -")
	wantText(t, table.Markdown(), "C has no value of gain.")
	want := "Left out: 1 case with no value of gain. As a result, the values average different signals: some lack b."
	got := strings.Join(table.Selection.EssentialNotes(), " ")
	if got != want {
		t.Error(got)
	}
}

func TestATunedTableSaysWhatWasChosen(t *testing.T) {
	tune := &results.Tune{Over: results.Names{"p"}, Using: results.Filter{"signal.speaker": {results.Word("19")}}}
	table := filled(t, Spec{Metric: "gain", Rows: results.Names{"signal.speaker"}, Columns: results.Names{"approach"}, Tune: tune},
		"signal approach p signal.speaker gain", "a A 1 19 1", "a A 2 19 2", "a B - 19 0", "b A 1 20 9", "b A 2 20 8", "b B - 20 7")
	wantText(t, table.Markdown(), "--:|\n| 20 | 8.00 | 7.00 |\n\nTuned: p, for each approach, by the best mean gain on 1 signal (signal.speaker: 19)")
	wantText(t, table.Markdown(), "Chosen: p = 2 (A). No separate choice is made for each signal.speaker.")
	wantText(t, table.CSV, "chosen.p\n20,A,1,8,,,2\n20,B,1,7,,,\n")
}

func TestCheckRefusesWhatCannotBeTunedOrPaired(t *testing.T) {
	columns := resultstest.Table("signal approach p q draw signal.split gain effort")
	p := results.Names{"p"}
	for want, s := range map[string]Spec{
		"over: missing":         {Tune: &results.Tune{}},
		`"draw" is not one of`:  {Tune: &results.Tune{Over: results.Names{"draw"}}},
		"p is chosen":           {Rows: p, Tune: &results.Tune{Over: p}},
		"or baseline":           {Against: results.Baseline{"p": results.Number(1)}, Tune: &results.Tune{Over: p}},
		"effort has no best":    {Metric: "effort", Tune: &results.Tune{Over: p}},
		`by: "effort"`:          {Tune: &results.Tune{Over: p, By: "effort"}},
		`using: "q"`:            {Tune: &results.Tune{Over: p, Using: results.Filter{"q": {results.Number(1)}}}},
		"value of signal.split": {Against: results.Baseline{"signal.split": results.Word("dev")}},
	} {
		err := s.Check(columns)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
