package annealed

import (
	"math"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/kernel"
)

// A plan holds the settings of one descent.
type plan struct {
	transform
	// windows are the lengths that the descent takes in turn, and unit is that of 93 ms, in samples.
	windows    []int
	unit       int
	iterations int
	// spread scales the standard deviation that the projection assumes of a clipped sample. It may be 0.
	spread float64
}

// A descent iterates from x = u = y. A changes at every step, and λ falls geometrically.
//
//	x⁺ = A*·S_λ(A·u)
//	z  = x⁺ + min(βmax, (k−1)/(k+5))·(x⁺ − x)
//	u  = z + μ·(P(z) − z)
type descent struct {
	plan
	cycle      []*shrinkage
	projection *projection
	// k is the number of steps taken.
	k          int
	x, u, next []float64
}

const (
	βmax = 0.99
	// μ stays under 4/3, past which full momentum is unstable.
	μ = 1.3
	// segmentLength is how many samples are updated together, so that they stay in the L1 cache.
	segmentLength = 1024
)

func newDescent(o observation, p plan, workers int) *descent {
	signal := dsp.Real(len(o.y))
	d := &descent{
		plan: p, cycle: newShrinkages(o, p, workers), projection: newProjection(o, p),
		x: signal.New(), u: signal.New(), next: signal.New(),
	}
	copy(d.x, o.y)
	copy(d.u, o.y)
	return d
}

func (d *descent) step() {
	d.k++
	λ := d.λfirst * math.Pow(d.λlast/d.λfirst, float64(d.k-1)/float64(max(1, d.iterations-1)))
	β := min(βmax, float64(d.k-1)/float64(d.k+5))
	d.cycle[d.k%len(d.cycle)].residual(d.next, d.u, λ)
	for i := 0; i < len(d.x); i += segmentLength {
		j := min(i+segmentLength, len(d.x))
		x, u, next := d.x[i:j], d.u[i:j], d.next[i:j]
		kernel.Combine(next, 1, u, -1, next) // x⁺, as A*·A·u = u
		kernel.Combine(u, 1+β, next, -β, x)  // z
		d.projection.excess(x, u, i, λ)      // z − P(z)
		kernel.Combine(u, 1, u, -μ, x)
	}
	d.x, d.next = d.next, d.x
}
