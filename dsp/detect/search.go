package detect

import (
	"math"
	"slices"
)

// A search marks the clipped samples of one polarity, from the shortest time scale to the longest.
type search struct {
	histogram histogram
	marks     []Mark
	// versions are the samples and, if they droop, the samples with the droop removed.
	versions [][]float64
	sign     float64
	// narrowest is, for each sample, the width of the narrowest histogram peak found around it.
	narrowest []float32
}

// A segment has the clearest histogram peak of some consecutive samples.
type segment struct {
	histogramPeak
	// version is the version of the whole block that shows the peak.
	version []float64
	// detected means that the segment itself shows clipping. tracked means that
	// its peak continues the clipping level of a neighbour.
	detected, tracked bool
}

// examineSegments divides the block into count segments, and marks the clipping in each.
func (s *search) examineSegments(count int, minContrast float64) {
	start := func(k int) int { return min(max(k, 0), count) * len(s.marks) / count }
	segments := make([]segment, count)
	for k := range segments {
		segments[k] = s.examine(start(k), start(k+1), minContrast)
	}
	trackLevel(segments)
	for k, found := range segments {
		if found.detected || found.tracked {
			// A segment in which the level changes shows neither level, so the neighbours are marked too.
			s.markClipped(found.version, start(k-1), start(k+2), found.histogramPeak)
		}
		if found.detected {
			s.recordDetection(found.version, start(k), start(k+1), found.histogramPeak)
		}
	}
}

// examine returns the segment lo ≤ i < hi, in the version that shows clipping best.
func (s *search) examine(lo, hi int, minContrast float64) (best segment) {
	for _, version := range s.versions {
		p := s.histogram.peakOf(version[lo:hi], s.sign)
		detected := showsClipping(p, version[lo:hi], s.sign, minContrast)
		if detected && !best.detected || detected == best.detected && p.contrast > best.contrast {
			best = segment{histogramPeak: p, version: version, detected: detected}
		}
	}
	return best
}

// showsClipping reports whether p comes from clipping, and not from the shape of the wave x.
func showsClipping(p histogramPeak, x []float64, sign, minContrast float64) bool {
	switch {
	case p.narrow():
		return p.certain()
	case p.spread == 0 && p.contrast > timeScales[0].minContrast:
		return true
	}
	// A steady wave, such as a square wave, may be flat by design. Its runs have equal
	// lengths, while the runs that clipping leaves have many different lengths.
	var lengths []int
	length := 0
	for _, v := range x {
		if p.contains(sign * v) {
			length++
		} else if length > 0 {
			lengths = append(lengths, length)
			length = 0
		}
	}
	const minRuns = 6
	if len(lengths) < minRuns {
		return false
	}
	whole := lengths[1:] // the first run may have begun before x
	return p.contrast > minContrast && p.fraction < squareWaveFraction && slices.Max(whole)-slices.Min(whole) > 2
}

// trackLevel follows a clipping level that drifts. Next to a clipped segment, a weak
// histogram peak at nearly the same level is enough evidence.
func trackLevel(segments []segment) {
	const minContrast, maxDrift = 1, 0.02
	extend := func(s *segment, from segment) {
		drifting := (from.detected || from.tracked) && from.spread > 0
		hasPeak := s.contrast > minContrast && s.spread < 2*maxDrift*s.high
		if drifting && hasPeak && math.Abs(s.high-from.high) < from.spread+maxDrift*from.high {
			s.tracked = true
		}
	}
	for k := 1; k < len(segments); k++ {
		extend(&segments[k], segments[k-1])
	}
	for k := len(segments) - 2; k >= 0; k-- {
		extend(&segments[k], segments[k+1])
	}
}

// markClipped marks the samples in p, unless a peak with more contrast has them. A
// drifting level gives a wide peak on a long time scale, so samples are also skipped
// where a much narrower peak was found.
func (s *search) markClipped(x []float64, lo, hi int, p histogramPeak) {
	for i := lo; i < hi; i++ {
		if p.contains(s.sign*x[i]) && float32(p.contrast) > s.marks[i].contrast && float32(p.spread/2) <= s.narrowest[i] {
			s.marks[i] = Mark{Sign: float32(s.sign), Tolerance: float32(p.spread), contrast: float32(p.contrast)}
		}
	}
}

// recordDetection stores the width of p, and marks the samples beyond it as outliers.
func (s *search) recordDetection(x []float64, lo, hi int, p histogramPeak) {
	for i := lo; i < hi; i++ {
		s.narrowest[i] = min(s.narrowest[i], float32(p.width))
		if s.marks[i].Sign == 0 && s.sign*x[i] > p.high {
			s.marks[i].Outlier = true
		}
	}
}
