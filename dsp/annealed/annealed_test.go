package annealed

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/testsignal"
)

// low is a rate at which the windows are short, and the tests quick.
const low = 2000

// forBothWindows runs a test with Long and with Auto.
func forBothWindows(t *testing.T, test func(*testing.T, Windows)) {
	t.Run("long", func(t *testing.T) { test(t, Long) })
	t.Run("auto", func(t *testing.T) { test(t, Auto) })
}

// enough is the Iterations with which every descent takes at least so many steps.
// Auto's shortest windows take a quarter of the iterations.
func enough(windows Windows, steps int) int {
	if windows == Auto {
		return 4 * steps
	}
	return steps
}

// solved fails the test unless the result is inside the box.
func solved(t *testing.T, y []float64, box *dsp.Box, o Options) []float64 {
	t.Helper()
	x, stats, err := Solve(t.Context(), y, box, o)
	if err != nil || stats.Iterations != o.Iterations || len(x) != len(y) {
		t.Fatalf("%d samples of %d, %+v, %v", len(x), len(y), stats, err)
	}
	for i, v := range x {
		if !(v >= box.Lo[i] && v <= box.Hi[i]) {
			t.Fatalf("sample %d is %v, outside %v … %v", i, v, box.Lo[i], box.Hi[i])
		}
	}
	return x
}

func clip(x []float64, level float64) ([]float64, *dsp.Box) {
	return testsignal.Observe(x, dsp.Sensor{Low: -level, High: level})
}

func TestDeclipsAtAnyLengthAndRate(t *testing.T) { forBothWindows(t, testDeclipsAtAnyLengthAndRate) }

func testDeclipsAtAnyLengthAndRate(t *testing.T, windows Windows) {
	for _, c := range []struct{ samples, rate int }{{701, low}, {2048, low}, {5003, 8000}, {3001, 16000}, {1500, 10}} {
		x, y, box := testsignal.Clipped(c.samples, 0.3)
		got := solved(t, y, box, Options{Windows: windows, Rate: c.rate, Iterations: enough(windows, 150)})
		if gain := dsp.SDR(x, got, nil) - dsp.SDR(x, y, nil); gain < 15 {
			t.Errorf("%+v: gains %.1f dB", c, gain)
		}
	}
	for _, n := range []int{0, 1, 9} {
		_, y, box := testsignal.Clipped(n, 0.3)
		solved(t, y, box, Options{Windows: windows, Rate: low, Iterations: 3})
	}
}

func TestClippingWithDroppedSamples(t *testing.T) { forBothWindows(t, testClippingWithDroppedSamples) }

func testClippingWithDroppedSamples(t *testing.T, windows Windows) {
	x, y, box := testsignal.Clipped(3000, 0.4)
	random := rand.New(rand.NewPCG(1, 2))
	for i := range y {
		if random.Float64() < 0.3 || i/40 == 30 {
			testsignal.Drop(y, box, i, i+1)
		}
	}
	got := solved(t, y, box, Options{Windows: windows, Rate: low, Iterations: 300})
	if sdr := dsp.SDR(x, got, nil); sdr < 25 {
		t.Errorf("the SDR is %.1f dB", sdr)
	}
}

func TestWindowsFollowTheRate(t *testing.T) {
	for rate, want := range map[int]int{8000: 1024, 22050: 2048, 44100: 4096, 48000: 4096, 96000: 8192, 192000: 16384} {
		if got := unit(rate); got != want {
			t.Errorf("%d Hz: %d samples, want %d", rate, got, want)
		}
	}
}

func TestLevelDoesNotMatter(t *testing.T) { forBothWindows(t, testLevelDoesNotMatter) }

func testLevelDoesNotMatter(t *testing.T, windows Windows) {
	x, y, box := testsignal.Clipped(1900, 0.2)
	o := Options{Windows: windows, Rate: low, Iterations: 100}
	want := dsp.SDR(x, solved(t, y, box, o), nil)
	for _, scale := range []float64{0.1, 1e-9, 32768} {
		scaled := floats.ScaleTo(make([]float64, len(x)), scale, x)
		y, box := clip(scaled, 0.2*scale)
		if got := dsp.SDR(scaled, solved(t, y, box, o), nil); !(math.Abs(got-want) < 0.01) {
			t.Errorf("%.3f dB at %g times the level, and %.3f at 1", got, scale, want)
		}
	}
}

func TestSilenceBesideClipping(t *testing.T) { forBothWindows(t, testSilenceBesideClipping) }

func testSilenceBesideClipping(t *testing.T, windows Windows) {
	x := make([]float64, 12000)
	for i, v := range testsignal.Tones(3000) {
		x[8000+i] = v * dsp.Sine(float64(i)/3000-0.5)
	}
	y, box := clip(x, 0.3)
	o := Options{Windows: windows, Rate: low, Iterations: enough(windows, 100)}
	if gain := dsp.SDR(x, solved(t, y, box, o), nil) - dsp.SDR(x, y, nil); gain < 15 {
		t.Errorf("gains %.1f dB", gain)
	}
	y, box = clip(make([]float64, 500), 0.3)
	solved(t, y, box, o)
}

func TestNeitherWorkersNorWatchingMatter(t *testing.T) {
	forBothWindows(t, testNeitherWorkersNorWatchingMatter)
}

func testNeitherWorkersNorWatchingMatter(t *testing.T, windows Windows) {
	_, y, box := testsignal.Clipped(9000, 0.4)
	want := solved(t, y, box, Options{Windows: windows, Rate: low, Iterations: 12})
	var at []int
	var seen []float64
	got := solved(t, y, box, Options{Windows: windows, Rate: low, Iterations: 12, Workers: 13, Every: 4, Watch: func(i int, current func() []float64) {
		at = append(at, i)
		seen = current()
	}})
	if !slices.Equal(got, want) || !slices.Equal(seen, want) || !slices.Equal(at, []int{4, 8, 12}) {
		t.Errorf("watching on 13 workers, at %v, changed the result", at)
	}
}

func TestRefusals(t *testing.T) { forBothWindows(t, testRefusals) }

func testRefusals(t *testing.T, windows Windows) {
	_, y, box := testsignal.Clipped(100, 0.4)
	if _, _, err := Solve(t.Context(), y, box, Options{Iterations: 1}); err == nil {
		t.Error("no rate was accepted")
	}
	o := Options{Windows: windows, Rate: low, Iterations: 5}
	if _, _, err := Solve(t.Context(), y, dsp.NewBox(dsp.Real(5)), o); err == nil {
		t.Error("a short box was accepted")
	}
	if _, _, err := Solve(t.Context(), y, box, Options{Windows: Auto + 1, Rate: low}); err == nil {
		t.Error("unknown windows were accepted")
	}
	huge, wide := clip(floats.ScaleTo(make([]float64, len(y)), 1e200, y), 3e199)
	if _, _, err := Solve(t.Context(), huge, wide, o); err == nil {
		t.Error("an overflow went unnoticed")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Solve(ctx, y, box, o); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled solve gave %v", err)
	}
}
