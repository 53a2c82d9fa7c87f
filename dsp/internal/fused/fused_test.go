package fused

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

const τ, σ = 0.1, 0.7

// A setting is a tight frame with a sine window, and a formulation.
type setting struct {
	length, hop, frames int
	mdct                bool
	synthesis, timeDual bool
	penalty             Penalty
	rho                 float64
}

// problem returns the same random boxes at every call, with all variables at zero.
func (s setting) problem(workers int) Problem {
	p := Problem{Real: s.mdct, Synthesis: s.synthesis, Penalty: s.penalty, Lambda: 0.3, Rho: s.rho}
	g := make([]float64, s.length)
	for j := range g {
		g[j] = math.Sin(math.Pi * (float64(j) + 0.5) / float64(s.length))
	}
	var transform lapped.Transform
	if s.mdct {
		mdct := lapped.NewMDCT(g)
		transform = mdct
		p.Windowing = mdct.Windowing
	} else {
		floats.Scale(math.Sqrt(2*float64(s.hop))/float64(s.length), g)
		gabor := lapped.NewGabor(g, s.hop, s.length)
		transform = gabor
		p.Windowing = gabor.Windowing
		p.Unpaired = []int{gabor.Plan.Index(0), gabor.Plan.Index(s.length / 2)}
	}
	p.Bank = lapped.NewBank(transform, s.frames, p.Windowing.Reach(), workers)

	random := rand.New(rand.NewPCG(1, 2))
	x := make([]float64, s.frames*s.hop)
	for i := range x {
		x[i] = 3 * random.NormFloat64()
	}
	c := analyse(p, x)
	p.Time = boxAround(x, s.timeDual)
	p.Coefficients = boxAround(c, s.penalty != Squared)
	p.V = kernel.Aligned(len(c))
	p.U = kernel.Aligned(len(x))
	if s.synthesis {
		p.U = kernel.Aligned(len(c))
	}
	return p
}

// boxAround leaves every third range of 300 values free.
func boxAround(x []float64, dual bool) Box {
	b := Box{Lo: kernel.Aligned(len(x)), Hi: kernel.Aligned(len(x))}
	for i, v := range x {
		b.Lo[i], b.Hi[i] = v-0.2, v+0.1
		if i/300%3 == 1 {
			b.Lo[i], b.Hi[i] = math.Inf(-1), math.Inf(1)
		}
	}
	if dual {
		b.V = kernel.Aligned(len(x))
	}
	return b
}

func analyse(p Problem, x []float64) []float64 {
	c := kernel.Aligned(len(x) / p.Windowing.Hop * p.Bank.Transforms[0].RowLength())
	p.Bank.Analyse(c, x)
	return c
}

func synthesise(p Problem, c []float64) []float64 {
	x := kernel.Aligned(len(p.Time.Lo))
	p.Bank.Synthesise(x, c)
	return x
}

// combine returns a·x + b·y.
func combine(a float64, x []float64, b float64, y []float64) []float64 {
	z := make([]float64, len(x))
	for i := range z {
		z[i] = a*x[i] + b*y[i]
	}
	return z
}

// excess returns x minus its projection onto scale times the box.
func excess(x []float64, b Box, scale float64) []float64 {
	e := make([]float64, len(x))
	for i, v := range x {
		e[i] = v - min(max(v, scale*b.Lo[i]), scale*b.Hi[i])
	}
	return e
}

