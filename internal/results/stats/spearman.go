package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Spearman returns the correlation of two lists of Ranks. It is NaN for fewer than three pairs, and if one list is all tied.
func Spearman(xRanks, yRanks []float64) float64 {
	if len(xRanks) < 3 {
		return math.NaN()
	}
	return stat.Correlation(xRanks, yRanks, nil)
}

// Ranks numbers values from 1; none may be NaN. Those that differ by no more than their precision are tied, and share their mean rank.
func Ranks(values []float64, precision func(a, b float64) float64) []float64 {
	ascending := make([]int, len(values))
	for i := range ascending {
		ascending[i] = i
	}
	slices.SortFunc(ascending, func(i, j int) int { return cmp.Compare(values[i], values[j]) })
	isTied := func(larger, smaller float64) bool {
		return larger == smaller || larger-smaller <= precision(larger, smaller)
	}
	ranks := make([]float64, len(values))
	for from := 0; from < len(values); {
		smallest := values[ascending[from]]
		to := from + 1
		for to < len(values) && isTied(values[ascending[to]], smallest) {
			to++
		}
		for _, i := range ascending[from:to] {
			ranks[i] = float64(from+1+to) / 2
		}
		from = to
	}
	return ranks
}
