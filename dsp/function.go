package dsp

import (
	"math"

	"audiorecon/dsp/internal/kernel"
)

// A Function is a convex function h with a known proximal map.
type Function interface {
	Value(x []float64) float64
	// Prox sets dst = argmin_v γ·h(v) + ½‖v − x‖². dst is never x.
	Prox(dst, x []float64, gamma float64)
}

// A Smooth function has a gradient with a Lipschitz constant.
type Smooth interface {
	Value(x []float64) float64
	Gradient(dst, x []float64)
	Lipschitz() float64
}

// conjugate is a Function with a direct form of dst = prox_{σh*}(v).
type conjugate interface {
	proxConjugate(dst, v []float64, sigma float64)
}

// proxConjugate sets dst = prox_{σh*}(v), and destroys v.
func proxConjugate(h Function, dst, v []float64, sigma float64) {
	if c, ok := h.(conjugate); ok {
		c.proxConjugate(dst, v, sigma)
		return
	}
	// Moreau's identity: v − σ·prox_{h/σ}(v/σ).
	kernel.Combine(v, 1/sigma, v, 0, v)
	h.Prox(dst, v, 1/sigma)
	kernel.Combine(dst, sigma, v, -sigma, dst)
}

// A Box is the set Γ = {x : Lo ≤ x ≤ Hi}, real and imaginary parts separately. As a
// Function it is the indicator of that set.
type Box struct {
	Lo, Hi []float64
	space  Space
}

// NewBox returns the box that is all of s.
func NewBox(s Space) *Box {
	b := &Box{s.New(), s.New(), s}
	for i := range b.Lo {
		b.Lo[i], b.Hi[i] = math.Inf(-1), math.Inf(1)
	}
	return b
}

// Distance is the Euclidean distance from x to the box.
func (b *Box) Distance(x []float64) float64 {
	// Working a row at a time avoids a temporary vector as long as x.
	size, sum := 2048, 0.0
	if b.space.half != nil {
		size = b.space.half.rowLength
	}
	for row, at := kernel.Aligned(size), 0; at < len(x); at += size {
		end := min(at+size, len(x))
		kernel.Excess(row[:end-at], x[at:end], b.Lo[at:end], b.Hi[at:end], 1)
		sum += b.space.Dot(row[:end-at], row[:end-at])
	}
	return math.Sqrt(max(0, sum))
}

// Value is 0 inside the box and +∞ outside.
func (b *Box) Value(x []float64) float64 {
	if b.Distance(x) > 0 {
		return math.Inf(1)
	}
	return 0
}

// Prox is the projection onto the box.
func (b *Box) Prox(dst, x []float64, _ float64) { kernel.Clamp(dst, x, b.Lo, b.Hi) }

func (b *Box) proxConjugate(dst, v []float64, sigma float64) {
	kernel.Excess(dst, v, b.Lo, b.Hi, sigma)
}

// distance is λ·d(x, Γ).
type distance struct {
	box    *Box
	lambda float64
}

func (d distance) Value(x []float64) float64 { return d.lambda * d.box.Distance(x) }

// Prox moves x towards its projection, by γλ at most.
func (d distance) Prox(dst, x []float64, gamma float64) {
	kernel.Excess(dst, x, d.box.Lo, d.box.Hi, 1)
	kernel.Combine(dst, 1, x, -min(1, gamma*d.lambda/d.box.space.Norm(dst)), dst)
}

// squaredDistances is λ/2·Σ d(L·x, Γ)².
type squaredDistances struct {
	constraints []Constraint
	lambda      float64
	images      [][]float64
	back        []float64
}

func newSquaredDistances(s Space, constraints []Constraint, lambda float64) *squaredDistances {
	f := &squaredDistances{constraints: constraints, lambda: lambda, back: s.New()}
	for _, c := range constraints {
		f.images = append(f.images, c.Operator.Range().New())
	}
	return f
}

func (f *squaredDistances) Value(x []float64) (sum float64) {
	for _, c := range f.constraints {
		sum += f.lambda / 2 * math.Pow(c.Box.Distance(apply(c.Operator, x)), 2)
	}
	return sum
}

// Gradient is λ·Σ L*(L·x − proj(L·x)).
func (f *squaredDistances) Gradient(dst, x []float64) {
	clear(dst)
	for i, c := range f.constraints {
		c.Operator.Apply(f.images[i], x)
		kernel.Excess(f.images[i], f.images[i], c.Box.Lo, c.Box.Hi, 1)
		c.Operator.Adjoint(f.back, f.images[i])
		kernel.Combine(dst, 1, dst, f.lambda, f.back)
	}
}

func (f *squaredDistances) Lipschitz() (beta float64) {
	for _, c := range f.constraints {
		beta += f.lambda * c.Operator.Norm() * c.Operator.Norm()
	}
	return beta
}

// tightComposition is h∘L for an operator with L·L* = Id.
type tightComposition struct {
	h            Function
	l            Operator
	image, moved []float64
}

func composeTight(h Function, l Operator) Function {
	if _, ok := l.(identity); ok {
		return h
	}
	return &tightComposition{h, l, l.Range().New(), l.Range().New()}
}

func (c *tightComposition) Value(x []float64) float64 { return c.h.Value(apply(c.l, x)) }

// Prox is x + L*(prox_h(L·x) − L·x).
func (c *tightComposition) Prox(dst, x []float64, gamma float64) {
	c.l.Apply(c.image, x)
	c.h.Prox(c.moved, c.image, gamma)
	kernel.Combine(c.moved, 1, c.moved, -1, c.image)
	c.l.Adjoint(dst, c.moved)
	kernel.Combine(dst, 1, x, 1, dst)
}
