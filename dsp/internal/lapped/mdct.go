package lapped

import (
	"math"
	"math/cmplx"

	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
)

// MDCT is the orthonormal modified discrete cosine transform with K bins:
//
//	c[k] = √(2/K) Σ_j x[j]·g[j]·cos(π/K·(j + ½ + K/2)(k + ½)),  j = 0 … 2K−1
//
// It folds the frame to K samples and takes their DCT-IV.
type MDCT struct {
	Windowing
	plan                  fft.Plan
	index                 []int
	before, after         []complex128
	frame, folded, re, im []float64
	rowRe, rowIm          []float64
}

// NewMDCT returns the transform for a window whose length is a multiple of 4.
func NewMDCT(window []float64) *MDCT {
	bins := len(window) / 2
	h := bins / 2
	t := &MDCT{Windowing: newWindowing(window, bins, 1), plan: fft.New(h)}
	for i := range h {
		t.index = append(t.index, t.plan.Index(min(i, h-i)))
		t.before = append(t.before, cmplx.Rect(math.Sqrt(2/float64(bins)), -math.Pi*(float64(i)+0.25)/float64(bins)))
		// The second term undoes the plan's centred phase.
		t.after = append(t.after, cmplx.Rect(1, -math.Pi*float64(i)/float64(bins)-2*math.Pi*float64(i*(h/2)%h)/float64(h)))
	}
	return t.Clone().(*MDCT)
}

// Clone implements Transform.
func (t *MDCT) Clone() Transform {
	c := *t
	c.plan = t.plan.Clone()
	c.frame, c.folded = kernel.Aligned(2*t.Hop), kernel.Aligned(t.Hop)
	c.re, c.im = kernel.Aligned(t.Hop/2), kernel.Aligned(t.Hop/2)
	c.rowRe, c.rowIm = kernel.Aligned(t.plan.RowLength()), kernel.Aligned(t.plan.RowLength())
	return &c
}

// RowLength implements Transform.
func (t *MDCT) RowLength() int { return t.Hop }

// Analyse implements Transform.
func (t *MDCT) Analyse(row, x []float64, n int) {
	t.cut(t.frame, x, n)
	for i, h := 0, t.Hop/2; i < h; i++ {
		t.folded[i] = -t.frame[3*h-1-i] - t.frame[3*h+i]
		t.folded[h+i] = t.frame[i] - t.frame[2*h-1-i]
	}
	t.dct4(row, t.folded)
}

// Synthesise implements Transform.
func (t *MDCT) Synthesise(y, row []float64, n int) {
	t.dct4(t.folded, row)
	for i, h := 0, t.Hop/2; i < h; i++ {
		t.frame[3*h-1-i], t.frame[3*h+i] = -t.folded[i], -t.folded[i]
		t.frame[i], t.frame[2*h-1-i] = t.folded[h+i], -t.folded[h+i]
	}
	t.overlapAdd(y, t.frame, n)
}

// dct4 is its own inverse. Its complex FFT of K/2 points is two real ones.
func (t *MDCT) dct4(dst, u []float64) {
	last := len(u) - 1
	for i, w := range t.before {
		z := complex(u[2*i], u[last-2*i]) * w
		t.re[i], t.im[i] = real(z), imag(z)
	}
	t.plan.Forward(t.rowRe, t.re)
	t.plan.Forward(t.rowIm, t.im)
	for i, at := range t.index {
		a, b := t.rowRe[at+kernel.Lanes], t.rowIm[at+kernel.Lanes]
		if 2*i > len(t.index) {
			a, b = -a, -b
		}
		z := complex(t.rowRe[at]-b, a+t.rowIm[at]) * t.after[i]
		dst[2*i], dst[last-2*i] = real(z), -imag(z)
	}
}
