// Package annealed declips audio by annealed social shrinkage. The method is
// unpublished. Its shrinkage is the persistent empirical Wiener rule of
// Siedenburg, Kowalski and Dörfler, "Audio declipping with social sparsity",
// ICASSP 2014.
//
// Two descents run side by side, one with short windows and one with long windows. At every step each
// moves its signal towards the box, and shrinks it with a threshold that decreases. Their errors are
// only weakly correlated, so averaging reduces them: the result is their mean, projected onto the box.
//
// Thresholds are relative to the signal nearby and windows are durations, so
// neither the level nor the sample rate needs a setting.
package annealed

import (
	"context"
	"errors"
	"math"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
	"audiorecon/dsp/internal/progress"
)

// Options control a solve.
type Options struct {
	// Rate is the sample rate in Hz.
	Rate int
	// Iterations is the number of steps over which the threshold falls. The method was tuned at 600.
	Iterations int
	// Workers is how many goroutines may be used. It changes no result.
	Workers int
	// Progress reports estimates during the solve.
	Progress dsp.Progress

	// Deprecated: Use Progress.Report.
	Watch func(iteration int, current func() []float64)
	// Deprecated: Use Progress.Every.
	Every int
}

// cycles are the windows that each descent takes in turn, as multiples of the shortest.
var cycles = [][]int{{1, 2}, {2, 4, 8}}

const (
	// shortestAtCD is the shortest window at 44.1 kHz, and longest the largest multiple in cycles.
	shortestAtCD = 4096
	longest      = 8
)

// shortest is the length of the shortest window: the power of two nearest to 93 ms, limited to the
// lengths that suit rates from 1 kHz to 1 MHz.
func shortest(rate int) int {
	return 1 << int(min(max(math.Round(math.Log2(shortestAtCD*float64(rate)/44100)), 7), 16))
}

// Padded is the number of samples that a solve works on. The padding is unconstrained,
// and long enough for the signal's ends to meet without a jump.
func Padded(samples, rate int) int {
	w := shortest(rate)
	return (samples + w/2 + longest*w - 1) / (longest * w) * (longest * w)
}

// Solve estimates the signal that was observed as y, and whose samples lie in
// the first len(y) intervals of box. The result lies in them too.
func Solve(ctx context.Context, y []float64, box *dsp.Box, o Options) ([]float64, dsp.Stats, error) {
	switch {
	case o.Rate <= 0:
		return nil, dsp.Stats{}, errors.New("annealed shrinkage needs the sample rate")
	case len(y) > min(len(box.Lo), len(box.Hi)):
		return nil, dsp.Stats{}, errors.New("the box must be at least as long as the signal")
	}
	padded := dsp.NewBox(dsp.Real(Padded(len(y), o.Rate)))
	copy(padded.Lo, box.Lo[:len(y)])
	copy(padded.Hi, box.Hi[:len(y)])
	descents := make([]*descent, len(cycles))
	for i, cycle := range cycles {
		descents[i] = newDescent(y, padded, shortest(o.Rate), cycle, o.Iterations, max(1, o.Workers/len(cycles)))
	}
	mean := func() []float64 {
		x := make([]float64, len(y))
		for _, d := range descents {
			kernel.Combine(x, 1, x, 1/float64(len(descents)), d.x[:len(y)])
		}
		return x
	}
	project := func(x []float64) []float64 {
		kernel.Clamp(x, x, box.Lo[:len(y)], box.Hi[:len(y)])
		return x
	}

	reports := o.progress()
	for done := 0; done < o.Iterations; {
		until := o.Iterations
		if progress.Wanted(reports) {
			until = min(until, done+reports.Every)
		}
		lapped.ParallelFor(lapped.JobFunc(func(_, i int) {
			for k := done + 1; k <= until && ctx.Err() == nil; k++ {
				descents[i].step(k)
			}
		}), len(descents), o.Workers)
		if err := ctx.Err(); err != nil {
			return nil, dsp.Stats{}, err
		}
		done = until
		if progress.Due(reports, done) {
			progress.Report(reports, done, func() []float64 { return project(mean()) })
		}
	}
	x := mean()
	if size := kernel.Dot(x, x); math.IsNaN(size) || math.IsInf(size, 0) {
		return nil, dsp.Stats{}, errors.New("the iterates overflowed; scale the signal to a peak near 1")
	}
	return project(x), dsp.Stats{Iterations: max(0, o.Iterations)}, nil
}
