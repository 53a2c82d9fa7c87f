package dsp

import (
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// A Frame is the analysis operator A of a lapped transform, on periodic signals
// of one length; its adjoint is synthesis. Make one with [Design.Frame]. It owns
// scratch space, so it serves one goroutine at a time.
//
// Coefficients are stored in the order that suits the FFT. Reach them through
// Index or At.
type Frame struct {
	design            Design
	length, rowLength int
	index             []int // by bin, within a row
	unpaired          []int // the bins that are their own conjugates
	windowing         lapped.Windowing
	bank              *lapped.Bank
}

var _ Operator = (*Frame)(nil)

// Domain is the space of padded signals.
func (f *Frame) Domain() Space { return Real(f.length) }

// Range is the space of coefficients.
func (f *Frame) Range() Space {
	s := Real(f.Frames() * f.rowLength)
	if f.Complex() {
		s.half = f
	}
	return s
}

// Norm is ‖A‖.
func (f *Frame) Norm() float64 { return f.design.norm }

// Apply sets c = A·x.
func (f *Frame) Apply(c, x []float64) {
	f.check(x, c)
	f.bank.Analyse(c, x)
}

// Analyse pads x with zeros and returns its coefficients in a new vector.
func (f *Frame) Analyse(x []float64) []float64 {
	padded := f.Domain().New()
	copy(padded[:len(x)], x)
	return apply(f, padded)
}

// Adjoint sets x = A*·c.
func (f *Frame) Adjoint(x, c []float64) {
	f.check(x, c)
	f.bank.Synthesise(x, c)
}

func (f *Frame) check(x, c []float64) {
	if len(x) != f.length || len(c) != f.Range().Len() {
		panic("dsp: vector does not fit the frame")
	}
}

// Bank is the frame's transform, for the solvers in the packages below this one.
func (f *Frame) Bank() *lapped.Bank { return f.bank }

// Complex reports whether the coefficients are complex.
func (f *Frame) Complex() bool { return !f.design.mdct }

// Frames is the number of time positions, N.
func (f *Frame) Frames() int { return f.length / f.design.hop }

// Bins is the number of bins stored per frame.
func (f *Frame) Bins() int { return len(f.index) }

// Multiplicity is 2 for a bin that stands for a conjugate pair, else 1.
func (f *Frame) Multiplicity(bin int) int {
	if f.Complex() && bin != 0 && 2*bin != f.design.channels {
		return 2
	}
	return 1
}

// Index returns the places of a coefficient's real and imaginary parts. They
// are the same place if the coefficients are real.
func (f *Frame) Index(bin, frame int) (re, im int) {
	re = frame*f.rowLength + f.index[bin]
	if f.Complex() {
		return re, re + kernel.Lanes
	}
	return re, re
}

// At returns one coefficient of c.
func (f *Frame) At(c []float64, bin, frame int) complex128 {
	re, im := f.Index(bin, frame)
	if re == im {
		return complex(c[re], 0)
	}
	return complex(c[re], c[im])
}

// Coverage returns, for each frame, the fraction of its window's energy that lies
// on the samples marked known.
func (f *Frame) Coverage(known []bool) []float64 {
	fractions := make([]float64, f.Frames())
	for n := range fractions {
		var covered, total float64
		start := f.windowing.Start(n, f.length)
		for j, g := range f.design.window {
			total += g * g
			if known[(start+j)%f.length] {
				covered += g * g
			}
		}
		fractions[n] = covered / total
	}
	return fractions
}
