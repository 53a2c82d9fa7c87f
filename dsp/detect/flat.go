package detect

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A flatRun is a run of samples that are constant apart from noise, with a jump at one end or both.
type flatRun struct {
	start, end int
	// low and high are its extreme values.
	low, high float64
	// jump is the larger of the steps into it and out of it.
	jump float64
}

const (
	// minJumpToNoise is the least ratio of a flat run's jump to the noise on it.
	minJumpToNoise = 16
	// minJumpSteps is the least jump in quantization steps. Rounding alone gives smaller ones.
	minJumpSteps = 4
)

// flatRuns returns the flat runs of at least minDropoutSamples samples, in order. Their
// noise is judged against their jump, so the kind of dither or coding need not be known.
func flatRuns(x []float64) (runs []flatRun) {
	step := smallestStep(x)
	add := func(start, end int) {
		if end-start < minDropoutSamples || start == 0 || end == len(x) {
			return
		}
		// A run is usually found twice, once from each end.
		for len(runs) > 0 && runs[len(runs)-1].end > start {
			last := runs[len(runs)-1]
			if last.end-last.start >= end-start {
				return
			}
			runs = runs[:len(runs)-1]
		}
		jump := max(math.Abs(x[start]-x[start-1]), math.Abs(x[end]-x[end-1]))
		runs = append(runs, flatRun{start, end, slices.Min(x[start:end]), slices.Max(x[start:end]), jump})
	}
	for i := minDropoutSamples; i+minDropoutSamples <= len(x); i++ {
		if jump := math.Abs(x[i] - x[i-1]); jump > minJumpSteps*step {
			add(i-flatLength(x, i-1, -1, jump, step), i)
			add(i, i+flatLength(x, i, 1, jump, step))
		}
	}
	return runs
}

// flatLength returns the length of the flat run that begins at x[first], next to a jump, and
// continues in the given direction, +1 or −1. It returns 0 if there is none.
func flatLength(x []float64, first, direction int, jump, step float64) int {
	maxNoise := jump / minJumpToNoise
	if math.Abs(x[first+direction]-x[first]) > maxNoise {
		return 0 // the usual case
	}
	last := first + direction*(minDropoutSamples-1)
	beginning := x[min(first, last) : max(first, last)+1]
	noise := slices.Max(beginning) - slices.Min(beginning)
	if noise > maxNoise {
		return 0
	}
	lengthWithin := func(centre, tolerance float64) (n int) {
		for i := first; i >= 0 && i < len(x) && math.Abs(x[i]-centre) <= tolerance; i += direction {
			n++
		}
		return n
	}
	exact := lengthWithin(x[first], 0)
	// The first few samples underestimate the noise, and dither may even leave them constant.
	noisy := lengthWithin(floats.Sum(beginning)/minDropoutSamples, min(maxNoise, 3*max(noise, step)))
	if exact >= minDropoutSamples && 2*exact > noisy {
		return exact
	}
	return noisy
}

// smallestStep is the smallest change between consecutive samples. It estimates the quantization step.
func smallestStep(x []float64) float64 {
	step := math.Inf(1)
	for i := 1; i < len(x); i++ {
		if change := math.Abs(x[i] - x[i-1]); change > 0 && change < step {
			step = change
		}
	}
	return step
}

func (r flatRun) magnitude() float64 { return max(r.high, -r.low) }

func (r flatRun) sign() float64 { return math.Copysign(1, r.high+r.low) }

// amongFlatSamples reports whether most of the run's context changes as little as the run does, as in a staircase.
func (r flatRun) amongFlatSamples(before, after []float64) bool {
	flat := 0
	for _, side := range [][]float64{before, after} {
		for i := 1; i < len(side); i++ {
			if math.Abs(side[i]-side[i-1]) <= r.high-r.low {
				flat++
			}
		}
	}
	return 2*flat >= len(before)+len(after)
}

// levelRecurs reports whether the signal also stays at the run's level elsewhere, within the given distance.
func (r flatRun) levelRecurs(x []float64, distance int) bool {
	const minLength = 3
	atLevel := func(v float64) bool { return v >= r.low && v <= r.high }
	// The last samples before the run may approach its level slowly, and do not count.
	earlier := x[max(0, r.start-distance):max(0, r.start-minDropoutSamples)]
	later := x[r.end:min(len(x), r.end+distance)]
	return max(longestRun(earlier, atLevel), longestRun(later, atLevel)) >= minLength
}

// longestRun is the largest number of consecutive samples that satisfy the condition.
func longestRun(x []float64, condition func(float64) bool) (longest int) {
	length := 0
	for _, v := range x {
		length++
		if !condition(v) {
			length = 0
		}
		longest = max(longest, length)
	}
	return longest
}
