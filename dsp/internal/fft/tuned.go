package fft

import "audiorecon/dsp/internal/kernel"

// Tuned is the transform for sizes made of 2, 3, 5 and 7.
//
// It reads the frame as R rows of C ≤ 16 samples, a complex vector each.
// Passes down the lanes transform all the columns. Then each run of Cross takes
// eight frequencies 0 < k < R/2 with their mirror images, and transforms across the
// columns, to bins k + j·R. The edge does the same for k = 0 and R/2. Nothing
// is ever put in natural order.
type Tuned struct {
	layout
	// z holds the rows, unless they are the frame as it stands.
	z []float64
}

func newTuned(m int) *Tuned { return (&Tuned{layout: newLayout(m)}).Clone().(*Tuned) }

// Clone implements Plan.
func (t *Tuned) Clone() Plan {
	c := &Tuned{layout: t.layout}
	if t.width < block || t.shift > 0 {
		c.z = kernel.Aligned(t.rows * block)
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

func (t *Tuned) matrix(frame []float64) []float64 {
	if t.z != nil {
		return t.z
	}
	return frame[:t.size]
}

// windows reports whether the first pass can work on the signal itself.
func (t *Tuned) windows() bool { return t.z == nil && len(t.passes) > 0 }

// Begin implements Plan.
func (t *Tuned) Begin(frame, x, window []float64) {
	z := t.matrix(frame)
	if x != nil && t.windows() {
		p := &t.passes[0]
		kernel.Active.SplitWindowed[p.radix](&z[0], &p.twiddles[0], &x[:t.size][0], &window[:t.size][0], p.stride, p.runs())
		t.split(z, 1)
		return
	}
	if x != nil {
		kernel.Multiply(frame, x, window)
	}
	if t.z != nil {
		t.spread(frame[:t.size])
	}
	t.split(z, 0)
}

// End implements Plan.
func (t *Tuned) End(frame, y, window []float64) {
	z := t.matrix(frame)
	if y != nil && t.windows() {
		t.merge(z, 1)
		p := &t.passes[0]
		kernel.Active.MergeWindowed[p.radix](&z[0], &p.twiddles[0], &y[:t.size][0], &window[:t.size][0], p.stride, p.runs())
		return
	}
	if t.merge(z, 0); t.z != nil {
		t.collect(frame[:t.size])
	}
	if y != nil {
		kernel.MultiplyAdd(y, frame, window)
	}
}

// wholeRows is the number of rows that have a block's length of the frame ahead of them.
func (t *Tuned) wholeRows() int { return max(0, t.size-t.shift-block+t.width) / t.width }

// spread gives each row of the frame a block of z. The places past a row's end
// may hold anything finite, as Cross separates them out.
func (t *Tuned) spread(frame []float64) {
	whole := t.wholeRows()
	if whole > 0 {
		kernel.Active.CopyRows(&t.z[0], &frame[t.shift], block, t.width, whole)
	}
	clear(t.z[whole*block:])
	for r := whole; r < t.rows; r++ {
		row := t.z[r*block:][:t.width]
		copy(row[copy(row, frame[t.shift+r*t.width:]):], frame)
	}
}

// collect is the adjoint of spread. Each row writes over the excess of the one before.
func (t *Tuned) collect(frame []float64) {
	whole := t.wholeRows()
	if whole > 0 {
		kernel.Active.CopyRows(&frame[t.shift], &t.z[0], t.width, block, whole)
	}
	for r := whole; r < t.rows; r++ {
		row := t.z[r*block:][:t.width]
		copy(frame, row[copy(frame[t.shift+r*t.width:], row):])
	}
}

// Give implements Plan.
func (t *Tuned) Give(c, frame []float64, part int) {
	z, r := t.matrix(frame), &t.runs[part]
	if part == 0 {
		t.edge.give(c, z)
		c = c[t.edge.length:]
	}
	if len(r.rows) > 0 {
		kernel.Active.Cross[t.width](&c[:len(r.twiddles)][0], &z[0], &r.rows[0], &r.twiddles[0], len(r.rows), len(r.rows)/block)
	}
}

// Take implements Plan.
func (t *Tuned) Take(frame, c []float64, part int) {
	z, r := t.matrix(frame), &t.runs[part]
	if part == 0 {
		t.edge.take(z, c)
		c = c[t.edge.length:]
	}
	if len(r.rows) > 0 {
		kernel.Active.CrossAdjoint[t.width](&c[:len(r.twiddles)][0], &z[0], &r.rows[0], &r.twiddles[0], len(r.rows), len(r.rows)/block)
	}
}
