package fused

// When frames overlap by half, as the paper's do, a frame completes its first
// hop, and its second waits only for the next frame. So Y shrinks to the hops at
// the ends of each iteration of each tile. And one pass, a turn, can end a frame
// task, do its block task and begin the next frame task, while their data are in L1.

import (
	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// halves keeps the samples of each hop in the order in which a turn meets them.
type halves struct {
	plan    *fft.Tuned
	samples stretch
	window  []float64
	carries []carry
}

// A carry is one iteration of one tile. head is the first hop of its first
// frame, and tail the second hop of its latest.
type carry struct{ head, tail []float64 }

// carryScale is Y over a carry's hops. They use the analysis window, which is half
// of the synthesis window, so that only one window passes through the cache.
const carryScale = 2

// An ending is what the next turn does with a worker's latest frame: it takes
// step on hop, with tail plus the frame's first half, and leaves the second half in tail.
type ending struct {
	step *timeStep
	hop  stretch
	tail []float64
}

// keeps sets x = y, given a box of zeros.
var keeps = timeStep{form: corrects, b: -1.0 / carryScale}

func turningPlan(t lapped.Transform) *fft.Tuned {
	if g, ok := t.(*lapped.Gabor); ok && len(g.Frame) == 2*g.Hop && len(g.Analysis) == len(g.Frame) {
		if tuned, ok := g.Plan.(*fft.Tuned); ok && tuned.CanTurn() {
			return tuned
		}
	}
	return nil
}

func (s *Solver) prepareHalves(plan *fft.Tuned) {
	h, hop := &halves{plan: plan}, s.Windowing.Hop
	ordered := func(x []float64) []float64 { return plan.InTurnOrder(kernel.Aligned(len(x)), x) }
	h.window, h.samples = ordered(s.Windowing.Analysis), stretch{x: kernel.Aligned(len(s.x)), lo: ordered(s.Time.Lo), hi: ordered(s.Time.Hi)}
	if s.Time.V != nil {
		h.samples.v = kernel.Aligned(len(s.x))
	}
	for store := kernel.Aligned(s.tiles.Count * s.maxDepth * 2 * hop); len(store) > 0; store = store[2*hop:] {
		h.carries = append(h.carries, carry{store[:hop], store[hop : 2*hop]})
	}
	for i := range s.workers {
		s.workers[i].waste = kernel.Aligned(hop)
	}
	s.halves, s.phases = h, [2]lapped.Job{(*halfTrapezoids)(s), (*halfTriangles)(s)}
}

func (s *Solver) enterHalves() {
	s.halves.plan.InTurnOrder(s.halves.samples.x, s.x)
	s.halves.plan.InTurnOrder(s.halves.samples.v, s.Time.V)
}

func (s *Solver) leaveHalves() {
	s.halves.plan.FromTurnOrder(s.x, s.halves.samples.x)
	s.halves.plan.FromTurnOrder(s.Time.V, s.halves.samples.v)
}

func (s *Solver) carry(tile, t int) *carry { return &s.halves.carries[tile*s.maxDepth+t] }

// hop returns the first hop of frame n, for n up to the number of frames.
func (s *Solver) hop(w *worker, n int) stretch {
	if n == 0 {
		n = s.tiles.Frames
	}
	return s.halves.samples.cut(w, (n-1)*s.Windowing.Hop, n*s.Windowing.Hop)
}

// keep ends a frame that has no block task yet, by putting its first half in head.
func (w *worker) keep(head, tail []float64) ending {
	clear(tail)
	return ending{&keeps, stretch{head, w.zeros, w.zeros, w.zeros}, tail}
}

// idle is the ending when no frame is under way.
func (w *worker) idle() ending { return w.keep(w.waste, w.waste) }

// turn ends the worker's latest frame, and begins the one with the given hops.
func (s *Solver) turn(w *worker, e *ending, first, second *float64) {
	r, t, window, tail := &e.hop, e.step, &s.halves.window[0], &e.tail[0]
	w.Transform.(*lapped.Gabor).Plan.(*fft.Tuned).Turn(func(p fft.OuterPass) {
		switch k, b := kernel.Active, carryScale*t.b; t.form {
		case projects:
			k.TurnProject[p.Radix](p.Z, p.Twiddles, window, tail, &r.x[0], nil, &r.lo[0], &r.hi[0], first, second, b, p.Stride, p.Runs)
		case corrects:
			k.TurnCorrect[p.Radix](p.Z, p.Twiddles, window, tail, &r.x[0], nil, &r.lo[0], &r.hi[0], first, second, b, p.Stride, p.Runs)
		case inFull:
			k.TurnStep[p.Radix](p.Z, p.Twiddles, window, tail, &r.x[0], &r.v[0], &r.lo[0], &r.hi[0], first, second,
				t.a, b, t.s, t.c, carryScale*t.d, t.f, t.h, t.keep, t.take, p.Stride, p.Runs)
		}
	})
}

// next carries out e, and takes frame n as far as the same point.
func (s *Solver) next(w *worker, e *ending, n int, tail []float64) {
	hop := s.hop(w, n)
	s.turn(w, e, &hop.x[0], &s.halves.samples.x[n*s.Windowing.Hop])
	s.update(w, n)
	e.step, e.hop, e.tail = &s.time, hop, tail
}

// settle carries out e, with no frame to follow.
func (s *Solver) settle(w *worker, e *ending) { s.turn(w, e, &w.zeros[0], &w.zeros[0]) }

type (
	halfTrapezoids Solver
	halfTriangles  Solver
)

// Do has the tasks of trapezoids.Do.
func (h *halfTrapezoids) Do(worker, tile int) {
	s, w := (*Solver)(h), &h.workers[worker]
	lo, hi := s.tiles.Bounds(tile)
	e := w.idle()
	for front := lo; front < hi-1; front++ {
		for t := 0; t < s.depth && front-t >= lo+t; t++ {
			c := s.carry(tile, t)
			if s.next(w, &e, front-t, c.tail); front-t == lo+t {
				e = w.keep(c.head, c.tail)
			}
		}
	}
	s.settle(w, &e)
}

// Do has the tasks of triangles.Do: it carries each iteration on to the next tile's head.
func (h *halfTriangles) Do(worker, tile int) {
	s, w, frames := (*Solver)(h), &h.workers[worker], h.tiles.Frames
	_, seam := s.tiles.Bounds(tile)
	meet := func(t int) {
		tail, step := s.carry(tile, t).tail, s.time.scaled(carryScale)
		kernel.Combine(tail, 1, tail, 1, s.carry((tile+1)%s.tiles.Count, t).head)
		step.apply(s.hop(w, (seam+t)%frames), tail)
	}
	e := w.idle()
	for t := range s.depth {
		for n := seam - t - 1; n < seam+t; n++ {
			// The first turn of an iteration ends the one before.
			if s.next(w, &e, n%frames, s.carry(tile, t).tail); t > 0 && n == seam-t-1 {
				meet(t - 1)
			}
		}
	}
	s.settle(w, &e)
	meet(s.depth - 1)
}
