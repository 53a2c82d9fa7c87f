package dsp

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"audiorecon/dsp/internal/kernel"
)

func TestMoreauIdentityAndProxOptimality(t *testing.T) {
	for _, d := range []Design{must(Gabor(Sine, 16, 8, 16)), must(Gabor(Sine, 128, 64, 128)), must(MDCT(Sine, 16))} {
		r := seeded(4)
		f := d.Frame(256, 1)
		s := f.Range()
		box := twoDomains(f, tones(f.length)).Coefficients
		weighted := NewL1(f, func(bin, n int) float64 { return float64((bin + n) % 3) })
		for i, h := range []Function{NewL1(f, nil), weighted, box, distance{box, 3}, distance{box, 1000}} {
			v := randomCoefficients(r, f)
			sigma := 0.1 + r.Float64()
			// The direct form against v − σ·prox_{h/σ}(v/σ).
			direct, moreau := s.New(), s.New()
			proxConjugate(h, direct, slices.Clone(v), sigma)
			proxConjugate(opaque{h}, moreau, slices.Clone(v), sigma)
			near(t, fmt.Sprint("Moreau residual of function ", i), largestDifference(direct, moreau), 0, 1e-13)

			cost := func(p []float64) float64 {
				move := s.New()
				kernel.Combine(move, 1, p, -1, v)
				return sigma*h.Value(p) + s.Dot(move, move)/2
			}
			best := s.New()
			h.Prox(best, v, sigma)
			for range 20 {
				other := randomCoefficients(r, f)
				kernel.Combine(other, 1, best, 1e-3, other)
				if !(cost(other) >= cost(best)) {
					t.Errorf("function %d: a nearby point beats the prox", i)
				}
			}
		}
	}
}

func TestQuantizerLevels(t *testing.T) {
	s := Sensor{Low: math.Inf(-1), High: math.Inf(1), Bits: 2, Scale: 1}
	for u, want := range map[float64]float64{0: 0.25, -1e-20: -0.25, 0.49: 0.25, 0.5: 0.75, 1: 0.75, -1: -0.75} {
		near(t, fmt.Sprint("q", u), s.Observe(u), want, 0)
	}
	near(t, "q(−0)", s.Observe(math.Copysign(0, -1)), 0.25, 0)
	if lo, hi := s.Interval(0.75); lo != 0.5 || hi != 1 {
		t.Errorf("the outer cell is [%v, %v], want it closed", lo, hi)
	}
	s.High = 0.5
	if _, hi := s.Interval(0.25); hi != 0.5 {
		t.Errorf("the cell below the clipping level ends at %v", hi)
	}
}

func TestValuesLieInTheirIntervals(t *testing.T) {
	r := seeded(5)
	for range 20000 {
		s := Sensor{Low: math.Inf(-1), High: math.Inf(1), Bits: r.IntN(33), Scale: 0.1 + r.Float64()}
		u := s.Scale * (2*r.Float64() - 1)
		if r.IntN(2) == 0 {
			s.Low = -s.Scale * r.Float64()
			s.High = s.Scale * min(1, 1.3*r.Float64())
			u = 3 * u
		}
		lo, hi := s.Interval(s.Observe(u))
		if u < lo-1e-15 || u > hi+1e-15 || u > s.High && !math.IsInf(hi, 1) {
			t.Fatalf("%+v: %v is observed as [%v, %v]", s, u, lo, hi)
		}
	}
}

func TestSDR(t *testing.T) {
	y, estimate := []float64{3, 4}, []float64{3, 4.5}
	near(t, "SDR", SDR(y, estimate, nil), 20, 1e-12)
	if exact, none := SDR(y, estimate, func(i int) bool { return i == 0 }), SDR(y, estimate, func(int) bool { return false }); !math.IsInf(exact, 1) || !math.IsNaN(none) {
		t.Errorf("exact gives %v and no samples %v", exact, none)
	}
}
