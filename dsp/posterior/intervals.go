package posterior

import (
	"math"

	"audiorecon/dsp/internal/lapped"
)

// intervals holds the feasible intervals of one frame's coefficients.
type intervals struct {
	lo, hi []float64
	// kept counts real and imaginary parts.
	kept float64
	// κ scales the variance of the prior. It compensates for the redundancy R of the frame: each sample is
	// counted in R coefficients.
	κ float64
}

// zeroIntervalReduction is the fraction by which κ is reduced if all intervals of a frame contain
// zero. Such intervals give no lower bound on the level, and the estimate would otherwise grow to fill
// them.
const zeroIntervalReduction = 0.15

// newIntervals returns nil if no coefficient was kept.
func newIntervals(p Problem) []intervals {
	if p.Coefficients == nil {
		return nil
	}
	all := make([]intervals, p.Frame.Frames())
	bound := droppedBound(p)
	redundancy := p.Design.Redundancy()
	// The padding entries of a row stay confined to zero, or their variance would grow by κ an iteration.
	box := p.Coefficients
	size := p.Frame.Range().Len() / len(all)
	lo, hi := lapped.NewRows(len(all), size), lapped.NewRows(len(all), size)
	for n := range all {
		c := intervals{lo: lo[n], hi: hi[n]}
		small := 0.0
		for bin := range p.Frame.Bins() {
			re, im := p.Frame.Index(bin, 0)
			for _, i := range [...]int{re, im} {
				c.lo[i], c.hi[i] = box.Lo[n*size+i], box.Hi[n*size+i]
				if !kept(c.lo[i], c.hi[i]) {
					c.lo[i], c.hi[i] = -bound, bound
					continue
				}
				c.kept++
				if containsZero(c.lo[i], c.hi[i]) {
					small++
				}
			}
		}
		c.κ = min(redundancy, math.Sqrt(2*redundancy)) * (1 - zeroIntervalReduction*small/max(c.kept, 1))
		all[n] = c
	}
	return all
}

// droppedBound is the most that a dropped coefficient's magnitude can be.
func droppedBound(p Problem) float64 {
	least := math.Inf(1)
	box := p.Coefficients
	if p.Largest {
		for n := range p.Frame.Frames() {
			for bin := range p.Frame.Bins() {
				re, im := p.Frame.Index(bin, n)
				least = min(least, math.Hypot(max(-box.Lo[re], box.Hi[re]), max(-box.Lo[im], box.Hi[im])))
			}
		}
	}
	return least
}
