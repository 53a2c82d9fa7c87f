package social

import (
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// synthesis is ISTA with momentum and a step of 1, from c = z = 0. The padding is unconstrained.
//
//	c⁺ = S_λ(z + A·r(D·z))
//	z  = c⁺ + (k−1)/(k+5)·(c⁺ − c)
//	x⁺ = D·c⁺
type synthesis struct {
	*problem
	pipeline   *lapped.Pipeline
	c, z       []float64
	x, next, r []float64
	λ, β       float64
}

func newSynthesis(p *problem) *synthesis {
	signal := p.frame.Domain()
	coefficients := p.frame.Range()
	s := &synthesis{problem: p, c: coefficients.New(), z: coefficients.New(), x: p.padded(), next: signal.New(), r: signal.New()}
	s.pipeline = p.frame.Bank().Pipeline(s)
	r := s.r[:len(p.y)]
	s.residual(r, r, 0)
	return s
}

func (s *synthesis) step(λ float64, k int) ([]float64, float64) {
	s.λ = λ
	s.β = float64(k-1) / float64(k+5)
	s.pipeline.Run(s.next, s.r) // x⁺ = D·c⁺, through Take and Give
	change := s.norm(func(i, j int) float64 {
		x, next, r := s.x[i:j], s.next[i:j], s.r[i:j]
		kernel.Combine(r, 1, next, -1, x)
		squares := kernel.Dot(r, r)
		kernel.Combine(r, 1, next, s.β, r) // D·z = x⁺ + β(x⁺ − x)
		s.residual(r, r, i)
		return squares
	})
	s.x, s.next = s.next, s.x
	return s.x[:len(s.y)], change
}

// Take sets z = z + A·r.
func (s *synthesis) Take(worker, n int, ar []float64) { s.add(worker, n, s.row(s.z, n), ar) }

// Give sets c⁺ = S_λ(z) and z = c⁺ + β(c⁺ − c).
func (s *synthesis) Give(worker, n int) []float64 {
	c, z := s.row(s.c, n), s.row(s.z, n)
	e, size := s.energy(worker, n)
	kernel.Active.Wiener(&c[0], &z[0], &e[0], size*s.λ*s.λ, s.β, len(c)/kernel.Block)
	return c
}
