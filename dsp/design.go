package dsp

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/lapped"
)

// A Design is a frame before it is fitted to a signal's length.
type Design struct {
	window         []float64
	hop, channels  int
	mdct, parseval bool
	norm           float64
}

// Gabor designs the Parseval tight Gabor frame with a window of the given
// length W, hop a and channel count M, where a ≤ W ≤ M:
//
//	c[m,n] = Σ_j x[(n·a + j) mod L]·g[j]·exp(−2πi·m·j/M),  j = −W/2 … W/2−1
//
// g is the window divided by √(M·Σ_k g[j+k·a]²).
func Gabor(window Window, length, hop, channels int) (Design, error) {
	d, err := LooseGabor(window, length, hop, channels)
	if err == nil {
		d.tighten(float64(channels))
	}
	return d, err
}

// LooseGabor is Gabor with the window's shape as it is: g is only divided by
// √M, which keeps ‖A‖ near 1 and so the solver's terms in balance.
func LooseGabor(window Window, length, hop, channels int) (Design, error) {
	switch {
	case hop < 1 || length < hop:
		return Design{}, fmt.Errorf("hop %d must be from 1 to the window's length, %d", hop, length)
	case channels < max(length, 2):
		return Design{}, fmt.Errorf("channels %d must be at least 2 and at least the window's length, %d", channels, length)
	}
	d := Design{window: window.sample(length, 0), hop: hop, channels: channels}
	floats.Scale(1/math.Sqrt(float64(channels)), d.window)
	overlap := d.overlap()
	if !(slices.Min(overlap) > 1e-24*slices.Max(overlap)) {
		return Design{}, fmt.Errorf("at hop %d and length %d some samples lie under no window; use a smaller hop", hop, length)
	}
	// With W ≤ M the frame operator is diagonal, so this norm is exact.
	d.norm = math.Sqrt(float64(channels) * slices.Max(overlap))
	return d, nil
}

// MDCT designs the orthonormal modified discrete cosine transform with
// length/2 bins. The window is scaled to meet the Princen-Bradley condition.
func MDCT(window Window, length int) (Design, error) {
	if length < 8 || length%4 != 0 {
		return Design{}, errors.New("the MDCT's length must be a multiple of 4, from 8")
	}
	d := Design{window: window.sample(length, 0.5), hop: length / 2, channels: length, mdct: true}
	d.tighten(1)
	return d, nil
}

// FastSize returns the first number of channels from n that the tuned FFT
// serves: one with no prime factor above 7. Any other takes several times as long.
func FastSize(n int) int { return fft.Fast(n) }

// overlap returns Σ_k g[j+k·a]² for j < a.
func (d Design) overlap() []float64 {
	sums := make([]float64, d.hop)
	for j, g := range d.window {
		sums[j%d.hop] += g * g
	}
	return sums
}

func (d *Design) tighten(gain float64) {
	overlap := d.overlap()
	for j := range d.window {
		d.window[j] /= math.Sqrt(gain * overlap[j%d.hop])
	}
	d.parseval = true
	d.norm = 1
}

// Norm is the norm of the analysis operator.
func (d Design) Norm() float64 { return d.norm }

// Window returns a copy of g, from its first sample.
func (d Design) Window() []float64 { return slices.Clone(d.window) }

// Channels is M.
func (d Design) Channels() int { return d.channels }

// Hop is the distance between frames, in samples.
func (d Design) Hop() int { return d.hop }

// Padded returns L: the first multiple of M that holds the samples if a divides
// M, and otherwise of a, as also for the MDCT. It is at least M.
//
// A common multiple of a and M is not needed, as phase is measured from each
// frame's centre, and it could be many times the signal.
func (d Design) Padded(samples int) int {
	period := d.hop
	if !d.mdct && d.channels%d.hop == 0 {
		period = d.channels
	}
	return (max(samples, d.channels) + period - 1) / period * period
}

// Redundancy is Q/L: coefficients per sample, conjugates counted.
func (d Design) Redundancy() float64 {
	if d.mdct {
		return 1
	}
	return float64(d.channels) / float64(d.hop)
}

// Frame fits the design to signals of Padded(samples) samples. One transform or
// solve may use up to workers goroutines; its result is the same for any number.
func (d Design) Frame(samples, workers int) *Frame {
	f := &Frame{design: d, length: d.Padded(samples)}
	var t lapped.Transform
	if d.mdct {
		mdct := lapped.NewMDCT(d.window)
		t, f.windowing = mdct, mdct.Windowing
		for bin := range d.hop {
			f.index = append(f.index, mdct.Index(bin))
		}
	} else {
		gabor := lapped.NewGabor(d.window, d.hop, d.channels)
		t = gabor
		f.windowing = gabor.Windowing
		f.unpaired = []int{0}
		for bin := range d.channels/2 + 1 {
			f.index = append(f.index, gabor.Plan.Index(bin))
		}
		if d.channels%2 == 0 {
			f.unpaired = append(f.unpaired, d.channels/2)
		}
	}
	f.rowLength = t.RowLength()
	f.bank = lapped.NewBank(t, f.Frames(), f.windowing.Reach(), workers)
	return f
}
