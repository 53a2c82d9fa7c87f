package posterior

import (
	"math"

	"audiorecon/dsp/internal/lapped"
)

// cells is what is known of one frame's coefficients.
type cells struct {
	lo, hi []float64
	// kept counts real and imaginary parts.
	kept float64
	// κ widens the prior, which as the coefficients' counts each sample R times.
	κ float64
}

// faint is by how much κ falls if all of a frame's cells touch zero. They give no
// level, and would otherwise fill up.
const faint = 0.15

// newCells returns nil if no coefficient was kept.
func newCells(p Problem) []cells {
	if p.Coefficients == nil {
		return nil
	}
	all, bound, redundancy := make([]cells, p.Frame.Frames()), droppedBound(p), p.Design.Redundancy()
	// The spare places of a row stay confined to zero, or their variance would grow by κ an iteration.
	box, size := p.Coefficients, p.Frame.Range().Len()/len(all)
	lo, hi := lapped.NewRows(len(all), size), lapped.NewRows(len(all), size)
	for n := range all {
		c, small := cells{lo: lo[n], hi: hi[n]}, 0.0
		for bin := range p.Frame.Bins() {
			re, im := p.Frame.Index(bin, 0)
			for _, i := range [...]int{re, im} {
				if c.lo[i], c.hi[i] = box.Lo[n*size+i], box.Hi[n*size+i]; !kept(c.lo[i], c.hi[i]) {
					c.lo[i], c.hi[i] = -bound, bound
				} else if c.kept++; holdsZero(c.lo[i], c.hi[i]) {
					small++
				}
			}
		}
		c.κ = min(redundancy, math.Sqrt(2*redundancy)) * (1 - faint*small/max(c.kept, 1))
		all[n] = c
	}
	return all
}

// droppedBound is the most that a dropped coefficient's magnitude can be.
func droppedBound(p Problem) float64 {
	least, box := math.Inf(1), p.Coefficients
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
