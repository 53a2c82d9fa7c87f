package detect

import (
	"math"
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
