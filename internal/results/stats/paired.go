package stats

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// PairedT returns the two-sided p-value of Student's t test that the differences
// have mean zero. It is NaN for fewer than two, if all are zero, or if one is infinite.
func PairedT(differences []float64) float64 {
	t := TStatistic(differences)
	if math.IsNaN(t) {
		return t
	}
	return 2 * distuv.StudentsT{Sigma: 1, Nu: float64(len(differences) - 1)}.CDF(-math.Abs(t))
}

// TStatistic returns the mean of the differences over its standard error. It is NaN where PairedT is.
func TStatistic(differences []float64) float64 {
	n := float64(len(differences))
	if n < 2 {
		return math.NaN()
	}
	mean, deviation := stat.MeanStdDev(differences, nil)
	return mean / (deviation / math.Sqrt(n))
}

// exactPairs is the largest number of differences for which Wilcoxon is exact. The cost grows with its cube.
const exactPairs = 300

// Wilcoxon returns the two-sided p-value of the signed-rank test. Zeros are
// dropped and ties share their mean rank. It is exact, ties included, up to 300
// differences, and the normal approximation beyond. It is NaN if none is left.
func Wilcoxon(differences []float64) float64 {
	d := slices.DeleteFunc(slices.Clone(differences), func(x float64) bool { return x == 0 })
	if len(d) == 0 || slices.ContainsFunc(d, math.IsNaN) {
		return math.NaN()
	}
	slices.SortFunc(d, func(a, b float64) int { return cmp.Compare(math.Abs(a), math.Abs(b)) })
	ranks := make([]int, len(d)) // doubled, so that a tie's mean rank is whole
	var positive, total int
	var squares float64
	for from, to := 0, 0; from < len(d); from = to {
		for to < len(d) && math.Abs(d[to]) == math.Abs(d[from]) {
			to++
		}
		for i := from; i < to; i++ {
			ranks[i] = from + to + 1
			total += ranks[i]
			squares += float64(ranks[i]) * float64(ranks[i])
			if d[i] > 0 {
				positive += ranks[i]
			}
		}
	}
	lesser := min(positive, total-positive)
	if len(d) > exactPairs {
		return 2 * distuv.UnitNormal.CDF(float64(2*lesser-total)/math.Sqrt(squares))
	}
	// probability[s] is that of the sum s, if each rank so far is positive with probability one half.
	probability := make([]float64, lesser+1)
	probability[0] = 1
	for _, rank := range ranks {
		for s := lesser; s >= 0; s-- {
			if s >= rank {
				probability[s] += probability[s-rank]
			}
			probability[s] /= 2
		}
	}
	return min(1, 2*floats.Sum(probability))
}

// Holm adjusts p-values by Holm's method, which controls the family-wise error rate.
// A NaN stays NaN, and does not count as a test.
func Holm(p []float64) []float64 {
	var tests []int
	for i, x := range p {
		if !math.IsNaN(x) {
			tests = append(tests, i)
		}
	}
	slices.SortFunc(tests, func(i, j int) int { return cmp.Compare(p[i], p[j]) })
	adjusted := slices.Clone(p)
	highest := 0.0
	for k, i := range tests {
		highest = max(highest, min(1, float64(len(tests)-k)*p[i]))
		adjusted[i] = highest
	}
	return adjusted
}
