package dsp

import (
	"math"

	"audiorecon/dsp/internal/kernel"
)

const (
	adaptInterval = 15
	// After adaptUntil iterations the steps stay fixed, so the convergence proof holds.
	adaptUntil = 900
	// adaptRate is how far, on a log scale, one update moves the ratio.
	adaptRate = 0.4
	// adaptRange bounds the ratio's drift when the boxes do not intersect.
	adaptRange = 1e4
)

// A balancer chooses the ratio r = √(τ/σ). The algorithm's error bound,
// ‖u − u*‖²/τ + ‖v − v*‖²/σ, is least at r = ‖u − u*‖/‖v − v*‖. The balancer
// guesses that from the boxes at first, and then from how far u and v move.
// Nothing in it has a unit, so a quieter signal gets the same iterates, scaled.
type balancer struct {
	problem      Problem
	now, last    variables
	first, ratio float64
}

func newBalancer(p Problem, x variables, constraints []Constraint) *balancer {
	// u* is at least as far from zero as each box is; the entries of v* are about 1.
	var size float64
	for _, c := range constraints {
		size = max(size, c.Box.Distance(c.Operator.Range().New())/c.Operator.Norm())
	}
	ratio := size / math.Sqrt(float64(p.Terms[0].L.Range().Len()))
	if ratio == 0 {
		ratio = 1
	}
	return &balancer{p, x, newVariables(p), ratio, ratio}
}

// moved returns ‖now − last‖ and catches last up.
func moved(s Space, now, last []float64) float64 {
	kernel.Combine(last, 1, now, -1, last)
	d := s.Norm(last)
	copy(last, now)
	return d
}

func (b *balancer) adapt(iteration int, s Steps) Steps {
	primal, dual := moved(b.problem.Space, b.now.u, b.last.u), 0.0
	for m, t := range b.problem.Terms {
		dual = math.Hypot(dual, moved(t.L.Range(), b.now.v[m], b.last.v[m]))
	}
	if iteration > 0 && primal > 0 && dual > 0 {
		b.ratio *= math.Pow(primal/dual/b.ratio, adaptRate)
		b.ratio = min(max(b.ratio, b.first/adaptRange), b.first*adaptRange)
	}
	// The largest steps with this ratio: τ(β + σN) = 1.
	bounds, r := b.problem.Bounds(), b.ratio
	s.Tau = 2 / (bounds.Lipschitz + math.Hypot(bounds.Lipschitz, 2*math.Sqrt(bounds.Operators)/r))
	s.Sigma = s.Tau / (r * r)
	return s
}
