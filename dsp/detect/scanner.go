package detect

import "slices"

// Levels say where a whole channel is clipped. The zero value says nothing.
type Levels struct {
	peaks [2]histogramPeak // by polarity
}

// A Scanner reads a whole channel, and finds out whether it is clipped at its extreme
// values, even if that happens only once.
type Scanner struct {
	extremes [2]*extreme // by polarity
}

// NewScanner returns a scanner for a channel whose samples lie in lowest ≤ 0 ≤ highest.
// Each bound must be 0 or the value of a sample.
func NewScanner(lowest, highest float64) *Scanner {
	return &Scanner{[2]*extreme{newExtreme(1, highest), newExtreme(-1, -lowest)}}
}

// Add takes the next sample. It reports false if that lies outside the scanner's bounds.
func (s *Scanner) Add(sample float64) bool {
	for _, e := range s.extremes {
		if e.sign*sample > e.level {
			return false
		}
		e.add(e.sign * sample)
	}
	return true
}

// Levels returns the result. Call it once, after the last sample.
func (s *Scanner) Levels() Levels {
	var peaks [2]histogramPeak
	for polarity, e := range s.extremes {
		peaks[polarity] = e.clipping()
	}
	// If one polarity is clipped, a run at the same level in the other is clipped too.
	for polarity, e := range s.extremes {
		other := peaks[1-polarity]
		if peaks[polarity].contrast == 0 && other.contrast > 0 && other.contains(e.level) && e.samples > e.runs {
			peaks[polarity] = other
		}
	}
	return Levels{peaks}
}

// An extreme collects the evidence that one polarity is clipped at its largest magnitude.
type extreme struct {
	histogram       histogram
	sign            float64
	level, previous float64
	// runs and samples count those at the level.
	runs, samples int64
	// runLength and entryStep describe the current run at the level.
	runLength int
	entryStep float64
	// sharpness is the largest change of slope at both ends of a run. A smooth maximum
	// that rounding flattens for n samples is left by at most ((n+1)/(n−1))² quantization
	// steps, so the change is divided by that factor.
	sharpness float64
}

func newExtreme(sign, level float64) *extreme {
	e := &extreme{sign: sign, level: level}
	e.histogram.reset(level)
	return e
}

// add takes a sample that has been multiplied by the sign.
func (e *extreme) add(v float64) {
	if v == e.level {
		if e.runLength == 0 {
			e.entryStep = e.level - e.previous
			e.runs++
		}
		e.runLength++
		e.samples++
	} else {
		if n := float64(e.runLength); n >= 3 {
			e.sharpness = max(e.sharpness, min(e.entryStep, e.level-v)*(n-1)*(n-1)/((n+1)*(n+1)))
		}
		e.runLength = 0
	}
	e.histogram.add(e.previous, v)
	e.previous = v
}

// clipping returns the histogram peak of the clipped samples, or the zero value.
//
// A single clipped run is detected by the abrupt change of slope at its ends. A limiter
// may leave such a run too, but among many single samples at the level. Clipping of
// high frequencies also leaves many single samples, but its changes of slope are far larger.
func (e *extreme) clipping() histogramPeak {
	const minSteps, beyondLimiter = 2, 0.01
	if e.level == 0 {
		return histogramPeak{}
	}
	step := e.quantizationStep() // before peak overwrites the counts
	if p := e.histogram.peak(); p.certain() {
		return p
	}
	mostlyRuns := e.samples >= 2*e.runs
	if e.sharpness > minSteps*step && (mostlyRuns || e.sharpness > beyondLimiter*e.level) {
		return histogramPeak{low: e.level, high: e.level, contrast: 1}
	}
	return histogramPeak{}
}

// quantizationStep is the smallest distance between two values above half of the level.
// If the level is the only such value, as in a square wave, it returns the level.
func (e *extreme) quantizationStep() float64 {
	smallest, last := bins, bins
	for k, count := range slices.Backward(e.histogram.counts[bins/2 : bins]) {
		if count > 0 {
			smallest = min(smallest, last-(bins/2+k))
			last = bins/2 + k
		}
	}
	return float64(smallest) * e.histogram.binWidth
}
