package peaq

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"audiorecon/internal/testkit"
)

// tone is 30 harmonics under a tremolo.
func tone(rate, samples int) []float64 {
	x := make([]float64, samples)
	for n := range x {
		t := float64(n) / float64(rate)
		for h := 1.0; h <= 30; h++ {
			x[n] += 0.25 / h * math.Sin(2*math.Pi*443*h*t+h)
		}
		x[n] *= 0.6 + 0.4*math.Sin(2*math.Pi*3*t)
	}
	return x
}

func clipped(x []float64) pair {
	y := make([]float64, len(x))
	for n, v := range x {
		y[n] = min(0.25, max(-0.25, v))
	}
	return pair{x, y}
}

// TestCheckValues has the values of an independent implementation, which meets
// the published grades of PQevalAudio to 1e-10.
func TestCheckValues(t *testing.T) {
	paused := tone(48000, 96000)
	x := slices.Clone(paused[:48000])
	noisy := slices.Clone(x)
	gapped := slices.Clone(x)
	z := uint32(1)
	for n := range noisy {
		z = 1664525*z + 1013904223
		noisy[n] += 0.001 * (float64(z)/(1<<31) - 1)
	}
	clear(gapped[30000:34000])
	clear(paused[:30000])
	clear(paused[60000:66000])
	clear(paused[90000:])
	for _, c := range []struct {
		name      string
		rate      int
		channels  []pair
		variables variables
		grade     float64
	}{
		{"clipped", 48000, []pair{clipped(x)},
			variables{569.630435, 569.630435, -8.19699545, 15.8127546, 2.40663916, 9.26995645, 14.219369, 13.4069856, 0.201087293, 0.714439448, 0.47826087}, -2.38190959},
		{"noisy", 48000, []pair{{x, noisy}},
			variables{569, 569, -24.7492655, 0.882028646, 0, 9.58976076, 0.798325899, 0.656098074, 0.0123062957, 0.00567765207, 0}, -0.476124864},
		{"identical", 48000, []pair{{x, x}},
			variables{572.282609, 572.282609, -137.369085, 0, 0, 0, 0, 0, 0, 0, 0}, 0.196689524},
		{"44.1 kHz", 44100, []pair{clipped(tone(44100, 44100))},
			variables{570.652174, 570.652174, -8.24815433, 15.7085874, 2.40887229, 15.5227058, 14.1057547, 9.310884, 0.238856588, 0.706258022, 0.47826087}, -2.15463064},
		{"16 kHz", 16000, []pair{clipped(tone(16000, 16000))},
			variables{753.086957, 753.065217, -9.33521522, 15.9918139, 2.31810817, 3.91011483, 14.7293689, 20.2271621, 0.222215336, 0.711330713, 0.5}, -2.65772134},
		{"pauses", 48000, []pair{clipped(paused)},
			variables{593.241379, 593.241379, -8.16291671, 16.6803606, 2.38876742, 9.7984946, 17.7649263, 12.2972123, 0.32280224, 0.737635531, 0.448275862}, -2.6017213},
		{"a gap", 48000, []pair{{x, gapped}},
			variables{587.086957, 587.086957, 6.20580377, 219.343722, 2.76209229, 1.44395703, 156.294176, 433.357582, 6.29741642, 0.771229395, 0.130434783}, -1.4089499},
		{"stereo", 48000, []pair{clipped(x), {x, noisy}},
			variables{569.315217, 569.315217, -16.4731305, 8.34739163, 2.40663916, 9.4298586, 7.50884743, 7.03154186, 0.106696794, 0.715932982, 0.239130435}, -1.09182822},
	} {
		near := func(got, want float64) bool { return math.Abs(got-want) <= 1e-8*math.Abs(want) }
		got, err := evaluate(c.channels, c.rate)
		if err != nil || !slices.EqualFunc(got[:], c.variables[:], near) {
			t.Errorf("%s: got %v, %v; want %v", c.name, got, err, c.variables)
		}
		left, right := c.channels[0], c.channels[len(c.channels)-1]
		odg, err := GradeStereo([2][]float64{left.reference, right.reference}, [2][]float64{left.test, right.test}, c.rate)
		if err != nil || !near(odg, c.grade) {
			t.Errorf("%s: graded %.9g, %v; want %v", c.name, odg, err, c.grade)
		}
	}
}

func TestAwkwardInputs(t *testing.T) {
	x := tone(48000, 28672)
	silence := make([]float64, 28672)
	if odg, err := Grade(x, x, 48000); err != nil || odg < 0.18 {
		t.Errorf("the shortest signal got %v, %v", odg, err)
	}
	broken := slices.Clone(x)
	broken[7] = math.NaN()
	for _, c := range []struct {
		pair
		rate    int
		noGrade bool
		cause   string
	}{
		{pair{x[1:], x[1:]}, 48000, true, "0.6 s"},
		{pair{x[:5], x[:5]}, 44100, true, "0.6 s"},
		{pair{x, silence}, 48000, true, "never both audible"},
		{pair{x, x}, 4000, true, "not 4000"},
		{pair{silence, x}, 48000, false, "silent"},
		{pair{nil, nil}, 44100, false, "silent"},
		{pair{x, x[1:]}, 48000, false, "28671 samples"},
		{pair{x, broken}, 48000, false, "sample 7 of the test signal is NaN"},
	} {
		if _, err := Grade(c.reference, c.test, c.rate); err == nil || !strings.Contains(err.Error(), c.cause) || errors.Is(err, ErrNoGrade) != c.noGrade {
			t.Errorf("got %v, want %q", err, c.cause)
		}
	}
}

func TestResamplingKeepsASine(t *testing.T) {
	for _, rate := range []int{8000, 11025, 47952, 96000, 176400} {
		x := make([]float64, rate/50)
		for n := range x {
			x[n] = math.Sin(2 * math.Pi * 700 * float64(n) / float64(rate))
		}
		for n, v := range newResampler(rate).apply(x)[:800] {
			if n > 100 && !(math.Abs(v-math.Sin(2*math.Pi*700*float64(n)/48000)) < 0.003) {
				t.Fatalf("from %d Hz, sample %d is %v", rate, n, v)
			}
		}
	}
}

// BenchmarkGrade times one second at 44.1 kHz, both signals from scratch, as a
// ratio to the solve in C on FFTW.
func BenchmarkGrade(b *testing.B) {
	baseline := testkit.Baseline(b)()
	c := clipped(tone(44100, 44100))
	best := math.Inf(1)
	for b.Loop() {
		start := time.Now()
		if _, err := Grade(c.reference, c.test, 44100); err != nil {
			b.Fatal(err)
		}
		best = min(best, 1e3*time.Since(start).Seconds())
	}
	b.ReportMetric(best/baseline, "×baseline")
	b.ReportMetric(baseline, "baseline-ms")
}
