package detect

import (
	"math"
	"slices"
)

// A Mark says what clipping did to one sample. The zero value is an intact sample.
type Mark struct {
	// Sign is the polarity of a clipped sample, +1 or −1, and 0 for any other sample.
	Sign float32
	// Tolerance is how much smaller in magnitude than the clipped sample its original
	// may be. It is positive if noise or a filter followed the clipping.
	Tolerance float32
	// Outlier is set for a sample beyond the clipping level, such as a click. It says
	// nothing about the original signal.
	Outlier bool

	contrast float32 // of the histogram peak that contains the sample
}

// Certain reports whether the evidence that the sample is clipped is strong.
func (m Mark) Certain() bool { return m.contrast > certainContrast }

// Clipping is searched for in segments of these durations. Short segments follow a
// level that changes. Long ones have enough samples to average out the noise of a
// codec, and so they need less contrast.
var timeScales = []struct{ seconds, minContrast float64 }{{0.04, 4}, {0.15, 3}, {1, 1.6}, {math.Inf(1), 1.3}}

// Clipping returns a mark for each sample of x, which is a block of the channel that
// has the given levels. The rate is in Hz, and x must not be empty.
func Clipping(x []float64, rate int, levels Levels) []Mark {
	x = withoutIsolatedRuns(x, rate)
	marks := make([]Mark, len(x))
	versions := [][]float64{x}
	if droop := estimateDroop(x, rate); droop > 0 {
		versions = append(versions, removeDroop(x, droop, rate))
	}
	for polarity, sign := range signs {
		s := search{marks: marks, versions: versions, sign: sign, narrowest: slices.Repeat([]float32{math.MaxFloat32}, len(x))}
		s.markClipped(x, 0, len(x), levels.peaks[polarity])
		for _, scale := range timeScales {
			segments := max(1, int(float64(len(x))/float64(rate)/scale.seconds))
			s.examineSegments(segments, scale.minContrast)
		}
	}
	markNeighbours(marks, x)
	return marks
}

// ClippingAt marks the samples at or beyond ±level, for a level that is known.
func ClippingAt(x []float64, level float64) []Mark {
	marks := make([]Mark, len(x))
	for i, v := range x {
		if math.Abs(v) >= level {
			marks[i] = Mark{Sign: float32(math.Copysign(1, v)), contrast: math.MaxFloat32}
		}
	}
	return marks
}

// markNeighbours extends each clipped run that has a tolerance. Ripple is strongest at
// the ends of a run, and one clipped sample taken as reliable would keep the whole
// restored peak low.
func markNeighbours(marks []Mark, x []float64) {
	// A neighbour may be lower by so many tolerances, and by at most this fraction of the level.
	const maxTolerances, maxFraction = 8, 0.05
	for _, pass := range []struct{ first, step int }{{0, 1}, {len(x) - 1, -1}} {
		var last Mark
		var threshold float64
		for i := pass.first; i >= 0 && i < len(x); i += pass.step {
			switch m := marks[i]; {
			case m.Sign != 0:
				last = m
				threshold = math.Abs(x[i]) - min(maxTolerances*float64(m.Tolerance), maxFraction*math.Abs(x[i]))
			case last.Tolerance > 0 && !m.Outlier && float64(last.Sign)*x[i] > threshold:
				marks[i] = last
			default:
				last = Mark{}
			}
		}
	}
}
