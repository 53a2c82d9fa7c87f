package degradation

import (
	"math"

	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
)

// BitRates are those of an observation, in bit/s. A rate is NaN if its kept values are not quantized.
type BitRates struct {
	// Time is fs·pT·bT, and Transform is fs·(Q/L)·pTF·bTF.
	Time, Transform float64
	// Positions is the rate of an entropy code that says which coefficients were kept.
	Positions float64
}

// BitRatesOf returns the bit rates at the sample rate fs.
func BitRatesOf(v *parameter.Values, fs int) BitRates {
	coefficientsPerSecond := float64(fs) * frame.Design(v).Redundancy()
	rates := BitRates{
		Time:      bitRate(float64(fs), SampleFraction.Of(v), SampleBits.Of(v)),
		Transform: bitRate(coefficientsPerSecond, CoefficientFraction.Of(v), CoefficientBits.Of(v)),
	}
	if q := CoefficientFraction.Of(v); q > 0 && q < 1 {
		rates.Positions = -coefficientsPerSecond * (q*math.Log2(q) + (1-q)*math.Log2(1-q))
		if frame.IsGabor(v) {
			rates.Positions /= 2 // a conjugate pair has one position
		}
	}
	return rates
}

func bitRate(valuesPerSecond, fraction float64, bits parameter.Value) float64 {
	if fraction > 0 && !bits.IsNumber() {
		return math.NaN()
	}
	// Rounding keeps 0.1·44100·3 from printing as 13230.000000000002.
	return math.Round(valuesPerSecond*fraction*bits.Number*1e6) / 1e6
}
