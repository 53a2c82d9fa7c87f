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
	// The ratio has a lower limit that decreases, slowly at first, by the factor floorFall over
	// floorIterations. Its upper limit is ceiling times the initial ratio.
	floorFall, floorIterations, ceiling = 200, 225, 10
)

// A balancer chooses the ratio r = √(τ/σ). The algorithm's error bound,
// ‖u − u*‖²/τ + ‖v − v*‖²/σ, is least at r = ‖u − u*‖/‖v − v*‖. The balancer
// estimates that ratio from the boxes at first, and then from how far u and v move. Heavily weighted
// coefficients converge first, and the lower limit stops them from making the steps too small for the
// others. No constant has a unit, so scaling the signal only scales the iterates.
type balancer struct {
	problem      Problem
	now, last    variables
	first, ratio float64
}

func newBalancer(p Problem, x variables, r Reconstruction) *balancer {
	// u* is at least as far from zero as each box is.
	var size float64
	for _, c := range r.constraints() {
		size = max(size, c.Box.Distance(c.Operator.Range().New())/c.Operator.Norm())
	}
	// The entries of v* are about as large as the weights of the signal's main coefficients.
	weight := 1.0
	if l1, ok := r.Prior.(*L1); ok && l1.weighted {
		weight = max(l1.meanWeight(r.initialCoefficients()), 1e-6)
	}
	ratio := size / weight / math.Sqrt(float64(r.Frame.Frames()*nominalRowLength(r.Frame)))
	if !(ratio > 0) {
		ratio = 1
	}
	return &balancer{p, x, newVariables(p), ratio, ratio}
}

// nominalRowLength approximates the number of real values in a frame's coefficients. Stored results
// depend on its rounding, so it must not change with the FFT's layout.
func nominalRowLength(f *Frame) int {
	switch m := f.design.channels; {
	case !f.Complex():
		return f.Bins()
	case m >= 128 && m&(m-1) == 0:
		return m + 32
	default:
		return (f.Bins() + 7) / 8 * 16
	}
}

// initialCoefficients are those of the smallest signal in Γ_T, moved into Γ_TF.
func (r Reconstruction) initialCoefficients() []float64 {
	x := r.Frame.Domain().New()
	kernel.Clamp(x, x, r.Time.Lo, r.Time.Hi)
	c := apply(r.Frame, x)
	if r.Coefficients != nil {
		kernel.Clamp(c, c, r.Coefficients.Lo, r.Coefficients.Hi)
	}
	return c
}

// distanceMoved returns ‖now − last‖, and then copies now to last.
func distanceMoved(s Space, now, last []float64) float64 {
	kernel.Combine(last, 1, now, -1, last)
	d := s.Norm(last)
	copy(last, now)
	return d
}

func (b *balancer) adapt(iteration int, s Steps) Steps {
	primal := distanceMoved(b.problem.Space, b.now.u, b.last.u)
	dual := 0.0
	for m, t := range b.problem.Terms {
		dual = math.Hypot(dual, distanceMoved(t.L.Range(), b.now.v[m], b.last.v[m]))
	}
	if iteration > 0 && primal > 0 && dual > 0 {
		b.ratio *= math.Pow(primal/dual/b.ratio, adaptRate)
		floor := b.first * math.Pow(floorFall, -min(1, math.Pow(float64(iteration)/floorIterations, 3)))
		b.ratio = min(max(b.ratio, floor), b.first*ceiling)
	}
	// These minimise the bound under τ(β + σN) = 1.
	bounds := b.problem.Bounds()
	s.Sigma = 1 / (b.ratio * math.Sqrt(bounds.Operators))
	s.Tau = 1 / (bounds.Lipschitz + s.Sigma*bounds.Operators)
	return s
}
