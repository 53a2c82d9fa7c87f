package dsp

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func tremolo(rate int, added float64) []float64 {
	x := make([]float64, rate)
	for n := range x {
		w := 2 * math.Pi * float64(n) / float64(rate)
		x[n] = 0.5*math.Sin(440*w)*(1+0.5*math.Sin(4*w)) + added*math.Sin(3000*w)
	}
	return x
}

func scaled(x []float64, gain float64) []float64 {
	y := slices.Clone(x)
	for i := range y {
		y[i] *= gain
	}
	return y
}

func TestODGCheckValues(t *testing.T) {
	gap := tremolo(44100, 0)
	clear(gap[22050:22932])
	onEveryPath(func(path string) {
		g := must(NewGrader(tremolo(44100, 0), 44100))
		for _, c := range []struct {
			test     []float64
			psm, odg float64
		}{{tremolo(44100, 0.001), 0.975238, -0.406098}, {tremolo(44100, 0.1), 0.670590, -3.418970}, {gap, 0.092739, -3.882046}} {
			near(t, path+" PSMt", g.reference.Similarity(c.test), c.psm, 1e-4)
			near(t, path+" ODG", must(g.Grade(c.test)), c.odg, 1e-4)
		}
	})
}

func TestODGEdgeCases(t *testing.T) {
	for _, rate := range []int{8000, 22050, 44100, 96000} {
		x := tremolo(rate, 0)
		// Silence at both ends reaches the flat lists and the flushed states.
		x = slices.Concat(make([]float64, rate/5), x, make([]float64, rate+7))
		g := must(NewGrader(x, rate))
		near(t, "identical", must(g.Grade(x)), 0, 1e-9)
		near(t, "scaled", must(g.Grade(scaled(x, 0.3))), 0, 1e-9)
		near(t, "silent", must(g.Grade(scaled(x, 0))), -4, 0)
		if odg := must(g.Grade(scaled(x, -1))); !(odg < -0.01) {
			t.Errorf("inverted polarity at %d Hz gets %v", rate, odg)
		}
	}
}

func TestODGErrors(t *testing.T) {
	x := tremolo(8000, 0)
	g := must(NewGrader(x, 8000))
	broken := slices.Concat(x[:7999], []float64{math.NaN()})
	second := func(_ *Grader, err error) error { return err }
	graded := func(_ float64, err error) error { return err }
	for want, err := range map[string]error{
		"8000 Hz, not 7999":        second(NewGrader(x, 7999)),
		"10 ms":                    second(NewGrader(x[:79], 8000)),
		"silent":                   second(NewGrader(scaled(x, 0), 8000)),
		"7999 of the reference":    second(NewGrader(broken, 8000)),
		"7999 of the test":         graded(g.Grade(broken)),
		"8000 samples and the tes": graded(g.Grade(x[1:])),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
