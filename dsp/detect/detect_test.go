package detect

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

const (
	rate = 22050
	lsb  = 1.0 / (1 << 15)
)

// music is one second of three notes of varying loudness, with peaks near 0.85.
func music() []float64 {
	x := make([]float64, rate)
	for i := range x {
		t := float64(i) / rate
		for n, hertz := range []float64{131, 196.7, 311.3} {
			for k := 1.0; k <= 4; k++ {
				x[i] += 0.17 / k * (1 + 0.3*math.Sin(float64(7+4*n)*t)) * math.Sin(2*math.Pi*k*hertz*t+k*k)
			}
		}
	}
	return x
}

// recorded applies f to each sample in order, and rounds the result to 16 bits.
func recorded(x []float64, f func(i int, v float64) float64) []float64 {
	y := make([]float64, len(x))
	for i, v := range x {
		y[i] = math.Round(f(i, v)/lsb) * lsb
	}
	return y
}

func unchanged(_ int, v float64) float64 { return v }

func clip(v, level float64) float64 { return min(max(v, -level), level) }

func findClipping(t *testing.T, x []float64, rate int) []Mark {
	t.Helper()
	s := NewScanner(min(0, slices.Min(x)), max(0, slices.Max(x)))
	for _, v := range x {
		if !s.Add(v) {
			t.Fatalf("the scanner refuses %v", v)
		}
	}
	return Clipping(x, rate, s.Levels())
}

func isClipped(m Mark) bool { return m.Sign != 0 }

func TestHardClippingIsMarkedExactly(t *testing.T) {
	const low, high = -0.5, 0.25
	x := recorded(music(), func(_ int, v float64) float64 { return min(max(v, low), high) })
	for i, m := range findClipping(t, x, rate) {
		want := map[float64]float32{low: -1, high: 1}[x[i]]
		if m.Sign != want || m.Tolerance != 0 || m.Outlier || m.Certain() != isClipped(m) {
			t.Fatalf("sample %d is %v, and has the mark %+v", i, x[i], m)
		}
	}
}

func TestClippingIsFoundAfterFurtherProcessing(t *testing.T) {
	const level = 0.4
	random := rand.New(rand.NewPCG(1, 1))
	var lowPassed float64
	for name, process := range map[string]func(i int, v float64) float64{
		"dither":           func(_ int, v float64) float64 { return v + lsb*(random.Float64()-random.Float64()) },
		"noise":            func(_ int, v float64) float64 { return v + 1e-3*random.NormFloat64() },
		"a fade":           func(i int, v float64) float64 { return v * (1 - float64(i)/1e5) },
		"a change of gain": func(i int, v float64) float64 { return v * min(1, 0.7+float64(i/9000)) },
		"a high-pass filter": func(_ int, v float64) float64 {
			y := v - lowPassed
			lowPassed += 2 * math.Pi * 20 / rate * y
			return y
		},
	} {
		random = rand.New(rand.NewPCG(1, 1))
		original := music()
		x := recorded(original, func(i int, v float64) float64 { return process(i, clip(v, level)) })
		var clipped, missed, wrong float64
		for i, m := range findClipping(t, x, rate) {
			switch v := original[i]; {
			case math.Abs(v) > level:
				clipped++
				if float64(m.Sign)*v <= 0 {
					missed++
				}
			case math.Abs(v) < 0.9*level && isClipped(m):
				wrong++
			}
		}
		if missed > 0.02*clipped || wrong > 0.02*clipped {
			t.Errorf("%s: %v of %v clipped samples are missed, and %v others are marked", name, missed, clipped, wrong)
		}
	}
}

func TestNoiseAfterClippingGivesATolerance(t *testing.T) {
	const level, noise = 0.4, 1e-3
	random := rand.New(rand.NewPCG(1, 1))
	original := music()
	x := recorded(original, func(_ int, v float64) float64 { return clip(v, level) + noise*(2*random.Float64()-1) })
	for i, m := range findClipping(t, x, rate) {
		if math.Abs(original[i]) > level && (m.Tolerance < noise || m.Tolerance > 10*noise) {
			t.Fatalf("sample %d has the mark %+v", i, m)
		}
	}
}

