package mushra

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp"
	"audiorecon/harness/internal/listening"
)

// A lowPass is an anchor of ITU-R BS.1534-3. The first must be within ±0.1 dB up to 3.5 kHz, 25 dB down
// at 4 kHz and 50 dB down at 4.5 kHz. We know no mask for the second, and double these frequencies.
// webMUSHRA can make anchors too, but its own are not aligned in time, and miss the mask.
type lowPass struct {
	role listening.Role
	// The edges of the pass band and of the stop band are in Hz.
	pass, stop float64
	// minRate is the sample rate that the whole mask needs. At a lower rate the anchor is nearly the reference.
	minRate int
}

var lowPasses = []lowPass{
	{listening.LowAnchor, 3500, 4000, 9000},
	{listening.MidAnchor, 7000, 8000, 18000},
}

// apply filters x with a windowed sinc. The filter is symmetric about its centre, so it adds no delay.
func (l lowPass) apply(x []float64, rate int) []float64 {
	const blackmanTransition = 5.5 // the width of the transition band, in units of rate/taps
	half := int(math.Ceil(blackmanTransition * float64(rate) / (l.stop - l.pass) / 2))
	ω := math.Pi * (l.pass + l.stop) / float64(rate)
	taps := make([]float64, 2*half+1)
	taps[half] = ω / math.Pi
	for n := 1; n <= half; n++ {
		t := float64(n)
		taps[half+n] = math.Sin(ω*t) / (math.Pi * t) * dsp.Blackman(t/float64(2*half))
		taps[half-n] = taps[half+n]
	}
	silence := make([]float64, half)
	padded := slices.Concat(silence, x, silence)
	y := make([]float64, len(x))
	for n := range y {
		y[n] = floats.Dot(taps, padded[n:n+len(taps)])
	}
	return y
}
