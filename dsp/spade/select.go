package spade

import (
	"math"
	"slices"

	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
)

// A selector finds the k largest bins of a spectrum.
type selector struct {
	e            []float64 // the energies, and zeros up to a whole run
	places       []int     // in e, by bin
	counts, near []float64
}

func newSelector(plan fft.Plan, bins int) selector {
	runs := (plan.RowLength()/2 + kernel.SumRun - 1) / kernel.SumRun
	s := selector{e: kernel.Aligned(runs * kernel.SumRun), counts: kernel.Aligned(runs * kernel.Lanes)}
	for bin := range bins {
		s.places = append(s.places, kernel.EnergyIndex(plan.Index(bin)))
	}
	return s
}

// largest returns the threshold that just the k largest bins of e reach. To that
// end it ranks bin 0, which has no conjugate, at half its magnitude, and zeroes
// the higher bins of a tie. The guess affects only the time taken.
func (s *selector) largest(k int, guess float64) float64 {
	if k >= len(s.places) {
		return 0
	}
	s.e[s.places[0]] /= 4
	// The threshold moves little in a step, so only the energies near the guess
	// need sorting. Squaring takes the ratio to +∞ after 15 failed tries.
	ratio := 1.03
	lo, hi := guess/ratio, guess*ratio
	above := s.gather(lo, hi)
	for k <= above || k > above+len(s.near) {
		ratio *= ratio
		switch {
		case math.IsInf(ratio, 1) || !(lo > 0):
			lo, hi = 0, math.Inf(1)
		case k <= above:
			lo, hi = hi, hi*ratio
		default:
			lo, hi = lo/ratio, lo
		}
		above = s.gather(lo, hi)
	}
	slices.Sort(s.near)
	last := len(s.near) - (k - above)
	threshold := s.near[last]
	first, _ := slices.BinarySearch(s.near, threshold)
	for bin, surplus := len(s.places)-1, last-first; surplus > 0 && threshold > 0; bin-- {
		if s.e[s.places[bin]] == threshold {
			s.e[s.places[bin]] = 0
			surplus--
		}
	}
	return threshold
}

// gather sets near to the energies from lo to hi, and counts those above.
func (s *selector) gather(lo, hi float64) (above int) {
	kernel.Active.Bracket(&s.counts[0], &s.e[0], lo, hi, len(s.counts)/kernel.Lanes)
	s.near = s.near[:0]
	for i, c := range s.counts {
		count := uint(int(c))
		above += int(count % kernel.SumRun)
		if count < kernel.SumRun {
			continue
		}
		lane := s.e[i/kernel.Lanes*kernel.SumRun+i%kernel.Lanes:]
		for j := 0; j < kernel.SumRun; j += kernel.Lanes {
			if v := lane[j]; !(v < lo || v > hi) {
				s.near = append(s.near, v)
			}
		}
	}
	return above
}
