package annealed

import (
	"math"

	"audiorecon/dsp/internal/kernel"
)

// A projection is P, which moves a signal z into the observation's intervals.
//
// The nearest point of its interval underestimates a clipped sample, whose original is almost always
// beyond the clipping level θ. If the plan has a spread s, such a sample moves instead to the mean of
// a normal variable that is known to lie in the interval. That variable has mean z and variance
//
//	σ² = s²·θ²·√λ·f²/(1 − f)
//
// where f is the fraction of clipped samples nearby. So P tends to the
// nearest point as λ falls, and where the clipping is light.
type projection struct {
	observation
	// clipped lists the samples with σ > 0, for each segment of the descent.
	clipped []clippedSamples
	// mean and variance are scratch space for one segment.
	mean, variance []float64
}

type clippedSamples struct {
	// offsets count from the start of the segment.
	offsets []int
	// variance is σ²/√λ.
	lo, hi, variance []float64
}

// leastUnclipped is a lower limit on 1 − f, which keeps σ finite inside a long clipped run.
const leastUnclipped = 0.02

func newProjection(o observation, p plan) *projection {
	projection := &projection{
		observation: o,
		clipped:     make([]clippedSamples, roundUp(len(o.y), segmentLength)/segmentLength),
		mean:        kernel.Aligned(segmentLength),
		variance:    kernel.Aligned(segmentLength),
	}
	if p.spread == 0 {
		return projection
	}
	for i, f := range o.clippedFractions(p.unit / 8) {
		θ := 0.0
		switch {
		case o.clippedAbove(i):
			θ = o.lo[i]
		case o.clippedBelow(i):
			θ = o.hi[i]
		}
		variance := p.spread * p.spread * θ * θ * f * f / max(1-f, leastUnclipped)
		if variance*math.Sqrt(p.λlast) > 0 {
			c := &projection.clipped[i/segmentLength]
			c.offsets = append(c.offsets, i%segmentLength)
			c.lo = append(c.lo, o.lo[i])
			c.hi = append(c.hi, o.hi[i])
			c.variance = append(c.variance, variance)
		}
	}
	return projection
}

// excess sets dst = z − P(z), for the segment that begins at the sample start.
func (p *projection) excess(dst, z []float64, start int, λ float64) {
	end := start + len(z)
	kernel.Excess(dst, z, p.lo[start:end], p.hi[start:end], 1)

	c := p.clipped[start/segmentLength]
	mean := p.mean[:len(c.offsets)]
	variance := p.variance[:len(c.offsets)]
	for n, i := range c.offsets {
		mean[n] = z[i]
	}
	kernel.Combine(variance, math.Sqrt(λ), c.variance, 0, c.variance)
	kernel.Cell(mean, variance, c.lo, c.hi)
	for n, i := range c.offsets {
		dst[i] = z[i] - mean[n]
	}
}

// clippedFractions returns f around each sample, weighted by a triangle
// that reaches 2·radius to each side. Dropped samples are not counted.
func (o observation) clippedFractions(radius int) []float64 {
	clipped := make([]float64, len(o.y))
	kept := make([]float64, len(o.y))
	for i := range o.y {
		if o.clippedAbove(i) || o.clippedBelow(i) {
			clipped[i] = 1
		}
		if !o.dropped(i) {
			kept[i] = 1
		}
	}
	fractions := movingSum(movingSum(clipped, radius), radius)
	for i, count := range movingSum(movingSum(kept, radius), radius) {
		fractions[i] /= max(count, 1)
	}
	return fractions
}

// movingSum returns, at each i, the sum of x from i − radius to i + radius.
func movingSum(x []float64, radius int) []float64 {
	sums := make([]float64, len(x))
	sum := 0.0
	for i := -radius; i < len(x); i++ {
		if i+radius < len(x) {
			sum += x[i+radius]
		}
		if i-radius > 0 {
			sum -= x[i-radius-1]
		}
		if i >= 0 {
			sums[i] = sum
		}
	}
	return sums
}
