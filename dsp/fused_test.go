package dsp

import (
	"fmt"
	"slices"
	"testing"

	"audiorecon/dsp/internal/fused"
)

// opaque hides a prior's type, which keeps a solve on the plain Algorithm 1.
type opaque struct{ Function }

func TestFusedIteratesAreAlgorithm1s(t *testing.T) {
	onEveryPath(func(path string) {
		for _, s := range [][4]int{{128, 64, 128, 128}, {256, 128, 256, 20000}, {256, 64, 512, 9000}, {2048, 1024, 2048, 14000}, {512, 64, 512, 1024}, {96, 48, 128, 1000}, {480, 120, 512, 5000}} {
			for variant := range 8 {
				f := must(Gabor(Hann, s[0], s[1], s[2])).Frame(s[3], 1)
				if !fused.Suits(f.bank, f.Frames()) {
					t.Fatalf("%v is not on the fused path", s)
				}
				r := twoDomains(f, tones(f.length))
				r.Model, r.Prior = Model(variant&1), NewL1(f, nil)
				if variant&2 != 0 {
					r.Coefficients = nil
				}
				if variant&4 != 0 {
					r.Prior = NewL1(f, func(bin, n int) float64 { return float64((bin+n)%5) / 20 })
				}
				o := Options{Iterations: 17, Steps: Steps{Tau: 0.1}}
				got := solved(t, r, o)
				r.Prior = opaque{r.Prior}
				near(t, fmt.Sprint(path, s, variant), largestDifference(got.Signal, solved(t, r, o).Signal), 0, 1e-12)
			}
		}
	})
}

func TestWorkersChangeNoBit(t *testing.T) {
	for _, d := range []Design{must(Gabor(Hann, 256, 64, 256)), must(Gabor(Sine, 256, 128, 256)), must(Gabor(Hann, 30, 7, 35)), must(MDCT(Sine, 512))} {
		for _, form := range []Formulation{{}, {Model: Synthesis}, {Algorithm: General}} {
			var want []float64
			for _, workers := range []int{1, 2, 5} {
				f := d.Frame(30000, workers)
				r := twoDomains(f, tones(f.length))
				r.Formulation = form
				got := solved(t, r, Options{Iterations: 11}).Signal
				if want == nil {
					want = got
				} else if !slices.Equal(got, want) {
					t.Errorf("%+v, hop %d: %d workers give another result", form, d.hop, workers)
				}
			}
		}
	}
}

func TestIterationsAllocateNothing(t *testing.T) {
	f := must(Gabor(Sine, 256, 128, 256)).Frame(2000, 1)
	for _, form := range []Formulation{{}, {Model: Synthesis}, {Algorithm: General}, {Model: Synthesis, Fit: Distance, Lambda: 1}, {Fit: Squared, Lambda: 1}} {
		r := twoDomains(f, tones(f.length))
		r.Formulation, r.Prior = form, NewL1(f, nil)
		p := r.problem()
		m, ctx := r.method(p, newVariables(p), 1), t.Context()
		if n := testing.AllocsPerRun(5, func() { _ = m.Advance(ctx, 7, 0.1, 0.1) }); n != 0 {
			t.Errorf("%+v: %v allocations", form, n)
		}
	}
}

func TestCPUPathsAgree(t *testing.T) {
	for _, model := range []Model{Analysis, Synthesis} {
		var sdrs []float64
		onEveryPath(func(string) {
			f := must(Gabor(Sine, 2048, 1024, 2048)).Frame(8000, 1)
			x := tones(f.length)
			r := twoDomains(f, x)
			r.Model = model
			sdrs = append(sdrs, SDR(x, solved(t, r, Options{Iterations: 300}).Signal, nil))
		})
		near(t, "spread of SDR", slices.Max(sdrs)-slices.Min(sdrs), 0, 1e-6)
	}
}
