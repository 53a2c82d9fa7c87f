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

// MeansBySignal returns the mean of value for each level of Data.Signal. It is NaN where v has no value.
func (v View) MeansBySignal(value func(row int) float64) []float64 {
	all := slices.Repeat([]float64{math.NaN()}, len(v.Data.Signal.Levels))
	codes, means := v.meansByCode(v.Data.Signal, value)
	for i, code := range codes {
		all[code] = means[i]
	}
	return all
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

// Samples returns the independent observations of value: the mean at each level of
// Data.Unit, or each replicate's if there is only one signal.
func (v View) Samples(value func(row int) float64) (samples []float64, overReplicates bool) {
	samples = v.Means(v.Data.Unit, value)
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

// Pairs returns the means of v and of w, for each level of Data.Unit that both have. If only one
// signal has a difference, its pairs are those of each replicate that both have.
func (v View) Pairs(w View, value func(row int) float64) (pairs []stats.Pair, overReplicates bool) {
	if v.Data.ByListener {
		v, w = v.onSharedSignals(w)
		_, pairs = v.pairsAt(w, v.Data.Unit, value)
		return pairs, false
	}
	signal := v.Data.Signal
	defined, bySignal := v.pairsAt(w, signal, value)
	if len(defined) != 1 {
		return bySignal, false
	}
	only := signal.Level(defined[0])
	byReplicate := v.At(signal, only).replicatePairs(w.At(signal, only), value)
	if len(byReplicate) > 1 {
		undefined := slices.DeleteFunc(bySignal, stats.Pair.Defined)
		return append(byReplicate, undefined...), true
	}
	return bySignal, false
}

// PairedWith returns the rows of the signals that have a defined difference from w.
func (v View) PairedWith(w View, value func(row int) float64) View {
	defined, _ := v.pairsAt(w, v.Data.Signal, value)
	return v.Where(func(row int) bool {
		_, found := slices.BinarySearch(defined, v.Data.Signal.Code(row))
		return found
	})
}

// replicatePairs pairs the replicates. A deterministic side has the same value for each of them.
func (v View) replicatePairs(w View, value func(row int) float64) (pairs []stats.Pair) {
	replicate := v.Data.Replicate
	switch {
	case v.Levels(replicate) == nil && w.Varies(replicate):
		for _, x := range w.Means(replicate, value) {
			pairs = append(pairs, stats.Pair{Value: v.Mean(value), Baseline: x})
		}
	case w.Levels(replicate) == nil && v.Varies(replicate):
		for _, x := range v.Means(replicate, value) {
			pairs = append(pairs, stats.Pair{Value: x, Baseline: w.Mean(value)})
		}
	case v.Varies(replicate):
		_, pairs = v.pairsAt(w, replicate, value)
	}
	return pairs
}

// pairsAt pairs the means at the levels of f that both views have. It also lists the
// codes of the levels whose difference is defined.
func (v View) pairsAt(w View, f *Factor, value func(row int) float64) (defined []int, pairs []stats.Pair) {
	codes, means := v.meansByCode(f, value)
	otherCodes, otherMeans := w.meansByCode(f, value)
	for i, code := range codes {
		k, shared := slices.BinarySearch(otherCodes, code)
		if !shared {
			continue
		}
		pair := stats.Pair{Value: means[i], Baseline: otherMeans[k]}
		pairs = append(pairs, pair)
		if pair.Defined() {
			defined = append(defined, code)
		}
	}
	return defined, pairs
}
