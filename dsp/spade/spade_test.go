package spade

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/cmplxs"
	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/testsignal"
)

var models = []dsp.Model{dsp.Analysis, dsp.Synthesis}

func solve(t *testing.T, y []float64, box *dsp.Box, o Options) ([]float64, dsp.Stats) {
	t.Helper()
	x, stats, err := Solve(t.Context(), y, box, o)
	if err != nil {
		t.Fatal(err)
	}
	return x, stats
}

// plainBlock is the papers' iteration, on whole complex spectra.
func plainBlock(x, lo, hi []float64, o Options) []float64 {
	m := o.Channels
	dft := fourier.NewCmplxFFT(o.Channels)
	forward := func(x []float64) []complex128 {
		c := make([]complex128, m)
		for i, v := range x {
			c[i] = complex(v/math.Sqrt(float64(m)), 0)
		}
		return dft.Coefficients(nil, c)
	}
	adjoint := func(c []complex128) []float64 {
		return floats.ScaleTo(make([]float64, len(x)), 1/math.Sqrt(float64(m)), cmplxs.Real(make([]float64, m), dft.Sequence(nil, c))[:len(x)])
	}
	hard := func(c []complex128, k int) []complex128 {
		sizes := make([]float64, m/2+1)
		order := make([]int, m/2+1)
		z := make([]complex128, m)
		for bin := range sizes {
			sizes[bin] = -cmplx.Abs(c[bin])
		}
		sizes[0] /= 2
		floats.ArgsortStable(sizes, order)
		for _, bin := range order[:min(k, len(order))] {
			z[bin], z[(m-bin)%m] = c[bin], c[(m-bin)%m]
		}
		return z
	}
	project := func(v []float64) []float64 {
		for i := range v {
			v[i] = min(max(v[i], lo[i]), hi[i])
		}
		return v
	}
	spectral, u := make([]complex128, m), make([]float64, len(x))
	for i := 1; ; i++ {
		if o.Model == dsp.Analysis {
			z := hard(cmplxs.AddTo(make([]complex128, m), forward(x), spectral), 1+i/2)
			if cmplxs.Distance(forward(x), z, 2) <= 0.1 {
				return x
			}
			x = project(adjoint(cmplxs.SubTo(make([]complex128, m), z, spectral)))
			cmplxs.Add(spectral, forward(x))
			cmplxs.Sub(spectral, z)
			continue
		}
		w := adjoint(hard(forward(floats.SubTo(make([]float64, len(x)), x, u)), 1+i/2))
		if floats.Distance(w, x, 2) <= 0.1 {
			return x
		}
		floats.Add(u, w)
		x = project(slices.Clone(u))
		floats.Sub(u, x)
	}
}

func TestIteratesAreThoseOfThePlainEquations(t *testing.T) {
	for _, size := range [][3]int{{64, 16, 128}, {45, 20, 75}} {
		for _, model := range models {
			o := Options{Model: model, Window: dsp.Hamming, Length: size[0], Hop: size[1], Channels: size[2], Iterations: 999}
			_, y, box := testsignal.Clipped(150, 0.4)
			want, weight := make([]float64, len(y)), make([]float64, len(y))
			for centre := -5 * o.Hop; centre < len(y)+5*o.Hop; centre += o.Hop {
				each := func(f func(i, j int, g float64)) {
					for j := range o.Length {
						if i := centre + j - o.Length/2; i >= 0 && i < len(y) {
							f(i, j, o.Window(float64(i-centre)/float64(o.Length)))
						}
					}
				}
				b := make([]float64, o.Length)
				lo := make([]float64, o.Length)
				hi := make([]float64, o.Length)
				each(func(i, j int, g float64) {
					b[j] = g * y[i]
					lo[j] = g * box.Lo[i]
					hi[j] = g * box.Hi[i]
				})
				b = plainBlock(b, lo, hi, o)
				each(func(i, j int, g float64) {
					want[i] += g * b[j]
					weight[i] += g * g
				})
			}
			floats.Div(want, weight)
			got, stats := solve(t, y, box, o)
			if d := floats.Distance(got, want, 2); !(d < 1e-9) || stats.Status != dsp.Converged {
				t.Errorf("model %v at %v is %g from the plain equations after %+v", model, size, d, stats)
			}
		}
	}
}

