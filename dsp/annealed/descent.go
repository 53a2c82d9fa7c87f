package annealed

import (
	"math"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/kernel"
)

// A descent iterates from x = u = y. A changes at every step, and λ falls geometrically.
//
//	x⁺ = A*·S_λ(A·u)
//	z  = x⁺ + min(βmax, (k−1)/(k+5))·(x⁺ − x)
//	u  = z + μ·(P(z) − z)
type descent struct {
	box        *dsp.Box
	cycle      []*shrinkage
	iterations int
	x, u, next []float64
}

const (
	λfirst, λlast = 0.35, 3e-7
	βmax          = 0.99
	// μ stays under 4/3, past which full momentum is unstable.
	μ = 1.3
	// segmentLength is how many samples are updated together, so that they stay in the L1 cache.
	segmentLength = 1024
)

func newDescent(y []float64, box *dsp.Box, shortest int, multiples []int, iterations, workers int) *descent {
	signal := dsp.Real(len(box.Lo))
	d := &descent{box: box, iterations: iterations, x: signal.New(), u: signal.New(), next: signal.New()}
	copy(d.x, y)
	copy(d.u, y)
	d.cycle = newShrinkages(box, shortest, multiples, workers)
	return d
}

func (d *descent) step(k int) {
	λ := λfirst * math.Pow(λlast/λfirst, float64(k-1)/float64(max(1, d.iterations-1)))
	β := min(βmax, float64(k-1)/float64(k+5))
	d.cycle[k%len(d.cycle)].residual(d.next, d.u, λ)
	for i := 0; i < len(d.x); i += segmentLength {
		j := min(i+segmentLength, len(d.x))
		x, u, next := d.x[i:j], d.u[i:j], d.next[i:j]
		kernel.Combine(next, 1, u, -1, next)                 // x⁺, as A*·A·u = u
		kernel.Combine(u, 1+β, next, -β, x)                  // z
		kernel.Excess(x, u, d.box.Lo[i:j], d.box.Hi[i:j], 1) // z − P(z)
		kernel.Combine(u, 1, u, -μ, x)
	}
	d.x, d.next = d.next, d.x
}
