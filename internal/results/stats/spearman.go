package stats

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat"
)

// Spearman returns the rank correlation of paired values, none of which may be NaN. Ties share their
// mean rank. It is NaN for fewer than three pairs, and if all values of one side are equal.
func Spearman(xs, ys []float64) float64 {
	if len(xs) < 3 {
		return math.NaN()
	}
	return stat.Correlation(ranks(xs), ranks(ys), nil)
}

func ranks(values []float64) []float64 {
	sorted := slices.Sorted(slices.Values(values))
	ranks := make([]float64, len(values))
	for i, x := range values {
		below := sort.SearchFloat64s(sorted, x)
		notAbove := sort.Search(len(sorted), func(k int) bool { return sorted[k] > x })
		ranks[i] = float64(below+1+notAbove) / 2
	}
	return ranks
}
