package ar

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/testsignal"
)

func TestEstimatorsRecoverAKnownProcess(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	z := make([]float64, 20001)
	for i := 3; i < len(z); i++ {
		z[i] = 1.2*z[i-1] - 0.9*z[i-2] + 0.3*z[i-3] + random.NormFloat64()
	}
	for _, e := range []Estimator{Burg, LPC} {
		if a := e.Fit(z, 5); !floats.EqualApprox(a, []float64{1, -1.2, 0.9, -0.3, 0, 0}, 0.04) {
			t.Errorf("estimator %d gave %.3f", e, a)
		}
	}
}

func TestFitsWorkedByHand(t *testing.T) {
	for _, c := range []struct {
		e       Estimator
		z, want []float64
	}{
		{Burg, []float64{1, 2}, []float64{1, -0.8}},
		{LPC, []float64{1, 2}, []float64{1, -0.4}},
		{Burg, []float64{3, 3}, []float64{1, -1}},
		{Burg, make([]float64, 9), []float64{1}},
		{LPC, make([]float64, 9), []float64{1}},
		{LPC, []float64{5}, []float64{1}},
	} {
		if a := c.e.Fit(c.z, 3); !floats.EqualApprox(a, c.want, 1e-12) {
			t.Errorf("estimator %d of %v is %v, want %v", c.e, c.z, a, c.want)
		}
	}
}

func TestGaps(t *testing.T) {
	if got := Gaps([]bool{false, true, true, false, false, true, false}); !slices.Equal(got, []Gap{{0, 1}, {3, 5}, {6, 7}}) {
		t.Error(got)
	}
}

// BenchmarkBurg times order 2048 on a 50 ms gap with its context, as a speed-up
// over the portable kernels. The paths take turns.
func BenchmarkBurg(b *testing.B) {
	defer func(active *kernel.Set) { kernel.Active = active }(kernel.Active)
	z := testsignal.Tones(2205 + 8192)
	sets := kernel.Available()
	best := slices.Repeat([]float64{math.Inf(1)}, len(sets))
	for b.Loop() {
		for i, set := range sets {
			kernel.Active = set
			start := time.Now()
			Burg.Fit(z, 2048)
			best[i] = min(best[i], time.Since(start).Seconds())
		}
	}
	for i, set := range sets {
		b.ReportMetric(best[len(sets)-1]/best[i], set.Name+"-speed-up")
	}
	b.ReportMetric(1e3*best[0], "best-ms")
}
