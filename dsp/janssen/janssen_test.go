package janssen

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"audiorecon/dsp"
	"audiorecon/dsp/ar"
	"audiorecon/dsp/internal/testsignal"
)

// TestInterpolationIsTheConditionalMean compares with the dense formula, from
// the covariance that the model's impulse response gives.
func TestInterpolationIsTheConditionalMean(t *testing.T) {
	const n = 40
	a := []float64{1, -0.9, 0.6, -0.2, 0.1}
	response := make([]float64, 2000)
	response[0] = 1
	for i := range response {
		for k := 1; k <= min(i, 4); k++ {
			response[i] -= a[k] * response[i-k]
		}
	}
	r := ar.Autocorrelation(response, n)
	for _, gaps := range [][][2]int{{{10, 21}}, {{4, 6}, {10, 12}, {33, 36}}, {{10, 13}, {16, 20}}, {{0, 3}, {37, 40}}, {{2, 38}}} {
		z, known := testsignal.Gapped(testsignal.Tones(n), gaps)
		var seen []int
		var values []float64
		for i, k := range known {
			if k {
				seen = append(seen, i)
				values = append(values, z[i])
			}
		}
		covariance := mat.NewDense(len(seen), len(seen), nil)
		covariance.Apply(func(i, j int, _ float64) float64 { return r[max(seen[i]-seen[j], seen[j]-seen[i])] }, covariance)
		var weights mat.VecDense
		if err := weights.SolveVec(covariance, mat.NewVecDense(len(seen), values)); err != nil {
			t.Fatal(err)
		}
		want := make([]float64, n)
		for i := range want {
			for j, s := range seen {
				want[i] += r[max(i-s, s-i)] * weights.AtVec(j)
			}
		}
		z[gaps[0][0]] = 5 // the fill so far must not matter
		interpolate(z, ar.Gaps(known), a)
		if !floats.EqualApprox(z, want, 1e-10) {
			t.Errorf("gaps %v are %g off", gaps, floats.Distance(z, want, 2))
		}
	}
}

func TestAwkwardGaps(t *testing.T) {
	for _, c := range testsignal.AwkwardGaps() {
		for _, e := range []ar.Estimator{ar.Burg, ar.LPC} {
			y, known := testsignal.Gapped(c.Signal, c.Gaps)
			o := Options{Model: ar.Model{Estimator: e, Order: 48, Context: 300}, Iterations: 5}
			x, _, err := Solve(t.Context(), y, known, o)
			if err != nil {
				t.Fatal(err)
			}
			c.Check(t, x, known)
			var last []float64
			o.Workers = 3
			o.Watch = func(_ int, x []float64) { last = slices.Clone(x) }
			if again, stats, _ := Solve(t.Context(), y, known, o); !slices.Equal(again, x) || !slices.Equal(last, x) || stats != (dsp.Stats{Iterations: 5}) {
				t.Errorf("%s: workers or watching changed the result; %+v", c.Name, stats)
			}
		}
	}
}

func TestAMatrixThatIsNotPositiveDefinite(t *testing.T) {
	// (1 − q)¹² has so deep a null that B is singular to round-off.
	a := []float64{1, -12, 66, -220, 495, -792, 924, -792, 495, -220, 66, -12, 1}
	for name, build := range map[string]func([]float64, []int, []float64) system{"toeplitz": toeplitz, "banded": banded} {
		z, _ := testsignal.Gapped(slices.Repeat([]float64{1}, 240), [][2]int{{20, 220}})
		unknown := make([]int, 200)
		for i := range unknown {
			unknown[i] = 20 + i
		}
		s := build(z, unknown, a)
		if _, ok := s(0); ok {
			t.Fatalf("%s: the matrix is meant to fail", name)
		}
		if y := s.regularized(200); !(floats.Norm(y, math.Inf(1)) < 2 && math.Abs(y[0]-1) < 0.01) {
			t.Errorf("%s: the fill starts at %g and reaches %g", name, y[0], floats.Norm(y, math.Inf(1)))
		}
	}
}

// TestAnExactFillSurvives has a signal without noise, so that the later models
// have only round-off left to fit.
func TestAnExactFillSurvives(t *testing.T) {
	s := make([]float64, 6000)
	for i := range s {
		s[i] = math.Sin(0.01*float64(i)) + 0.2*math.Sin(0.021*float64(i))
	}
	y, known := testsignal.Gapped(s, [][2]int{{2500, 3500}})
	x, _, err := Solve(t.Context(), y, known, Options{Model: ar.Model{Order: 512, Context: 2500}, Iterations: 6})
	if sdr := dsp.SDR(s, x, func(i int) bool { return !known[i] }); err != nil || !(sdr > 40) {
		t.Errorf("%.1f dB, %v", sdr, err)
	}
}

func TestRefusals(t *testing.T) {
	y, known := testsignal.Gapped(testsignal.Tones(100), [][2]int{{40, 50}})
	if _, _, err := Solve(t.Context(), y, known, Options{Iterations: 1}); err == nil {
		t.Error("took order 0")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Solve(ctx, y, known, Options{Model: ar.Model{Order: 4, Context: 20}, Iterations: 1}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
