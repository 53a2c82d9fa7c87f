// Package fft transforms real frames to half spectra and back.
//
// A spectrum is a row of complex blocks (see package kernel) that holds bins
// 0 … M/2 in an order of the plan's choosing, with zeros in the spare places.
// Phase is measured from the frame's centre, sample M/2.
package fft

import (
	"math/bits"

	"gonum.org/v1/gonum/dsp/fourier"

	"audiorecon/dsp/internal/kernel"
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
}

// Fast returns the first size from m that the tuned transform serves.
func Fast(m int) int { return 1 << bits.Len(uint(max(m, minTuned)-1)) }

// New plans the transform of m samples.
func New(m int) Plan {
	if m == Fast(m) {
		return newTuned(m)
	}
	return newGeneral(m)
}

// general serves any size, through gonum.
type general struct {
	fft     *fourier.FFT
	rotated []float64
	bins    []complex128
}

func newGeneral(m int) *general {
	return &general{fourier.NewFFT(m), make([]float64, m), make([]complex128, m/2+1)}
}

func (g *general) Clone() Plan { return newGeneral(len(g.rotated)) }

func (g *general) RowLength() int {
	return (len(g.bins) + kernel.Lanes - 1) / kernel.Lanes * kernel.Block
}

func (g *general) Index(bin int) int { return bin/kernel.Lanes*kernel.Block + bin%kernel.Lanes }

func (g *general) Forward(row, frame []float64) {
	centre := len(frame) / 2
	copy(g.rotated[copy(g.rotated, frame[centre:]):], frame[:centre])
	clear(row[len(row)-kernel.Block:])
	for bin, c := range g.fft.Coefficients(g.bins, g.rotated) {
		row[g.Index(bin)], row[g.Index(bin)+kernel.Lanes] = real(c), imag(c)
	}
}

func (g *general) Adjoint(frame, row []float64) {
	for bin := range g.bins {
		g.bins[bin] = complex(row[g.Index(bin)]/2, row[g.Index(bin)+kernel.Lanes]/2)
	}
	g.fft.Sequence(g.rotated, g.bins)
	centre := len(frame) / 2
	copy(frame[:centre], g.rotated[copy(frame[centre:], g.rotated):])
}
