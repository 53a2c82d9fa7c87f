package spade

import (
	"context"
	"math"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
)

// state is the variables of a block under way.
type state struct {
	x, lo, hi []float64
	// u is S-SPADE's dual variable. A-SPADE keeps z − u here, a spectrum.
	u []float64
	// threshold is the least energy that H_k last kept.
	threshold float64
}

// A worker owns the scratch space of one goroutine.
type worker struct {
	Options
	selector
	plan           fft.Plan
	frame, c, next []float64
}

func newWorkers(o Options, count int) []worker {
	plan := fft.New(o.Channels)
	workers := make([]worker, count)
	for i := range workers {
		workers[i] = worker{
			Options: o, selector: newSelector(plan, o.Channels/2+1), plan: plan.Clone(), frame: kernel.Aligned(o.Channels),
			c: kernel.Aligned(plan.RowLength()), next: kernel.Aligned(o.Length),
		}
	}
	return workers
}

// advance runs b until it is solved or has had the given number of iterations.
func (w *worker) advance(ctx context.Context, b *block, s *segmentation, until int) {
	if b.best == nil && !s.known(b) && ctx.Err() == nil {
		b.best = s.cut(b, s.y)
		b.bestDistance = math.Inf(1)
		b.state = &state{x: s.cut(b, s.y), lo: s.cut(b, s.lo), hi: s.cut(b, s.hi)}
		if w.Model == dsp.Synthesis {
			b.u = kernel.Aligned(w.Length)
		} else {
			b.u = kernel.Aligned(len(w.c))
			w.forward(b.u, b.x) // makes u = 0 in the first step
		}
	}
	step := w.analysis
	if w.Model == dsp.Synthesis {
		step = w.synthesis
	}
	for b.state != nil && b.iterations < until && ctx.Err() == nil {
		b.iterations++
		e := step(b.state, 1+b.iterations/2)
		if !(e >= b.bestDistance) {
			b.bestDistance, b.best, b.x = e, b.x, b.best
		}
		b.x, w.next = w.next, b.x
		if !(e > ε) || b.iterations == w.Iterations {
			b.state = nil
		}
	}
}

// analysis is a step of A-SPADE. It returns ‖F·x − z‖ and leaves x⁺ in next.
//
//	z  = H_k(F·x + u)
//	x⁺ = P(F*·(z − u))
//	u  = u + F·x⁺ − z
//
// The last line waits for the next step's F·x, so with d = z − u from the step
// before, u = F·x − d and F·x + u = 2·F·x − d.
func (w *worker) analysis(s *state, k int) float64 {
	c := w.c
	d := s.u
	blocks := len(w.c) / kernel.Block
	w.forward(c, s.x)
	kernel.Active.Energy(&w.e[0], &c[0], &d[0], 2, -1, blocks)
	s.threshold = w.largest(k, s.threshold)
	kernel.Active.KeepReflected(&d[0], &c[0], &w.e[0], s.threshold, blocks) // c = z − F·x and d = z − u
	w.adjoint(w.next, d)
	kernel.Clamp(w.next, w.next, s.lo, s.hi)
	return w.spectrumNorm(c)
}

// synthesis is a step of S-SPADE. It returns ‖v − x‖ and leaves x⁺ in next.
//
//	v  = F*·H_k(F·(x − u))
//	x⁺ = P(v + u)
//	u  = u + v − x⁺
func (w *worker) synthesis(s *state, k int) float64 {
	c := w.c
	v := w.frame[:w.Length]
	blocks := len(w.c) / kernel.Block
	kernel.Combine(v, 1, s.x, -1, s.u)
	w.forward(c, v)
	kernel.Active.Energy(&w.e[0], &c[0], &c[0], 1, 0, blocks)
	s.threshold = w.largest(k, s.threshold)
	kernel.Active.Keep(&c[0], &w.e[0], s.threshold, blocks)
	w.adjoint(v, c)
	kernel.Combine(s.u, 1, s.u, 1, v)
	kernel.Clamp(w.next, s.u, s.lo, s.hi)
	kernel.Combine(s.u, 1, s.u, -1, w.next)
	kernel.Combine(v, 1, v, -1, s.x)
	return math.Sqrt(kernel.Dot(v, v))
}

// forward sets c = F·x, the unitary DFT of x padded with zeros.
func (w *worker) forward(c, x []float64) {
	kernel.Combine(w.frame[:len(x)], 1/math.Sqrt(float64(w.Channels)), x, 0, x)
	clear(w.frame[len(x):])
	w.plan.Forward(c, w.frame)
}

// adjoint sets x = F*·c.
func (w *worker) adjoint(x, c []float64) {
	w.plan.Adjoint(w.frame, c)
	kernel.Combine(x, 2/math.Sqrt(float64(w.Channels)), w.frame[:len(x)], 0, w.frame[:len(x)])
}

// spectrumNorm counts the bins that stand for a conjugate pair twice.
func (w *worker) spectrumNorm(c []float64) float64 {
	square := func(bin int) float64 { return c[w.plan.Index(bin)] * c[w.plan.Index(bin)] }
	sum := 2*kernel.Dot(c, c) - square(0)
	if w.Channels%2 == 0 {
		sum -= square(w.Channels / 2)
	}
	return math.Sqrt(sum)
}
