// Package fused computes the iterates of Algorithm 1 frame by frame, for one
// lapped transform A, the weighted ℓ1 norm and a box in each domain.
//
// Every formulation reduces to two tasks. A frame task transforms one frame of
// X, updates that frame's variables and adds an inverse transform to Y. A block
// task turns one hop of the finished Y into the next X:
//
//	model      X                          Y
//	analysis   the signal u               A*Σ(2ṽ − v)
//	synthesis  what the time box adds     A*w if that box is g, else A*u
//
// In the synthesis model the frame task thus also completes the previous
// iteration, by adding A·X to u. The formulations differ in the scalars alone.
package fused

import (
	"context"

	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// A Penalty is what leaving a box costs, at a distance d.
type Penalty int

// The penalties are ∞, λ·d and λ/2·d².
const (
	Indicator Penalty = iota
	Distance
	Squared
)

// A Box enters Algorithm 1 as one of the h if it has a dual variable V. Without
// one it is part of f if its penalty is Squared, and otherwise it is g.
type Box struct{ Lo, Hi, V []float64 }

// Problem is the data and the variables, which Advance updates in place.
type Problem struct {
	Bank      *lapped.Bank
	Windowing lapped.Windowing
	// Real is set if the coefficients are. If not, Unpaired has the places in a
	// row of the bins that are their own conjugates.
	Real     bool
	Unpaired []int

	Synthesis bool
	// Radii holds each frame's weights; nil means all ones.
	Radii [][]float64
	// Coefficients is zero if none is constrained. Only Time can be g.
	Time, Coefficients Box
	Penalty            Penalty
	Lambda, Rho        float64
	// U is the primal variable, and V the dual of the ℓ1 norm.
	U, V []float64
}

// A Solver advances one Problem.
type Solver struct {
	Problem
	schedule
	samples    sampleRange // X, with the variables of the time box
	y          []float64
	workers    []worker
	tau, sigma float64

	duals  duals
	time   timeStep
	halves *halves // in place of y, if frames overlap by half
	norms  norms   // for the penalty Distance
}

type worker struct {
	lapped.Transform
	// c holds a part of a row. zeros stands in for a variable that the formulation lacks.
	c, zeros []float64
	sums     []float64  // of squares, which only norms reads
	plan     *fft.Tuned // for halves
}

// Supports reports whether a signal has enough frames for a Solver's schedule.
func Supports(w lapped.Windowing, frames int) bool { return frames >= 2*reach(w) }

// New prepares to solve p, which must be supported.
func New(p Problem) *Solver {
	s := &Solver{Problem: p, samples: sampleRange{x: p.U, v: p.Time.V, lo: p.Time.Lo, hi: p.Time.Hi}}
	if p.Synthesis {
		s.samples.x = kernel.Aligned(len(p.Time.Lo))
	}
	s.schedule = newSchedule(len(p.Time.Lo)/p.Windowing.Hop, reach(p.Windowing), p.Bank.Transforms[0].RowLength())
	for _, t := range p.Bank.Transforms {
		c := lapped.PartScratch(t)
		s.workers = append(s.workers, worker{t, c, kernel.Aligned(max(len(c), p.Windowing.Hop)), kernel.Aligned(kernel.Lanes), turningPlan(t)})
	}
	s.duals = s.newDuals()
	if s.workers[0].plan != nil {
		s.prepareHalves()
	} else {
		s.prepareTasks()
	}
	if p.Penalty == Distance {
		s.prepareNorms()
	}
	return s
}

// Advance runs the given number of iterations, unless ctx ends first.
func (s *Solver) Advance(ctx context.Context, iterations int, tau, sigma float64) error {
	s.tau, s.sigma = tau, sigma
	s.setDuals()
	s.setTime(1)
	s.halves.enter()
	defer s.halves.leave()
	for iterations > 0 {
		if err := ctx.Err(); err != nil {
			return err
		}
		if s.Penalty == Distance {
			s.iterateByNorms(iterations == 1)
		} else {
			s.sweep(min(iterations, s.maxDepth))
		}
		iterations -= s.depth
	}
	if s.Synthesis {
		s.forEachTile((*completion)(s))
		clear(s.samples.x)
	}
	return nil
}

// completion adds the last A·X to u.
type completion Solver

func (s *completion) Do(worker, tile int) {
	w := &s.workers[worker]
	for n, end := s.tiles.Bounds(tile); n < end; n++ {
		(*Solver)(s).begin(w, n)
		for part := range s.duals.parts {
			w.Add(s.duals.part(s.U, n, part), part)
		}
	}
}

// begin starts the transform of frame n of X.
func (s *Solver) begin(w *worker, n int) {
	if s.halves != nil {
		s.beginHalves(w, n)
	} else {
		w.Begin(s.samples.x, n)
	}
}

// frame is the frame task.
func (s *Solver) frame(w *worker, n int) {
	s.frameUntilEnd(w, n)
	w.End(s.y, n)
}

// frameUntilEnd does the remaining work of a frame task, except the last stage of its inverse
// transform.
func (s *Solver) frameUntilEnd(w *worker, n int) {
	if s.Penalty == Distance {
		s.resumeFrame(w, n)
		return
	}
	s.begin(w, n)
	s.update(w, n)
}

// update is the middle of a frame task. It works a part at a time, so that a
// long spectrum need not fit in the cache.
func (s *Solver) update(w *worker, n int) {
	for part := range s.duals.parts {
		w.Take(s.dual(w, w.c, n, part), part)
	}
}
