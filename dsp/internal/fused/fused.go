// Package fused computes the iterates of Algorithm 3 frame by frame, for the
// common case: a Gabor frame, the weighted ℓ1 norm, boxes and ρ = 1.
//
// Both models reduce to two tasks. A frame task transforms one frame of X,
// updates that frame's variables and adds their inverse transform to Y. A
// block task turns one hop of the finished Y into the next X:
//
//	model      X                     Y
//	analysis   the signal u          A*Σ(2ṽ − v)
//	synthesis  proj(A*w) − A*w       A*w
//
// In the synthesis model the frame task thus also completes the previous
// iteration, u = w + A·X.
package fused

import (
	"context"
	"math"

	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// Problem is the data and the variables, which Advance updates in place.
type Problem struct {
	Bank      *lapped.Bank
	Synthesis bool
	// Radii holds each frame's weights; nil means all ones.
	Radii          [][]float64
	TimeLo, TimeHi []float64
	// Lo, Hi and V2 are nil if no coefficient is constrained.
	Lo, Hi    []float64
	U, V1, V2 []float64
}

// A Solver advances one Problem.
type Solver struct {
	Problem
	schedule
	x, y, ones []float64
	rows       []row // in place of y, if frames overlap by half
	workers    []worker
	boxed      []int // by frame and part
	tau, sigma float64
}

type worker struct {
	*lapped.Gabor
	c []float64
}

// Suits reports whether a Solver can use the bank's transform.
func Suits(bank *lapped.Bank, frames int) bool {
	g, ok := bank.Transforms[0].(*lapped.Gabor)
	return ok && g.Hop%kernel.Lanes == 0 && len(g.Analysis)%(2*g.Hop) == 0 && frames >= 2*g.Reach()
}

// New prepares to solve p, whose bank Suits.
func New(p Problem) *Solver {
	s := &Solver{Problem: p, x: p.U, ones: kernel.Aligned(kernel.DualRun / 2)}
	if p.Synthesis {
		s.x = kernel.Aligned(len(p.TimeLo))
	}
	for i := range s.ones {
		s.ones[i] = 1
	}
	g := p.Bank.Transforms[0].(*lapped.Gabor)
	s.schedule = newSchedule(len(s.x)/g.Hop, g.Reach(), len(g.Frame))
	for _, t := range p.Bank.Transforms {
		s.workers = append(s.workers, worker{t.(*lapped.Gabor), kernel.Aligned(t.RowLength())})
	}
	if overlapsByHalf(g) {
		s.makeRows(g.Hop)
		s.phases = [2]lapped.Job{(*halfTrapezoids)(s), (*halfTriangles)(s)}
	} else {
		s.y = kernel.Aligned(len(s.x))
		s.phases = [2]lapped.Job{(*trapezoids)(s), (*triangles)(s)}
	}
	s.findBoxed(s.tiles.Frames)
	return s
}

// Advance runs the given number of iterations, unless ctx ends first.
func (s *Solver) Advance(ctx context.Context, iterations int, tau, sigma float64) error {
	s.tau, s.sigma = tau, sigma
	for ; iterations > 0; iterations -= s.depth {
		if err := ctx.Err(); err != nil {
			return err
		}
		s.sweep(min(iterations, s.maxDepth))
	}
	if s.Synthesis {
		lapped.Share((*completion)(s), s.tiles.Count, len(s.workers))
		clear(s.x)
	}
	return nil
}

// completion adds the last correction A·X to w.
type completion Solver

func (s *completion) Do(worker, tile int) {
	w := s.workers[worker]
	for n, end := s.tiles.Bounds(tile); n < end; n++ {
		u := s.U[n*len(w.c):][:len(w.c)]
		lapped.Analyse(w.Gabor, w.c, s.x, n)
		kernel.Combine(u, 1, u, 1, w.c)
	}
}

func (s *Solver) frame(w *worker, n int) {
	s.update(w, n)
	w.End(s.y, n)
}

// update is a frame task up to its Merge. It works a part at a time, so
// that the spectrum never leaves the L1 cache.
func (s *Solver) update(w *worker, n int) {
	w.Begin(s.x, n)
	parts := w.Parts()
	for i := range parts {
		w.Give(w.c, i)
		s.dual(w.c, n, &parts[i], s.boxed[n*len(parts)+i])
		w.Take(w.c, i)
	}
}

// dual updates one part, whose first boxed values alone are constrained.
func (s *Solver) dual(c []float64, n int, p *fft.Part, boxed int) {
	k, at := kernel.Active, n*len(c)+p.Start
	if blocks := boxed / kernel.DualRun; blocks > 0 {
		radius, step := s.radius(n, p.Start)
		if s.Synthesis {
			k.DualSynthesisBoxed(&c[0], &s.V1[at], radius, &s.V2[at], &s.Lo[at], &s.Hi[at], &s.U[at], s.sigma, s.tau, step, blocks)
		} else {
			k.DualAnalysisBoxed(&c[0], &s.V1[at], radius, &s.V2[at], &s.Lo[at], &s.Hi[at], s.sigma, step, blocks)
		}
	}
	if blocks := (p.End - p.Start - boxed) / kernel.DualRun; blocks > 0 {
		radius, step := s.radius(n, p.Start+boxed)
		if at += boxed; s.Synthesis {
			k.DualSynthesis(&c[boxed], &s.V1[at], radius, &s.U[at], s.sigma, s.tau, step, blocks)
		} else {
			k.DualAnalysis(&c[boxed], &s.V1[at], radius, s.sigma, step, blocks)
		}
	}
}

func (s *Solver) radius(n, offset int) (first *float64, step int) {
	if s.Radii == nil {
		return &s.ones[0], 0
	}
	return &s.Radii[n][offset/2], kernel.DualRun / 2
}

// findBoxed notes where the constraints of each part end. Audio keeps its low
// frequencies; above them V2 stays zero and needs no work.
func (s *Solver) findBoxed(frames int) {
	w := s.workers[0]
	for n := range frames {
		for _, p := range w.Parts() {
			boxed := 0
			for i := p.End - 1; s.V2 != nil && boxed == 0 && i >= p.Start; i-- {
				if at := n*len(w.c) + i; !math.IsInf(s.Lo[at], -1) || !math.IsInf(s.Hi[at], 1) {
					boxed = (i-p.Start)/kernel.DualRun*kernel.DualRun + kernel.DualRun
				}
			}
			s.boxed = append(s.boxed, boxed)
		}
	}
}

// projection is the block task of frame n's first hop, for Y divided by scale.
func (s *Solver) projection(w *worker, n int, scale float64) fft.Projection {
	at := w.Start(n, len(s.x))
	p := fft.Projection{X: s.x[at:], Lo: s.TimeLo[at:], Hi: s.TimeHi[at:], A: 1, B: -s.tau * scale}
	if s.Synthesis {
		p.A, p.B, p.C = 0, scale, -scale
	}
	return p
}

// block finishes the first hop of frame n.
func (s *Solver) block(w *worker, n int) {
	s.projection(w, n, 1).Apply(s.y[w.Start(n, len(s.y)):][:w.Hop])
}
