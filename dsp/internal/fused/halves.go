package fused

// When frames overlap by half, as the paper's do, a frame completes its first
// hop, and its second waits only for the next frame. So the block task joins
// the inverse transform, and Y shrinks to the hops at the ends of each row.

import (
	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// A row is one iteration of one tile. head is the first hop of its first
// frame, and carry the second hop of its latest.
type row struct{ head, carry []float64 }

// rowScale is Y over a row's hops. They use the analysis window, which is half
// of the synthesis window, so that only one window passes through the cache.
const rowScale = 2

func overlapsByHalf(g *lapped.Gabor) bool {
	tuned, ok := g.Plan.(*fft.Tuned)
	return ok && len(g.Frame) == 2*g.Hop && len(g.Analysis) == len(g.Frame) && tuned.CanProject()
}

func (s *Solver) makeRows(hop int) {
	store := kernel.Aligned(s.tiles.Count * s.maxDepth * 2 * hop)
	for ; len(store) > 0; store = store[2*hop:] {
		s.rows = append(s.rows, row{store[:hop], store[hop : 2*hop]})
	}
}

func (s *Solver) row(tile, t int) row { return s.rows[tile%s.tiles.Count*s.maxDepth+t] }

type (
	halfTrapezoids Solver
	halfTriangles  Solver
)

// Do has the tasks of trapezoids.Do.
func (h *halfTrapezoids) Do(worker, tile int) {
	s, w := (*Solver)(h), &h.workers[worker]
	lo, hi := s.tiles.Bounds(tile)
	for front := lo; front < hi-1; front++ {
		for t := 0; t < s.depth && front-t >= lo+t; t++ {
			n, r := front-t, s.row(tile, t)
			s.update(w, n)
			if n == lo+t {
				w.Plan.End(w.Frame, nil, nil)
				kernel.Multiply(r.head, w.Frame[:w.Hop], w.Analysis[:w.Hop])
				kernel.Multiply(r.carry, w.Frame[w.Hop:], w.Analysis[w.Hop:])
				break
			}
			w.Plan.(*fft.Tuned).MergeProject(w.Frame, w.Analysis, r.carry, s.projection(w, n, rowScale))
		}
	}
}

// Do has the tasks of triangles.Do: it carries each row on to the next tile's head.
func (h *halfTriangles) Do(worker, tile int) {
	s, w, frames := (*Solver)(h), &h.workers[worker], h.tiles.Frames
	_, seam := s.tiles.Bounds(tile)
	for t := range s.depth {
		carry := s.row(tile, t).carry
		for n := seam - t - 1; n < seam+t; n++ {
			s.update(w, n%frames)
			w.Plan.(*fft.Tuned).MergeProject(w.Frame, w.Analysis, carry, s.projection(w, n%frames, rowScale))
		}
		kernel.Combine(carry, 1, carry, 1, s.row(tile+1, t).head)
		s.projection(w, (seam+t)%frames, rowScale).Apply(carry)
	}
}