func TestAClickIsAnOutlier(t *testing.T) {
	x := recorded(music(), func(_ int, v float64) float64 { return clip(v, 0.375) })
	x[7000] = 0.9
	for i, m := range findClipping(t, x, rate) {
		if m.Outlier != (i == 7000) || isClipped(m) != (math.Abs(x[i]) == 0.375) {
			t.Fatalf("sample %d is %v, and has the mark %+v", i, x[i], m)
		}
	}
}

func TestOneClippedPeakIsFound(t *testing.T) {
	const level = 0.8125
	x := make([]float64, 20000)
	for i := range x {
		x[i] = math.Sin(0.21*float64(i)) * 0.5 * (1 + 0.1*math.Sin(0.003*float64(i)))
	}
	copy(x[5000:], []float64{0.6, 0.75, level, level, level, 0.75, 0.6})
	// This run is too short to count by itself, but it lies at the other polarity's level.
	copy(x[9000:], []float64{-0.7, -level, -level, -0.7})
	x = recorded(x, unchanged)
	for i, m := range findClipping(t, x, 44100) {
		if isClipped(m) != (math.Abs(x[i]) == level) || m.Certain() {
			t.Fatalf("sample %d is %v, and has the mark %+v", i, x[i], m)
		}
	}
}

func TestTonesAreNotClipping(t *testing.T) {
	for _, hertz := range []float64{0, 20, 50, 440, 1000, 6000, 12000} {
		x := make([]float64, 48000)
		for i := range x {
			x[i] = math.Sin(2 * math.Pi * hertz * float64(i) / 48000)
		}
		for _, amplitude := range []float64{1e-4, 0.001, 0.01, 0.99} {
			for name, y := range map[string][]float64{
				"sine":   recorded(x, func(_ int, v float64) float64 { return amplitude * v }),
				"square": recorded(x, func(_ int, v float64) float64 { return math.Copysign(amplitude, v) }),
			} {
				if slices.ContainsFunc(findClipping(t, y, 44100), isClipped) {
					t.Errorf("a %s of %v Hz at %v is taken as clipped", name, hertz, amplitude)
				}
			}
		}
	}
}

// A period of a whole number of samples repeats the same few values at every peak.
func TestPeriodicTonesAreNotClipping(t *testing.T) {
	for period := 4.0; period <= 100; period++ {
		for _, phase := range []float64{0, 0.7} {
			x := recorded(make([]float64, 8820), func(i int, _ float64) float64 { return 0.4 * math.Sin(2*math.Pi*float64(i)/period+phase) })
			if slices.ContainsFunc(findClipping(t, x, 44100), isClipped) {
				t.Errorf("a sine with the period %v and the phase %v is taken as clipped", period, phase)
			}
		}
	}
}

func TestCoarseQuantizationIsNotClipping(t *testing.T) {
	for _, steps := range []float64{8, 32, 128, 1 << 15} {
		x := recorded(music(), func(_ int, v float64) float64 { return math.Round(v*steps) / steps })
		if slices.ContainsFunc(findClipping(t, x, rate), isClipped) {
			t.Errorf("%v steps are taken as clipping", steps)
		}
	}
}

func TestAKnownLevelIsIncluded(t *testing.T) {
	var got []float32
	for _, m := range ClippingAt([]float64{0.49, 0.5, -0.5, -0.7, 0}, 0.5) {
		got = append(got, m.Sign)
	}
	if !slices.Equal(got, []float32{0, 1, -1, -1, 0}) {
		t.Errorf("the signs are %v", got)
	}
}

func TestTheScannerRefusesASampleOutsideItsBounds(t *testing.T) {
	if s := NewScanner(-0.25, 0.5); s.Add(0.6) || s.Add(-0.3) || !s.Add(0.5) || !s.Add(-0.25) {
		t.Error("the bounds are not −0.25 and 0.5")
	}
}

func TestWrapsAreCounted(t *testing.T) {
	// Three periods have six peaks beyond full scale.
	overflowed := make([]float64, 300)
	sawtooth := make([]float64, 300)
	square := make([]float64, 300)
	for i := range overflowed {
		overflowed[i] = math.Mod(1.3*math.Sin(2*math.Pi*float64(i)/100)+3, 2) - 1
		sawtooth[i] = float64(i%50)/25 - 1
		square[i] = float64(i/25%2*2 - 1)
	}
	got := []int{Wraps(overflowed), Wraps(sawtooth), Wraps(square), Wraps(music())}
	if !slices.Equal(got, []int{6, 0, 0, 0}) {
		t.Errorf("the counts are %v", got)
	}
}
