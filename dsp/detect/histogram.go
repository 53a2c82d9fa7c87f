package detect

import (
	"math"
	"sort"
)

// A histogram counts the amplitudes of one polarity. It counts the lower value of
// each pair of consecutive samples. That leaves out the single samples that only
// touch a level, which is what a limiter produces.
type histogram struct {
	binWidth float64
	counts   []int64
}

// bins is enough to resolve one quantization step of 16-bit audio at full scale.
const bins = 1 << 15

// reset empties h, and prepares it for values up to maximum.
func (h *histogram) reset(maximum float64) {
	h.binWidth = maximum / bins
	if h.counts == nil {
		h.counts = make([]int64, bins+2)
	}
	clear(h.counts)
}

func (h *histogram) add(a, b float64) {
	if a > 0 && b > 0 {
		h.counts[int(min(a, b)/h.binWidth+0.5)]++
	}
}

// A histogramPeak is a band of amplitudes that holds far more samples than the
// bands just below it. The zero value means that there is none.
type histogramPeak struct {
	low, high float64
	// spread is the distance between the lowest and the highest value in the band.
	spread float64
	// width is that of the band. It exceeds spread if the quantization is coarse.
	width float64
	// contrast is the band's count divided by that of the three bands below it.
	// It is 1 for a sine, and less for a wave whose amplitude varies.
	contrast float64
	// fraction is the band's count divided by the count of the whole histogram.
	fraction float64
}

const (
	// minPeakCount is the least number of sample pairs in a histogram peak.
	minPeakCount = 6
	// maxPeakWidth is relative to the peak's level.
	maxPeakWidth = 0.15
	// pseudoCount is added to the count below a peak, so that a few pairs cannot give a high contrast.
	pseudoCount = 3
	// certainContrast is required of a narrow peak. Clipping gives far more, and
	// a limiter that is driven hard gives about half of it.
	certainContrast = 10
	// squareWaveFraction is the fraction from which a spread peak is attributed to a square wave.
	squareWaveFraction = 0.8
)

// peakOf returns the histogram peak of one polarity of x.
func (h *histogram) peakOf(x []float64, sign float64) histogramPeak {
	maximum := 0.0
	for _, v := range x {
		maximum = max(maximum, sign*v)
	}
	if maximum == 0 {
		return histogramPeak{}
	}
	h.reset(maximum)
	for i := 1; i < len(x); i++ {
		h.add(sign*x[i-1], sign*x[i])
	}
	return h.peak()
}

// peak returns the band with the highest contrast at the upper end of the histogram,
// ignoring a few outliers above it. It overwrites the counts.
func (h *histogram) peak() (best histogramPeak) {
	// atLeast[k] is the number of values in bin k and above.
	atLeast := h.counts
	for k := bins; k >= 0; k-- {
		atLeast[k] += atLeast[k+1]
	}
	// binOfRank is the bin of the value that has n values above it.
	binOfRank := func(n int64) int {
		return sort.Search(bins+1, func(k int) bool { return atLeast[k+1] <= n })
	}
	total := atLeast[0]
	for outliers := int64(0); 20*outliers < total; outliers = max(2, 2*outliers) {
		highest := binOfRank(outliers)
		for length := 1; float64(length) <= maxPeakWidth*float64(highest); length += 1 + length/3 {
			edge := highest - length + 1
			// Coarse quantization leaves bins empty, so a band extends at least to the next lower value.
			width := max(length, highest-binOfRank(atLeast[edge]))
			above := atLeast[highest+1]
			count := atLeast[edge] - above
			if count < minPeakCount || above > max(2, count/10) || float64(width) > 1.5*maxPeakWidth*float64(highest) {
				continue
			}
			below := atLeast[highest-4*width] - atLeast[edge]
			contrast := float64(count) / float64(below+pseudoCount)
			if contrast <= best.contrast {
				continue
			}
			lowest := binOfRank(atLeast[edge] - 1)
			if inHighestBin := atLeast[highest] - above; 5*inHighestBin > 4*count {
				lowest = highest // the few other values in the band are not clipped
			}
			best = histogramPeak{
				low:      (float64(lowest) - 0.5) * h.binWidth,
				high:     (float64(highest) + 0.5) * h.binWidth,
				spread:   float64(highest-lowest) * h.binWidth,
				width:    float64(width) * h.binWidth,
				contrast: contrast,
				fraction: float64(count) / float64(total),
			}
		}
	}
	return best
}

// narrow reports whether the peak is no wider than rounding or dither would make it.
func (p histogramPeak) narrow() bool { return p.width < 0.005*p.high }

// certain reports whether the contrast alone shows clipping.
func (p histogramPeak) certain() bool {
	return p.contrast > certainContrast && (p.spread == 0 || p.fraction < squareWaveFraction)
}

// contains reports whether v belongs to the peak. A spread peak has tails outside
// the band that has the highest contrast, and they belong to it too.
func (p histogramPeak) contains(v float64) bool {
	if p.spread == 0 {
		return v >= p.low && v <= p.high
	}
	return v >= p.low-p.spread/2 && v <= math.Max(p.high+2*p.spread, 1.05*p.high)
}
