package detect

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestDropoutsOfZerosAreFound(t *testing.T) {
	x := recorded(music(), unchanged)
	want := []Dropout{{Start: 2000, End: 2008}, {Start: 4410, End: 4630}, {Start: 12000, End: 13700}}
	for _, d := range want {
		clear(x[d.Start:d.End])
	}
	clear(x[8000:8007])   // too short
	clear(x[17000:18800]) // too long
	if got := Dropouts(x, rate); !slices.Equal(got, want) {
		t.Errorf("found %v, want %v", got, want)
	}
}

func TestPausesAreNotDropouts(t *testing.T) {
	const start, end = 7000, 7500
	for name, f := range map[string]func(i int, v float64) float64{
		"a fade out and in": func(i int, v float64) float64 { return v * min(1, float64(max(start-i, i-end))/300) },
		"very quiet sound":  func(_ int, v float64) float64 { return v * 20 * lsb },
		"a much lower level after it": func(i int, v float64) float64 {
			if i >= end {
				return v / 10
			}
			return v
		},
		"another sound after it": func(i int, v float64) float64 {
			if i >= end {
				return 0.4 * math.Sin(float64(i))
			}
			return v
		},
	} {
		x := recorded(music(), f)
		clear(x[start:end])
		if got := Dropouts(x, rate); len(got) > 0 {
			t.Errorf("%s: found %v", name, got)
		}
	}
}

// codings are what may happen to a recording after its drop-outs.
func codings() map[string]func(i int, v float64) float64 {
	noise := func(i int) float64 { return rand.New(rand.NewPCG(uint64(i), 7)).Float64() }
	return map[string]func(int, float64) float64{
		"nothing":       unchanged,
		"dither":        func(i int, v float64) float64 { return v + lsb*(noise(2*i)-noise(2*i+1)) },
		"shaped dither": func(i int, v float64) float64 { return v + 3*lsb*(noise(i)-2*noise(i+1)+noise(i+2)) },
		"A-law": func(_ int, v float64) float64 {
			step := max(16*lsb, math.Exp2(math.Floor(math.Log2(math.Abs(v)))-4))
			return math.Copysign((math.Floor(math.Abs(v)/step)+0.5)*step, v)
		},
	}
}

// covers reports whether found has all of want, and only a few more samples.
func covers(found, want Dropout) bool {
	return found.Start <= want.Start && found.End >= want.End && found.End-found.Start <= want.End-want.Start+4 && found.Held == want.Held
}

func TestSilentDropoutsAreFoundUnderNoise(t *testing.T) {
	want := []Dropout{{Start: 2000, End: 2040}, {Start: 4410, End: 4630}, {Start: 12000, End: 13700}}
	x := music()
	for _, d := range want {
		clear(x[d.Start:d.End])
	}
	for name, coding := range codings() {
		if got := Dropouts(recorded(x, coding), rate); !slices.EqualFunc(got, want, covers) {
			t.Errorf("%s: found %v, want %v", name, got, want)
		}
	}
}

func TestHeldDropoutsAreFoundAndAreNeverClipping(t *testing.T) {
	original := music()
	starts := []int{slices.Index(original, slices.Max(original[1000:20000])) + 1} // at the highest peak
	for start := 1000; start < 20000; start += 997 {
		starts = append(starts, start)
	}
	for _, name := range []string{"nothing", "dither"} {
		coding := codings()[name]
		for i, start := range starts {
			want := Dropout{Start: start, End: start + []int{300, 44, 132}[i%3], Held: true}
			x := slices.Clone(original)
			for i := want.Start; i < want.End; i++ {
				x[i] = x[start-1]
			}
			x = recorded(x, coding)
			got := Dropouts(x, rate)
			if math.Abs(x[start]) < 0.02 && len(got) == 1 {
				want.Held = got[0].Held // near zero, either kind is right
			}
			if len(got) != 1 || !covers(got[0], want) {
				t.Errorf("%s: found %v, want %v", name, got, want)
				continue
			}
			clear(x[got[0].Start:got[0].End])
			if slices.ContainsFunc(findClipping(t, x, rate), isClipped) {
				t.Errorf("%s: %v leaves clipping", name, want)
			}
		}
	}
}

// A drop-out at an onset is not detected, but it must not be declipped either.
func TestAnIsolatedFlatRunIsNotClipping(t *testing.T) {
	x := recorded(music(), func(i int, v float64) float64 {
		switch {
		case i >= 9000 && i < 9400:
			return 0.125
		case i >= 9400 && i < 12000:
			return v / 100
		case i > 7000 && i < 9000:
			return v / 8
		}
		return v
	})
	if got := Dropouts(x, rate); got != nil || slices.ContainsFunc(findClipping(t, x, rate), isClipped) {
		t.Errorf("found clipping, or the drop-outs %v", got)
	}
}

func TestFlatWaveformsAreNotDropouts(t *testing.T) {
	original := music()
	peak := slices.Max(original)
	for shape, f := range map[string]func(i int, v float64) float64{
		"music":          unchanged,
		"heavy clipping": func(_ int, v float64) float64 { return clip(v, 0.05) },
		"clipping":       func(_ int, v float64) float64 { return clip(v, 0.4) },
		"light clipping": func(_ int, v float64) float64 { return clip(v, 0.85*peak) },
		"faded clipping": func(i int, v float64) float64 { return clip(v, 0.6) * (1 - math.Abs(float64(i-11000))/1e6) },
		"clipping with ripple": func(i int, v float64) float64 {
			// A sharpening filter overshoots at the ends of each run, as resampling does.
			neighbours := clip(original[max(i, 1)-1], 0.4) + clip(original[min(i+1, rate-1)], 0.4)
			return 1.4*clip(v, 0.4) - 0.2*neighbours
		},
		"a square wave":    func(i int, _ float64) float64 { return float64(i/300%2) - 0.5 },
		"a staircase":      func(i int, _ float64) float64 { return original[i/10*10] },
		"a slow staircase": func(i int, _ float64) float64 { return original[i/400*400] },
		"four bits":        func(_ int, v float64) float64 { return math.Round(8*v) / 8 },
	} {
		for name, coding := range codings() {
			if got := Dropouts(recorded(recorded(original, f), coding), rate); len(got) > 0 {
				t.Errorf("%s and %s: found %v", shape, name, got)
			}
		}
	}
}
