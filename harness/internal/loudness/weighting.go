package loudness

import "math"

// A stage is the analogue filter (high·s² + band·s/q + low) / (s² + s/q + 1), with s = i at frequency.
// The standard tabulates its filters only at 48 kHz. This form gives those, and also holds at other rates.
type stage struct {
	frequency, q    float64
	high, band, low float64
}

// kWeighted applies the high shelf and the high-pass filter of the K-weighting.
func kWeighted(x []float64, rate int) []float64 {
	shelf := stage{frequency: 1681.974451, q: 0.7071752370, high: 1.584864701, band: 1.258720930, low: 1}
	highPass := stage{frequency: 38.13547088, q: 0.5003270373}
	k := highPass.warped(rate)
	highPass.high = 1 + k/highPass.q + k*k // makes the digital numerator 1, −2, 1
	return highPass.filter(shelf.filter(x, rate), rate)
}

func (s stage) warped(rate int) float64 { return math.Tan(math.Pi * s.frequency / float64(rate)) }

// filter starts from rest, and uses the bilinear transform s = (1 − z⁻¹) / ((1 + z⁻¹)·k).
func (s stage) filter(x []float64, rate int) []float64 {
	k := s.warped(rate)
	digital := func(high, band, low float64) [3]float64 {
		return [3]float64{high + band*k/s.q + low*k*k, 2 * (low*k*k - high), high - band*k/s.q + low*k*k}
	}
	b := digital(s.high, s.band, s.low)
	a := digital(1, 1, 1)
	y := make([]float64, len(x))
	var state [2]float64
	for n := range x {
		y[n] = (b[0]*x[n] + state[0]) / a[0]
		state[0] = b[1]*x[n] - a[1]*y[n] + state[1]
		state[1] = b[2]*x[n] - a[2]*y[n]
	}
	return y
}
