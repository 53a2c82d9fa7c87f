package lapped

import (
	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
)

// Gabor is the short-time Fourier transform of a real signal.
type Gabor struct {
	Windowing
	Plan fft.Plan
	// Frame is the scratch space that Plan works in.
	Frame []float64
}

// NewGabor returns the transform for a window of at most channels samples.
func NewGabor(window []float64, hop, channels int) *Gabor {
	// The plan's adjoint is half of the inverse transform.
	return &Gabor{newWindowing(window, hop, 2), fft.New(channels), kernel.Aligned(channels)}
}

// Clone implements Transform.
func (g *Gabor) Clone() Transform {
	return &Gabor{g.Windowing, g.Plan.Clone(), kernel.Aligned(len(g.Frame))}
}

// RowLength implements Transform.
func (g *Gabor) RowLength() int { return g.Plan.RowLength() }

// Parts implements Transform.
func (g *Gabor) Parts() []fft.Part { return g.Plan.Parts() }

// support is the part of Frame under the window.
func (g *Gabor) support() (lo, hi int) {
	lo = len(g.Frame)/2 - len(g.Analysis)/2
	return lo, lo + len(g.Analysis)
}

// whole returns frame n of x if the FFT can window it in place, else nil.
func (g *Gabor) whole(x []float64, n int) []float64 {
	if start := g.Start(n, len(x)); len(g.Analysis) == len(g.Frame) && start+len(g.Frame) <= len(x) {
		return x[start : start+len(g.Frame)]
	}
	return nil
}

// Begin implements Transform.
func (g *Gabor) Begin(x []float64, n int) {
	whole := g.whole(x, n)
	lo, hi := g.support()
	if whole == nil {
		clear(g.Frame[:lo])
		g.cut(g.Frame[lo:hi], x, n)
		clear(g.Frame[hi:])
	}
	g.Plan.Begin(g.Frame, whole, g.Analysis)
}

// Give implements Transform.
func (g *Gabor) Give(c []float64, part int) { g.Plan.Give(c, part) }

// Add implements Transform.
func (g *Gabor) Add(c []float64, part int) { g.Plan.Add(c, part) }

// Take implements Transform.
func (g *Gabor) Take(c []float64, part int) { g.Plan.Take(c, part) }

// End implements Transform.
func (g *Gabor) End(y []float64, n int) {
	whole := g.whole(y, n)
	g.Plan.End(g.Frame, whole, g.Synthesis)
	lo, hi := g.support()
	if whole == nil {
		g.overlapAdd(y, g.Frame[lo:hi], n)
	}
}
