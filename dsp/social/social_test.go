package social

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/testsignal"
)

var variants = map[string]Options{
	"SS PEW": {Model: dsp.Synthesis}, "SS EW": {Model: dsp.Synthesis, Shrinkage: EW},
	"ASS PEW": {Model: dsp.Analysis}, "ASS EW": {Model: dsp.Analysis, Shrinkage: EW},
}

func gabor(t testing.TB, length, hop, channels int) dsp.Design {
	t.Helper()
	d, err := dsp.Gabor(dsp.Hann, length, hop, channels)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func solve(t *testing.T, f *dsp.Frame, y []float64, box *dsp.Box, o Options) ([]float64, dsp.Stats) {
	t.Helper()
	x, stats, err := Solve(t.Context(), f, y, box, o)
	if err != nil {
		t.Fatal(err)
	}
	return x, stats
}

// shrink is S_λ, a coefficient at a time.
func shrink(f *dsp.Frame, v []float64, λ float64, s Shrinkage) []float64 {
	bins, frames := 1, 3
	if s == EW {
		bins, frames = 0, 0
	}
	fold := func(i, n int) int {
		for i < 0 || i >= n {
			i = -1 - i
			if i < -n {
				i += 2 * n
			}
		}
		return i
	}
	c := f.Range().New()
	for n := range f.Frames() {
		for m := range f.Bins() {
			var e float64
			for i := -bins; i <= bins; i++ {
				for j := -frames; j <= frames; j++ {
					z := f.At(v, fold(m+i, f.Bins()), fold(n+j, f.Frames()))
					e += (real(z)*real(z) + imag(z)*imag(z)) / float64((2*bins+1)*(2*frames+1))
				}
			}
			re, im := f.Index(m, n)
			c[re] = v[re] * max(0, 1-λ*λ/e)
			c[im] = v[im] * max(0, 1-λ*λ/e)
		}
	}
	return c
}

// plain states both forms on whole vectors, for three iterations a stage.
func plain(f *dsp.Frame, y []float64, box *dsp.Box, level float64, o Options) []float64 {
	plus := func(x []float64, a float64, y []float64) []float64 {
		return floats.AddScaledTo(make([]float64, len(x)), x, a, y)
	}
	synthesise := func(c []float64) []float64 {
		x := f.Domain().New()
		f.Adjoint(x, c)
		return x[:len(y)]
	}
	residual := func(v []float64) []float64 {
		r := make([]float64, len(v))
		for i := range r {
			if box.Lo[i] == box.Hi[i] || math.Abs(v[i]) <= level {
				r[i] = min(max(v[i], box.Lo[i]), box.Hi[i]) - v[i]
			}
		}
		return r
	}
	x := y
	l := y
	u := f.Analyse(y)
	c := f.Range().New()
	z := f.Range().New()
	for j := range 20 {
		λ := math.Pow(10, -1-3*float64(j)/19)
		for k, change := 1.0, 1.0; k <= 3 && change >= 1e-4; k++ {
			before := x
			if o.Model == dsp.Synthesis {
				next := shrink(f, plus(z, 1, f.Analyse(residual(synthesise(z)))), λ, o.Shrinkage)
				z = plus(next, (k-1)/(k+5), plus(next, -1, c))
				c = next
				x = synthesise(next)
			} else {
				v := plus(u, 1, f.Analyse(plus(plus(residual(x), 1/1.5, x), -1, l)))
				u = plus(v, -1, shrink(f, v, λ, o.Shrinkage))
				l = synthesise(u)
				x = plus(x, 1.5, plus(residual(x), -1, l))
			}
			change = floats.Distance(x, before, 2)
		}
	}
	return x
}

func TestIteratesAreThoseOfThePlainEquations(t *testing.T) {
	// Several tiles, the tuned FFT, an odd size, and fewer frames than a neighbourhood has.
	for _, size := range [][4]int{{16, 4, 16, 131}, {512, 256, 1024, 1000}, {15, 5, 15, 44}, {16, 8, 16, 11}} {
		_, y, box := testsignal.Clipped(size[3], 0.4)
		f := gabor(t, size[0], size[1], size[2]).Frame(len(y), 2)
		for name, o := range variants {
			o.Iterations = 60
			got, _ := solve(t, f, y, box, o)
			if d := floats.Distance(got, plain(f, y, box, 0.4, o), 2); !(d < 1e-9) {
				t.Errorf("%s at %v is %g from the plain equations", name, size, d)
			}
		}
	}
}

func TestEveryKindOfBoxIsImproved(t *testing.T) {
	for _, d := range testsignal.Damages(1500) {
		for name, o := range variants {
			o.Iterations = 200
			x, _ := solve(t, gabor(t, 256, 64, 256).Frame(1500, 1), d.Observed, d.Box, o)
			if gain := dsp.SDR(d.Original, x, nil) - dsp.SDR(d.Original, d.Observed, nil); !(gain > 2) {
				t.Errorf("%s gains %.2f dB when %s", name, gain, d.Name)
			}
		}
	}
}

func TestWorkersAndWatchingChangeNothing(t *testing.T) {
	_, y, box := testsignal.Clipped(17000, 0.4)
	for name, o := range variants {
		o.Iterations = 7
		want, _ := solve(t, gabor(t, 128, 64, 128).Frame(len(y), 1), y, box, o)
		var seen int
		var last []float64
		o.Watch = func(i int, x []float64) {
			seen = i
			last = slices.Clone(x)
		}
		got, stats := solve(t, gabor(t, 128, 64, 128).Frame(len(y), 3), y, box, o)
		if !slices.Equal(got, want) || !slices.Equal(last, want) || seen != 7 || stats != (dsp.Stats{Iterations: 7}) {
			t.Errorf("%s differs; saw %d iterations, reported %+v", name, seen, stats)
		}
	}
}

func TestSilenceStaysSilentAndStopsAtOnce(t *testing.T) {
	y, box := testsignal.Observe(make([]float64, 300), dsp.Sensor{Low: -1, High: 1})
	testsignal.Drop(y, box, 100, 200)
	for name, o := range variants {
		o.Iterations = 10000
		x, stats := solve(t, gabor(t, 64, 16, 128).Frame(len(y), 1), y, box, o)
		if !slices.Equal(x, y) || stats != (dsp.Stats{Status: dsp.Converged, Iterations: stages}) {
			t.Errorf("%s: norm %g after %+v", name, floats.Norm(x, 2), stats)
		}
	}
}

func TestRefusals(t *testing.T) {
	_, y, box := testsignal.Clipped(300, 0.4)
	mdct, _ := dsp.MDCT(dsp.Sine, 64)
	loose, _ := dsp.LooseGabor(dsp.Hann, 64, 16, 64)
	for name, f := range map[string]*dsp.Frame{"an MDCT": mdct.Frame(300, 1), "a loose frame": loose.Frame(300, 1), "a short frame": gabor(t, 64, 16, 64).Frame(100, 1)} {
		if _, _, err := Solve(t.Context(), f, y, box, Options{Iterations: 20}); err == nil {
			t.Errorf("took %s", name)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Solve(ctx, gabor(t, 64, 16, 64).Frame(300, 1), y, box, Options{Iterations: 20}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
