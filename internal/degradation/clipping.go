package degradation

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"

	"audiorecon/internal/amplitude"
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
		s.clipAt(clip.Of(v).Number * amplitude.Peak(s.Source.Samples))
	},
}

var clipSDR = parameter.FloatOrWord(parameter.Declaration{
	Name: "clip_sdr", Label: "input SDR", Unit: "dB", Default: none,
	Numbers: parameter.Positive(200),
	Help:    "Strength of clipping, given as the SDR of the clipped signal",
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
	Help:    "Clipping level of the coefficients' real and imaginary parts, as a fraction of their largest magnitude",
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

// levelForSDR finds the symmetric clipping level θ that leaves x at sdr dB.
//
// The norm of the distortion, d(θ) = ‖max(|x| − θ, 0)‖, is convex and falling, so Newton's method
// approaches the level from below. Each step can therefore forget the samples under its level.
func levelForSDR(x []float64, sdr float64) float64 {
	allowed := math.Sqrt(floats.Dot(x, x)) * math.Pow(10, -sdr/20)
	above := make([]float64, len(x))
	for i, value := range x {
		above[i] = math.Abs(value)
	}
	level := 0.0
	for {
		above = keepAbove(above, level)
		var sum, squares float64
		for _, magnitude := range above {
			excess := magnitude - level
			sum += excess
			squares += excess * excess
		}
		distortion := math.Sqrt(squares)
		next := level + (distortion-allowed)*distortion/sum // d′(θ) = −sum/d(θ)
		if !(next > level) {
			return level
		}
		level = next
	}
}

// keepAbove removes the values that do not exceed a level, in place.
func keepAbove(values []float64, level float64) []float64 {
	kept := 0
	for _, value := range values {
		values[kept] = value
		if value > level { // this compiles without a branch
			kept++
		}
	}
	return values[:kept]
}
