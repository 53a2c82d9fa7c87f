package fused

// When frames overlap by half, as the paper's do, a frame completes its first hop, and its second hop
// needs only the next frame. Y is then stored only for the hops at the ends of each tile, for each
// iteration. One kernel, called a turn, ends a frame task, does its block task and begins the next
// frame task, while their data are in the L1 cache.

import (
	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// halves is the state of that schedule. The Solver's samples are then copies of the Problem's, stored
// in the order in which a turn reads them.
type halves struct {
	plan    *fft.Tuned
	window  []float64
	copies  []reordered
	carries []carry
}

// reordered is a variable of the Problem, and its copy in turn order.
type reordered struct{ plain, ordered []float64 }

// A carry holds the unfinished hops of one iteration of one tile. head is the first hop of its first
// frame, and tail is the second hop of its latest frame.
type carry struct{ head, tail []float64 }

// carryScale is the ratio of Y to a carry's values. Carries are computed with the analysis window,
// which is the synthesis window divided by 2, so that only one window occupies the cache.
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
	h := &halves{plan: s.workers[0].plan}
	r := &s.samples
	hop := s.Windowing.Hop
	ordered := func(x []float64) []float64 { return h.plan.InTurnOrder(kernel.Aligned(len(x)), x) }
	h.window = ordered(s.Windowing.Analysis)
	r.lo = ordered(r.lo)
	r.hi = ordered(r.hi)
	replace := func(x *[]float64) {
		c := reordered{*x, kernel.Aligned(len(*x))}
		*x = c.ordered
		h.copies = append(h.copies, c)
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
	s.halves = h
	s.phases = [2]lapped.Job{(*halfTrapezoids)(s), (*halfTriangles)(s)}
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

// A pendingEnd is the remaining work of frame n. It applies step to hop, with y equal to tail plus the
// first half of the frame, and stores the second half in tail. step is nil if no work remains.
type pendingEnd struct {
	step *timeStep
	n    int
	hop  sampleRange
	tail []float64
}

// copyStep sets x = y, given a box of zeros.
var copyStep = timeStep{form: correctStep, b: -1.0 / carryScale}

// storeHead is for a frame whose block task must wait. It makes e store the first half of the frame in
// head.
func (e *pendingEnd) storeHead(w *worker, head []float64) {
	clear(e.tail)
	e.step = &copyStep
	e.hop = sampleRange{head, w.zeros, w.zeros, w.zeros, w.zeros}
}

// turn carries out e. Unless its step is deferred, it also begins the frame with the given halves.
func (s *Solver) turn(w *worker, e *pendingEnd, first, second *float64) {
	k := kernel.Active
	t := e.step.scaled(carryScale)
	p := w.plan.Outer()
	r := &e.hop
	window, tail := &s.halves.window[0], &e.tail[0]
	w.plan.BeforeOuter()
	switch t.form {
	case projectStep:
		k.TurnProject[p.Radix](p.Z, p.Twiddles, window, tail, &r.x[0], nil, &r.lo[0], &r.hi[0], nil, first, second, t.b, p.Stride, p.Runs)
	case correctStep:
		k.TurnCorrect[p.Radix](p.Z, p.Twiddles, window, tail, &r.x[0], nil, &r.lo[0], &r.hi[0], nil, first, second, t.b, p.Stride, p.Runs)
	case fullStep:
		k.TurnStep[p.Radix](p.Z, p.Twiddles, window, tail, &r.x[0], &r.v[0], &r.lo[0], &r.hi[0], nil, first, second,
			t.a, t.b, t.s, t.c, t.d, t.f, t.h, t.keep, t.take, p.Stride, p.Runs)
	case deferredStep:
		k.UnfoldApart[p.Radix](p.Z, p.Twiddles, window, tail, &r.x[0], &r.v[0], &r.lo[0], &r.hi[0], &r.e[0], &w.sums[0],
			t.a, t.b, t.s, t.c, t.d, t.h, p.Stride, p.Runs)
		s.norms.energies[e.n] = w.collectSums()
	}
}

// finishPending carries out e, with no frame to follow.
func (s *Solver) finishPending(w *worker, e *pendingEnd) {
	if e.step != nil {
		s.turn(w, e, &w.zeros[0], &w.zeros[0])
	}
}

// next carries out e, and takes frame n up to its own pending end.
func (s *Solver) next(w *worker, e *pendingEnd, n int, tail []float64) {
	first, second := s.hops(n)
	if e.step != nil && s.time.form != deferredStep {
		s.turn(w, e, &s.samples.x[first], &s.samples.x[second])
		w.plan.AfterOuter()
		s.update(w, n)
	} else {
		s.finishPending(w, e)
		s.frameUntilEnd(w, n)
	}
	e.step = &s.time
	e.n = n
	e.hop = s.samples.cut(w, first, first+s.Windowing.Hop)
	e.tail = tail
}

type (
	halfTrapezoids Solver
	halfTriangles  Solver
)

// Do has the tasks of trapezoids.Do.
func (job *halfTrapezoids) Do(worker, tile int) {
	s := (*Solver)(job)
	w := &job.workers[worker]
	lo, hi := s.tiles.Bounds(tile)
	var e pendingEnd
	for front := lo; front < hi-1; front++ {
		for t := 0; t < s.depth && front-t >= lo+t; t++ {
			c := s.carry(tile, t)
			s.next(w, &e, front-t, c.tail)
			if front-t == lo+t {
				e.storeHead(w, c.head)
			}
		}
	}
	s.finishPending(w, &e)
}

// Do has the tasks of triangles.Do: it carries each iteration on to the next tile's head.
func (job *halfTriangles) Do(worker, tile int) {
	s := (*Solver)(job)
	w := &job.workers[worker]
	frames := job.tiles.Frames
	_, boundary := s.tiles.Bounds(tile)
	joinTiles := func(t int) {
		n := (boundary + t) % frames
		tail := s.carry(tile, t).tail
		step := s.time.scaled(carryScale)
		first, _ := s.hops(n)
		hop := s.samples.cut(w, first, first+len(tail))
		kernel.Combine(tail, 1, tail, 1, s.carry((tile+1)%s.tiles.Count, t).head)
		step.apply(&hop, tail)
		s.measureExcess(n)
	}
	var e pendingEnd
	for t := range s.depth {
		for n := boundary - t - 1; n < boundary+t; n++ {
			// The first turn of an iteration ends the one before.
			s.next(w, &e, n%frames, s.carry(tile, t).tail)
			if t > 0 && n == boundary-t-1 {
				joinTiles(t - 1)
			}
		}
	}
	s.finishPending(w, &e)
	joinTiles(s.depth - 1)
}
