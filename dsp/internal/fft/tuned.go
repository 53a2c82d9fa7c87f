package fft

import (
	"unsafe"

	"audiorecon/dsp/internal/kernel"
)

// Tuned is the transform for sizes made of 2, 3, 5 and 7.
//
// It reads the frame as R rows of C ≤ 8 samples, a vector each, and transforms all
// the columns down the lanes. The first pass, Fold, is real: of its r outputs it
// keeps r/2 + 1, and each becomes a complex transform of R/r rows. Then each run of
// Cross takes eight frequencies k and transforms across the columns, to bins k + j·R.
// Nothing is ever put in natural order.
type Tuned struct {
	layout
	z []float64
	// spaced holds the real rows, unless they are the frame as it stands.
	spaced []float64
}

func newTuned(m int) *Tuned { return (&Tuned{layout: newLayout(cheapestShape(m))}).Clone().(*Tuned) }

// Clone implements Plan.
func (t *Tuned) Clone() Plan {
	c := &Tuned{layout: t.layout, z: kernel.Aligned(t.edgeRows()*block + runsFor(t.innerRows())*runLength + runLength)}
	if !t.inPlace() {
		c.spaced = kernel.Aligned(t.height * lanes)
	}
	return c
}

// RowLength implements Plan.
func (t *Tuned) RowLength() int { return t.parts[len(t.parts)-1].End }

// Index implements Plan.
func (t *Tuned) Index(bin int) int { return t.index[bin] }

// Parts implements Plan.
func (t *Tuned) Parts() []Part { return t.parts }

// Forward implements Plan.
func (t *Tuned) Forward(row, frame []float64) { forward(t, row, frame) }

// Adjoint implements Plan.
func (t *Tuned) Adjoint(frame, row []float64) { adjoint(t, frame, row) }

func (t *Tuned) realRows(frame []float64) *float64 {
	if t.spaced != nil {
		return &t.spaced[0]
	}
	return &frame[:t.size()][0]
}

// An OuterPass is the arguments of the pass that comes first in Begin and last in End.
type OuterPass struct {
	Z, Twiddles         *float64
	Radix, Stride, Runs int
}

// Outer is for a caller that does that pass itself: Begin is the pass and AfterOuter, and End is BeforeOuter and its adjoint.
func (t *Tuned) Outer() OuterPass {
	return OuterPass{&t.z[0], unsafe.SliceData(t.foldTwiddles), t.radix, t.rows * lanes, t.rows}
}

// AfterOuter runs the complex passes.
func (t *Tuned) AfterOuter() {
	used := t.sequences() * t.rows * block
	t.split(t.z[:used], 0)
	if t.rows%lanes != 0 {
		clear(t.z[used:]) // a last run reads it, and zero twiddles would not undo an old NaN
	}
}

// BeforeOuter is the adjoint of AfterOuter.
func (t *Tuned) BeforeOuter() { t.merge(t.z[:t.sequences()*t.rows*block], 0) }

// Begin implements Plan.
func (t *Tuned) Begin(frame, x, window []float64) {
	if p := t.Outer(); x != nil && t.windows() {
		kernel.Active.FoldWindowed[p.Radix](p.Z, p.Twiddles, &x[:t.size()][0], &window[:t.size()][0], p.Stride, p.Runs)
	} else {
		if x != nil {
			kernel.Multiply(frame, x, window)
		}
		if t.spaced != nil {
			t.spread(frame[:t.size()])
		}
		kernel.Active.Fold[p.Radix](p.Z, p.Twiddles, t.realRows(frame), p.Stride, p.Runs)
	}
	t.AfterOuter()
}

// End implements Plan.
func (t *Tuned) End(frame, y, window []float64) {
	t.BeforeOuter()
	p := t.Outer()
	if y != nil && t.windows() {
		kernel.Active.UnfoldWindowed[p.Radix](p.Z, p.Twiddles, &y[:t.size()][0], &window[:t.size()][0], p.Stride, p.Runs)
		return
	}
	if kernel.Active.Unfold[p.Radix](p.Z, p.Twiddles, t.realRows(frame), p.Stride, p.Runs); t.spaced != nil {
		t.collect(frame[:t.size()])
	}
	if y != nil {
		kernel.MultiplyAdd(y, frame, window)
	}
}

// wholeRows is the number of rows that have a vector's length of the frame ahead of them.
func (t *Tuned) wholeRows() int { return max(0, t.size()-t.shift()-lanes+t.width) / t.width }

// spread gives each row of the frame a vector. Cross ignores the places past a row's end.
func (t *Tuned) spread(frame []float64) {
	whole, shift := t.wholeRows(), t.shift()
	if whole > 0 {
		kernel.Active.CopyRows(&t.spaced[0], &frame[shift], lanes, t.width, whole)
	}
	for r := whole; r < t.height; r++ {
		row := t.spaced[r*lanes:][:t.width]
		copy(row[copy(row, frame[shift+r*t.width:]):], frame)
	}
}

// collect is the adjoint of spread. Each row writes over the excess of the one before.
func (t *Tuned) collect(frame []float64) {
	whole, shift := t.wholeRows(), t.shift()
	if whole > 0 {
		kernel.Active.CopyRows(&frame[shift], &t.spaced[0], t.width, lanes, whole)
	}
	for r := whole; r < t.height; r++ {
		row := t.spaced[r*lanes:][:t.width]
		copy(frame, row[copy(frame[shift+r*t.width:], row):])
	}
}

// Give implements Plan.
func (t *Tuned) Give(c []float64, part int) {
	if p, filled := t.parts[part], t.cross(c, part, 0); p.Start+filled < p.End {
		clear(c[filled : p.End-p.Start])
	}
}

// Add implements Plan.
func (t *Tuned) Add(c []float64, part int) { t.cross(c, part, kernel.CrossAdd) }

func (t *Tuned) cross(c []float64, part, variant int) (filled int) {
	for i := range t.crossings[part] {
		x := &t.crossings[part][i]
		kernel.Active.Cross[x.variant+variant](&c[x.start:x.end][0], &t.z[x.from], &x.twiddles[0], &x.gains[0], x.runs*block, x.runs)
		filled = x.end
	}
	return filled
}

// Take implements Plan. The edge goes first, as its last run may spill zeros over the next rows.
func (t *Tuned) Take(c []float64, part int) {
	for i := range t.crossings[part] {
		x := &t.crossings[part][i]
		kernel.Active.CrossAdjoint[x.variant](&c[x.start:x.end][0], &t.z[x.from], &x.twiddles[0], &x.adjointGains[0], x.runs*block, x.runs)
	}
}
