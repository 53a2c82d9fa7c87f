package fft

import "audiorecon/dsp/internal/kernel"

// Tuned is the transform for sizes made of 2, 3, 5 and 7.
//
// It reads the frame as R rows of C ≤ 8 samples, a vector each, and transforms all
// the columns down the lanes. The first pass, Fold, is real: of its r outputs it
// keeps r/2 + 1, and each becomes a complex transform of R/r rows. Then each run of
// Cross takes eight frequencies k and transforms across the columns, to bins k + j·R.
// Nothing is ever put in natural order.
type Tuned struct {
	layout
	// z holds the complex rows, and room for a last run of Cross to reach past them.
	z []float64
	// paddedRows holds the real rows, unless they are the frame as it stands.
	paddedRows []float64
}

func newTuned(m int) *Tuned { return (&Tuned{layout: newLayout(cheapestShape(m))}).Clone().(*Tuned) }

// Clone implements Plan.
func (t *Tuned) Clone() Plan {
	c := &Tuned{layout: t.layout, z: kernel.Aligned((t.sequences()*t.rows + lanes) * block)}
	if !t.inPlace() {
		c.paddedRows = kernel.Aligned(t.height * lanes)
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

// Begin implements Plan.
func (t *Tuned) Begin(frame, x, window []float64) {
	p := t.Outer()
	if x != nil && t.appliesWindow() {
		kernel.Active.FoldWindowed[p.Radix](p.Z, p.Twiddles, &x[:t.size()][0], &window[:t.size()][0], p.Stride, p.Runs)
	} else {
		if x != nil {
			kernel.Multiply(frame, x, window)
		}
		if t.paddedRows != nil {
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
	if y != nil && t.appliesWindow() {
		kernel.Active.UnfoldWindowed[p.Radix](p.Z, p.Twiddles, &y[:t.size()][0], &window[:t.size()][0], p.Stride, p.Runs)
		return
	}
	kernel.Active.Unfold[p.Radix](p.Z, p.Twiddles, t.realRows(frame), p.Stride, p.Runs)
	if t.paddedRows != nil {
		t.collect(frame[:t.size()])
	}
	if y != nil {
		kernel.MultiplyAdd(y, frame, window)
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
