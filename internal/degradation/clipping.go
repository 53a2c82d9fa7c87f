package degradation

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"audiorecon/internal/parameter"
)

var clip = parameter.FloatOrWord(parameter.Declaration{
	Name: "clip", Label: "clipping level", Default: none,
	Numbers: parameter.PositiveFraction,
	Help:    "Clipping level, as a fraction of the signal's peak",
}, none)

var clipping = Degradation{
	Name:   "clipping",
	Switch: clip.Parameter,
	Damage: ClippedSamples,
	ApplyToSamples: func(s *Samples, v *parameter.Values) {
		s.clipAt(clip.Of(v).Number * peak(s.Source.Samples))
	},
}

var clipSDR = parameter.FloatOrWord(parameter.Declaration{
	Name: "clip_sdr", Label: "input SDR", Unit: "dB", Default: none,
	Numbers: parameter.Positive(200),
	Help:    "Clip at the level that leaves this SDR",
}, none)

var clippingToSDR = Degradation{
	Name:   "clipping",
	Switch: clipSDR.Parameter,
	Damage: ClippedSamples,
	ApplyToSamples: func(s *Samples, v *parameter.Values) {
		s.clipAt(levelForSDR(s.Source.Samples, clipSDR.Of(v).Number))
	},
	Validate: func(v *parameter.Values) error {
		if clipping.IsOn(v) {
			return errors.New("clip and clip_sdr both set the clipping level; give one")
		}
		return nil
	},
}

var coefficientClip = parameter.FloatOrWord(parameter.Declaration{
	Name: "clipTF", Label: "TF clipping level", Default: none,
	Numbers: parameter.PositiveFraction,
	Help:    "Clipping level of the coefficients' real and imaginary parts, as a fraction of the largest",
}, none)

var coefficientClipping = Degradation{
	Name:   "clipping",
	Switch: coefficientClip.Parameter,
	Damage: ClippedCoefficients,
	ApplyToCoefficients: func(c *Coefficients, v *parameter.Values) {
		level := coefficientClip.Of(v).Number * c.clean.peak
		c.Sensor.Low = -level
		c.Sensor.High = level
	},
}

func (s *Samples) clipAt(level float64) {
	s.clippingLevel = level
	s.Sensor.Low = -level
	s.Sensor.High = level
}

// levelForSDR finds, by bisection, the symmetric clipping level that leaves x at sdr dB.
func levelForSDR(x []float64, sdr float64) float64 {
	allowed := floats.Dot(x, x) * math.Pow(10, -sdr/10)
	lo, hi := 0.0, peak(x)
	for range 52 {
		level := (lo + hi) / 2
		distortion := 0.0
		for _, value := range x {
			if excess := math.Abs(value) - level; excess > 0 {
				distortion += excess * excess
			}
		}
		if distortion > allowed {
			lo = level
		} else {
			hi = level
		}
	}
	return hi
}
