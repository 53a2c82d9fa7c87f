package dsp

import "math"

// SDR is the signal-to-distortion ratio 10·log₁₀(‖y‖²/‖y − ŷ‖²) in dB, over the
// samples that among accepts, or all if it is nil. It is +∞ for an exact
// estimate and NaN over no samples.
func SDR(reference, estimate []float64, among func(i int) bool) float64 {
	if len(reference) != len(estimate) {
		panic("dsp: signals differ in length")
	}
	var signal, distortion float64
	isEmpty := len(reference) == 0
	if among == nil {
		for i, y := range reference {
			difference := y - estimate[i]
			signal += y * y
			distortion += difference * difference
		}
	} else {
		signal, distortion, isEmpty = energiesAmong(reference, estimate, among)
	}
	if !isEmpty && distortion == 0 {
		return math.Inf(1)
	}
	return 10 * math.Log10(signal/distortion)
}

// energiesAmong sums the squares of the reference and of the error over some of the samples.
func energiesAmong(reference, estimate []float64, among func(i int) bool) (signal, distortion float64, isEmpty bool) {
	var counted uint64
	for i, y := range reference {
		// A bit mask is faster here than a branch, which random selections would mispredict.
		var mask uint64
		if among(i) {
			mask = math.MaxUint64
		}
		masked := func(v float64) float64 { return math.Float64frombits(math.Float64bits(v) & mask) }
		difference := masked(y - estimate[i])
		y = masked(y)
		signal += y * y
		distortion += difference * difference
		counted |= mask
	}
	return signal, distortion, counted == 0
}
