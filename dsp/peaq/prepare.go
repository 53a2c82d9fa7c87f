package peaq

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/internal/bessel"
)

const modelRate = 48000

// A resampler raises the rate by p/q, to the model's, as MATLAB's resample does:
//
//	y[n] = Σ_k x[k]·h[n·q − k·p]
//
// h is a sinc of ten lobes a side under a Kaiser window with β = 5. A better
// filter would move the grades by up to 0.35.
type resampler struct {
	p, q, reach int
	// taps holds, for each phase φ < p, h[φ − j·p] for j = −reach … reach.
	taps []float64
}

func newResampler(rate int) resampler {
	divisor := rate
	for rest := modelRate; rest != 0; {
		divisor, rest = rest, divisor%rest
	}
	r := resampler{p: modelRate / divisor, q: rate / divisor}
	m := max(r.p, r.q)
	h := make([]float64, 10*m+1)
	for t := range h {
		v := float64(t) / float64(m)
		h[t] = bessel.I0(5 * math.Sqrt(1-v*v/100))
		if t > 0 {
			h[t] *= math.Sin(math.Pi*v) / (math.Pi * v)
		}
	}
	floats.Scale(float64(r.p)/(2*floats.Sum(h)-h[0]), h)
	r.reach = 10*m/r.p + 1
	r.taps = make([]float64, r.p*(2*r.reach+1))
	for i := range r.taps {
		φ := i / (2*r.reach + 1)
		j := i%(2*r.reach+1) - r.reach
		if t := max(φ-j*r.p, j*r.p-φ); t < len(h) {
			r.taps[i] = h[t]
		}
	}
	return r
}

// apply returns a new signal.
func (r resampler) apply(x []float64) []float64 {
	if r.p == r.q {
		return slices.Clone(x)
	}
	size := 2*r.reach + 1
	margin := make([]float64, r.reach)
	padded := slices.Concat(margin, x, margin)
	y := make([]float64, (len(x)*r.p+r.q-1)/r.q)
	for n := range y {
		k := n * r.q / r.p
		φ := n * r.q % r.p
		y[n] = floats.Dot(r.taps[φ*size:][:size], padded[k:][:size])
	}
	return y
}

// to16Bits turns y into 16-bit integers as MATLAB's audiowrite does: it rounds to
// 32 bits and drops the low 16.
func to16Bits(y []float64) []float64 {
	for n, v := range y {
		y[n] = min(32767, max(-32768, math.Floor(32768*v+0x1p-17)))
	}
	return y
}
