package lapped

import "audiorecon/dsp/internal/kernel"

// A RowFilter turns the rows of an analysis into those of a synthesis.
type RowFilter interface {
	// Lag is how many frames on each side of n must have been passed to Take before Give is called for n.
	Lag() int
	// Take receives frame n's coefficients, which it may not keep.
	Take(worker, n int, row []float64)
	// Give returns the coefficients to synthesise as frame n. With no lag it
	// follows Take at once, on the same worker.
	Give(worker, n int) []float64
}

// A Pipeline is analysis, a RowFilter and synthesis in one pass over the
// frames, so that a row is given back while it is still in the cache.
type Pipeline struct {
	bank   *Bank
	filter RowFilter
	tiles  Tiles
	rows   [][]float64 // by worker
}

// Pipeline puts f between the bank's analysis and synthesis.
func (b *Bank) Pipeline(f RowFilter) *Pipeline {
	// Tiles must be much longer than the lag, because the frames at their ends are visited twice.
	p := &Pipeline{bank: b, filter: f, tiles: NewTiles(b.tiles.Frames, max(b.reach, 4, 5*f.Lag()))}
	for _, t := range b.Transforms {
		p.rows = append(p.rows, kernel.Aligned(t.RowLength()))
	}
	return p
}

// Run sets y to the synthesis of the filtered analysis of x.
func (p *Pipeline) Run(y, x []float64) {
	lag := p.filter.Lag()
	transforms := p.bank.Transforms
	take := func(worker, n int) {
		Analyse(transforms[worker], p.rows[worker], x, n)
		p.filter.Take(worker, n, p.rows[worker])
	}
	// The ends of every tile come first, as its neighbours need them.
	ParallelFor(JobFunc(func(worker, tile int) {
		lo, hi := p.tiles.Bounds(tile)
		for n := lo; n < hi; n++ {
			if n < lo+lag || n >= hi-lag {
				take(worker, n)
			}
		}
		clear(y[tile*len(y)/p.tiles.Count : (tile+1)*len(y)/p.tiles.Count])
	}), p.tiles.Count, len(transforms))
	// Tiles of one parity never overlap.
	for parity := range 2 {
		ParallelFor(JobFunc(func(worker, piece int) {
			for n, hi := p.tiles.Bounds(2*piece + parity); n < hi; n++ {
				if n+lag < hi-lag {
					take(worker, n+lag)
				}
				Synthesise(transforms[worker], y, p.filter.Give(worker, n), n)
			}
		}), (p.tiles.Count+1-parity)/2, len(transforms))
	}
}
