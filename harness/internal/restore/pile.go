package restore

import (
	"math"
	"sort"
)

// A histogram counts how high one polarity of a signal stays from one sample to
// the next. Counting pairs, not samples, leaves out the peaks that only touch a
// level, as a limiter's do.
type histogram struct {
	bin    float64
	counts []int64
}

// bins resolves a step of 16-bit audio at full scale.
const bins = 1 << 15

// reset empties h, for values up to peak.
func (h *histogram) reset(peak float64) {
	if h.bin = peak / bins; h.counts == nil {
		h.counts = make([]int64, bins+2)
	}
	clear(h.counts)
}

func (h *histogram) add(a, b float64) {
	if a > 0 && b > 0 {
		h.counts[int(min(a, b)/h.bin+0.5)]++
	}
}

// A pile is a band of levels in which a signal spends far longer than just below.
type pile struct {
	low, high float64
	// blur is the distance between the lowest and highest value in it. Its width
	// is more where the signal's steps are coarse.
	blur, width float64
	// contrast is its count over that of the three bands below. A sine has 1,
	// and a wave whose height varies has less.
	contrast float64
	// share is its part of all that was counted.
	share float64
}

const (
	leastPile = 6    // pairs
	widest    = 0.15 // of the level
	// doubt is added to the count below a pile, so that a few pairs prove nothing.
	doubt = 3
)

// pile returns the band of the highest contrast at the top, past a few outliers.
// It uses up h.
func (h *histogram) pile() (best pile) {
	beyond := h.counts
	for k := bins; k >= 0; k-- {
		beyond[k] += beyond[k+1]
	}
	// holding is the bin of the value that has n values above it.
	holding := func(n int64) int { return sort.Search(bins+1, func(k int) bool { return beyond[k+1] <= n }) }
	for outliers := int64(0); 20*outliers < beyond[0]; outliers = max(2, 2*outliers) {
		top := holding(outliers)
		for width := 1; float64(width) <= widest*float64(top); width += 1 + width/3 {
			edge := top - width + 1
			// Coarse steps leave bins empty, so a band is at least as wide as the way to the next value.
			span, count := max(width, top-holding(beyond[edge])), beyond[edge]-beyond[top+1]
			if count < leastPile || beyond[top+1] > max(2, count/10) || float64(span) > 1.5*widest*float64(top) {
				continue
			}
			contrast := float64(count) / float64(beyond[top-4*span]-beyond[edge]+doubt)
			if contrast <= best.contrast {
				continue
			}
			lowest := holding(beyond[edge] - 1)
			if 5*(beyond[top]-beyond[top+1]) > 4*count {
				lowest = top // one value has nearly all of it, and the others only pass by
			}
			best = pile{
				low: (float64(lowest) - 0.5) * h.bin, high: (float64(top) + 0.5) * h.bin, blur: float64(top-lowest) * h.bin,
				width: float64(span) * h.bin, contrast: contrast, share: float64(count) / float64(beyond[0]),
			}
		}
	}
	return best
}

// narrow reports whether no more than rounding or dither lies on the pile.
func (p pile) narrow() bool { return p.width < 0.005*p.high }

// holds reports whether v belongs to the pile. Ripple has tails past the band
// that shows it best.
func (p pile) holds(v float64) bool {
	if p.blur == 0 {
		return v >= p.low && v <= p.high
	}
	return v >= p.low-p.blur/2 && v <= math.Max(p.high+2*p.blur, 1.05*p.high)
}
