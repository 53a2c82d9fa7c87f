package fft

import (
	"unsafe"

	"audiorecon/dsp/internal/kernel"
)

// An OuterPass is the arguments of the pass that comes first in Begin and last in End.
type OuterPass struct {
	Z, Twiddles         *float64
	Radix, Stride, Runs int
}

// Outer lets a caller do that pass in a kernel of its own. Begin is the pass and
// then AfterOuter, and End is BeforeOuter and then the pass's adjoint.
func (t *Tuned) Outer() OuterPass {
	return OuterPass{&t.z[0], unsafe.SliceData(t.foldTwiddles), t.radix, t.rows * lanes, t.rows}
}

// AfterOuter runs the complex passes.
func (t *Tuned) AfterOuter() {
	used := len(t.z) - lanes*block
	t.split(t.z[:used], 0)
	if t.rows%lanes != 0 {
		clear(t.z[used:]) // the last run reads it, and a zero twiddle times an old NaN would be NaN
	}
}

// BeforeOuter is the adjoint of AfterOuter.
func (t *Tuned) BeforeOuter() { t.merge(t.z[:len(t.z)-lanes*block], 0) }

// CanTurn reports whether it is possible and faster to do a turn: the outer pass of End and that of
// the next Begin, in one kernel.
func (t *Tuned) CanTurn() bool { return t.appliesWindow() && !prefersSmallKernels() }

// InTurnOrder copies x to dst, each half frame in the order of the outer pass's runs.
// The CPU then sees one stream for it, and not one for each row.
func (t *Tuned) InTurnOrder(dst, x []float64) []float64 {
	transposeRows(dst, x, t.radix/2, t.rows)
	return dst
}

// FromTurnOrder undoes InTurnOrder.
func (t *Tuned) FromTurnOrder(dst, x []float64) { transposeRows(dst, x, t.rows, t.radix/2) }

// transposeRows transposes each matrix in x, whose entries are vectors.
func transposeRows(dst, x []float64, height, width int) {
	for size := height * width * lanes; len(x) > 0; dst, x = dst[size:], x[size:] {
		for column := range width {
			kernel.Active.CopyRows(&dst[:size][column*height*lanes], &x[:size][column*lanes], lanes, width*lanes, height)
		}
	}
}
