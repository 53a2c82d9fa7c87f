package stoi

import (
	"math"
	"math/big"
	"sync/atomic"

	"audiorecon/dsp/internal/bessel"
	"audiorecon/dsp/internal/kernel"
)

const analysisRate = 10000

// A resampler changes a signal's rate by p/q with a Kaiser-windowed sinc filter h, as Octave's resample does:
//
//	y[n] = Σₖ x[k]·h[n·q − k·p]
//
// It sums directly and not by FFT, so that gaps stay exactly zero.
type resampler struct {
	rate, p, q int
	// halfLength is L, the largest |t| at which h[t] is not zero.
	halfLength int
	// phases[r] has the taps h[L − r], h[L − r − p], and so on.
	phases [][]float64
}

// lastResampler saves designing the filter again for each signal of a study.
var lastResampler atomic.Pointer[resampler]

func resamplerFor(rate int) *resampler {
	if r := lastResampler.Load(); r != nil && r.rate == rate {
		return r
	}
	r := newResampler(rate)
	lastResampler.Store(r)
	return r
}

func newResampler(rate int) *resampler {
	ratio := big.NewRat(analysisRate, int64(rate))
	r := &resampler{rate: rate, p: int(ratio.Num().Int64()), q: int(ratio.Denom().Int64())}
	if rate == analysisRate {
		r.phases = [][]float64{{1}}
		return r
	}
	// These constants give 60 dB of rejection, with a transition band of a tenth of the cut-off frequency.
	const β = 5.65326
	period := float64(max(r.p, r.q))
	r.halfLength = int(math.Ceil(1040 * period / 28.714))
	r.phases = make([][]float64, r.p)
	sum := 0.0
	for phase := range r.phases {
		for t := r.halfLength - phase; t >= -r.halfLength; t -= r.p {
			position := float64(t) / float64(r.halfLength)
			tap := sinc(float64(t)/period) * bessel.I0(β*math.Sqrt(1-position*position))
			r.phases[phase] = append(r.phases[phase], tap)
			sum += tap
		}
	}
	for _, taps := range r.phases {
		for i := range taps {
			taps[i] *= float64(r.p) / sum
		}
	}
	return r
}

func (r *resampler) apply(x []float64) []float64 {
	y := make([]float64, (len(x)*r.p+r.q-1)/r.q)
	// The signal is 0 outside its samples.
	margin := r.halfLength/r.p + 1
	padded := make([]float64, len(x)+2*margin+1)
	copy(padded[margin:], x)
	for n := range y {
		// The first sample k that the filter reaches has k·p ≥ n·q − L.
		start := n*r.q - r.halfLength + margin*r.p
		first := (start + r.p - 1) / r.p
		taps := r.phases[first*r.p-start]
		y[n] = kernel.Dot(taps, padded[first:][:len(taps)])
	}
	return y
}

func sinc(v float64) float64 {
	if v == 0 {
		return 1
	}
	return math.Sin(math.Pi*v) / (math.Pi * v)
}
