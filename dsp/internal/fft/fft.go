// Package fft transforms real frames to half spectra and back.
//
// A spectrum is a row of complex blocks (see package kernel) that holds bins
// 0 … M/2 in an order of the plan's choosing, with zeros in the padding entries.
// Phase is measured from the frame's centre, sample M/2.
package fft

import (
	"math"

	"audiorecon/dsp/internal/kernel"
)

const (
	lanes = kernel.Lanes
	block = kernel.Block
	// partBlocks is long enough to hide the latency between kernels, and short enough for L1.
	partBlocks = 128
)

// A Plan is the transform for one size. It owns scratch space, so each
// goroutine needs its own.
type Plan interface {
	// RowLength is the length of a spectrum.
	RowLength() int
	// Index is the place of a bin's real part; the imaginary part is kernel.Lanes further.
	Index(bin int) int
	// Forward writes the spectrum of frame to row, and destroys frame.
	Forward(row, frame []float64)
	// Adjoint writes half of the unscaled inverse transform to frame.
	Adjoint(frame, row []float64)
	// Clone returns a plan with the same tables and its own scratch space.
	Clone() Plan
	Stages
}

// Stages are the steps of Forward and Adjoint, so that a caller can work on one part of the spectrum
// while it is in the cache. Begin and End use frame as scratch space. Call Give or Add once for a
// part, and then Take. Taking one part does not affect the others.
type Stages interface {
	Parts() []Part
	// Begin starts the transform of x·window, or of frame if x is nil.
	Begin(frame, x, window []float64)
	// Give writes one part of the spectrum to c, and Add adds it.
	Give(c []float64, part int)
	Add(c []float64, part int)
	// Take reads one part of a spectrum from c.
	Take(c []float64, part int)
	// End adds the adjoint times window to y, or leaves it in frame if y is nil.
	End(frame, y, window []float64)
}

// A Part is a segment of a spectrum, a multiple of kernel.DualRun long.
type Part struct{ Start, End int }

func forward(s Stages, row, frame []float64) {
	s.Begin(frame, nil, nil)
	for i, p := range s.Parts() {
		s.Give(row[p.Start:p.End], i)
	}
}

func adjoint(s Stages, frame, row []float64) {
	for i, p := range s.Parts() {
		s.Take(row[p.Start:p.End], i)
	}
	s.End(frame, nil, nil)
}

// New plans the transform of m samples.
func New(m int) Plan {
	if smooth(m) {
		return newTuned(m)
	}
	return newBluestein(m)
}

// Fast returns the first size from m that the tuned transform serves.
func Fast(m int) int {
	for m = max(m, 1); !smooth(m); {
		m++
	}
	return m
}

func smooth(m int) bool {
	for _, p := range [...]int{2, 3, 5, 7} {
		for m%p == 0 {
			m /= p
		}
	}
	return m == 1
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

// Root returns exp(−2πi·k/n). It is exact on the axes.
func Root(k, n int64) complex128 {
	k = (k%n + n) % n
	quarters := (8*k + n) / (2 * n)
	sin, cos := math.Sincos(-math.Pi / 2 * float64(4*k-quarters*n) / float64(n))
	for range quarters {
		cos, sin = sin, -cos
	}
	return complex(cos, sin)
}

// place is where the i-th value of a complex vector has its real part.
func place(i int) int { return i/lanes*block + i%lanes }

func set(v []float64, place int, z complex128) {
	v[place] = real(z)
	v[place+lanes] = imag(z)
}
