package alignment

import (
	"math"
	"math/rand/v2"
	"testing"
)

const rate = 8000

// note is nearly periodic, so that an inverted copy also resembles one that is half a period late.
func note(samples int) []float64 {
	x := make([]float64, samples)
	for n := range x {
		t := float64(n) / rate
		x[n] = math.Exp(-t) * (math.Sin(2*math.Pi*200*t) + 0.3*math.Sin(2*math.Pi*601*t))
	}
	return x
}

func transformed(x []float64, delay int, gain, noise float64) []float64 {
	random := rand.New(rand.NewPCG(1, 1))
	y := make([]float64, len(x))
	for n := range y {
		if n-delay >= 0 && n-delay < len(x) {
			y[n] = gain * (x[n-delay] + noise*random.NormFloat64())
		}
	}
	return y
}

func TestFindsEachSlipAndTheirCombinations(t *testing.T) {
	x := note(6001)
	known := make([]bool, len(x))
	for n := range known {
		known[n] = math.Abs(x[n]) < 0.4
	}
	for _, mask := range [][]bool{nil, known} {
		for _, delay := range []int{0, 1, 20, 480, -33} {
			for _, gain := range []float64{1, -1, 32767, 1.0 / 32767, -0.5} {
				m := Find(x, mask, transformed(x, delay, gain, 0.002), rate)
				if m.Delay != delay || m.Inverted != (gain < 0) || math.Abs(m.GainDB-20*math.Log10(math.Abs(gain))) > 0.5 {
					t.Errorf("delay %d and gain %g: found %+v", delay, gain, m)
				}
			}
		}
	}
}

func TestOrdinaryDamageIsNoMismatch(t *testing.T) {
	sine := make([]float64, 6000)
	for n := range sine {
		sine[n] = math.Sin(0.1 * float64(n))
	}
	for _, x := range [][]float64{note(6000), sine} {
		tests := map[string][]float64{
			"early click": append([]float64{1, -1, 1}, x[3:]...),
			"itself":      x,
			"silence":     make([]float64, len(x)),
			"weak noise":  transformed(x, 0, 1, 0.01),
			"loud noise":  transformed(x, 0, 1, 1),
			"pure noise":  transformed(make([]float64, len(x)), 0, 1, 1),
			"clipped":     clipped(x, 0.5),
			"only a sign": clipped(x, 0.01),
		}
		for name, test := range tests {
			if m := Find(x, nil, test, rate); m != (Mismatch{}) {
				t.Errorf("%s: found %+v", name, m)
			}
		}
	}
	if m := Find(make([]float64, 100), nil, sine, rate); m != (Mismatch{}) {
		t.Errorf("against silence: found %+v", m)
	}
}

func clipped(x []float64, level float64) []float64 {
	y := make([]float64, len(x))
	for n := range y {
		y[n] = min(max(x[n], -level), level)
	}
	return y
}
