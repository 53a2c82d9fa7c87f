// Package stats summarizes and tests plain lists of numbers.
package stats

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Estimate is a mean with its 95 % Student-t interval.
type Estimate struct {
	Mean      float64 // NaN without samples, or if they hold both infinities
	Low, High float64 // NaN with one sample, or if one is infinite
	N         int
}

// Estimated summarizes independent samples.
func Estimated(samples []float64) Estimate {
	e := Estimate{math.NaN(), math.NaN(), math.NaN(), len(samples)}
	if e.N == 0 {
		return e
	}
	e.Mean = stat.Mean(samples, nil)
	if e.N > 1 && !math.IsInf(e.Mean, 0) {
		half := studentQuantile(e.N-1) * stat.StdDev(samples, nil) / math.Sqrt(float64(e.N))
		e.Low, e.High = e.Mean-half, e.Mean+half
	}
	return e
}

// quantiles caches studentQuantile, which inverts the incomplete beta function.
var quantiles sync.Map

func studentQuantile(degreesOfFreedom int) float64 {
	if t, ok := quantiles.Load(degreesOfFreedom); ok {
		return t.(float64)
	}
	t := distuv.StudentsT{Sigma: 1, Nu: float64(degreesOfFreedom)}.Quantile(0.975)
	quantiles.Store(degreesOfFreedom, t)
	return t
}

// Quartiles returns the minimum, the three quartiles and the maximum,
// interpolating linearly between the samples.
func Quartiles(samples []float64) (q [5]float64) {
	samples = slices.Sorted(slices.Values(samples))
	if len(samples) == 0 {
		samples = []float64{math.NaN()}
	}
	for i := range q {
		whole, part := math.Modf(float64(i*(len(samples)-1)) / 4)
		q[i] = samples[int(whole)]
		if part > 0 {
			q[i] = (1-part)*q[i] + part*samples[int(whole)+1]
		}
	}
	return q
}

// Infinite reports whether x is either infinity.
func Infinite(x float64) bool { return math.IsInf(x, 0) }
