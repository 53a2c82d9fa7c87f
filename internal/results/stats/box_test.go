package stats

import (
	"fmt"
	"math"
	"testing"
)

func TestTukeyBoxHasMediansOfHalvesAndKeepsOutliers(t *testing.T) {
	for want, samples := range map[string][]float64{
		"{1 2 3.5 5 6 1 6 [] 6}":              {6, 5, 4, 3, 2, 1}, // linear interpolation would give 2.25 and 4.75
		"{1 2 3 4 7 1 7 [] 5}":                {1, 2, 3, 4, 7},    // 7 is exactly 1.5 IQR above the box
		"{-2 2 3 4 8 2 4 [-2 8] 5}":           {-2, 2, 3, 4, 8},
		"{90 100 100 100 100 100 100 [90] 5}": {100, 100, 90, 100, 100},
		"{7 7 7 7 7 7 7 [] 1}":                {7},
	} {
		if got := fmt.Sprint(TukeyBox(samples)); got != want {
			t.Errorf("%v: %s, want %s", samples, got, want)
		}
	}
}

func TestNotch(t *testing.T) {
	low, high := Box{Q1: 40, Median: 50, Q3: 80, N: 16}.Notch()
	if math.Abs(low-34.3)+math.Abs(high-65.7) > 1e-12 {
		t.Error(low, high)
	}
	if low, _ := RangeBox([]float64{1, 2, math.Inf(1), math.Inf(1)}).Notch(); !math.IsNaN(low) {
		t.Error(low)
	}
}

func TestSpearman(t *testing.T) {
	ranks := func(values ...float64) []float64 { return Ranks(values, func(_, _ float64) float64 { return 1e-6 }) }
	tied := ranks(5, 6, 7, 8, 7+1e-9)
	if got := fmt.Sprint(tied); got != "[1 2 3.5 5 3.5]" {
		t.Error(got)
	}
	if got := fmt.Sprint(ranks(math.Inf(1), 0, math.Inf(1))); got != "[2.5 1 2.5]" {
		t.Error(got)
	}
	if got := Spearman(ranks(1, 2, 3, 4, 500), tied); math.Abs(got-8/math.Sqrt(95)) > 1e-12 {
		t.Error(got)
	}
	if got := Spearman(ranks(1, 2, 3), ranks(9, 1, 0)); math.Abs(got+1) > 1e-12 {
		t.Error(got)
	}
	if !math.IsNaN(Spearman(ranks(1, 2), ranks(1, 2))) || !math.IsNaN(Spearman(ranks(1, 2, 3), ranks(4, 4, 4))) {
		t.Error("two points, or equal values, have a correlation")
	}
}
