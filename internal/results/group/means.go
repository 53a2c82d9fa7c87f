package group

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"audiorecon/internal/results/stats"
)

// Means returns the weighted mean of value at each level of f, skipping NaN.
// A row in which f is unset counts at every level.
func (v View) Means(f *Factor, value func(row int) float64) []float64 {
	_, means := v.meansByCode(f, value)
	return means
}

// meansByCode is Means, with the code of each mean's level. The codes ascend.
func (v View) meansByCode(f *Factor, value func(row int) float64) (codes []int, means []float64) {
	type term struct {
		code        int
		sum, weight float64
	}
	terms := make([]term, 0, len(v.Rows))
	var atEveryLevel term
	weight := v.weights(f)
	for _, row := range v.Rows {
		x := value(row)
		if math.IsNaN(x) {
			continue
		}
		w := weight(row)
		if f.Code(row) == Unset {
			atEveryLevel.sum += w * x
			atEveryLevel.weight += w
		} else {
			terms = append(terms, term{f.Code(row), w * x, w})
		}
	}
	slices.SortStableFunc(terms, func(a, b term) int { return cmp.Compare(a.code, b.code) })
	total := atEveryLevel
	for i, t := range terms {
		total.sum += t.sum
		total.weight += t.weight
		if i+1 == len(terms) || terms[i+1].code != t.code {
			codes = append(codes, t.code)
			means = append(means, total.sum/total.weight)
			total = atEveryLevel
		}
	}
	return codes, means
}

// Mean returns the mean of value over signals, each having the same weight.
func (v View) Mean(value func(row int) float64) float64 {
	means := v.Means(v.Data.Signal, value)
	if len(means) == 0 {
		return math.NaN()
	}
	return stat.Mean(means, nil)
}

// Samples returns the independent observations of value: each signal's mean,
// or each replicate's if there is only one signal.
func (v View) Samples(value func(row int) float64) (samples []float64, overReplicates bool) {
	samples = v.Means(v.Data.Signal, value)
	if len(samples) == 1 && v.Varies(v.Data.Replicate) {
		return v.Means(v.Data.Replicate, value), true
	}
	return samples, false
}

// Estimate summarizes the Samples of value.
func (v View) Estimate(value func(row int) float64) stats.Estimate {
	samples, _ := v.Samples(value)
	return stats.Estimated(samples)
}

// Differences returns the mean of v minus that of w, for each signal that both have.
// If that is one signal, the differences are for each replicate that both have.
func (v View) Differences(w View, value func(row int) float64) (differences []float64, overReplicates bool) {
	signal := v.Data.Signal
	shared, bySignal := v.differencesAt(w, signal, value)
	if len(shared) != 1 {
		return bySignal, false
	}
	only := signal.Level(shared[0])
	byReplicate := v.At(signal, only).replicateDifferences(w.At(signal, only), value)
	if len(byReplicate) > 1 {
		return byReplicate, true
	}
	return bySignal, false
}

// replicateDifferences pairs the replicates. A deterministic side has the same value for each of them.
func (v View) replicateDifferences(w View, value func(row int) float64) (differences []float64) {
	replicate := v.Data.Replicate
	switch {
	case v.Levels(replicate) == nil && w.Varies(replicate):
		for _, x := range w.Means(replicate, value) {
			differences = append(differences, stats.Difference(v.Mean(value), x))
		}
	case w.Levels(replicate) == nil && v.Varies(replicate):
		for _, x := range v.Means(replicate, value) {
			differences = append(differences, stats.Difference(x, w.Mean(value)))
		}
	case v.Varies(replicate):
		_, differences = v.differencesAt(w, replicate, value)
	}
	return differences
}

// differencesAt subtracts the means at the levels of f that both views have.
func (v View) differencesAt(w View, f *Factor, value func(row int) float64) (shared []int, differences []float64) {
	codes, means := v.meansByCode(f, value)
	otherCodes, otherMeans := w.meansByCode(f, value)
	for i, code := range codes {
		if k, ok := slices.BinarySearch(otherCodes, code); ok {
			shared = append(shared, code)
			differences = append(differences, stats.Difference(means[i], otherMeans[k]))
		}
	}
	return shared, differences
}
