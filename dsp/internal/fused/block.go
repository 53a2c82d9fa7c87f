package fused

import "audiorecon/dsp/internal/kernel"

// A timeStep is the block task, as the kernel Step takes it:
//
//	p = v + a·x + b·y
//	e = p − clamp(p, s·lo, s·hi)
//	x = c·x + d·y + f·e + h·v
//	v = keep·v + take·e
//
// The paper's own steps have shorter forms.
type timeStep struct {
	form                            form
	a, b, s, c, d, f, h, keep, take float64
}

type form int

const (
	inFull form = iota
	// projects is x = clamp(x + b·y, lo, hi), which leaves the signal exactly in its box.
	projects
	// corrects is x = clamp(b·y, lo, hi) − b·y.
	corrects
)

func (p *Problem) timeIsG() bool { return p.Time.V == nil && p.Penalty != Squared }

// setTime chooses the scalars. The box's proximal map removes the share θ of the excess.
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
		t.a, t.b, t.s = σ*t.a, σ*t.b, σ
		t.f, t.h, t.keep, t.take = -2*ρ*τ*θ, ρ*τ, 1-ρ, ρ*θ
	case s.Penalty == Squared: // ∇f = λ·e
		t.f = -ρ * τ * s.Lambda
	default: // ũ = w − θ·e
		short := corrects
		if t.f = -ρ * θ; !s.Synthesis {
			t.b, short = -τ, projects
		}
		if ρ == 1 && s.Penalty == Indicator {
			t.form = short
		}
	}
	s.time = t
}

// scaled is the same step for y divided by scale.
func (t timeStep) scaled(scale float64) timeStep {
	t.b, t.d = scale*t.b, scale*t.d
	return t
}

// A stretch is the variables of some consecutive samples.
type stretch struct{ x, v, lo, hi []float64 }

// cut gives zeros for a v that is nil.
func (r *stretch) cut(w *worker, from, to int) stretch {
	v := w.zeros[:to-from]
	if r.v != nil {
		v = r.v[from:to]
	}
	return stretch{r.x[from:to], v, r.lo[from:to], r.hi[from:to]}
}

// excess is e for sample i.
func (t *timeStep) excess(r *stretch, i int, y float64) float64 {
	p := r.v[i] + t.a*r.x[i] + t.b*y
	return p - min(max(p, t.s*r.lo[i]), t.s*r.hi[i])
}

// apply takes the step, and clears y.
func (t *timeStep) apply(r stretch, y []float64) {
	whole := len(y) / kernel.Lanes
	switch k := kernel.Active; {
	case whole == 0:
	case t.form == projects:
		k.Project(&r.x[0], &y[0], nil, &r.lo[0], &r.hi[0], t.b, whole)
	case t.form == corrects:
		k.Correct(&r.x[0], &y[0], nil, &r.lo[0], &r.hi[0], t.b, whole)
	default:
		k.Step(&r.x[0], &y[0], &r.v[0], &r.lo[0], &r.hi[0], t.a, t.b, t.s, t.c, t.d, t.f, t.h, t.keep, t.take, whole)
	}
	for i := whole * kernel.Lanes; i < len(y); i++ {
		if t.form == projects {
			r.x[i] = min(max(r.x[i]+t.b*y[i], r.lo[i]), r.hi[i])
		} else {
			e := t.excess(&r, i, y[i])
			r.x[i], r.v[i] = t.c*r.x[i]+t.d*y[i]+t.f*e+t.h*r.v[i], t.keep*r.v[i]+t.take*e
		}
		y[i] = 0
	}
}

// firstHop visits the first hop of frame n, in two pieces if it wraps around.
func (s *Solver) firstHop(w *worker, n int, visit func(r stretch, y []float64)) {
	from := s.Windowing.Start(n, len(s.x))
	to := min(from+s.Windowing.Hop, len(s.x))
	all := stretch{s.x, s.Time.V, s.Time.Lo, s.Time.Hi}
	visit(all.cut(w, from, to), s.y[from:to])
	if rest := from + s.Windowing.Hop - to; rest > 0 {
		visit(all.cut(w, 0, rest), s.y[:rest])
	}
}

// block is the block task.
func (s *Solver) block(w *worker, n int) { s.firstHop(w, n, s.time.apply) }
