package dsp

import "math"

// A Window is a shape on −½ ≤ t ≤ ½, centred on 0.
type Window func(t float64) float64

// Sine is the paper's window, cos(πt).
func Sine(t float64) float64 { return math.Cos(math.Pi * t) }

// Hann is the square of Sine.
func Hann(t float64) float64 { return Sine(t) * Sine(t) }

// Hamming is 0.54 + 0.46·cos(2πt).
func Hamming(t float64) float64 { return 0.54 + 0.46*math.Cos(2*math.Pi*t) }

// Blackman is 0.42 + 0.5·cos(2πt) + 0.08·cos(4πt).
func Blackman(t float64) float64 {
	return 0.42 + 0.5*math.Cos(2*math.Pi*t) + 0.08*math.Cos(4*math.Pi*t)
}

// Rectangular is 1.
func Rectangular(float64) float64 { return 1 }

// sample returns w at (j + shift)/n for j = −⌊n/2⌋ onwards.
func (w Window) sample(n int, shift float64) []float64 {
	g := make([]float64, n)
	for i := range g {
		g[i] = w((float64(i-n/2) + shift) / float64(n))
	}
	return g
}
