package annealed

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A candidate is one of Auto's descents. It takes windows of W, 2W and 4W in turn.
type candidate struct {
	transform transform
	// window is W at 44.1 kHz, and iterations is the number of steps when Options.Iterations is tunedIterations.
	window, iterations int
	spread             float64
}

// candidates begin with the most costly, so that the workers finish together. Short windows
// converge in fewer steps, and underestimate the peaks more. Long windows have no spread,
// because with it they overestimate the flat peaks of a steady tone such as a clarinet's.
var candidates = []candidate{
	{transform: hannTransform, window: 8192, iterations: 600},
	{transform: sineTransform, window: 4096, iterations: 450},
	{transform: sineTransform, window: 2048, iterations: 340, spread: 0.25},
	{transform: sineTransform, window: 1024, iterations: 260, spread: 0.35},
	{transform: sineTransform, window: 512, iterations: 200, spread: 0.42},
	{transform: sineTransform, window: 256, iterations: 150, spread: 0.5},
}

const (
	tunedIterations = 600
	// All trials have the same settings, so that they compare only the windows.
	trialIterations = 70
	trialSpread     = 0.25
	// trialLevel is the level of the second clipping, as a fraction of the first.
	trialLevel = 0.5
	// A candidate's weight is proportional to its trial's error to the power −errorExponent.
	errorExponent = 4
	// leastWeight is relative to the largest weight. It keeps every candidate in the mean, because
	// a trial is too short for long windows to converge on a steady tone, where they are the best.
	leastWeight = 0.02
)

// autoEnsemble weights the candidates by a trial that needs no original: each restores the observation
// from a second, stronger clipping. If ctx ends, the weights mean nothing.
func autoEnsemble(ctx context.Context, observed observation, o Options) (members ensemble) {
	reclipped := observed.clipAgain()
	var trials ensemble
	for _, c := range candidates {
		trial := candidate{transform: sineTransform, window: c.window, iterations: trialIterations, spread: trialSpread}
		trials = append(trials, trial.member(reclipped, o))
	}
	trials.advance(ctx, 1, 1, o.Workers)
	trialErrors := make([]float64, len(trials))
	for i, trial := range trials {
		trialErrors[i] = observed.squaredDistance(reclipped.project(trial.estimate()))
	}
	for i, inverse := range inverses(trialErrors) {
		m := candidates[i].member(observed, o)
		m.weight = max(math.Pow(inverse, errorExponent), leastWeight)
		members = append(members, m)
	}
	return members
}

// member leaves out the samples that are further from any damage than its longest window.
func (c candidate) member(observed observation, o Options) *member {
	w := c.window * unit(o.Rate) / unitAtCD
	parts := observed.nearDamage(4 * w)
	return &member{
		plan: plan{
			transform: c.transform, windows: []int{w, 2 * w, 4 * w}, unit: unit(o.Rate),
			iterations: int(math.Ceil(float64(o.Iterations) * float64(c.iterations) / tunedIterations)),
			spread:     c.spread,
		},
		observed: observed,
		excerpt:  parts,
		padded:   roundUp(parts.samples()+w/2, 4*w),
	}
}

// clipAgain returns o, clipped more strongly on each side on which it is clipped.
func (o observation) clipAgain() observation {
	low, high := o.trialLevels()
	again := observation{y: slices.Clone(o.y), lo: slices.Clone(o.lo), hi: slices.Clone(o.hi)}
	for i := range o.y {
		switch {
		case o.lo[i] > high:
			again.y[i] = high
			again.lo[i] = high
			again.hi[i] = math.Inf(1)
		case o.hi[i] < low:
			again.y[i] = low
			again.lo[i] = math.Inf(-1)
			again.hi[i] = low
		}
	}
	return again
}

// trialLevels are measured from the signal's mean, since it may have an offset. They follow
// the median clipping level, since that level may change. A side with no clipping gets ±∞.
func (o observation) trialLevels() (low, high float64) {
	var lows, highs []float64
	var sum, count float64
	for i, y := range o.y {
		switch {
		case o.dropped(i):
			continue
		case o.clippedAbove(i):
			highs = append(highs, o.lo[i])
		case o.clippedBelow(i):
			lows = append(lows, o.hi[i])
		}
		sum += y
		count++
	}
	level := func(bounds []float64, side int) float64 {
		if len(bounds) == 0 {
			return math.Inf(side)
		}
		slices.Sort(bounds)
		mean := sum / count
		return mean + trialLevel*(bounds[len(bounds)/2]-mean)
	}
	return level(lows, -1), level(highs, 1)
}

// squaredDistance is ‖x − P(x)‖², where P moves x to the nearest point of the intervals.
func (o observation) squaredDistance(x []float64) float64 {
	excess := o.project(slices.Clone(x))
	floats.Sub(excess, x)
	return floats.Dot(excess, excess)
}
