package compare

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/stats"
)

func TestUndefinedScoresAreLeftOutAndCounted(t *testing.T) {
	for _, c := range []struct {
		name    string
		rows    []string
		against results.Baseline
		want    string
	}{
		{"all methods lack the signal", []string{"a New 1 2", "b New 1 4", "c New 1 -", "a Old 1 1", "b Old 1 1", "c Old 1 -"}, nil, "3 2 2 [] false 0"},
		{"one method lacks it", []string{"a New 1 2", "b New 1 4", "c New 1 -", "a Old 1 1", "b Old 1 1", "c Old 1 9"}, nil, "3 1 1 [c] false 0"},
		{"pairs are over the rest", []string{"a New 1 2", "b New 1 4", "c New 1 -", "a Old 1 1", "b Old 1 1", "c Old 1 9"}, old, "2 1 1 [] false 0"},
		{"∞ − ∞", []string{"a New 1 2", "b New 1 4", "c New 1 inf", "a Old 1 1", "b Old 1 1", "c Old 1 inf"}, old, "2 0 0 [] false 1"},
		{"methods have different pairs", []string{"a New 1 2", "c New 1 inf", "a Next 1 1", "c Next 1 1", "a Old 1 1", "c Old 1 inf"}, old, "1 0 0 [c] false 1"},
		{"one setting of a signal", []string{"a New 1 2", "a New 2 4", "b New 1 5", "b New 2 -"}, nil, "4 1 1 [] true 0"},
		{"a whole setting", []string{"a New 1 2", "a New 2 -"}, nil, "2 1 0 [] false 0"},
		{"a whole method", []string{"a New 1 2", "a Old 1 -"}, nil, "2 0 0 [] false 0"},
	} {
		comparison, scores, err := scored(t, append([]string{"signal approach p gain"}, c.rows...), c.against, "approach")
		if err != nil {
			t.Fatal(err)
		}
		u := comparison.Unscored()
		got := fmt.Sprint(scores[0].Mean, u.Cases, u.InScoredSettings, u.SignalsNotShared, u.UnevenSettings, comparison.UndefinedPairs)
		if got != c.want || comparison.Imbalances() != nil || comparison.HasUnpaired {
			t.Errorf("%s: got %s and %q, want %s", c.name, got, comparison.Imbalances(), c.want)
		}
	}
}

func TestOnlyAnIncompleteStudyHasCasesToRun(t *testing.T) {
	for _, planned := range [][]string{nil, {"b Old ?"}} {
		c, _, _ := scored(t, append([]string{"signal approach gain", "a New 1", "b New 1", "a Old 1"}, planned...), nil, "approach")
		text := c.Imbalances()[0]
		if strings.Contains(text, "run the missing cases") != (planned != nil) {
			t.Error(text)
		}
	}
}

func TestRoundOffIsNoDifference(t *testing.T) {
	grade := results.Column{Range: &results.Range{Min: -4, Max: 0}}
	for _, c := range []struct {
		column           results.Column
		size, difference float64
		significant      bool
	}{
		{results.Column{Unit: "dB"}, 10, 3e-7, false}, {results.Column{Unit: "dB"}, 10, 1e-5, true},
		{results.Column{}, 1e-9, 1e-16, false}, {results.Column{}, 1e-9, 1e-11, true}, {results.Column{}, 1e6, 0.01, false},
		{grade, 0, -1e-8, false}, {grade, 0, -1e-4, true},
	} {
		var pairs []stats.Pair
		for i := range 8 {
			pairs = append(pairs, stats.Pair{Value: c.size + c.difference*(1+float64(i)/100), Baseline: c.size})
		}
		d := stats.Subtract(pairs, c.column.Precision)
		if (d.PairedT() < 0.05) != c.significant || (d.Wilcoxon() < 0.05) != c.significant {
			t.Errorf("%g at %g has p = %g and %g", c.difference, c.size, d.PairedT(), d.Wilcoxon())
		}
	}
}

func TestRoundOffBreaksNoTie(t *testing.T) {
	before := []float64{3.1, 2.2, 4.3, 1.4, 2.6, 3.7, 1.9, 2.8}
	after := []float64{3.2, 2.3, 4.4, 1.5, 2.7, 3.6, 2.1, 2.9}
	for _, scale := range []float64{1e-12, 1, 1e12} {
		var pairs []stats.Pair
		for i := range before {
			pairs = append(pairs, stats.Pair{Value: scale * after[i], Baseline: scale * before[i]})
		}
		// Of the 256 patterns of signs, 8 have at most one of the seven tied ranks negative, and the largest positive.
		p := stats.Subtract(pairs, results.Column{}.Precision).Wilcoxon()
		if math.Abs(p-2*8.0/256) > 1e-12 {
			t.Errorf("at scale %g, p is %g", scale, p)
		}
	}
}
