package fused

import (
	"iter"

	"audiorecon/dsp/internal/kernel"
)

// A timeStep is the block task, as the kernel Step takes it:
//
//	p = v + a·x + b·y
//	e = p − clamp(p, s·lo, s·hi)
//	x = c·x + d·y + f·e + h·v
//	v = keep·v + take·e
//
// Some steps have shorter forms.
type timeStep struct {
	form                            form
	a, b, s, c, d, f, h, keep, take float64
}

type form int

const (
	fullStep form = iota
	// projectStep is x = clamp(x + b·y, lo, hi), which leaves the signal exactly in its box.
	projectStep
	// correctStep is x = clamp(b·y, lo, hi) − b·y.
	correctStep
	// deferredStep stores e, and leaves out the terms in e until its norm is known.
	deferredStep
)

func (p *Problem) timeIsG() bool { return p.Time.V == nil && p.Penalty != Squared }

// setTime chooses the scalars. The box's proximal map removes the fraction θ of the excess.
func (s *Solver) setTime(θ float64) {
	τ, σ, ρ := s.tau, s.sigma, s.Rho
	// In the analysis model, ρ·(ũ − u) starts as −ρτ·y, and the box sees u itself.
	// In the synthesis model x is only what the box adds, and it sees y.
	t := timeStep{a: 1, s: 1, c: 1, d: -ρ * τ}
	if s.Synthesis {
		t = timeStep{b: 1, s: 1}
	}
	switch {
	case s.Time.V != nil: // ṽ = θ·e, and u gains −ρτ·(2ṽ − v)
		t.a = σ * t.a
		t.b = σ * t.b
		t.s = σ
		t.f = -2 * ρ * τ * θ
		t.h = ρ * τ
		t.keep = 1 - ρ
		t.take = ρ * θ
	case s.Penalty == Squared: // ∇f = λ·e
		t.f = -ρ * τ * s.Lambda
	default: // ũ = w − θ·e
		short := correctStep
		t.f = -ρ * θ
		if !s.Synthesis {
			t.b, short = -τ, projectStep
		}
		if ρ == 1 && s.Penalty == Indicator {
			t.form = short
		}
	}
	if s.Penalty == Distance {
		t.form = deferredStep
	}
	s.time = t
}

// scaled is the same step for y divided by scale.
func (t timeStep) scaled(scale float64) timeStep {
	t.b = scale * t.b
	t.d = scale * t.d
	return t
}

// A sampleRange holds the variables of some consecutive samples.
type sampleRange struct{ x, v, lo, hi, e []float64 }

// cut returns a part of r, with zeros in place of a variable that the formulation does not have.
func (r *sampleRange) cut(w *worker, from, to int) sampleRange {
	c := sampleRange{r.x[from:to], w.zeros, r.lo[from:to], r.hi[from:to], w.zeros}
	if r.v != nil {
		c.v = r.v[from:to]
	}
	if r.e != nil {
		c.e = r.e[from:to]
	}
	return c
}

// excess is e for sample i.
func (t *timeStep) excess(r *sampleRange, i int, y float64) float64 {
	p := r.v[i] + t.a*r.x[i] + t.b*y
	return p - min(max(p, t.s*r.lo[i]), t.s*r.hi[i])
}

// apply takes the step, and clears y.
func (t *timeStep) apply(r *sampleRange, y []float64) {
	whole := len(y) / kernel.Lanes
	k, y0 := kernel.Active, &y[0]
	x, v, lo, hi, e := &r.x[0], &r.v[0], &r.lo[0], &r.hi[0], &r.e[0]
	switch {
	case whole == 0:
	case t.form == projectStep:
		k.Project(y0, x, v, lo, hi, e, t.b, whole)
	case t.form == correctStep:
		k.Correct(y0, x, v, lo, hi, e, t.b, whole)
	case t.form == deferredStep:
		k.Apart(y0, x, v, lo, hi, e, t.a, t.b, t.s, t.c, t.d, t.h, whole)
	default:
		k.Step(y0, x, v, lo, hi, e, t.a, t.b, t.s, t.c, t.d, t.f, t.h, t.keep, t.take, whole)
	}
	for i := whole * kernel.Lanes; i < len(y); i++ {
		e := t.excess(r, i, y[i])
		rest := t.c*r.x[i] + t.d*y[i] + t.h*r.v[i]
		switch t.form {
		case projectStep:
			r.x[i] = min(max(r.x[i]+t.b*y[i], r.lo[i]), r.hi[i])
		case deferredStep:
			r.x[i], r.e[i] = rest, e
		default:
			r.x[i] = rest + t.f*e
			r.v[i] = t.keep*r.v[i] + t.take*e
		}
		y[i] = 0
	}
}

// firstHop yields the bounds of frame n's first hop, in two pieces if it wraps around.
func (s *Solver) firstHop(n int) iter.Seq2[int, int] {
	return func(yield func(from, to int) bool) {
		from := s.Windowing.Start(n, len(s.samples.x))
		to := min(from+s.Windowing.Hop, len(s.samples.x))
		if rest := from + s.Windowing.Hop - to; yield(from, to) && rest > 0 {
			yield(0, rest)
		}
	}
}

// block is the block task.
func (s *Solver) block(w *worker, n int) {
	for from, to := range s.firstHop(n) {
		r := s.samples.cut(w, from, to)
		s.time.apply(&r, s.y[from:to])
	}
	s.measureExcess(n)
}
