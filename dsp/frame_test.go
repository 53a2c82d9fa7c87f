package dsp

import (
	"fmt"
	"math"
	"math/cmplx"
	"strings"
	"testing"
)

// designs covers every pass plan of the tuned FFT, and awkward sizes.
func designs() map[string]Design {
	all := map[string]Design{}
	for _, s := range [][3]int{
		{2, 1, 2}, {8, 4, 8}, {11, 3, 13}, {882, 441, 882}, {1103, 500, 2206}, {2000, 1000, 2000}, {1920, 960, 1920}, {15, 4, 21}, {12, 5, 30}, {64, 16, 64}, {100, 30, 128}, {128, 64, 128}, {256, 64, 256},
		{512, 256, 512}, {512, 128, 1024}, {2048, 1024, 2048}, {4096, 2048, 4096}, {8192, 2048, 16384}, {65536, 32768, 65536},
	} {
		all[fmt.Sprint("gabor", s)] = must(Gabor(Hann, s[0], s[1], s[2]))
	}
	for _, length := range []int{8, 12, 20, 44, 64, 512, 1764, 2048, 4412} {
		all[fmt.Sprint("mdct", length)] = must(MDCT(Sine, length))
	}
	all["mdct hann"] = must(MDCT(Hann, 32))
	all["loose"] = must(LooseGabor(Hann, 32, 12, 48))
	return all
}

// definition is one coefficient, summed as the documentation states it.
func definition(d Design, x []float64, bin, n int) (c complex128) {
	for i, g := range d.window {
		j := i - len(d.window)/2
		v := g * x[(n*d.hop+j+len(x))%len(x)]
		k := float64(d.hop)
		if d.mdct {
			c += complex(v*math.Sqrt(2/k)*math.Cos(math.Pi/k*(float64(i)+0.5+k/2)*(float64(bin)+0.5)), 0)
		} else {
			c += cmplx.Rect(v, -2*math.Pi*float64(bin*j%d.channels)/float64(d.channels))
		}
	}
	return c
}

func TestFrameProperties(t *testing.T) {
	onEveryPath(func(path string) {
		for name, d := range designs() {
			t.Run(path+"/"+name, func(t *testing.T) {
				r := seeded(2)
				f := d.Frame(2*len(d.window)+1, 2)
				x, y := noise(r, f.length), randomCoefficients(r, f)
				c := apply(f, x)
				for _, bin := range []int{0, 1, f.Bins() - 1, r.IntN(f.Bins()), r.IntN(f.Bins())} {
					for _, n := range []int{0, 1, f.Frames() - 1} {
						near(t, fmt.Sprint("error in coefficient ", bin, n), cmplx.Abs(f.At(c, bin, n)-definition(d, x, bin, n)), 0, 1e-10)
					}
				}
				near(t, "⟨Ax, y⟩ − ⟨x, A*y⟩", f.Range().Dot(c, y), f.Domain().Dot(x, apply(adjoint{f}, y)), 1e-9)
				if d.parseval {
					near(t, "‖Ax‖/‖x‖", f.Range().Norm(c)/f.Domain().Norm(x), 1, 1e-13)
					near(t, "error of A*Ax", largestDifference(apply(adjoint{f}, c), x), 0, 1e-13)
				}
			})
		}
	})
}

func TestLooseNormMatchesPowerIteration(t *testing.T) {
	f := designs()["loose"].Frame(96, 1)
	x := noise(seeded(3), f.length)
	for range 3000 {
		x = apply(adjoint{f}, apply(f, x))
		size := f.Domain().Norm(x)
		for i := range x {
			x[i] /= size
		}
	}
	near(t, "norm", f.Norm(), f.Range().Norm(apply(f, x)), 1e-6)
}

func TestPaperGeometry(t *testing.T) {
	f := must(Gabor(Sine, 2048, 1024, 2048)).Frame(44100, 1)
	if f.Domain().Len() != 45056 || f.Frames() != 44 || f.Bins() != 1025 {
		t.Errorf("L = %d, N = %d, bins = %d", f.Domain().Len(), f.Frames(), f.Bins())
	}
}

func TestBadDesignsAreRefused(t *testing.T) {
	for want, s := range map[string][3]int{"hop 0": {8, 0, 8}, "hop 9": {8, 9, 8}, "channels 4": {8, 4, 4}, "no window": {8, 8, 8}} {
		if _, err := Gabor(Sine, s[0], s[1], s[2]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Gabor%v: %v, want %q", s, err, want)
		}
	}
	if _, err := MDCT(Sine, 10); err == nil {
		t.Error("an MDCT of length 10 was accepted")
	}
}

func TestCoverage(t *testing.T) {
	f := must(Gabor(Rectangular, 4, 2, 4)).Frame(8, 1)
	got := f.Coverage([]bool{true, true, false, false, false, true, true, true})
	near(t, "error in coverage", largestDifference(got, []float64{1, 0.5, 0.25, 0.75}), 0, 1e-15)
}
