package janssen

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"

	"audiorecon/dsp/ar"
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/levinson"
)

// interpolate moves the missing samples of z, by y, to where they minimise zᵀ·B·z,
// the energy of the residual under the model a:
//
//	Σ_{j missing} B[i,j]·y[j] = −Σ_t B[i,t]·z[t],  for each missing i
//
// Away from the ends of z, B[i,j] = β[|i−j|], the autocorrelation of a.
func interpolate(z []float64, missing []ar.Gap, a []float64) {
	p := len(a) - 1
	for len(missing) > 0 {
		// Gaps more than p apart share no equation.
		n := 1
		for n < len(missing) && missing[n].Start-missing[n-1].End < p {
			n++
		}
		var unknown []int
		for _, g := range missing[:n] {
			for t := g.Start; t < g.End; t++ {
				unknown = append(unknown, t)
			}
		}
		build := banded
		if g := missing[0]; n == 1 && g.Start >= p && g.End+p <= len(z) {
			build = toeplitz
		}
		for i, v := range build(z, unknown, a).regularized(len(unknown)) {
			z[unknown[i]] += v
		}
		missing = missing[n:]
	}
}

// A system solves its equations with the diagonal raised by the fraction δ. It
// fails if the matrix is not numerically positive definite.
type system func(δ float64) (y []float64, ok bool)

// regularized returns the n corrections for the least δ that works. They shrink as δ grows, so samples
// that a singular matrix does not determine keep their values.
func (solve system) regularized(n int) []float64 {
	for δ := 0.0; δ < 1; δ = max(1e-10, 100*δ) {
		if y, ok := solve(δ); ok && floats.Dot(y, y) < math.Inf(1) {
			return y
		}
	}
	return make([]float64, n)
}

// toeplitz is the system of one gap with p known samples on each side.
func toeplitz(z []float64, unknown []int, a []float64) system {
	p := len(a) - 1
	β := ar.Autocorrelation(a, p)
	row := slices.Concat(β[1:], β)
	slices.Reverse(row[:p])
	b := make([]float64, len(unknown))
	for i, t := range unknown {
		b[i] = -kernel.Dot(row, z[t-p:t+p+1])
	}
	return func(δ float64) ([]float64, bool) {
		β[0] = row[p] * (1 + δ)
		return levinson.Solve(β, b)
	}
}

// banded is the system of any missing samples. B is the inverse covariance of
// the process over z, by the Gohberg-Semencul formula: with s[m] = Σ_{k≤m} a_k·a_{k+d},
//
//	B[i,i+d] = s[i] + s[N−1−i−d] − β[d]
func banded(z []float64, unknown []int, a []float64) system {
	p := len(a) - 1
	n := len(unknown)
	place := slices.Repeat([]int{-1}, len(z))
	width := 0
	for i, t := range unknown {
		first, _ := slices.BinarySearch(unknown, t-p)
		place[t] = i
		width = max(width, i-first)
	}
	upper, b := make([]float64, n*(width+1)), make([]float64, n)
	for d := range p + 1 {
		s := floats.MulTo(make([]float64, p+1-d), a[:p+1-d], a[d:])
		floats.CumSum(s, s)
		entry := func(i int) float64 { return s[min(i, p-d)] + s[min(len(z)-1-i-d, p-d)] - s[p-d] }
		for i, t := range unknown {
			if d > 0 && t-d >= 0 {
				b[i] -= entry(t-d) * z[t-d]
			}
			if t+d < len(z) {
				b[i] -= entry(t) * z[t+d]
				if j := place[t+d]; j >= 0 {
					upper[i*(width+1)+j-i] = entry(t)
				}
			}
		}
	}
	return func(δ float64) ([]float64, bool) {
		matrix := blas64.SymmetricBand{Uplo: blas.Upper, N: n, K: width, Stride: width + 1, Data: slices.Clone(upper)}
		for i := range n {
			matrix.Data[i*matrix.Stride] *= 1 + δ
		}
		factor, ok := lapack64.Pbtrf(matrix)
		y := slices.Clone(b)
		if ok {
			lapack64.Pbtrs(factor, blas64.General{Rows: n, Cols: 1, Stride: 1, Data: y})
		}
		return y, ok
	}
}
