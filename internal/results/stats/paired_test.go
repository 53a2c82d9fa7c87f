package stats

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"
)

func same(a, b float64) bool { return math.Abs(a-b) <= 1e-9*b || math.IsNaN(a) && math.IsNaN(b) }

// The values were recorded from scipy 1.10.1 by testdata/record.py.
func TestPValuesAgreeWithScipy(t *testing.T) {
	data, err := os.ReadFile("testdata/scipy.json")
	if err != nil {
		t.Fatal(err)
	}
	var recorded []struct {
		Differences []float64
		T, Wilcoxon float64
	}
	if err := json.Unmarshal(data, &recorded); err != nil || len(recorded) != 29 {
		t.Fatal(len(recorded), err)
	}
	for _, c := range recorded {
		pT := PairedT(c.Differences)
		pW := Wilcoxon(c.Differences)
		if !same(pT, c.T) || !same(pW, c.Wilcoxon) {
			t.Errorf("%v: t gives %v and Wilcoxon %v, want %v and %v", c.Differences, pT, pW, c.T, c.Wilcoxon)
		}
	}
}

func TestDegenerateDifferences(t *testing.T) {
	nan := math.NaN()
	for _, c := range []struct {
		differences []float64
		t, wilcoxon float64
	}{{nil, nan, nan}, {[]float64{3}, nan, 1}, {[]float64{0, 0, 0}, nan, nan}, {[]float64{2, 2, 2}, 0, 0.25},
		{[]float64{1, 2, math.Inf(1), 3}, nan, 0.125}, {[]float64{1, nan}, nan, nan}, {[]float64{1, -1}, 1, 1}} {
		pT := PairedT(c.differences)
		pW := Wilcoxon(c.differences)
		if !same(pT, c.t) || !same(pW, c.wilcoxon) {
			t.Errorf("%v: t gives %v and Wilcoxon %v, want %v and %v", c.differences, pT, pW, c.t, c.wilcoxon)
		}
	}
}

func TestHolm(t *testing.T) {
	// In order: 5 × 0.005, 4 × 0.01, 3 × 0.012 raised to the one before, 2 × 0.6 capped, and 0.7 raised.
	got := Holm([]float64{0.01, 0.7, math.NaN(), 0.012, 0.005, 0.6})
	want := []float64{0.04, 1, math.NaN(), 0.04, 0.025, 1}
	if !slices.EqualFunc(got, want, same) {
		t.Errorf("got %v, want %v", got, want)
	}
}
