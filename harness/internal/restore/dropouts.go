package restore

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"
)

// A drop-out is a run of zeros of this many samples up to this many seconds. A
// longer one is more likely an edit, and could not be filled well.
const shortestDropout, longestDropout = 8, 0.08

// findDropouts returns the runs of digital zeros that break into sound.
func findDropouts(x []float64, rate int) (found []span) {
	context, pauses := max(32, rate/50), 0
	for lo := 0; lo < len(x); lo++ {
		hi := lo
		for hi < len(x) && x[hi] == 0 {
			hi++
		}
		switch {
		case hi-lo < shortestDropout || lo < context || hi+context > len(x):
		case float64(hi-lo) <= longestDropout*float64(rate) && breaksIntoSound(x[lo-context:lo], x[hi:hi+context]):
			found = append(found, span{int64(lo), int64(hi)})
		case hi-lo > context/4:
			pauses++
		}
		lo = hi
	}
	// Synthetic speech and gated edits butt sounds against silence. Where such
	// pauses are the rule, only the very same sound on both sides proves a loss.
	least := 0.5
	if pauses >= len(found) {
		least = 0.92
	}
	return slices.DeleteFunc(found, func(s span) bool { return likeness(x[int(s.lo)-context:s.lo], x[s.hi:int(s.hi)+context]) < least })
}

// breaksIntoSound tells a loss from a pause, a fade or a gate: the sound is as
// loud after as before, at its full level up to both edges, and cut in mid-wave.
func breaksIntoSound(before, after []float64) bool {
	const (
		alike  = 4  // ratio of levels
		steps  = 16 // the least level, in the quantizer's steps, at which zeros are no chance
		abrupt = 0.05
	)
	n, level := len(before), max(rms(before), rms(after))
	step, zeros := level, 0
	for _, v := range slices.Concat(before, after) {
		if v == 0 {
			zeros++
		} else {
			step = min(step, math.Abs(v))
		}
	}
	quietest := min(rms(before), rms(after), rms(before[n-n/6:]), rms(after[:n/6]))
	edge := max(rms(before[n-2:]), rms(after[:2]))
	return quietest*alike > level && edge > max(abrupt*level, steps/4*step) && level > steps*step && zeros < n/2
}

// likeness is the cosine between two magnitude spectra.
func likeness(a, b []float64) float64 {
	spectrum := func(x []float64) (magnitudes []float64) {
		for _, c := range fourier.NewFFT(len(x)).Coefficients(nil, window.Hann(slices.Clone(x))) {
			magnitudes = append(magnitudes, cmplx.Abs(c))
		}
		return magnitudes
	}
	p, q := spectrum(a), spectrum(b)
	return floats.Dot(p, q) / floats.Norm(p, 2) / floats.Norm(q, 2)
}

func rms(x []float64) float64 { return floats.Norm(x, 2) / math.Sqrt(float64(len(x))) }
