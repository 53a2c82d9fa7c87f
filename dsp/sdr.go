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
	var counted uint64
	for i, y := range reference {
		// A bit mask is faster here than a branch, which random selections would mispredict.
		var mask uint64
		chosen := true
		if among != nil {
			chosen = among(i)
		}
		if chosen {
			mask = math.MaxUint64
		}
		masked := func(v float64) float64 { return math.Float64frombits(math.Float64bits(v) & mask) }
		y, difference := masked(y), masked(y-estimate[i])
		signal += y * y
		distortion += difference * difference
		counted |= mask
	}
	if counted != 0 && distortion == 0 {
		return math.Inf(1)
	}
	return 10 * math.Log10(signal/distortion)
}
