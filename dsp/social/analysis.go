package social

import (
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// analysis is the Loris-Verhoeven iteration, from x = l = y and u = A·y. The padding is zero.
//
//	v  = u + A·(x/τ + r(x) − l)
//	u  = v − S_λ(v)
//	l  = D·u
//	x⁺ = x + τ·(r(x) − l)
type analysis struct {
	*problem
	pipeline   *lapped.Pipeline
	u          []float64
	x, r, l, w []float64 // r = r(x) and w = x/τ + r − l
	λ          float64
}

const τ = 1.5

func newAnalysis(p *problem) *analysis {
	signal := p.frame.Domain()
	a := &analysis{problem: p, u: p.frame.Analyse(p.y), x: p.padded(), r: signal.New(), l: p.padded(), w: signal.New()}
	a.pipeline = p.frame.Bank().Pipeline(a)
	a.prepare(0, len(p.y))
	return a
}

// prepare brings r and w up to date on the samples i … j−1.
func (a *analysis) prepare(i, j int) {
	x, r, l, w := a.x[i:j], a.r[i:j], a.l[i:j], a.w[i:j]
	a.residual(r, x, i)
	kernel.Combine(w, 1, r, -1, l)
	kernel.Combine(w, 1/τ, x, 1, w)
}

func (a *analysis) step(λ float64, _ int) ([]float64, float64) {
	a.λ = λ
	a.pipeline.Run(a.l, a.w) // l = D·u, through Take and Give
	change := a.norm(func(i, j int) float64 {
		x, r := a.x[i:j], a.r[i:j]
		kernel.Combine(r, τ, r, -τ, a.l[i:j])
		kernel.Combine(x, 1, x, 1, r) // x⁺ = x + τ(r − l)
		squares := kernel.Dot(r, r)
		a.prepare(i, j)
		return squares
	})
	return a.x[:len(a.y)], change
}

// Take sets v = u + A·w, in place of u.
func (a *analysis) Take(worker, n int, aw []float64) { a.add(worker, n, a.row(a.u, n), aw) }

// Give sets u = v − S_λ(v).
func (a *analysis) Give(worker, n int) []float64 {
	u := a.row(a.u, n)
	e, size := a.energy(worker, n)
	kernel.Active.WienerRest(&u[0], &e[0], size*a.λ*a.λ, len(u)/kernel.Block)
	return u
}
