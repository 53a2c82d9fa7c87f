package dsp

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/internal/kernel"
)

// A Space is where a vector lives: the real vectors of some length, or the
// coefficients of a Gabor frame. Of those only half the spectrum is stored, so
// the inner product counts the inner bins twice.
type Space struct {
	length int
	half   *Frame // nil in a real space
}

// Real returns the space of n real values.
func Real(n int) Space { return Space{length: n} }

// Len is the length of the slice that holds a vector.
func (s Space) Len() int { return s.length }

// New returns the zero vector, aligned for the vector kernels.
func (s Space) New() []float64 { return kernel.Aligned(s.length) }

// Dot is the real inner product.
func (s Space) Dot(x, y []float64) float64 {
	sum := floats.Dot(x, y)
	if s.half == nil {
		return sum
	}
	sum *= 2
	for row := 0; row < len(x); row += s.half.rowLength {
		for _, bin := range s.half.unpaired {
			i := row + s.half.index[bin]
			sum -= x[i]*y[i] + x[i+kernel.Lanes]*y[i+kernel.Lanes]
		}
	}
	return sum
}

// Norm is the length of x.
func (s Space) Norm(x []float64) float64 { return math.Sqrt(max(0, s.Dot(x, x))) }

// An Operator is a linear map. The solver applies operators that compare equal
// only once per iteration, so implement it on a pointer.
type Operator interface {
	Domain() Space
	Range() Space
	// Apply sets dst = L·x, and Adjoint dst = L*·y. dst is never the input.
	Apply(dst, x []float64)
	Adjoint(dst, y []float64)
	// Norm is ‖L‖, or a bound above it.
	Norm() float64
}

// Identity returns the identity operator on s.
func Identity(s Space) Operator { return identity{s} }

type identity struct{ space Space }

func (i identity) Domain() Space          { return i.space }
func (i identity) Range() Space           { return i.space }
func (identity) Apply(dst, x []float64)   { copy(dst, x) }
func (identity) Adjoint(dst, y []float64) { copy(dst, y) }
func (identity) Norm() float64            { return 1 }

// adjoint is L* as an operator.
type adjoint struct{ l Operator }

func (a adjoint) Domain() Space            { return a.l.Range() }
func (a adjoint) Range() Space             { return a.l.Domain() }
func (a adjoint) Apply(dst, x []float64)   { a.l.Adjoint(dst, x) }
func (a adjoint) Adjoint(dst, y []float64) { a.l.Apply(dst, y) }
func (a adjoint) Norm() float64            { return a.l.Norm() }

// product is outer∘inner.
type product struct {
	outer, inner Operator
	between      []float64
}

func compose(outer, inner Operator) Operator {
	if _, ok := inner.(identity); ok {
		return outer
	}
	return &product{outer, inner, inner.Range().New()}
}

func (p *product) Domain() Space { return p.inner.Domain() }
func (p *product) Range() Space  { return p.outer.Range() }
func (p *product) Norm() float64 { return p.outer.Norm() * p.inner.Norm() }

func (p *product) Apply(dst, x []float64) {
	p.inner.Apply(p.between, x)
	p.outer.Apply(dst, p.between)
}

func (p *product) Adjoint(dst, y []float64) {
	p.outer.Adjoint(p.between, y)
	p.inner.Adjoint(dst, p.between)
}

// apply returns L·x: a new vector, or x itself for the identity.
func apply(l Operator, x []float64) []float64 {
	if _, ok := l.(identity); ok {
		return x
	}
	y := l.Range().New()
	l.Apply(y, x)
	return y
}
