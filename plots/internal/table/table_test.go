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
