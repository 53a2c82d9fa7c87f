package restore

import (
	"math"
	"slices"
)

// A side gathers the evidence that one polarity of one channel is clipped. It
// sees the samples times sign, and must be told their peak first.
type side struct {
	sign, peak float64
	// bin is the histogram's resolution: a step of the file, or finer than 16 bits.
	bin    float64
	counts []int64 // by bins below the peak, down to half of it
	atPeak int64
	// shoulder is the steepest way, on both ends, out of a run of 3 at the peak.
	shoulder, entry, previous float64
	run                       int
}

func newSide(sign, peak, step float64) *side {
	s := &side{sign: sign, peak: peak, bin: max(step, peak/(1<<15)), previous: peak}
	if peak > 0 {
		s.counts = make([]int64, int(peak/2/s.bin)+2)
	}
	return s
}

func (s *side) add(v float64) {
	v *= s.sign
	if v == s.peak {
		if s.run == 0 {
			s.entry = s.peak - s.previous
		}
		s.run++
		s.atPeak++
	} else {
		if s.run >= 3 {
			s.shoulder = max(s.shoulder, min(s.entry, s.peak-v))
		}
		if s.run = 0; v > 0 && 2*v >= s.peak {
			s.counts[int((s.peak-v)/s.bin+0.5)]++
		}
	}
	s.previous = v
}

// verdict returns the clipping level and the samples at it, or ±∞ and 0.
//
// Clipping piles samples up at the peak. A slow sine does too, but only to 2.4
// times the next level. A few clipped runs show instead by their corners: a
// smooth peak that is flat for three samples leaves by four steps at most.
func (s *side) verdict() (level float64, samples int64) {
	const pile, least, corner, dither = 4, 10, 8, 3
	// A wave with no other high values, such as a square, is as it was made.
	if len(s.counts) > dither && slices.Max(s.counts) > 0 {
		if s.atPeak >= least && s.atPeak > pile*slices.Max(s.counts) {
			return s.sign * s.peak, s.atPeak
		}
		// Dither spreads the pile over three steps.
		spread, below := s.atPeak+s.counts[0]+s.counts[1]+s.counts[2], slices.Max(s.counts[dither:])
		if below > 0 && spread >= dither*least && spread > dither*pile*below {
			return s.sign * (s.peak - (dither-0.5)*s.bin), spread
		}
		if s.shoulder > corner*s.step() {
			return s.sign * s.peak, s.atPeak
		}
	}
	return s.sign * math.Inf(1), 0
}

// step is the smallest distance between values in use, which is far more than
// bin in audio that was quantized coarsely.
func (s *side) step() float64 {
	smallest, last := len(s.counts), 0
	for k, count := range s.counts {
		if k > 0 && count > 0 {
			smallest, last = min(smallest, k-last), k
		}
	}
	return float64(smallest) * s.bin
}
