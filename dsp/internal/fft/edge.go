package fft

import "audiorecon/dsp/internal/kernel"

// The edge is the frequencies 0 and R/2 of the columns, which are real and their
// own mirror images. A dense matrix takes each of these rows to a block of bins,
// at the start of the spectrum.
type edge struct {
	// count is 2 if R is even, and else 1. apart is the distance between the rows.
	count, apart     int
	forward, adjoint []float64
	// With 16 columns, row 0 gives a ninth bin, M/2. It passes through the matrix
	// as bin 0's imaginary part, and lies in the next free block.
	ninth   bool
	length  int
	scratch [2 * block]float64
}

func (l *layout) newEdge() edge {
	e := edge{count: 2 - l.rows%2, apart: l.offset(l.rows / 2), ninth: l.width == block}
	e.forward, e.adjoint = kernel.Aligned(e.count*block*block), kernel.Aligned(e.count*block*block)
	// enter fills in the i-th matrix for one real value of a bin.
	enter := func(i, slot, bin int, part func(complex128) float64) {
		weight := 1.0
		if bin == 0 || 2*bin == l.size {
			weight = 0.5 // it has no conjugate partner
		}
		for column := range l.width {
			w := part(l.phase(bin, column))
			e.forward[(i*block+column)*block+slot], e.adjoint[(i*block+slot)*block+column] = w, weight*w
		}
	}
	re, im := func(z complex128) float64 { return real(z) }, func(z complex128) float64 { return imag(z) }
	for i := range e.count {
		for lane, bin := 0, i*l.rows/2; lane < lanes && 2*bin <= l.size; lane, bin = lane+1, bin+l.rows {
			l.index[bin] = i*block + lane
			enter(i, lane, bin, re)
			enter(i, lanes+lane, bin, im)
		}
	}
	if e.length = e.count * block; e.ninth {
		l.index[l.size/2], e.length = e.length, e.length+block
		enter(0, lanes, l.size/2, re)
	}
	return e
}

func (e *edge) give(c, z []float64) {
	kernel.Active.Dense(&c[:e.length][0], &z[0], &e.forward[0], block, e.apart, e.count)
	if clear(c[e.count*block : e.length]); e.ninth {
		c[e.count*block], c[lanes] = c[lanes], 0
	}
}

func (e *edge) take(z, c []float64) {
	bins := &e.scratch
	if copy(bins[:], c[:e.count*block]); e.ninth {
		bins[lanes] = c[e.count*block]
	}
	kernel.Active.Dense(&z[0], &bins[0], &e.adjoint[0], e.apart, block, e.count)
}
