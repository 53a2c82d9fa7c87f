package fft

import "audiorecon/dsp/internal/kernel"

// realRows is what Fold reads and Unfold writes.
func (t *Tuned) realRows(frame []float64) *float64 {
	if t.paddedRows != nil {
		return &t.paddedRows[0]
	}
	return &frame[:t.size()][0]
}

// wholeRows is the number of rows that have a vector's length of the frame ahead of them.
func (t *Tuned) wholeRows() int { return max(0, t.size()-t.shift()-lanes+t.width) / t.width }

// spread gives each row of the frame a vector. Cross ignores the places past a row's end.
func (t *Tuned) spread(frame []float64) {
	whole := t.wholeRows()
	shift := t.shift()
	if whole > 0 {
		kernel.Active.CopyRows(&t.paddedRows[0], &frame[shift], lanes, t.width, whole)
	}
	for r := whole; r < t.height; r++ {
		row := t.paddedRows[r*lanes:][:t.width]
		n := copy(row, frame[shift+r*t.width:])
		copy(row[n:], frame) // the last row wraps around
	}
}

// collect is the adjoint of spread. Each row writes over the excess of the one before.
func (t *Tuned) collect(frame []float64) {
	whole := t.wholeRows()
	shift := t.shift()
	if whole > 0 {
		kernel.Active.CopyRows(&frame[shift], &t.paddedRows[0], t.width, lanes, whole)
	}
	for r := whole; r < t.height; r++ {
		row := t.paddedRows[r*lanes:][:t.width]
		n := copy(frame[shift+r*t.width:], row)
		copy(frame, row[n:])
	}
}
