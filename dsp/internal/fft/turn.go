package fft

import "audiorecon/dsp/internal/kernel"

// CanTurn reports whether one kernel can do the outer passes of End and Begin, and gains by it.
func (t *Tuned) CanTurn() bool { return t.windows() && !smallBodies() }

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
