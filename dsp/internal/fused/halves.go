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

// halves is the state of that schedule. The Solver's samples are then in the
// order in which a turn meets them, and so are copies of the Problem's.
type halves struct {
	plan    *fft.Tuned
	window  []float64
	copies  []copied
	carries []carry
}

// copied is a variable of the Problem, and its copy in turn order.
type copied struct{ plain, ordered []float64 }

// A carry is one iteration of one tile. head is the first hop of its first
// frame, and tail the second hop of its latest.
type carry struct{ head, tail []float64 }

// carryScale is Y over a carry's hops. They use the analysis window, which is half
// of the synthesis window, so that only one window passes through the cache.
const carryScale = 2

// turningPlan is nil unless t's frames overlap by half, and its FFT can turn.
func turningPlan(t lapped.Transform) *fft.Tuned {
	if g, ok := t.(*lapped.Gabor); ok && len(g.Frame) == 2*g.Hop && len(g.Analysis) == len(g.Frame) {
		if tuned, ok := g.Plan.(*fft.Tuned); ok && tuned.CanTurn() {
			return tuned
		}
	}
	return nil
}

func (s *Solver) prepareHalves() {
	h, r, hop := &halves{plan: s.workers[0].plan}, &s.samples, s.Windowing.Hop
	ordered := func(x []float64) []float64 { return h.plan.InTurnOrder(kernel.Aligned(len(x)), x) }
	h.window, r.lo, r.hi = ordered(s.Windowing.Analysis), ordered(r.lo), ordered(r.hi)
	replace := func(x *[]float64) {
		c := copied{*x, kernel.Aligned(len(*x))}
		*x, h.copies = c.ordered, append(h.copies, c)
	}
	if !s.Synthesis {
		replace(&r.x)
	}
	if r.v != nil {
		replace(&r.v)
	}
	for store := kernel.Aligned(s.tiles.Count * s.maxDepth * 2 * hop); len(store) > 0; store = store[2*hop:] {
		h.carries = append(h.carries, carry{store[:hop], store[hop : 2*hop]})
	}
	s.halves, s.phases = h, [2]lapped.Job{(*halfTrapezoids)(s), (*halfTriangles)(s)}
}

// enter and leave keep the copies in step with the Problem. h may be nil.
func (h *halves) enter() {
	for i := 0; h != nil && i < len(h.copies); i++ {
		h.plan.InTurnOrder(h.copies[i].ordered, h.copies[i].plain)
	}
}

func (h *halves) leave() {
	for i := 0; h != nil && i < len(h.copies); i++ {
		h.plan.FromTurnOrder(h.copies[i].plain, h.copies[i].ordered)
	}
}

func (s *Solver) carry(tile, t int) *carry { return &s.halves.carries[tile*s.maxDepth+t] }

// hops returns where the halves of frame n start.
func (s *Solver) hops(n int) (first, second int) {
	return s.Windowing.Start(n, len(s.samples.x)), n * s.Windowing.Hop
}

func (s *Solver) beginHalves(w *worker, n int) {
	first, second := s.hops(n)
	p := w.plan.Outer()
	kernel.Active.FoldHalves[p.Radix](p.Z, p.Twiddles, &s.halves.window[0], &s.samples.x[first], &s.samples.x[second], p.Stride, p.Runs)
	w.plan.AfterOuter()
}

// An ending is what is left to do of frame n: to take step on hop, with tail plus
// the frame's first half, and to leave its second half in tail. step is nil if nothing is.
type ending struct {
	step *timeStep
	n    int
	hop  stretch
	tail []float64
}

// keeps sets x = y, given a box of zeros.
var keeps = timeStep{form: corrects, b: -1.0 / carryScale}

// keep changes the ending of a frame that has no block task yet, to put its first half in head.
func (e *ending) keep(w *worker, head []float64) {
	clear(e.tail)
	e.step, e.hop = &keeps, stretch{head, w.zeros, w.zeros, w.zeros, w.zeros}
}

// turn carries out e. Unless its step is apart, it also begins the frame with the given halves.
func (s *Solver) turn(w *worker, e *ending, first, second *float64) {
	k, t, p, r := kernel.Active, e.step.scaled(carryScale), w.plan.Outer(), &e.hop
	window, tail := &s.halves.window[0], &e.tail[0]
	switch w.plan.BeforeOuter(); t.form {
	case projects:
		k.TurnProject[p.Radix](p.Z, p.Twiddles, window, tail, &r.x[0], nil, &r.lo[0], &r.hi[0], nil, first, second, t.b, p.Stride, p.Runs)
	case corrects:
		k.TurnCorrect[p.Radix](p.Z, p.Twiddles, window, tail, &r.x[0], nil, &r.lo[0], &r.hi[0], nil, first, second, t.b, p.Stride, p.Runs)
	case inFull:
		k.TurnStep[p.Radix](p.Z, p.Twiddles, window, tail, &r.x[0], &r.v[0], &r.lo[0], &r.hi[0], nil, first, second,
			t.a, t.b, t.s, t.c, t.d, t.f, t.h, t.keep, t.take, p.Stride, p.Runs)
	case apart:
		k.UnfoldApart[p.Radix](p.Z, p.Twiddles, window, tail, &r.x[0], &r.v[0], &r.lo[0], &r.hi[0], &r.e[0], &w.sums[0],
			t.a, t.b, t.s, t.c, t.d, t.h, p.Stride, p.Runs)
		s.norms.energies[e.n] = w.takeSums()
	}
}

// settle carries out e, with no frame to follow.
func (s *Solver) settle(w *worker, e *ending) {
	if e.step != nil {
		s.turn(w, e, &w.zeros[0], &w.zeros[0])
	}
}

// next carries out e, and takes frame n as far as its own ending.
func (s *Solver) next(w *worker, e *ending, n int, tail []float64) {
	first, second := s.hops(n)
	if e.step != nil && s.time.form != apart {
		s.turn(w, e, &s.samples.x[first], &s.samples.x[second])
		w.plan.AfterOuter()
		s.update(w, n)
	} else {
		s.settle(w, e)
		s.untilEnd(w, n)
	}
	e.step, e.n, e.hop, e.tail = &s.time, n, s.samples.cut(w, first, first+s.Windowing.Hop), tail
}

type (
	halfTrapezoids Solver
	halfTriangles  Solver
)

// Do has the tasks of trapezoids.Do.
func (job *halfTrapezoids) Do(worker, tile int) {
	s, w := (*Solver)(job), &job.workers[worker]
	lo, hi := s.tiles.Bounds(tile)
	var e ending
	for front := lo; front < hi-1; front++ {
		for t := 0; t < s.depth && front-t >= lo+t; t++ {
			c := s.carry(tile, t)
			if s.next(w, &e, front-t, c.tail); front-t == lo+t {
				e.keep(w, c.head)
			}
		}
	}
	s.settle(w, &e)
}

// Do has the tasks of triangles.Do: it carries each iteration on to the next tile's head.
func (job *halfTriangles) Do(worker, tile int) {
	s, w, frames := (*Solver)(job), &job.workers[worker], job.tiles.Frames
	_, seam := s.tiles.Bounds(tile)
	meet := func(t int) {
		n, tail, step := (seam+t)%frames, s.carry(tile, t).tail, s.time.scaled(carryScale)
		first, _ := s.hops(n)
		hop := s.samples.cut(w, first, first+len(tail))
		kernel.Combine(tail, 1, tail, 1, s.carry((tile+1)%s.tiles.Count, t).head)
		step.apply(&hop, tail)
		s.measure(n)
	}
	var e ending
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
