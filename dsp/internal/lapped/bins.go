package lapped

import (
	"slices"

	"audiorecon/dsp/internal/kernel"
)

// Bins finds the neighbours in frequency within a row of energies, which lie in the FFT's order.
type Bins []run

// A run is consecutive places whose neighbours are consecutive too. It is one place, or whole blocks.
type run struct{ below, at, above, length int }

// NewBins covers count bins with runs, given the index of a frame's coefficients.
func NewBins(count int, index func(bin, frame int) (re, im int)) (runs Bins) {
	place := func(bin int) int {
		re, _ := index(Mirror(bin, count), 0)
		return kernel.EnergyIndex(re)
	}
	bins := make([]run, count)
	for m := range bins {
		bins[m] = run{place(m - 1), place(m), place(m + 1), 1}
	}
	slices.SortFunc(bins, func(a, b run) int { return a.at - b.at })
	for len(bins) > 0 {
		r := bins[0]
		n := 1
		for n < len(bins) && bins[n] == (run{r.below + n, r.at + n, r.above + n, 1}) {
			n++
		}
		r.length = max(1, n-n%kernel.Lanes)
		runs = append(runs, r)
		bins = bins[r.length:]
	}
	return runs
}

// SumAround sets each bin of dst to the sum of e over it and its two neighbours, mirrored at the edges.
func (b Bins) SumAround(dst, e []float64) {
	for _, r := range b {
		if r.length == 1 {
			dst[r.at] = e[r.below] + e[r.at] + e[r.above]
		} else {
			kernel.Active.Sum3(&dst[r.at], &e[r.below], &e[r.at], &e[r.above], r.length/kernel.Lanes)
		}
	}
}
