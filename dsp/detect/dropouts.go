package detect

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/dsp/window"
	"gonum.org/v1/gonum/floats"
)

// A Dropout is the lost samples Start ≤ i < End.
type Dropout struct{ Start, End int }

const (
	minDropoutSamples = 8
	// A longer silence is more likely an edit, and could not be filled well.
	maxDropoutSeconds = 0.08
)

// Dropouts returns the runs of zeros that interrupt a sound, in order. The rate is in Hz.
func Dropouts(x []float64, rate int) (found []Dropout) {
	context := max(32, rate/50) // samples on each side
	pauses := 0
	for lo := 0; lo < len(x); lo++ {
		hi := lo
		for hi < len(x) && x[hi] == 0 {
			hi++
		}
		switch {
		case hi-lo < minDropoutSamples || lo < context || hi+context > len(x):
		case float64(hi-lo) <= maxDropoutSeconds*float64(rate) && interruptsSound(x[lo-context:lo], x[hi:hi+context]):
			found = append(found, Dropout{lo, hi})
		case hi-lo > context/4:
			pauses++
		}
		lo = hi
	}
	// Synthetic speech and gated recordings change abruptly between sound and silence. If
	// such pauses are common, a drop-out needs nearly the same spectrum on both sides.
	minSimilarity := 0.5
	if pauses >= len(found) {
		minSimilarity = 0.92
	}
	return slices.DeleteFunc(found, func(d Dropout) bool {
		return spectralSimilarity(x[d.Start-context:d.Start], x[d.End:d.End+context]) < minSimilarity
	})
}

// interruptsSound distinguishes a drop-out from a pause, a fade or a noise gate. Around a
// drop-out the sound has a similar level on both sides, and keeps it up to both edges.
func interruptsSound(before, after []float64) bool {
	const (
		maxLevelRatio = 4
		// Below this level, in quantization steps, a run of zeros can occur by chance.
		minSteps = 16
		// minEdge is the least amplitude at one of the edges, relative to the level.
		minEdge = 0.05
	)
	n := len(before)
	level := max(rms(before), rms(after))
	step := level
	zeros := 0
	for _, v := range slices.Concat(before, after) {
		if v == 0 {
			zeros++
		} else {
			step = min(step, math.Abs(v))
		}
	}
	quietest := min(rms(before), rms(after), rms(before[n-n/6:]), rms(after[:n/6]))
	edge := max(rms(before[n-2:]), rms(after[:2]))
	steady := quietest*maxLevelRatio > level
	abrupt := edge > max(minEdge*level, minSteps/4*step)
	return steady && abrupt && level > minSteps*step && zeros < n/2
}

// spectralSimilarity is the cosine of the angle between two magnitude spectra.
func spectralSimilarity(a, b []float64) float64 {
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
