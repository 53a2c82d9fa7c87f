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
	counted := false
	for i, y := range reference {
		if among == nil || among(i) {
			signal += y * y
			distortion += (y - estimate[i]) * (y - estimate[i])
			counted = true
		}
	}
	if counted && distortion == 0 {
		return math.Inf(1)
	}
	return 10 * math.Log10(signal/distortion)
}
