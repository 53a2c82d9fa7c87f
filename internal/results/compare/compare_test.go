package compare

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/resultstest"
)

// scored adds a cell for each combination of the axes.
func scored(t *testing.T, lines []string, against results.Baseline, axes ...string) (*Comparison, []Score, error) {
	t.Helper()
	d, err := group.Index(resultstest.Table(lines...), results.Naming{})
	if err != nil {
		t.Fatal(err)
	}
	c, err := New(d, Request{Metric: d.Metric("gain"), Against: against})
	if err != nil {
		return nil, nil, err
	}
	c.Axes = d.FactorsNamed(axes...)
	var scores []Score
	for _, g := range c.Split(c.Axes...) {
		scores = append(scores, c.AddCell(g.View, g.Values...).Score(c.Metric.At))
	}
	return c, scores, nil
}

var old = results.Baseline{"approach": results.Word("Old")}

func TestPairedDifferencesAreTakenAtTheSamePlace(t *testing.T) {
	lines := []string{"signal approach level gain"}
	for place, gains := range map[string][]float64{
		"Old 5": {10, 20, 30, 40, 50}, "Old 10": {15, 25, 35, 45, 55},
		"New 5": {11, 21.2, 30.9, 41.1, 50.8}, "New 10": {15.5, 24.4, 35, 45.3, 55.1},
		"Bad 5": {8, 17, 29, 36, 45}, "Bad 10": {14, 24, 33, 43, 52},
	} {
		for signal, gain := range gains {
			lines = append(lines, fmt.Sprintf("s%d %s %g", signal, place, gain))
		}
	}
	c, scores, err := scored(t, lines, old, "approach", "level")
	if err != nil || c.Tests() != 4 || c.Imbalances() != nil || c.Averaged() != nil {
		t.Fatal(err, c.Tests(), c.Imbalances(), c.Averaged())
	}
	// The intervals and p-values are scipy's. Holm's method multiplies the ascending p_t by 4, 3, 2 and 1.
	for name, want := range map[string][]float64{
		"gain_mean": {27, 33.2, 31, 35.06}, "pairs": {5, 5, 5, 5}, "difference_mean": {-3, -1.8, 1, 0.06},
		"difference_ci_low": {-4.9632, -2.8389, 0.80368, -0.45645}, "p_t": {0.013236, 0.0085809, 0.00014513, 0.76318},
		"p_wilcoxon": {0.0625, 0.0625, 0.0625, 0.875}, "p_holm": {0.026471, 0.025743, 0.00058051, 0.76318},
	} {
		for i, score := range scores {
			cells := map[string]float64{}
			for j, heading := range c.ScoreHeader() {
				cells[heading] = score.Values()[j].Number
			}
			if math.Abs(cells[name]/want[i]-1) > 1e-4 {
				t.Errorf("%s of cell %d is %g, want %g", name, i, cells[name], want[i])
			}
		}
	}
	if !scores[0].Significant() || scores[3].Significant() {
		t.Error("the wrong differences are significant")
	}
	// Among the cells of Bad, the baseline's zero is the highest.
	highest, _ := c.Best(scores[:2], results.HigherIsBetter)
	lowest, _ := c.Best(scores[:2], results.LowerIsBetter)
	if highest != 0 || lowest != -3 {
		t.Error(highest, lowest)
	}
}

func TestFactsDescribeTheValues(t *testing.T) {
	c, _, err := scored(t, []string{"signal p q draw gain", "a 1 1 1 1", "a 1 1 2 2", "a 2 1 - inf", "a 2 2 - 1", "b 2 1 - 1", "b 2 2 - 1"}, nil, "p")
	if err != nil {
		t.Fatal(err)
	}
	want := Facts{FewestUnits: 1, MostUnits: 2, SeveralReplicates: true, OverReplicates: true, HasInterval: true, HasInfinite: true}
	if fmt.Sprint(c.Facts) != fmt.Sprint(want) || fmt.Sprint(group.NamesOf(c.Averaged())) != "[q]" {
		t.Errorf("got %+v and %v", c.Facts, group.NamesOf(c.Averaged()))
	}
}

func TestImbalancesNameTheirCause(t *testing.T) {
	for want, rows := range map[string][]string{
		"p (1 and 2 in one, 1 in another)": {"a X 1 1 0", "a X 2 1 0", "a Y 1 1 0"},
		"some lack b":                      {"a X 1 1 0", "b X 1 1 0", "a Y 1 1 0"},
		"combinations of p, q":             {"a X 1 1 0", "a X 2 2 0", "a Y 1 2 0", "a Y 2 1 0"},
		"b lacks some":                     {"a X 1 1 0", "a X 2 1 0", "b X 1 1 0"},
		"filter on p":                      {"a X 1 1 0", "a - 2 1 0"},
	} {
		c, _, err := scored(t, append([]string{"signal model p q gain"}, rows...), nil, "model")
		if err != nil {
			t.Fatal(err)
		}
		if got := c.Imbalances(); len(got) != 1 || !strings.Contains(got[0], want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestAStepSizeMayBeChosenForEachCell(t *testing.T) {
	for want, rows := range map[string][]string{
		"[step] 0": {"a 1 0.1 1 0", "a 2 0.2 1 0"},
		"[step] 1": {"a 1 0.1 1 0", "a 2 0.2 2 0"},
		"[] 1":     {"a 1 0.1 1 0", "a 1 0.2 1 0", "a 2 0.2 1 0"},
		"[] 0":     {"a 1 0.1 1 0", "a 2 0.1 1 0"},
	} {
		c, _, err := scored(t, append([]string{"signal level step q gain"}, rows...), nil, "level")
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprint(group.NamesOf(c.StepSizesByCell()), len(c.Imbalances())); got != want {
			t.Errorf("%q gives the step sizes and the count of imbalances %s, want %s", rows, got, want)
		}
	}
}

func TestABaselineMustLeaveSomethingToCompare(t *testing.T) {
	for want, rows := range map[string][]string{
		"no case has approach = Old; there are New": {"a New 1"},
		"only the baseline":                         {"a Old 1"},
		"no case of the baseline":                   {"a Old -", "a New 1"},
		"no case that matches it has gain":          {"a Old -"},
	} {
		_, _, err := scored(t, append([]string{"signal approach gain"}, rows...), old, "approach")
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
