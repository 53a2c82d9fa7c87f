package lapped

import (
	"math"
	"math/cmplx"

	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
)

const lanes = kernel.Lanes

// MDCT is the orthonormal modified discrete cosine transform with K bins:
//
//	c[k] = √(2/K) Σ_j x[j]·g[j]·cos(π/K·(j + ½ + K/2)(k + ½)),  j = 0 … 2K−1
//
// With a and b the halves of x·g, let Z be the DFT of (a[j] − i·b[j])·exp(−πi·j/2K).
// Then c[2m] is the real part of Z[m], times a phase factor, and c[2m−1] that of
// Z[−m]. Z takes two real FFTs, and nothing is reversed or interleaved: the two
// coefficients lie where the FFT leaves the two parts of its bin m.
type MDCT struct {
	Windowing
	matrix, phases []float64
	re, im         half
}

// A half is the FFT of the real or the imaginary parts.
type half struct {
	fft.Plan
	frame, c []float64
}

// NewMDCT returns the transform for a window whose length is a multiple of 4.
func NewMDCT(window []float64) *MDCT {
	bins := len(window) / 2
	plan := fft.New(bins)
	k := int64(bins)
	t := &MDCT{
		Windowing: newWindowing(window, bins, 1), re: half{Plan: plan},
		matrix: kernel.Aligned(4 * (bins + lanes)), phases: kernel.Aligned(2 * plan.RowLength()),
	}
	for j := range bins {
		w := fft.Root(int64(j), 4*k) * complex(math.Sqrt(2/float64(bins)), 0)
		a := window[j]
		b := window[bins+j]
		m := t.mixing(j)
		m[0] = a * real(w)
		m[lanes] = b * imag(w)
		m[2*lanes] = a * imag(w)
		m[3*lanes] = -b * real(w)
	}
	for bin := range bins {
		// The factor of Z[m], which the plan gives times (−1)^m.
		m := int64(bin / 2)
		if bin%2 == 1 {
			m = -m - 1
		}
		phase := fft.Root((k+1)*(4*m+1)+4*k*m, 8*k)
		at := plan.Index((bin + 1) / 2)
		at += at / kernel.Block * kernel.Block
		if bin%2 == 1 {
			phase = cmplx.Conj(phase)
			at += kernel.Block
		}
		t.phases[at] = real(phase)
		t.phases[at+lanes] = imag(phase)
	}
	return t.Clone().(*MDCT)
}

// mixing returns the matrix from sample j's first entry.
func (t *MDCT) mixing(j int) []float64 { return t.matrix[j/lanes*4*lanes+j%lanes:] }

// Clone implements Transform.
func (t *MDCT) Clone() Transform {
	c := *t
	for _, h := range []*half{&c.re, &c.im} {
		*h = half{t.re.Clone(), kernel.Aligned(t.Hop), PartScratch(t)}
	}
	return &c
}

// RowLength implements Transform.
func (t *MDCT) RowLength() int { return t.re.RowLength() }

// Index is a bin's place in a row.
func (t *MDCT) Index(bin int) int { return t.re.Index((bin+1)/2) + bin%2*lanes }

// Parts implements Transform.
func (t *MDCT) Parts() []fft.Part { return t.re.Parts() }

func (t *MDCT) halves(x []float64, n int) (first, second []float64) {
	return x[t.Start(n, len(x)):][:t.Hop], x[n*t.Hop:][:t.Hop]
}

// Begin implements Transform.
func (t *MDCT) Begin(x []float64, n int) {
	a, b := t.halves(x, n)
	re := t.re.frame
	im := t.im.frame
	whole := t.Hop / lanes
	if whole > 0 {
		kernel.Active.Mix(&re[0], &im[0], &a[0], &b[0], &t.matrix[0], whole)
	}
	for j := whole * lanes; j < t.Hop; j++ {
		m := t.mixing(j)
		re[j], im[j] = m[0]*a[j]+m[lanes]*b[j], m[2*lanes]*a[j]+m[3*lanes]*b[j]
	}
	t.re.Begin(re, nil, nil)
	t.im.Begin(im, nil, nil)
}

// Give implements Transform.
func (t *MDCT) Give(c []float64, part int) { t.cosines(kernel.Active.Cosines, c, part) }

// Add implements Transform.
func (t *MDCT) Add(c []float64, part int) { t.cosines(kernel.Active.AddCosines, c, part) }

func (t *MDCT) cosines(put func(c, p, q, phases *float64, n int), c []float64, part int) {
	p := t.Parts()[part]
	t.re.Give(t.re.c, part)
	t.im.Give(t.im.c, part)
	put(&c[:p.End-p.Start][0], &t.re.c[0], &t.im.c[0], &t.phases[2*p.Start], (p.End-p.Start)/kernel.Block)
}

// Take implements Transform.
func (t *MDCT) Take(c []float64, part int) {
	p := t.Parts()[part]
	kernel.Active.CosinesAdjoint(&c[:p.End-p.Start][0], &t.re.c[0], &t.im.c[0], &t.phases[2*p.Start], (p.End-p.Start)/kernel.Block)
	// The plan's adjoint gives the real bins half the weight of the others.
	for _, bin := range [...]int{0, t.Hop / 2} {
		if at := t.re.Index(bin); p.Start <= at && at < p.End {
			t.re.c[at-p.Start] *= 2
			t.im.c[at-p.Start] *= 2
		}
	}
	t.re.Take(t.re.c, part)
	t.im.Take(t.im.c, part)
}

// End implements Transform.
func (t *MDCT) End(y []float64, n int) {
	a, b := t.halves(y, n)
	re := t.re.frame
	im := t.im.frame
	whole := t.Hop / lanes
	t.re.End(re, nil, nil)
	t.im.End(im, nil, nil)
	if whole > 0 {
		kernel.Active.MixAdjoint(&re[0], &im[0], &a[0], &b[0], &t.matrix[0], whole)
	}
	for j := whole * lanes; j < t.Hop; j++ {
		m := t.mixing(j)
		a[j] += m[0]*re[j] + m[2*lanes]*im[j]
		b[j] += m[lanes]*re[j] + m[3*lanes]*im[j]
	}
}
