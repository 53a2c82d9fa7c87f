package mushra

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"

	"audiorecon/harness/internal/loudness"
)

func TestAnchorsMeetTheMaskAndAreNotDelayed(t *testing.T) {
	for n, l := range lowPasses {
		scale := float64(n + 1) // the second has twice the frequencies
		for _, rate := range []int{l.minRate, 11025, 16000, 22050, 44100, 48000, 192000} {
			if rate < l.minRate {
				continue
			}
			const length, centre = 1 << 14, 1 << 13
			impulse := make([]float64, length)
			impulse[centre] = 1
			response := l.apply(impulse, rate)
			if floats.MaxIdx(response) != centre || math.Abs(response[centre-1]-response[centre+1]) > 1e-12 {
				t.Errorf("%s at %d Hz is delayed", l.role, rate)
			}
			for bin, c := range fourier.NewFFT(length).Coefficients(nil, response) {
				hertz := float64(bin*rate) / length / scale
				dB := 20 * math.Log10(cmplx.Abs(c))
				if hertz <= 3500 && math.Abs(dB) > 0.1 || hertz >= 4000 && dB > -25 || hertz >= 4500 && dB > -50 {
					t.Fatalf("%s at %d Hz has %.2f dB at %.0f Hz", l.role, rate, dB, hertz*scale)
				}
			}
		}
	}
}

func TestStimuliHaveTheReferencesLoudnessAndDoNotClip(t *testing.T) {
	const rate = 16000
	random := rand.New(rand.NewPCG(1, 2))
	noise := func(level float64) []float64 {
		x := make([]float64, rate)
		for n := range x {
			x[n] = level * random.NormFloat64()
		}
		return x
	}
	for _, click := range []float64{0, 5} {
		stimuli := [][]float64{noise(0.1), noise(0.01), noise(2), make([]float64, rate)}
		stimuli[1][100] = click
		before := slices.Clone(stimuli[0])
		if silent := matchLoudness(stimuli, rate); !slices.Equal(silent, []int{3}) {
			t.Errorf("the silent stimuli are %v", silent)
		}
		want, _ := loudness.Integrated(rate, stimuli[0])
		for _, x := range stimuli[1:3] {
			if got, _ := loudness.Integrated(rate, x); math.Abs(got-want) > 1e-9 {
				t.Errorf("%g LUFS, and the reference has %g", got, want)
			}
		}
		peak := floats.Norm(slices.Concat(stimuli...), math.Inf(1))
		if click == 0 && !slices.Equal(before, stimuli[0]) || click > 0 && math.Abs(peak-0.891251) > 1e-6 {
			t.Errorf("with a click of %g, the peak is %g, or the reference is changed without need", click, peak)
		}
	}
}
