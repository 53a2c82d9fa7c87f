package annealed

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// An ensemble is the descents whose weighted mean is the result.
type ensemble []*member

// A member is a descent on an excerpt of the observation.
type member struct {
	plan     plan
	observed observation
	excerpt  excerpt
	// padded is the length of the excerpt with its padding.
	padded int
	weight float64
	// descent exists only from the first step to the last, which saves memory when members run in turn.
	descent *descent
	// x is the descent's latest iterate, or nil before the first step.
	x []float64
}

// advance takes every member to the fraction done/total of its steps, rounded up, unless ctx ends first.
func (e ensemble) advance(ctx context.Context, done, total, workers int) {
	lapped.ParallelFor(lapped.JobFunc(func(_, i int) {
		steps := (int64(e[i].plan.iterations)*int64(done) + int64(total) - 1) / int64(total)
		e[i].advance(ctx, int(steps), max(1, workers/len(e)))
	}), len(e), workers)
}

func (m *member) advance(ctx context.Context, steps, workers int) {
	finished := m.x != nil && m.descent == nil
	if finished || ctx.Err() != nil {
		return
	}
	if m.descent == nil {
		m.descent = newDescent(m.excerpt.cut(m.observed, m.padded), m.plan, workers)
	}
	for m.descent.k < steps && ctx.Err() == nil {
		m.descent.step()
	}
	m.x = m.descent.x
	if steps == m.plan.iterations {
		m.descent = nil
	}
}

// estimate is the whole signal: the latest iterate in the excerpt, and the observation elsewhere.
func (m *member) estimate() []float64 {
	x := slices.Clone(m.observed.y)
	if m.x != nil {
		m.excerpt.paste(x, m.x)
	}
	return x
}

// mean divides each member's weight by its squared distance to the nearest other member, because an
// estimate that no other confirms probably has a large error. With two members that changes nothing.
func (e ensemble) mean() []float64 {
	estimates := make([][]float64, len(e))
	nearest := slices.Repeat([]float64{math.Inf(1)}, len(e))
	difference := make([]float64, len(e[0].observed.y))
	for i, m := range e {
		estimates[i] = m.estimate()
		for j := range i {
			floats.SubTo(difference, estimates[i], estimates[j])
			distance := kernel.Dot(difference, difference)
			nearest[i] = min(nearest[i], distance)
			nearest[j] = min(nearest[j], distance)
		}
	}
	weights := inverses(nearest)
	for i, m := range e {
		weights[i] *= m.weight
	}
	total := floats.Sum(weights)
	x := make([]float64, len(difference))
	for i, estimate := range estimates {
		kernel.Combine(x, 1, x, weights[i]/total, estimate)
	}
	return x
}

// inverses returns min(x)/x. It is 1 wherever x is not above its minimum, and so for 0/0 and NaN too.
func inverses(x []float64) []float64 {
	least := slices.Min(x)
	ratios := slices.Repeat([]float64{1}, len(x))
	for i, v := range x {
		if v > least {
			ratios[i] = least / v
		}
	}
	return ratios
}
