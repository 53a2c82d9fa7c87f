package loudness

import (
	"math"
	"testing"
)

func sine(hertz, t float64) float64 { return math.Sin(2 * math.Pi * hertz * t) }

func sampled(signal func(t float64) float64, seconds float64, rate int) []float64 {
	x := make([]float64, int(math.Round(seconds*float64(rate))))
	for n := range x {
		x[n] = signal(float64(n) / float64(rate))
	}
	return x
}

// The values come from an independent implementation. ffmpeg's ebur128 is within 0.01 LU of them.
func TestCheckValues(t *testing.T) {
	tone := func(t float64) float64 { return sine(997, t) }
	for _, c := range []struct {
		name    string
		signal  func(t float64) float64
		seconds float64
		want    map[int]float64
	}{
		{"tone", tone, 6, map[int]float64{48000: -3.0103, 16000: -2.9700}},
		{"both stages", func(t float64) float64 { return (sine(50, t) + sine(3000, t)) / 4 }, 6, map[int]float64{48000: -11.2598, 16000: -11.1211}},
		{"both gates", func(t float64) float64 { return []float64{0.5, 0.05, 0}[int(t/2)] * tone(t) }, 6, map[int]float64{48000: -9.3660, 16000: -9.3257}},
		{"short", tone, 0.3, map[int]float64{48000: -3.0112, 16000: -2.9713}},
	} {
		for rate, want := range c.want {
			x := sampled(c.signal, c.seconds, rate)
			mono, ok := Integrated(rate, x)
			stereo, _ := Integrated(rate, x, x)
			if !ok || math.Abs(mono-want) > 1e-4 || math.Abs(stereo-mono-3.0103) > 1e-4 {
				t.Errorf("%s at %d Hz: %.4f LUFS, and %.4f in two channels; want %.4f", c.name, rate, mono, stereo, want)
			}
			if IsShort(len(x), rate) != (c.seconds < 0.4) {
				t.Errorf("%s at %d Hz: IsShort is wrong", c.name, rate)
			}
		}
	}
}

func TestSilenceHasNoLoudness(t *testing.T) {
	quiet := sampled(func(t float64) float64 { return 1e-4 * sine(997, t) }, 1, 16000)
	for _, x := range [][]float64{nil, make([]float64, 16000), quiet} {
		if lufs, ok := Integrated(16000, x); ok {
			t.Errorf("%d silent samples have %g LUFS", len(x), lufs)
		}
	}
}
