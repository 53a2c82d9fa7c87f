package kernel

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
)

// truncated integrates the moments of a standard normal variable over a … b.
func truncated(a, b float64) (mean, variance float64) {
	mode := min(max(0, a), b)
	a, b = max(a, mode-10), min(b, mode+10)
	moment := func(f func(float64) float64) float64 {
		return quad.Fixed(func(u float64) float64 { return f(u) * math.Exp((mode-u)*(mode+u)/2) }, a, b, 120, nil, 0)
	}
	mass := moment(func(float64) float64 { return 1 })
	mean = moment(func(u float64) float64 { return u }) / mass
	return mean, moment(func(u float64) float64 { return (u - mean) * (u - mean) }) / mass
}

func TestCellMatchesQuadrature(t *testing.T) {
	defer func(active *Set) { Active = active }(Active)
	const μ, σ = 0.3, 0.02
	inf := math.Inf(1)
	var lo, hi, means, variances []float64
	add := func(a, b, mean, variance float64) {
		lo = append(lo, μ+σ*a)
		hi = append(hi, μ+σ*b)
		means = append(means, mean)
		variances = append(variances, variance)
	}
	for _, a := range []float64{-29, -12, -3, -0.5, -0.01, 0, 0.4, 2, 7, 29} {
		for _, width := range []float64{1e-6, 5e-3, 0.02, 0.15, 0.25, 1, 5, 60, inf} {
			mean, variance := truncated(a, a+width)
			add(a, a+width, mean, variance)
			add(-a-width, -a, -mean, variance)
		}
	}
	add(-inf, inf, 0, 1)
	add(5, 5, 5, 0)
	mean, variance := truncated(30, inf)
	add(1e6, inf, 1e6+mean-30, variance) // a farther cell is taken at 30σ
	for _, Active = range Available() {
		x, v := make([]float64, len(lo)), make([]float64, len(lo))
		for i := range x {
			x[i] = μ
			v[i] = σ * σ
		}
		Cell(x, v, lo, hi)
		for i := range x {
			mean := (x[i] - μ) / σ
			variance := v[i] / (σ * σ)
			if !(math.Abs(mean-means[i]) <= 1e-6 && math.Abs(variance-variances[i]) <= 2e-3*variances[i]) {
				t.Errorf("%s, %g … %g: %g and %g, want %g and %g", Active.Name, (lo[i]-μ)/σ, (hi[i]-μ)/σ, mean, variance, means[i], variances[i])
			}
		}
	}
}
