package detect

import (
	"math"
	"slices"
)

// recurrenceContexts is how far from a run, in lengths of the context, clipping is expected to recur.
const recurrenceContexts = 10

// maxRipple is the fraction by which resampling or coding may move a clipped sample from its level.
const maxRipple = 0.05

// heldDropouts returns the flat runs in which a device repeated its last sample.
func heldDropouts(x []float64, runs []flatRun, rate int) (found []Dropout) {
	// More flat runs than this in the context belong to the waveform, or are clipping.
	const maxNeighbours = 3
	context := contextLength(rate)
	for i, r := range runs {
		if !isCandidate(r.start, r.end, len(x), rate) {
			continue
		}
		neighbours := len(runsNear(runs, i, context, maxNeighbours+1))
		if neighbours > maxNeighbours {
			continue
		}
		if h := newHeldRun(x, r, context); h.interruptsSound() && !h.mayBeClipping(x) {
			// The first sample of the run is the last good one.
			found = append(found, Dropout{Start: r.start + 1, End: r.end, Held: true})
		}
	}
	return found
}

// runsNear returns the other runs within the given distance of run i, and at most limit on each side.
func runsNear(runs []flatRun, i, distance, limit int) (near []flatRun) {
	r := runs[i]
	for _, other := range runs[max(0, i-limit):min(len(runs), i+limit+1)] {
		if other != r && other.end > r.start-distance && other.start < r.end+distance {
			near = append(near, other)
		}
	}
	return near
}

// withoutIsolatedRuns returns x with zeros in place of each flat run that is the only one at its level,
// and that the signal exceeds both earlier and later. Such a run is not clipping, even where the
// evidence is too weak to call it a drop-out. But it would be the histogram peak of a short segment.
func withoutIsolatedRuns(x []float64, rate int) []float64 {
	const maxNeighbours = 20
	distance := recurrenceContexts * contextLength(rate)
	runs := flatRuns(x)
	var cleared []float64
	for i, r := range runs {
		hasSameLevel := func(other flatRun) bool { return math.Abs(other.magnitude()-r.magnitude()) < maxRipple*r.magnitude() }
		exceeds := func(v float64) bool { return r.sign()*v > (1+maxRipple)*r.magnitude() }
		if slices.ContainsFunc(runsNear(runs, i, distance, maxNeighbours), hasSameLevel) || r.levelRecurs(x, distance) {
			continue
		}
		if slices.ContainsFunc(x[:r.start], exceeds) && slices.ContainsFunc(x[r.end:], exceeds) {
			if cleared == nil {
				cleared = slices.Clone(x)
			}
			clear(cleared[r.start:r.end])
		}
	}
	if cleared == nil {
		return x
	}
	return cleared
}

// A heldRun is a flat run with its context.
type heldRun struct {
	flatRun
	before, after []float64
	// step is the quantization step at the run's level. In companded audio it grows with the level.
	step float64
}

func newHeldRun(x []float64, r flatRun, context int) heldRun {
	h := heldRun{flatRun: r, before: x[r.start-context : r.start], after: x[r.end : r.end+context], step: math.Inf(1)}
	for _, v := range x[r.start-context : r.end+context] {
		if distance := max(r.low-v, v-r.high); distance > 0 {
			h.step = min(h.step, distance)
		}
	}
	return h
}

func (h heldRun) interruptsSound() bool {
	minJump := minJumpSteps * h.step
	if h.end-h.start < shortRun {
		minJump = minJumpToNoise * h.step
	}
	// A run near zero may be a pause, and is left to silentDropouts.
	level := max(rms(h.before), rms(h.after))
	nearZero := h.magnitude() < max(level/minLevelToNoise, 2*(h.high-h.low+h.step))
	return !nearZero && h.jump > max(minJump, minEdge*level) && !h.amongFlatSamples(h.before, h.after) &&
		keepsLevel(h.before, h.after) && spectralSimilarity(h.before, h.after) >= minSimilarity
}

// mayBeClipping reports whether clipping could have produced the run.
func (h heldRun) mayBeClipping(x []float64) bool {
	margin := maxRipple*h.magnitude() + 2*(h.high-h.low+h.step)
	exceeds := func(v float64) bool { return h.sign()*v > h.magnitude()+margin }
	exceededOnBothSides := slices.ContainsFunc(h.before, exceeds) && slices.ContainsFunc(h.after, exceeds)
	isLocalPeak := !exceeds(h.before[len(h.before)-1]) && !exceeds(h.after[0])
	switch {
	case exceededOnBothSides && !isLocalPeak:
		return false
	case h.levelRecurs(x, recurrenceContexts*len(h.before)):
		return true
	case !isLocalPeak, exceededOnBothSides:
		return false
	}
	return !h.endsWithDiscontinuity() && !h.outlastsHalfCycles()
}

// endsWithDiscontinuity reports whether the step out of the run is far larger than any step in its
// context. A clipped wave leaves the clipping level at its usual slope.
func (h heldRun) endsWithDiscontinuity() bool {
	largest := 0.0
	for _, side := range [][]float64{h.before, h.after} {
		for i := 1; i < len(side); i++ {
			largest = max(largest, math.Abs(side[i]-side[i-1]))
		}
	}
	return math.Abs(h.after[0]-(h.low+h.high)/2) > 2*largest
}

// outlastsHalfCycles reports whether the run is longer than any half cycle in its context, although
// the wave reaches nearly the same level there. So little clipping would flatten only part of a half cycle.
func (h heldRun) outlastsHalfCycles() bool {
	sameSign := func(v float64) bool { return h.sign()*v > 0 }
	nearLevel := func(v float64) bool { return h.sign()*v > 0.8*h.magnitude() }
	halfCycle := max(longestRun(h.before, sameSign), longestRun(h.after, sameSign))
	earlier := h.before[:len(h.before)-halfCycle]
	later := h.after[halfCycle:]
	return h.end-h.start > halfCycle && (slices.ContainsFunc(earlier, nearLevel) || slices.ContainsFunc(later, nearLevel))
}
