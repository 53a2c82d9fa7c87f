package stoi

import (
	"errors"
	"math"
	"slices"
	"testing"

	"audiorecon/internal/testkit"
)

// sweep is two seconds of a harmonic tone with a rising pitch, in three bursts a second.
func sweep(rate int) []float64 {
	x := make([]float64, 2*rate)
	for n := range x {
		t := float64(n) / float64(rate)
		for i := 1.0; i <= 30; i++ {
			x[n] += math.Sin(2*math.Pi*i*(130*t+10*t*t)) / i
		}
		x[n] *= math.Pow(math.Sin(3*math.Pi*t), 2)
	}
	return x
}

func clipped(x []float64) []float64 {
	y := slices.Clone(x)
	for n := range y {
		y[n] = min(max(y[n], -0.5), 0.5)
	}
	return y
}

// The values are from pystoi 0.4.1, but for the last ESTOI, on which pystoi is random.
func TestCheckValues(t *testing.T) {
	for _, c := range []struct {
		rate                   int
		resampled, stoi, estoi float64
	}{
		{48000, 0.788302754, 0.781120796, 0.326778911},
		{44100, 0.788320528, 0.781078132, 0.326580644},
		{10000, 0.788189151, 0.781237645, 0.289426147},
		{8000, 0.790836427, 0.789310597, 0.354913233},
		{16000, 0.788299322, 0.457030831, 0.392507077},
	} {
		x := sweep(c.rate)
		y := clipped(x)
		if c.rate == 16000 {
			y = slices.Clone(x)
			clear(y[8000:20000])
		}
		r, err := NewReference(x, c.rate)
		if err != nil {
			t.Fatal(err)
		}
		got := []float64{r.resampler.apply(x)[1234], r.STOI(y), r.ESTOI(y), r.STOI(x), r.ESTOI(x), r.STOI(make([]float64, len(x))), r.ESTOI(make([]float64, len(x)))}
		want := []float64{c.resampled, c.stoi, c.estoi, 1, 1, 0, 0}
		if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-8 }) {
			t.Errorf("%d Hz: got %.9f, want %.9f", c.rate, got, want)
		}
	}
}

func TestTooLittleSpeechHasNoScore(t *testing.T) {
	steady := make([]float64, 4097)
	for n := range steady {
		steady[n] = math.Sin(float64(n))
	}
	if _, err := NewReference(steady, analysisRate); err != nil {
		t.Errorf("the shortest signal with a score: %v", err)
	}
	for name, x := range map[string][]float64{
		"short": steady[:4096], "empty": nil, "silent": make([]float64, 20000), "mostly silent": append(make([]float64, 20000), steady[:3000]...),
	} {
		if _, err := NewReference(x, analysisRate); !errors.Is(err, ErrTooLittleSpeech) {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestResamplingKeepsAToneAtAnyRate(t *testing.T) {
	for _, rate := range []int{4000, 11025, 22051, 96000} {
		x := make([]float64, rate/5+1)
		for n := range x {
			x[n] = math.Sin(2 * math.Pi * 440 * float64(n) / float64(rate))
		}
		if got, want := newResampler(rate).apply(x)[1001], math.Sin(2*math.Pi*440*1001/analysisRate); math.Abs(got-want) > 2e-3 {
			t.Errorf("%d Hz: got %g, want %g", rate, got, want)
		}
	}
}

// BenchmarkSTOI scores two seconds at 48 kHz, with the analysis of the reference, as a ratio to the solve in C on FFTW.
func BenchmarkSTOI(b *testing.B) {
	baseline := testkit.Baseline(b)()
	x := sweep(48000)
	y := clipped(x)
	ms := testkit.Best(b, func() {
		r, err := NewReference(x, 48000)
		if err != nil || r.STOI(y) < 0 {
			b.Fatal(err)
		}
	})
	b.ReportMetric(ms[0]/baseline, "×baseline")
	b.ReportMetric(baseline, "baseline-ms")
}
