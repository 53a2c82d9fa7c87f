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
	var means []float64
	total := everywhere
	for i, s := range samples {
		total.sum, total.weight = total.sum+s.sum, total.weight+s.weight
		if i+1 == len(samples) || samples[i+1].code != s.code {
			means, total = append(means, total.sum/total.weight), everywhere
		}
	}
	return means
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
