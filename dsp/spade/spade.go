// Package spade is the sparse audio declipper: A-SPADE of Kitić, Bertin and
// Gribonval, LVA/ICA 2015, and S-SPADE of Záviška, Rajmic, Mokrý and Průša,
// ICASSP 2019, with the settings of the survey by Záviška, Rajmic, Ozerov and
// Rencker, IEEE JSTSP 15(1), 2021.
//
// In each windowed block it seeks the signal in a box that has the fewest
// non-zero DFT coefficients, by ADMM with a hard threshold H_k whose k grows
// until the two agree within ε. ε is absolute, so the result depends on the
// signal's level.
package spade

import (
	"context"
	"errors"
	"math"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/lapped"
	"audiorecon/dsp/internal/progress"
)

// Options choose the variant and the blocks.
type Options struct {
	Model dsp.Model
	// Blocks have Length samples under Window, lie Hop apart, and are padded to
	// Channels for the DFT. The survey has Hann, 8192, 2048 and 16384.
	Window                dsp.Window
	Length, Hop, Channels int
	// Iterations is the budget of each block. By Channels + 2, k has reached every bin.
	Iterations int
	// Workers is how many goroutines may be used. It changes no result.
	Workers int
	// Progress reports whenever all blocks have advanced by Progress.Every
	// iterations, and also after the last iteration.
	Progress dsp.Progress

	// Deprecated: Use Progress.Report.
	Watch func(iteration int, current func() []float64)
	// Deprecated: Use Progress.Every.
	Every int
}

// ε is the distance between a block and its sparse approximation that ends its iteration.
const ε = 0.1

// Solve estimates the signal that was observed as y, and whose samples lie in
// the first len(y) intervals of box, as the result's do. The iterations reported
// are those of the slowest block.
func Solve(ctx context.Context, y []float64, box *dsp.Box, o Options) ([]float64, dsp.Stats, error) {
	if _, err := dsp.LooseGabor(o.Window, o.Length, o.Hop, o.Channels); err != nil {
		return nil, dsp.Stats{}, err
	}
	if len(y) > min(len(box.Lo), len(box.Hi)) {
		return nil, dsp.Stats{}, errors.New("the box must be at least as long as the signal")
	}
	reports := o.progress()
	stride := o.Iterations
	if progress.Wanted(reports) {
		stride = reports.Every
	}
	cut := newSegmentation(y, box, o)
	blocks := cut.blocks()
	workers := newWorkers(o, max(1, min(o.Workers, len(blocks))))
	for until := stride; ; until += stride {
		lapped.ParallelFor(lapped.JobFunc(func(w, n int) {
			workers[w].advance(ctx, &blocks[n], cut, min(until, o.Iterations))
		}), len(blocks), len(workers))
		if err := ctx.Err(); err != nil {
			return nil, dsp.Stats{}, err
		}
		stats := dsp.Stats{Status: dsp.Converged}
		for _, b := range blocks {
			if b.iterations > 0 && !(b.bestDistance < math.Inf(1)) {
				return nil, dsp.Stats{}, errors.New("the iterates overflowed; scale the signal to a peak near 1")
			}
			stats.Iterations = max(stats.Iterations, b.iterations)
			if b.bestDistance > ε {
				stats.Status = dsp.IterationLimit
			}
		}
		if progress.Wanted(reports) {
			progress.Report(reports, stats.Iterations, func() []float64 { return cut.join(blocks) })
		}
		if stats.Status == dsp.Converged || until >= o.Iterations {
			return cut.join(blocks), stats, nil
		}
	}
}
