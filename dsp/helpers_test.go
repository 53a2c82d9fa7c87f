package dsp

import (
	"math"
	"math/rand/v2"
	"testing"

	"audiorecon/dsp/internal/kernel"
)

func seeded(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 1)) }

func noise(r *rand.Rand, n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = r.NormFloat64()
	}
	return x
}

// randomCoefficients leaves the padding entries of the layout at zero.
func randomCoefficients(r *rand.Rand, f *Frame) []float64 {
	c := f.Range().New()
	for n := range f.Frames() {
		for bin := range f.Bins() {
			re, im := f.Index(bin, n)
			c[re], c[im] = r.NormFloat64(), r.NormFloat64()
		}
	}
	return c
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func largestDifference(x, y []float64) (d float64) {
	for i := range x {
		d = max(d, math.Abs(x[i]-y[i]))
	}
	return d
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.12g, want %.12g within %g", what, got, want, tolerance)
	}
}

func onEveryPath(f func(name string)) {
	defer func(active *kernel.Set) { kernel.Active = active }(kernel.Active)
	for _, kernel.Active = range kernel.Available() {
		f(kernel.Active.Name)
	}
}

func tones(n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		x[i] = 0.6*math.Sin(0.0627*float64(i)) + 0.3*math.Sin(0.211*float64(i))
	}
	return x
}

// twoDomains observes half of x's samples and half of its bins, coarsely, as
// the C baseline does.
func twoDomains(f *Frame, x []float64) Reconstruction {
	r := Reconstruction{Frame: f, Time: NewBox(f.Domain()), Coefficients: NewBox(f.Range())}
	random := seeded(1)
	for i, v := range x {
		if random.IntN(2) == 0 {
			r.Time.Lo[i], r.Time.Hi[i] = v-1.0/256, v+1.0/256
		}
	}
	c := apply(f, x)
	for n := range f.Frames() {
		for bin := range f.Bins() / 2 {
			re, im := f.Index(bin, n)
			for _, i := range []int{re, im} {
				r.Coefficients.Lo[i], r.Coefficients.Hi[i] = c[i]-0.02, c[i]+0.02
			}
		}
	}
	return r
}

func solved(t testing.TB, r Reconstruction, o Options) Estimate {
	t.Helper()
	e, _, err := r.Solve(t.Context(), o)
	if err != nil {
		t.Fatal(err)
	}
	return e
}
