package degradation

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp"
	"audiorecon/internal/parameter"
)

var snr = parameter.FloatOrWord(parameter.Declaration{
	Name: "snr", Label: "SNR", Unit: "dB", Default: none,
	Numbers: parameter.Between(-100, 300),
	Help:    "Signal-to-noise ratio of white noise that is added to the samples",
}, none)

var noise = Degradation{
	Name:   "noise",
	Switch: snr.Parameter,
	Random: true,
	Damage: NoisySamples,
	ApplyToSamples: func(s *Samples, v *parameter.Values) {
		random := s.Source.Random(v, "noise")
		white := make([]float64, len(s.Values))
		for i := range white {
			white[i] = random.NormFloat64()
		}
		s.Values = withNoise(dsp.Real(len(white)), s.Values, white, snr.Of(v).Number)
	},
}

var coefficientSNR = parameter.FloatOrWord(parameter.Declaration{
	Name: "snrTF", Label: "SNR_{TF}", Unit: "dB", Default: none,
	Numbers: parameter.Between(-100, 300),
	Help:    "Signal-to-noise ratio of white noise that is added to the coefficients",
}, none)

var coefficientNoise = Degradation{
	Name:   "noise",
	Switch: coefficientSNR.Parameter,
	Random: true,
	Damage: NoisyCoefficients,
	ApplyToCoefficients: func(c *Coefficients, v *parameter.Values) {
		key := noiseKey{c.current, Seed.Of(v), coefficientSNR.Of(v).Number}
		c.current = c.cache.noisy.get(key, func() *spectrum {
			return newSpectrum(withNoise(c.Frame.Range(), c.current.values, whiteCoefficients(c, v), key.snr))
		})
	},
}

type noiseKey struct {
	spectrum *spectrum
	seed     parameter.Value
	snr      float64
}

// whiteCoefficients draws a normal number for each real and imaginary part.
func whiteCoefficients(c *Coefficients, v *parameter.Values) []float64 {
	random := c.Source.Random(v, "coefficient noise")
	white := c.Frame.Range().New()
	for n := range c.Frame.Frames() {
		for bin := range c.Frame.Bins() {
			re, im := c.Frame.Index(bin, n)
			white[re] = random.NormFloat64()
			if c.Frame.Multiplicity(bin) == 2 {
				white[im] = random.NormFloat64()
			}
		}
	}
	return white
}

// withNoise returns x plus the noise, scaled so that the ratio is exactly snr dB.
func withNoise(space dsp.Space, x, noise []float64, snr float64) []float64 {
	noisy := slices.Clone(x)
	floats.AddScaled(noisy, space.Norm(x)/space.Norm(noise)*math.Pow(10, -snr/20), noise)
	return noisy
}
