// Package ar fits autoregressive models, for the gap fillers in the packages
// janssen and extrapolation.
//
// A model of order p is a = (1, a₁ … a_p), with the residual Σ_k a_k·z[t−k].
package ar

import (
	"fmt"
	"math"

	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/levinson"
)

// An Estimator is a way to fit a model.
type Estimator int

const (
	// Burg minimises the forward and backward residuals, an order at a time.
	Burg Estimator = iota
	// LPC solves the Yule-Walker equations of the unwindowed autocorrelation.
	LPC
)

// A Model says what to fit around a gap.
type Model struct {
	Estimator Estimator
	Order     int
	// Context is the number of samples used on each side of the gap.
	Context int
}

// Check says why m cannot be used, or returns nil.
func (m Model) Check() error {
	if m.Order < 1 || m.Context < 1 {
		return fmt.Errorf("order %d and context %d must both be at least 1", m.Order, m.Context)
	}
	return nil
}

// Supported returns the order to fit to the given number of known samples: m's order, or 3/4 of that
// number if it is less.
func (m Model) Supported(samples int) int { return min(m.Order, 3*samples/4) }

// noiseFloor is the fraction of the energy that is assumed to be white noise: −130 dB, far below the
// noise of any recording. Without it, the model of a synthetic sine would fit the round-off errors,
// and predict badly.
const noiseFloor = 1e-13

// Fit returns the model of z. Its order is lower than asked if z is too short or silent.
func (e Estimator) Fit(z []float64, order int) []float64 {
	order = max(0, min(order, len(z)-1))
	if e == LPC {
		return lpc(z, order)
	}
	return burg(z, order)
}

// burg keeps the forward residual f[t] beside the backward b[t−1].
func burg(z []float64, order int) []float64 {
	f := kernel.Aligned(len(z))
	b := kernel.Aligned(len(z))
	a := levinson.NewPredictor(order)
	copy(f, z)
	copy(b, z)
	noise := noiseFloor * kernel.Dot(z, z)
	for range order {
		f, b = f[1:], b[:len(b)-1]
		cross, energy := kernel.Products(f, b)
		whiteCross, whiteEnergy := a.WhiteProducts()
		κ := -2 * (cross + noise*whiteCross) / (energy + noise*whiteEnergy)
		if !(math.Abs(κ) <= 1) {
			break
		}
		kernel.Lattice(f, b, κ) // f, b = f + κb, b + κf
		a.Raise(κ)
	}
	return a.Coefficients()
}

func lpc(z []float64, order int) []float64 {
	r := Autocorrelation(z, order)
	a := levinson.NewPredictor(order)
	e := r[0] * (1 + noiseFloor)
	for range order {
		κ := a.Reflection(r, e)
		if !(math.Abs(κ) <= 1) {
			break
		}
		a.Raise(κ)
		e *= 1 - κ*κ
	}
	return a.Coefficients()
}

// Autocorrelation returns r[k] = Σ z[t]·z[t+k] for k = 0 … lags, which is less than len(z).
func Autocorrelation(z []float64, lags int) []float64 {
	r := make([]float64, lags+1)
	for k := range r {
		r[k] = kernel.Dot(z[:len(z)-k], z[k:])
	}
	return r
}
