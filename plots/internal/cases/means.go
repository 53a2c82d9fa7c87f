package cases

import (
	"cmp"
	"math"
	"slices"

	"audiorecon/plots/internal/stats"

	"gonum.org/v1/gonum/stat"
)

// Means returns the mean of value at each level of dim, skipping NaN. A row in
// which dim is unset counts at every level.
func (v View) Means(dim *Dim, value func(row int) float64) []float64 {
	_, means := v.meansAt(dim, value)
	return means
}

// meansAt also returns the code of each mean's level, ascending.
func (v View) meansAt(dim *Dim, value func(row int) float64) (codes []int, means []float64) {
	type sample struct {
		code        int
		sum, weight float64
	}
	samples, everywhere, weight := make([]sample, 0, len(v.Rows)), sample{}, v.weights(dim)
	for _, row := range v.Rows {
		switch x, w := value(row), weight(row); {
		case math.IsNaN(x):
		case dim.Code(row) == Unset:
			everywhere.sum, everywhere.weight = everywhere.sum+w*x, everywhere.weight+w
		default:
			samples = append(samples, sample{dim.Code(row), w * x, w})
		}
	}
	slices.SortStableFunc(samples, func(a, b sample) int { return cmp.Compare(a.code, b.code) })
	total := everywhere
	for i, s := range samples {
		total.sum, total.weight = total.sum+s.sum, total.weight+s.weight
		if i+1 == len(samples) || samples[i+1].code != s.code {
			codes, means, total = append(codes, s.code), append(means, total.sum/total.weight), everywhere
		}
	}
	return codes, means
}

// Samples returns the independent observations of value: each signal's mean,
// or, if there is one signal, each seed's.
func (v View) Samples(value func(row int) float64) (samples []float64, overSeeds bool) {
	samples = v.Means(v.Data.Signal, value)
	if len(samples) == 1 && v.Varies(v.Data.Seed) {
		return v.Means(v.Data.Seed, value), true
	}
	return samples, false
}

// Differences returns the Samples of v less those of w, for each signal that both
// have. If that is one, and there are seeds, they are for each seed that both have.
func (v View) Differences(w View, value func(row int) float64) (differences []float64, overSeeds bool) {
	d := v.Data
	signals, differences := v.minus(w, d.Signal, value)
	if len(signals) != 1 {
		return differences, false
	}
	v, w = v.At(d.Signal, d.Signal.Level(signals[0])), w.At(d.Signal, d.Signal.Level(signals[0]))
	// A side that draws nothing is the same for every seed.
	var bySeed []float64
	switch {
	case v.Levels(d.Seed) == nil && w.Varies(d.Seed):
		for _, x := range w.Means(d.Seed, value) {
			bySeed = append(bySeed, stats.Difference(v.Mean(value), x))
		}
	case w.Levels(d.Seed) == nil && v.Varies(d.Seed):
		for _, x := range v.Means(d.Seed, value) {
			bySeed = append(bySeed, stats.Difference(x, w.Mean(value)))
		}
	case v.Varies(d.Seed):
		_, bySeed = v.minus(w, d.Seed, value)
	}
	if len(bySeed) > 1 {
		return bySeed, true
	}
	return differences, false
}

// minus subtracts the means at the levels of dim that both views have.
func (v View) minus(w View, dim *Dim, value func(row int) float64) (shared []int, differences []float64) {
	codes, means := v.meansAt(dim, value)
	otherCodes, others := w.meansAt(dim, value)
	for i, code := range codes {
		if k, ok := slices.BinarySearch(otherCodes, code); ok {
			shared, differences = append(shared, code), append(differences, stats.Difference(means[i], others[k]))
		}
	}
	return shared, differences
}

// Estimate summarizes the Samples of value.
func (v View) Estimate(value func(row int) float64) stats.Estimate {
	samples, _ := v.Samples(value)
	return stats.Estimated(samples)
}

// Mean returns the mean of value over signals, each having the same weight.
func (v View) Mean(value func(row int) float64) float64 {
	means := v.Means(v.Data.Signal, value)
	if len(means) == 0 {
		return math.NaN()
	}
	return stat.Mean(means, nil)
}
