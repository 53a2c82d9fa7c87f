package fft

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/internal/kernel"
)

// sizes has every small size, every kernel, and sizes too long for the cache.
func sizes() []int {
	all := []int{1103, 2206, 2822, 4096, 8192, 11 << 10, 1 << 14, 44100, 1 << 16}
	for m := 1; m <= 3200; m++ {
		if m <= 260 || smooth(m) {
			all = append(all, m)
		}
	}
	return all
}

// reference is gonum's transform, with the phase measured from the centre.
func reference(x []float64) []complex128 {
	return fourier.NewFFT(len(x)).Coefficients(nil, slices.Concat(x[len(x)/2:], x[:len(x)/2]))
}

func TestPlansMatchGonum(t *testing.T) {
	defer func(active *kernel.Set) { kernel.Active = active }(kernel.Active)
	r := rand.New(rand.NewPCG(5, 6))
	for _, m := range sizes() {
		x := make([]float64, m)
		for i := range x {
			x[i] = r.NormFloat64()
		}
		want := reference(x)
		for _, kernel.Active = range kernel.Available() {
			plan := New(m)
			row := slices.Repeat([]float64{math.NaN()}, plan.RowLength())
			back := slices.Repeat([]float64{math.NaN()}, m)
			plan.Forward(row, slices.Clone(x))
			spare := slices.Clone(row)
			worst := 0.0
			for bin, c := range want {
				at := plan.Index(bin)
				worst = max(worst, cmplx.Abs(complex(row[at], row[at+lanes])-c)/math.Sqrt(float64(m)))
				spare[at] = 0
				if bin > 0 && 2*bin < m {
					spare[at+lanes] = 0
				} else {
					row[at+lanes] = 1 // which the adjoint must ignore
				}
			}
			if floats.Norm(spare, 1) != 0 {
				t.Errorf("%s, size %d: a spare place or a real bin's imaginary part is not zero", kernel.Active.Name, m)
			}
			plan.Adjoint(back, row)
			for i := range x {
				worst = max(worst, math.Abs(2*back[i]/float64(m)-x[i]))
			}
			// gonum itself loses digits on a large prime.
			if limit := map[bool]float64{true: 1e-13, false: 1e-10}[smooth(m)]; !(worst < limit) {
				t.Errorf("%s, size %d: error %g", kernel.Active.Name, m, worst)
			}
		}
	}
}

// TestSinusoidsAreExact needs no reference, so it can be strict at any size.
func TestSinusoidsAreExact(t *testing.T) {
	for _, m := range []int{11, 1103, 2206, 2822, 3125, 20011} {
		plan := New(m)
		bin := m / 3
		x := make([]float64, m)
		for s := range x {
			x[s] = math.Cos(2*math.Pi*float64((s-m/2)*bin%m)/float64(m)) * 2 / float64(m)
		}
		row := make([]float64, plan.RowLength())
		plan.Forward(row, x)
		row[plan.Index(bin)]--
		if !(floats.Norm(row, 2) < 1e-14) {
			t.Errorf("size %d: error %g", m, floats.Norm(row, 2))
		}
	}
}

// TestPartsAreIndependent goes forth and back a part at a time, as the solver
// does, by Give and then by Add. No call may leave a trace in the next.
func TestPartsAreIndependent(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for _, m := range sizes() {
		plan := New(m)
		frame := make([]float64, m)
		x := make([]float64, m)
		window := make([]float64, m)
		for i := range x {
			x[i] = r.NormFloat64()
			window[i] = r.Float64()
		}
		var y [2][]float64
		for round := range y {
			overflowed := slices.Repeat([]float64{math.NaN()}, max(m, plan.RowLength()))
			plan.Adjoint(frame, overflowed)
			plan.Begin(frame, x, window)
			for i, p := range plan.Parts() {
				c := make([]float64, p.End-p.Start)
				if len(c)%kernel.DualRun != 0 {
					t.Fatalf("size %d has a part of %d values", m, len(c))
				}
				[]func([]float64, int){plan.Give, plan.Add}[round](c, i)
				if floats.HasNaN(c) {
					t.Fatalf("size %d keeps a NaN from an earlier call", m)
				}
				plan.Take(c, i)
			}
			y[round] = slices.Clone(x)
			plan.End(frame, y[round], window)
		}
		for i, g := range window {
			if want := x[i] * (1 + g*g*float64(m)/2); !(math.Abs(y[0][i]-want) < 1e-13*float64(m)) || y[1][i] != y[0][i] {
				t.Fatalf("size %d, sample %d: %v and then %v, want %v", m, i, y[0][i], y[1][i], want)
			}
		}
	}
}

func TestFast(t *testing.T) {
	for m, want := range map[int]int{0: 1, 2: 2, 11: 12, 882: 882, 2046: 2048, 2206: 2240, 2822: 2835} {
		if got := Fast(m); got != want {
			t.Errorf("Fast(%d) = %d, want %d", m, got, want)
		}
	}
}
