package lapped

import (
	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
)

// Gabor is the short-time Fourier transform of a real signal.
type Gabor struct {
	Windowing
	fft.Plan
	// Tuned is Plan if that is the tuned kind, else nil.
	Tuned *fft.Tuned
	// Frame is the scratch space that Plan works in.
	Frame []float64
}

// NewGabor returns the transform for a window of at most channels samples.
func NewGabor(window []float64, hop, channels int) *Gabor {
	// The plan's adjoint is half of the inverse transform.
	return newGabor(newWindowing(window, hop, 2), fft.New(channels), channels)
}

func newGabor(w Windowing, plan fft.Plan, channels int) *Gabor {
	tuned, _ := plan.(*fft.Tuned)
	return &Gabor{w, plan, tuned, kernel.Aligned(channels)}
}

// Clone implements Transform.
func (g *Gabor) Clone() Transform { return newGabor(g.Windowing, g.Plan.Clone(), len(g.Frame)) }

// support is the part of Frame under the window.
func (g *Gabor) support() (lo, hi int) {
	lo = len(g.Frame)/2 - len(g.Analysis)/2
	return lo, lo + len(g.Analysis)
}

func (g *Gabor) fill(x []float64, n int) {
	lo, hi := g.support()
	clear(g.Frame[:lo])
	g.cut(g.Frame[lo:hi], x, n)
	clear(g.Frame[hi:])
}

func (g *Gabor) drain(y []float64, n int) {
	lo, hi := g.support()
	g.overlapAdd(y, g.Frame[lo:hi], n)
}

// whole returns frame n of x if the FFT can window it in place, else nil.
func (g *Gabor) whole(x []float64, n int) []float64 {
	if start := g.Start(n, len(x)); len(g.Analysis) == len(g.Frame) && start+len(g.Frame) <= len(x) {
		return x[start : start+len(g.Frame)]
	}
	return nil
}

// Split starts the tuned transform of frame n of x, in Frame.
func (g *Gabor) Split(x []float64, n int) {
	whole := g.whole(x, n)
	if whole == nil {
		g.fill(x, n)
	}
	g.Tuned.Split(g.Frame, whole, g.Analysis)
}

// Merge finishes the tuned inverse transform in Frame and adds it to y.
func (g *Gabor) Merge(y []float64, n int) {
	whole := g.whole(y, n)
	g.Tuned.Merge(g.Frame, whole, g.Synthesis)
	if whole == nil {
		g.drain(y, n)
	}
}

// Analyse implements Transform.
func (g *Gabor) Analyse(row, x []float64, n int) {
	g.fill(x, n)
	g.Forward(row, g.Frame)
}

// Synthesise implements Transform.
func (g *Gabor) Synthesise(y, row []float64, n int) {
	g.Adjoint(g.Frame, row)
	g.drain(y, n)
}
