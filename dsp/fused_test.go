package dsp

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"audiorecon/dsp/internal/fused"
	"audiorecon/dsp/internal/kernel"
)

// opaque hides a prior's type, which keeps a solve on the plain Algorithm 1.
type opaque struct{ Function }

// formulations are all that differ, with a λ at which the distances bind and one at which they give.
func formulations() (all []Formulation) {
	for _, model := range []Model{Analysis, Synthesis} {
		all = append(all, Formulation{model, Tight, Squared, 3})
		for _, algorithm := range []Algorithm{Tight, General} {
			all = append(all, Formulation{model, algorithm, Consistent, 0}, Formulation{model, algorithm, Distance, 0.3}, Formulation{model, algorithm, Distance, 1e4})
		}
	}
	return all
}

// fusedCases has a design and a length for each way through the schedule and the transforms.
func fusedCases() (all []*Frame) {
	for _, s := range [][4]int{
		{128, 64, 128, 128}, {256, 128, 256, 8000}, {256, 64, 512, 2500}, {2048, 1024, 2048, 6000}, {512, 64, 512, 1024}, {96, 48, 128, 1000},
		{512, 256, 512, 3000}, {1024, 512, 1024, 2000}, {4096, 2048, 4096, 8000}, {80, 40, 80, 500},
		{960, 480, 960, 3000}, {882, 441, 882, 2000}, {100, 33, 105, 1500}, {46, 23, 46, 900}, {7, 1, 9, 100}, {20, 20, 20, 200}, {2, 1, 2, 5},
	} {
		all = append(all, must(Gabor(Hamming, s[0], s[1], s[2])).Frame(s[3], 1))
	}
	for _, length := range []int{8, 44, 512} {
		all = append(all, must(MDCT(Sine, length)).Frame(8*length, 1))
	}
	return all
}

// scatter frees random segments of the coefficients, and confines others on one side.
func scatter(random *rand.Rand, f *Frame, b *Box) {
	for range f.Frames() {
		at := random.IntN(len(b.Lo))
		for i := at; i < min(at+200, len(b.Lo)); i++ {
			b.Lo[i], b.Hi[i] = math.Inf(-1), math.Inf(1)
		}
		re, _ := f.Index(f.Bins()-1-random.IntN(2)*random.IntN(f.Bins()), random.IntN(f.Frames()))
		b.Lo[re], b.Hi[re] = 0.1, math.Inf(1)
	}
}

// compareFused solves on a random CPU path, with a random twist, fused and line by line.
func compareFused(t *testing.T, random *rand.Rand, r Reconstruction, rho float64) {
	t.Helper()
	defer func(active *kernel.Set) { kernel.Active = active }(kernel.Active)
	kernel.Active = kernel.Available()[random.IntN(len(kernel.Available()))]
	f := r.Frame
	twist := random.IntN(6)
	r.Prior = NewL1(f, nil)
	switch twist {
	case 0:
		r.Coefficients = nil
	case 1:
		r.Prior = NewL1(f, func(bin, n int) float64 { return float64((bin+n)%5) / 20 })
	case 2:
		r.Start = tones(f.length)
		r.TraceEvery = 3
		r.Trace = func(int, func() Estimate) {}
	}
	o := Options{Iterations: 17, Steps: Steps{Tau: 0.1, Rho: rho}}
	got := solved(t, r, o)
	r.Prior = opaque{r.Prior}
	what := fmt.Sprintln(kernel.Active.Name, len(f.design.window), f.design.hop, f.design.channels, f.length, r.Formulation, rho, twist)
	near(t, what, largestDifference(got.Signal, solved(t, r, o).Signal), 0, 1e-12)
}

func TestFusedIteratesAreAlgorithm1s(t *testing.T) {
	random := seeded(4)
	for _, f := range fusedCases() {
		if !fused.Supports(f.windowing, f.Frames()) {
			t.Fatalf("%d channels are not on the fused path", f.design.channels)
		}
		r := twoDomains(f, tones(f.length))
		scatter(random, f, r.Coefficients)
		for _, r.Formulation = range formulations() {
			for _, rho := range []float64{1, 1.3} {
				// An emulator has time for a sample only.
				if !testing.Short() || random.IntN(8) == 0 {
					compareFused(t, random, r, rho)
				}
			}
		}
	}
}

func TestFusedIteratesOnAnyFrame(t *testing.T) {
	random := seeded(5)
	for range 100 {
		length := 1 + random.IntN(150)
		d := must(Gabor(Hamming, length, 1+length/8+random.IntN(length-length/8), max(2, length+random.IntN(2)*random.IntN(40))))
		if random.IntN(5) == 0 {
			d = must(MDCT(Sine, 8+length&^3))
		}
		f := d.Frame(1+random.IntN(800), 1+random.IntN(3))
		r := twoDomains(f, tones(f.length))
		r.Formulation = formulations()[random.IntN(len(formulations()))]
		compareFused(t, random, r, []float64{1, 0.7}[random.IntN(2)])
	}
}

func TestWorkersChangeNoBit(t *testing.T) {
	for _, d := range []Design{must(Gabor(Hann, 256, 64, 256)), must(Gabor(Sine, 256, 128, 256)), must(Gabor(Hann, 30, 7, 35)), must(Gabor(Sine, 202, 101, 202)), must(MDCT(Sine, 512))} {
		for _, form := range []Formulation{{}, {Model: Synthesis}, {Algorithm: General}, {Fit: Distance, Lambda: 1}, {Model: Synthesis, Fit: Squared, Lambda: 1}} {
			for _, hidden := range []bool{false, true} {
				var want []float64
				for _, workers := range []int{1, 2, 5} {
					f := d.Frame(160*d.hop, workers)
					r := twoDomains(f, tones(f.length))
					r.Formulation = form
					if hidden {
						r.Prior = opaque{NewL1(f, nil)}
					}
					got := solved(t, r, Options{Iterations: 5}).Signal
					if want == nil {
						want = got
					} else if !slices.Equal(got, want) {
						t.Errorf("%+v, hop %d: %d workers give another result", form, d.hop, workers)
					}
				}
			}
		}
	}
}

func TestIterationsAllocateNothing(t *testing.T) {
	f := must(Gabor(Sine, 256, 128, 256)).Frame(2000, 1)
	for _, form := range []Formulation{{}, {Model: Synthesis}, {Algorithm: General}, {Model: Synthesis, Fit: Distance, Lambda: 1}, {Fit: Squared, Lambda: 1}} {
		r := twoDomains(f, tones(f.length))
		r.Formulation = form
		r.Prior = NewL1(f, nil)
		p := r.problem()
		for _, m := range []method{r.method(p, newVariables(p), 1), newCondatVu(p, newVariables(p), 1)} {
			if n := testing.AllocsPerRun(5, func() { _ = m.Advance(t.Context(), 7, 0.1, 0.1) }); n != 0 {
				t.Errorf("%T, %+v: %v allocations", m, form, n)
			}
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
