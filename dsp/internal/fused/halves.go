package fused

// When frames overlap by half, as the paper's do, a frame completes its first
// hop, and its second waits only for the next frame. So Y shrinks to the hops at
// the ends of each iteration of each tile. And one pass can end a frame task, do
// its block task and begin the next frame task, while their data are in L1.

import (
	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// A carry is one iteration of one tile. head is the first hop of its first
// frame, and tail the second hop of its latest.
type carry struct{ head, tail []float64 }

// carryScale is Y over a carry's hops. They use the analysis window, which is half
// of the synthesis window, so that only one window passes through the cache.
const carryScale = 2

// waiting is the frame whose inverse transform a worker has yet to end. tail is nil if there is none.
type waiting struct {
	n    int
	tail []float64
}

func overlapsByHalf(t lapped.Transform) bool {
	g, ok := t.(*lapped.Gabor)
	if !ok {
		return false
	}
	tuned, ok := g.Plan.(*fft.Tuned)
	return ok && tuned.CanTurn() && len(g.Frame) == 2*g.Hop && len(g.Analysis) == len(g.Frame)
}

func (s *Solver) prepareHalves() {
	hop := s.Windowing.Hop
	for store := kernel.Aligned(s.tiles.Count * s.maxDepth * 2 * hop); len(store) > 0; store = store[2*hop:] {
		s.carries = append(s.carries, carry{store[:hop], store[hop : 2*hop]})
	}
	s.phases = [2]lapped.Job{(*halfTrapezoids)(s), (*halfTriangles)(s)}
}

func (s *Solver) carry(tile, t int) carry { return s.carries[tile%s.tiles.Count*s.maxDepth+t] }

// hop returns the first hop of frame n.
func (s *Solver) hop(w *worker, n int) stretch {
	from := s.Windowing.Start(n, len(s.x))
	return s.stretch(w, from, from+s.Windowing.Hop)
}

// turn finishes the waiting frame and its block, and takes frame n as far.
func (s *Solver) turn(w *worker, n int, tail []float64) {
	if g := w.Transform.(*lapped.Gabor); w.waiting.tail == nil {
		g.Begin(s.x, n)
	} else {
		r, t, carried := s.hop(w, w.waiting.n), s.time.scaled(carryScale), &w.waiting.tail[0]
		z, window, first, second := &g.Frame[0], &g.Analysis[0], &s.x[g.Start(n, len(s.x))], &s.x[n*g.Hop]
		g.Plan.(*fft.Tuned).Turn(g.Frame, func(p fft.OuterPass) {
			switch k := kernel.Active; t.form {
			case projects:
				k.TurnProject[p.Radix](z, p.Twiddles, window, carried, &r.x[0], nil, &r.lo[0], &r.hi[0], first, second, t.b, p.Stride, p.Runs)
			case corrects:
				k.TurnCorrect[p.Radix](z, p.Twiddles, window, carried, &r.x[0], nil, &r.lo[0], &r.hi[0], first, second, t.b, p.Stride, p.Runs)
			case inFull:
				k.TurnStep[p.Radix](z, p.Twiddles, window, carried, &r.x[0], &r.v[0], &r.lo[0], &r.hi[0], first, second,
					t.a, t.b, t.s, t.c, t.d, t.f, t.h, t.keep, t.take, p.Stride, p.Runs)
			}
		})
	}
	s.update(w, n)
	w.waiting = waiting{n, tail}
}

// end ends the waiting frame, and returns its halves before the window.
func (w *worker) end() (first, second []float64) {
	g := w.Transform.(*lapped.Gabor)
	g.Plan.End(g.Frame, nil, nil)
	w.waiting = waiting{}
	return g.Frame[:g.Hop], g.Frame[g.Hop:]
}

// settle finishes the waiting frame and its block, with no frame to follow.
func (s *Solver) settle(w *worker) {
	if last, window := w.waiting, s.Windowing.Analysis; last.tail != nil {
		first, second := w.end()
		kernel.MultiplyAdd(last.tail, first, window[:len(first)])
		s.blockFrom(w, last.n, last.tail)
		kernel.Multiply(last.tail, second, window[len(first):])
	}
}

func (s *Solver) blockFrom(w *worker, n int, y []float64) {
	t := s.time.scaled(carryScale)
	t.apply(s.hop(w, n), y)
}

type (
	halfTrapezoids Solver
	halfTriangles  Solver
)

// Do has the tasks of trapezoids.Do.
func (h *halfTrapezoids) Do(worker, tile int) {
	s, w, window := (*Solver)(h), &h.workers[worker], h.Windowing.Analysis
	lo, hi := s.tiles.Bounds(tile)
	for front := lo; front < hi-1; front++ {
		for t := 0; t < s.depth && front-t >= lo+t; t++ {
			c := s.carry(tile, t)
			if s.turn(w, front-t, c.tail); front-t == lo+t {
				first, second := w.end()
				kernel.Multiply(c.head, first, window[:len(first)])
				kernel.Multiply(c.tail, second, window[len(first):])
			}
		}
	}
	s.settle(w)
}

// Do has the tasks of triangles.Do: it carries each iteration on to the next tile's head.
func (h *halfTriangles) Do(worker, tile int) {
	s, w, frames := (*Solver)(h), &h.workers[worker], h.tiles.Frames
	_, seam := s.tiles.Bounds(tile)
	for t := range s.depth {
		tail := s.carry(tile, t).tail
		for n := seam - t - 1; n < seam+t; n++ {
			s.turn(w, n%frames, tail)
		}
		s.settle(w)
		kernel.Combine(tail, 1, tail, 1, s.carry(tile+1, t).head)
		s.blockFrom(w, (seam+t)%frames, tail)
	}
}