func TestEveryKindOfBoxIsImprovedAndKept(t *testing.T) {
	for _, d := range testsignal.Damages(1500) {
		for _, model := range models {
			x, _ := solve(t, d.Observed, d.Box, Options{Model: model, Window: dsp.Hann, Length: 256, Hop: 64, Channels: 512, Iterations: 999})
			if gain := dsp.SDR(d.Original, x, nil) - dsp.SDR(d.Original, d.Observed, nil); !(gain > 2) || d.Box.Distance(x) != 0 {
				t.Errorf("model %v gains %.2f dB when %s, and is %g from the box", model, gain, d.Name, d.Box.Distance(x))
			}
		}
	}
}

func TestWorkersAndWatchingChangeNothing(t *testing.T) {
	_, y, box := testsignal.Clipped(700, 0.4)
	for _, model := range models {
		for budget, status := range map[int]dsp.Status{999: dsp.Converged, 8: dsp.IterationLimit} {
			o := Options{Model: model, Window: dsp.Blackman, Length: 128, Hop: 32, Channels: 256, Iterations: budget}
			want, wantStats := solve(t, y, box, o)
			var seen []int
			var last []float64
			o.Workers = 3
			o.Every = 3
			o.Watch = func(i int, x func() []float64) {
				seen = append(seen, i)
				last = x()
			}
			got, stats := solve(t, y, box, o)
			if !slices.Equal(got, want) || !slices.Equal(last, want) || stats != wantStats || stats.Status != status ||
				seen[1] != 6 || seen[len(seen)-1] != stats.Iterations {
				t.Errorf("model %v differs; saw %v, reported %+v and %+v", model, seen, stats, wantStats)
			}
		}
	}
}

func TestSilenceCancellingAndOverflow(t *testing.T) {
	o := Options{Window: dsp.Hann, Length: 64, Hop: 16, Channels: 128, Iterations: 999}
	y, box := testsignal.Observe(make([]float64, 300), dsp.Sensor{Low: -1, High: 1})
	testsignal.Drop(y, box, 100, 250)
	if x, stats := solve(t, y, box, o); !slices.Equal(x, y) || stats.Iterations != 1 {
		t.Errorf("silence has norm %g after %+v", floats.Norm(x, 2), stats)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := Solve(ctx, y, box, o); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
	y[90], box.Lo[90], box.Hi[90] = 1e300, 1e300, 1e300
	if x, _, err := Solve(t.Context(), y, box, o); err == nil && floats.HasNaN(x) {
		t.Error("NaN without an error")
	}
}

func TestSelectionKeepsTheLargestWhateverTheGuess(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	s := newSelector(fft.New(256), 129)
	for trial := range 300 {
		k := 1 + random.IntN(130)
		sizes := make([]float64, 129)
		bins := make([]int, 129)
		for bin := range sizes {
			sizes[bin] = math.Exp2(float64(random.IntN(2+trial) - 100))
			bins[bin] = bin // with ties
			s.e[s.places[bin]] = sizes[bin]
		}
		sizes[0] /= 4
		slices.SortStableFunc(bins, func(a, b int) int { return cmp.Compare(sizes[b], sizes[a]) })
		threshold := s.largest(k, []float64{0, 1e-300, sizes[5], 1e300}[trial%4])
		for rank, bin := range bins {
			if kept := s.e[s.places[bin]] >= threshold; kept != (rank < k) {
				t.Fatalf("trial %d: kept is %v at rank %d, for k = %d", trial, kept, rank, k)
			}
		}
	}
}
