// Package levinson is Levinson's recursion, for predictors and Toeplitz systems.
package levinson

import (
	"slices"

	"audiorecon/dsp/internal/kernel"
)

// A Predictor is the polynomial a = (1, a₁ … a_m), raised an order at a time.
type Predictor struct {
	a, reversed []float64 // reversed grows towards the front
	m           int
}

// NewPredictor returns a = (1), with room for the given order.
func NewPredictor(order int) *Predictor {
	p := &Predictor{a: kernel.Aligned(order + 1), reversed: kernel.Aligned(order + 1)}
	p.a[0], p.reversed[order] = 1, 1
	return p
}

// Coefficients returns a.
func (p *Predictor) Coefficients() []float64 { return p.a[:p.m+1] }

func (p *Predictor) backward() []float64 { return p.reversed[len(p.reversed)-1-p.m:] }

// Raise adds an order: a_j ← a_j + κ·a_{m−j}.
func (p *Predictor) Raise(κ float64) {
	p.m++
	kernel.Lattice(p.Coefficients(), p.backward(), κ)
}

// Reflection is the next κ for the autocorrelation r, given the error energy e so far.
func (p *Predictor) Reflection(r []float64, e float64) float64 {
	return -kernel.Dot(p.backward(), r[1:p.m+2]) / e
}

// WhiteProducts returns the means of f[t]·b[t−1] and of f[t]² + b[t−1]², for the
// forward and backward residuals of white noise with variance 1.
func (p *Predictor) WhiteProducts() (cross, energy float64) {
	cross, energy = kernel.Products(p.Coefficients()[1:], p.backward()[:p.m])
	return cross, energy + 2
}

// Solve returns the y with Σ_j t[|i−j|]·y_j = b_i, where t is zero past its end.
// It fails if that matrix is not numerically positive definite.
func Solve(t, b []float64) (y []float64, ok bool) {
	n := len(b)
	row := make([]float64, n)
	copy(row, t)
	reversed := slices.Clone(row)
	slices.Reverse(reversed)
	y = kernel.Aligned(n)
	p := NewPredictor(n)
	e := t[0]
	for m := range n {
		if m > 0 {
			κ := p.Reflection(row, e)
			p.Raise(κ)
			e *= 1 - κ*κ
		}
		if !(e > 0) {
			return nil, false
		}
		μ := (b[m] - kernel.Dot(reversed[n-1-m:n-1], y[:m])) / e
		kernel.Combine(y[:m+1], 1, y[:m+1], μ, p.backward())
	}
	return y, true
}
