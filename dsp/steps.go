package dsp

import (
	"fmt"
	"math"
)

// Steps are the step sizes τ and σ and the relaxation ρ.
type Steps struct{ Tau, Sigma, Rho float64 }

// Bounds are the constants of a problem that limit its steps.
type Bounds struct {
	// Operators is ‖Σ L_m*·L_m‖, or a bound above it.
	Operators float64
	// Lipschitz is β, the constant of ∇f.
	Lipschitz float64
}

// Bounds returns the problem's constants.
func (p Problem) Bounds() (b Bounds) {
	for _, t := range p.Terms {
		b.Operators += t.L.Norm() * t.L.Norm()
	}
	if p.F != nil {
		b.Lipschitz = p.F.Lipschitz()
	}
	return b
}

// Check refuses steps for which convergence is not proven. With N = Operators,
// it takes τσN ≤ 1 and 0 < ρ < 2 if β = 0, and otherwise τ(β/2 + σN) < 1 and
// 0 < ρ < 2 − (β/2)/(1/τ − σN).
func (b Bounds) Check(s Steps) error {
	load := s.Tau * (b.Lipschitz/2 + s.Sigma*b.Operators)
	limit := 2.0
	switch {
	case !(s.Tau > 0 && s.Sigma > 0) || math.IsInf(s.Tau+s.Sigma, 0):
		return fmt.Errorf("tau %g and sigma %g must be positive", s.Tau, s.Sigma)
	case b.Lipschitz == 0 && load > 1+1e-12:
		return fmt.Errorf("tau %g and sigma %g break the convergence condition: tau·sigma·%.6g is %.10g and must be at most 1",
			s.Tau, s.Sigma, b.Operators, load)
	case b.Lipschitz > 0 && load >= 1:
		return fmt.Errorf("tau %g, sigma %g and lambda break the convergence condition: tau·(%.6g + sigma·%.6g) is %.10g and must be under 1",
			s.Tau, s.Sigma, b.Lipschitz/2, b.Operators, load)
	case b.Lipschitz > 0:
		limit -= b.Lipschitz / 2 / (1/s.Tau - s.Sigma*b.Operators)
	}
	if !(s.Rho > 0 && s.Rho < limit) {
		return fmt.Errorf("rho %g breaks the convergence condition: it must lie between 0 and %.6g", s.Rho, limit)
	}
	return nil
}

// complete fills in the steps left at zero, so that τ(β + σN) = 1, with τ = σ
// if neither is given and β = 0. That leaves ρ free up to 1.5 when β > 0.
func (b Bounds) complete(s Steps) Steps {
	if s.Rho == 0 {
		s.Rho = 1
	}
	n := b.Operators
	if n == 0 {
		n = 1
	}
	switch {
	case s.Tau == 0 && s.Sigma == 0 && b.Lipschitz == 0:
		s.Tau, s.Sigma = math.Sqrt(1/n), math.Sqrt(1/n)
	case s.Tau == 0 && s.Sigma == 0:
		s.Sigma = max(math.Sqrt(1/n), b.Lipschitz/n/4)
		fallthrough
	case s.Tau == 0:
		s.Tau = 1 / (b.Lipschitz + s.Sigma*n)
	case s.Sigma == 0:
		// Near τ = 1/β the formula gives σ = 0, so take at least a quarter of what Check allows.
		s.Sigma = max(1/s.Tau-b.Lipschitz, math.Abs(1/s.Tau-b.Lipschitz/2)/4) / n
	}
	return s
}