// referenceStep is one iteration of Algorithm 1, on whole vectors.
func referenceStep(p Problem) {
	type operator func([]float64) []float64
	identity := func(x []float64) []float64 { return x }
	A := func(x []float64) []float64 { return analyse(p, x) }
	D := func(c []float64) []float64 { return synthesise(p, c) }
	var K, KAdjoint, L, LAdjoint operator = A, D, identity, identity
	if p.Synthesis {
		K, KAdjoint, L, LAdjoint = identity, identity, D, A
	}
	timeNorm := func(x []float64) float64 { return floats.Norm(x, 2) }
	coefficientNorm := func(c []float64) float64 {
		if p.Real {
			return floats.Norm(c, 2)
		}
		energy := 2 * floats.Dot(c, c)
		for row := range slices.Chunk(c, p.Bank.Transforms[0].RowLength()) {
			for _, re := range p.Unpaired {
				energy -= row[re]*row[re] + row[re+kernel.Lanes]*row[re+kernel.Lanes]
			}
		}
		return math.Sqrt(energy)
	}
	// limited shortens an excess to the radius, if the penalty is a distance.
	limited := func(e []float64, radius float64, norm func([]float64) float64) []float64 {
		if p.Penalty == Distance {
			floats.Scale(min(1, radius/norm(e)), e)
		}
		return e
	}

	w := slices.Clone(p.U)
	updateDual := func(v, ṽ []float64, adjoint operator) {
		floats.AddScaled(w, -τ, adjoint(combine(2, ṽ, -1, v)))
		copy(v, combine(p.Rho, ṽ, 1-p.Rho, v))
	}
	updateDual(p.V, projectOntoUnitBall(combine(1, p.V, σ, K(p.U)), p.Real), KAdjoint)
	for _, term := range []struct {
		Box
		forward, adjoint operator
		norm             func([]float64) float64
	}{{p.Time, L, LAdjoint, timeNorm}, {p.Coefficients, K, KAdjoint, coefficientNorm}} {
		switch {
		case p.Penalty == Squared:
			floats.AddScaled(w, -τ*p.Lambda, term.adjoint(excess(term.forward(p.U), term.Box, 1)))
		case term.V != nil:
			e := excess(combine(1, term.V, σ, term.forward(p.U)), term.Box, σ)
			updateDual(term.V, limited(e, p.Lambda, term.norm), term.adjoint)
		}
	}
	if p.timeIsG() {
		floats.Sub(w, LAdjoint(limited(excess(L(w), p.Time, 1), τ*p.Lambda, timeNorm)))
	}
	copy(p.U, combine(p.Rho, w, 1-p.Rho, p.U))
}

// projectOntoUnitBall limits the magnitude of each coefficient to 1.
func projectOntoUnitBall(c []float64, isReal bool) []float64 {
	projected := make([]float64, len(c))
	for i, v := range c {
		magnitude := math.Abs(v)
		if !isReal {
			magnitude = math.Hypot(v, c[i^kernel.Lanes])
		}
		projected[i] = v / max(1, magnitude)
	}
	return projected
}

// settings has every formulation, on frames that take the general schedule and the one for half overlap.
func settings() (all []setting) {
	for _, s := range []setting{
		{length: 256, hop: 128, frames: 70}, {length: 256, hop: 128, frames: 2},
		{length: 64, hop: 16, frames: 45}, {length: 46, hop: 23, frames: 11}, {length: 44, hop: 22, frames: 33, mdct: true},
	} {
		for _, s.penalty = range []Penalty{Indicator, Distance, Squared} {
			for _, s.synthesis = range []bool{false, true} {
				for _, s.timeDual = range []bool{false, true} {
					for _, s.rho = range []float64{1, 1.3} {
						if !s.timeDual || s.penalty != Squared {
							all = append(all, s)
						}
					}
				}
			}
		}
	}
	return all
}

func advanced(t *testing.T, p Problem, iterations ...int) Problem {
	t.Helper()
	solver := New(p)
	for _, n := range iterations {
		if err := solver.Advance(t.Context(), n, τ, σ); err != nil {
			t.Fatal(err)
		}
	}
	return p
}

func variablesOf(p Problem) []float64 { return slices.Concat(p.U, p.V, p.Time.V, p.Coefficients.V) }

func TestIteratesAreThoseOfAlgorithm1(t *testing.T) {
	for i, s := range settings() {
		if testing.Short() && i%7 != 0 {
			continue // an emulator has time for a sample only
		}
		want := s.problem(1)
		for range 20 {
			referenceStep(want)
		}
		got := advanced(t, s.problem(1), 3, 17)
		if distance := floats.Distance(variablesOf(got), variablesOf(want), math.Inf(1)); !(distance < 1e-11) {
			t.Errorf("%+v: the maximum error is %g", s, distance)
		}
		if parallel := advanced(t, s.problem(3), 3, 17); !slices.Equal(variablesOf(parallel), variablesOf(got)) {
			t.Errorf("%+v: the result depends on the number of workers", s)
		}
	}
}

func TestAdvanceStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := New(settings()[0].problem(1)).Advance(ctx, 1<<30, τ, σ); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}

func TestASignalNeedsTwiceTheReachInFrames(t *testing.T) {
	w := lapped.Windowing{Hop: 16, Analysis: make([]float64, 64)}
	if got := fmt.Sprint(Supports(w, 5), Supports(w, 6)); got != "false true" {
		t.Errorf("support for 5 and 6 frames: %s", got)
	}
}
