// Package annealed declips audio by annealed social shrinkage. The method is
// unpublished. Its shrinkage is the persistent empirical Wiener rule of
// Siedenburg, Kowalski and Dörfler, "Audio declipping with social sparsity",
// ICASSP 2014.
//
// Several descents run side by side, with windows of different lengths. At every step each moves its
// signal towards the box, and shrinks it with a threshold that decreases. Their errors are only weakly
// correlated, so averaging reduces them: the result is their weighted mean, projected onto the box.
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
	"audiorecon/dsp/internal/progress"
)

// Windows says how the lengths of the windows are chosen.
type Windows int

const (
	// Long averages two descents with windows of 93 to 743 ms, which suit music.
	Long Windows = iota
	// Auto has six descents with windows of 6 to 743 ms. It weights them by how well
	// each restores the observed signal after a second, stronger clipping.
	Auto
)

// Options control a solve.
type Options struct {
	// Rate is the sample rate in Hz.
	Rate int
	// Iterations is the number of steps over which the threshold falls. The method was tuned at 600.
	// With Auto, the descents with short windows take proportionally fewer.
	Iterations int
	// Windows is Long by default.
	Windows Windows
	// Workers is how many goroutines may be used. It changes no result.
	Workers int
	// Progress reports estimates during the solve.
	Progress dsp.Progress

	// Deprecated: Use Progress.Report.
	Watch func(iteration int, current func() []float64)
	// Deprecated: Use Progress.Every.
	Every int
}

const (
	// unitAtCD is the value of unit at 44.1 kHz.
	unitAtCD = 4096
	// longest is the longest window, in units.
	longest = 8
)

// unit is the length that all windows are relative to: the power of two nearest to 93 ms, limited to
// the lengths that suit rates from 1 kHz to 1 MHz.
func unit(rate int) int {
	return 1 << int(min(max(math.Round(math.Log2(unitAtCD*float64(rate)/44100)), 7), 16))
}

// Padded is the largest number of samples that a descent works on. The padding is unconstrained,
// and long enough for the signal's ends to meet without a jump.
func Padded(samples, rate int) int {
	w := unit(rate)
	return roundUp(samples+w/2, longest*w)
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

// Solve estimates the signal that was observed as y, and whose samples lie in
// the first len(y) intervals of box. The result lies in them too.
func Solve(ctx context.Context, y []float64, box *dsp.Box, o Options) ([]float64, dsp.Stats, error) {
	switch {
	case o.Rate <= 0:
		return nil, dsp.Stats{}, errors.New("annealed shrinkage needs the sample rate")
	case len(y) > min(len(box.Lo), len(box.Hi)):
		return nil, dsp.Stats{}, errors.New("the box must be at least as long as the signal")
	}
	observed := observation{y: y, lo: box.Lo[:len(y)], hi: box.Hi[:len(y)]}
	var members ensemble
	switch o.Windows {
	case Long:
		members = longEnsemble(observed, o)
	case Auto:
		members = autoEnsemble(ctx, observed, o)
	default:
		return nil, dsp.Stats{}, errors.New("the windows must be Long or Auto")
	}

	reports := o.progress()
	for done := 0; done < o.Iterations; {
		until := o.Iterations
		if progress.Wanted(reports) {
			until = min(until, done+reports.Every)
		}
		members.advance(ctx, until, o.Iterations, o.Workers)
		if err := ctx.Err(); err != nil {
			return nil, dsp.Stats{}, err
		}
		done = until
		if progress.Due(reports, done) {
			progress.Report(reports, done, func() []float64 { return observed.project(members.mean()) })
		}
	}
	x := members.mean()
	if size := kernel.Dot(x, x); math.IsNaN(size) || math.IsInf(size, 0) {
		return nil, dsp.Stats{}, errors.New("the iterates overflowed; scale the signal to a peak near 1")
	}
	return observed.project(x), dsp.Stats{Iterations: max(0, o.Iterations)}, nil
}

// longEnsemble gives equal weights to two descents on the whole signal.
func longEnsemble(observed observation, o Options) (members ensemble) {
	w := unit(o.Rate)
	for _, windows := range [][]int{{w, 2 * w}, {2 * w, 4 * w, longest * w}} {
		members = append(members, &member{
			plan:     plan{transform: hannTransform, windows: windows, unit: w, iterations: o.Iterations},
			observed: observed,
			excerpt:  excerpt{{0, len(observed.y)}},
			padded:   Padded(len(observed.y), o.Rate),
			weight:   1,
		})
	}
	return members
}
