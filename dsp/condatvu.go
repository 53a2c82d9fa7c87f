package dsp

// Algorithm 1 of the paper: the second form in Condat, "A generic proximal
// algorithm for convex optimization", IEEE SPL 21(8), 2014.

import (
	"context"
	"slices"

	"audiorecon/dsp/internal/kernel"
)

// A Problem is the minimisation of f(u) + g(u) + Σ h_m(L_m·u) over a space.
type Problem struct {
	Space Space
	F     Smooth   // nil for 0
	G     Function // nil for 0
	Terms []Term
}

// A Term is h(L·u).
type Term struct {
	H Function
	L Operator
}

// variables are the primal u and the duals v_m.
type variables struct {
	u []float64
	v [][]float64
}

func newVariables(p Problem) variables {
	x := variables{u: p.Space.New()}
	for _, t := range p.Terms {
		x.v = append(x.v, t.L.Range().New())
	}
	return x
}

// A method advances the variables that it was made for.
type method interface {
	Advance(ctx context.Context, iterations int, tau, sigma float64) error
}

type condatVu struct {
	Problem
	variables
	rho       float64
	branches  []branch
	w, uTilde []float64
}

// A branch is the terms that share an operator, which is then applied once.
type branch struct {
	l                     Operator
	terms                 []int
	lu, point, tilde, sum []float64
}

func newCondatVu(p Problem, x variables, rho float64) *condatVu {
	a := &condatVu{Problem: p, variables: x, rho: rho, w: p.Space.New(), uTilde: p.Space.New()}
	for m, t := range p.Terms {
		i := slices.IndexFunc(a.branches, func(b branch) bool { return b.l == t.L })
		s := t.L.Range()
		if i < 0 {
			i = len(a.branches)
			a.branches = append(a.branches, branch{t.L, nil, s.New(), s.New(), s.New(), s.New()})
		}
		a.branches[i].terms = append(a.branches[i].terms, m)
	}
	return a
}

func (a *condatVu) Advance(ctx context.Context, iterations int, tau, sigma float64) error {
	for range iterations {
		if err := ctx.Err(); err != nil {
			return err
		}
		a.step(tau, sigma)
	}
	return nil
}

func (a *condatVu) step(τ, σ float64) {
	u, w, ũ, ρ := a.u, a.w, a.uTilde, a.rho

	copy(w, u)
	if a.F != nil {
		a.F.Gradient(ũ, u)
		kernel.Combine(w, 1, w, -τ, ũ) // w = u − τ∇f(u)
	}
	for _, b := range a.branches {
		b.l.Apply(b.lu, u)
		clear(b.sum)
		for _, m := range b.terms {
			v := a.v[m]
			ṽ := b.tilde
			kernel.Combine(b.point, 1, v, σ, b.lu)
			proxConjugate(a.Terms[m].H, ṽ, b.point, σ) // ṽ = prox_{σh*}(v + σLu)
			kernel.Combine(b.point, 2, ṽ, -1, v)
			kernel.Combine(b.sum, 1, b.sum, 1, b.point)
			kernel.Combine(v, ρ, ṽ, 1-ρ, v) // v = ρṽ + (1−ρ)v
		}
		b.l.Adjoint(ũ, b.sum)
		kernel.Combine(w, 1, w, -τ, ũ) // w −= τ Σ L*(2ṽ − v)
	}
	if a.G != nil {
		a.G.Prox(ũ, w, τ) // ũ = prox_{τg}(w)
	} else {
		ũ = w
	}
	kernel.Combine(u, ρ, ũ, 1-ρ, u) // u = ρũ + (1−ρ)u
}
