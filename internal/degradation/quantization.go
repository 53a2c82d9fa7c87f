package degradation

import (
	"audiorecon/internal/amplitude"
	"audiorecon/internal/parameter"
	"audiorecon/internal/results"
)

// SampleBits is the key bT.
var SampleBits = parameter.IntOrWord(parameter.Declaration{
	Name: "bT", Label: "b_{T}", Unit: "bits", Default: none,
	Quantity: results.TimeBitDepth, AffectsBitRate: true,
	Numbers: parameter.Between(1, 32),
	Help:    "Bit depth of each kept sample",
}, none)

var quantization = Degradation{
	Name:   "quantization",
	Switch: SampleBits.Parameter,
	Damage: QuantizedSamples,
	ApplyToSamples: func(s *Samples, v *parameter.Values) {
		s.Sensor.Bits = int(SampleBits.Of(v).Number)
		if s.Sensor.High > 1 && amplitude.Peak(s.Values) > 1 {
			// Beyond full scale the quantizer itself clips.
			s.Sensor.Low = -1
			s.Sensor.High = 1
		}
	},
}

// CoefficientBits is the key bTF.
var CoefficientBits = parameter.IntOrWord(parameter.Declaration{
	Name: "bTF", Label: "b_{TF}", Unit: "bits", Default: none,
	Quantity: results.TFBitDepth, AffectsBitRate: true,
	Numbers: parameter.Between(1, 32),
	Help:    "Bit depth of each kept real or imaginary part",
}, none)

var coefficientQuantization = Degradation{
	Name:   "quantization",
	Switch: CoefficientBits.Parameter,
	Damage: QuantizedCoefficients,
	ApplyToCoefficients: func(c *Coefficients, v *parameter.Values) {
		c.Sensor.Bits = int(CoefficientBits.Of(v).Number)
		c.Sensor.Scale = min(c.Sensor.High, c.current.peak)
	},
}
