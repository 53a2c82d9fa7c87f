package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

// Axis is a scale that grows to include the values given to it. Panels that
// share an Axis have the same limits.
type Axis struct {
	Label      string
	Log        bool
	Categories []string    // if any, position i is category i
	Ticks      []float64   // where to put labels; nil chooses round numbers
	Tight      bool        // leaves no margin around the values
	Base       *float64    // where bars start; no margin is left beyond it
	Limits     *[2]float64 // fixes the ends of a linear axis
	lo, hi     float64
	used       bool
}

// Include widens the axis to those of the values that it can show.
func (a *Axis) Include(values ...float64) {
	for _, x := range values {
		if x = a.transform(x); !finite(x) {
			continue
		}
		if !a.used {
			a.lo, a.hi, a.used = x, x, true
		}
		a.lo, a.hi = min(a.lo, x), max(a.hi, x)
	}
}

// Cuts reports whether Limits leave out something that was included.
func (a *Axis) Cuts() bool { return a.used && (a.shown(a.lo) != a.lo || a.shown(a.hi) != a.hi) }

// shown is x, or the infinity on the side where it passes the Limits.
func (a *Axis) shown(x float64) float64 {
	if a.Limits != nil && (x < a.Limits[0] || x > a.Limits[1]) {
		return math.Copysign(math.Inf(1), x-a.Limits[0])
	}
	return x
}

// finite also rejects magnitudes whose differences could overflow.
func finite(x float64) bool { return math.Abs(x) < 1e300 }

func (a *Axis) transform(x float64) float64 {
	if a.Log {
		return math.Log10(x)
	}
	return x
}

// limits returns the transformed ends, which are finite and distinct.
func (a *Axis) limits() (lo, hi float64) {
	if len(a.Categories) > 0 {
		return -0.5, float64(len(a.Categories)) - 0.5
	}
	if a.Limits != nil {
		return a.Limits[0], a.Limits[1]
	}
	lo, hi = a.lo, a.hi
	if a.Base != nil {
		lo, hi = min(lo, *a.Base), max(hi, *a.Base)
	}
	margin := 0.05 * (hi - lo)
	if hi-lo <= max(1e-9*math.Abs(hi), 1e-200) {
		margin = max(0.5, 0.05*math.Abs(hi))
	} else if a.Tight {
		margin = 0
	}
	if a.Base != nil && lo == *a.Base {
		return lo, hi + margin
	}
	return lo - margin, hi + margin
}

type tick struct {
	at    float64
	label string
}

// ticks returns about as many labels as fit in length, pitch points apart.
func (a *Axis) ticks(length, pitch float64) (ticks []tick) {
	for i, c := range a.Categories {
		ticks = append(ticks, tick{float64(i), c})
	}
	if ticks != nil || !a.used && a.Limits == nil {
		return ticks
	}
	lo, hi := a.limits()
	values, room := a.Ticks, max(length/pitch, 2.5)
	if values == nil && a.Log {
		values = logTicks(lo, hi, room)
		if len(values) < 2 {
			values = linearTicks(math.Pow(10, lo), math.Pow(10, hi), room)
		}
	} else if values == nil {
		values = linearTicks(lo, hi, room)
	}
	for _, x := range values {
		ticks = append(ticks, tick{x, strings.ReplaceAll(strconv.FormatFloat(x, 'g', 10, 64), "-", "−")})
	}
	return ticks
}

func linearTicks(lo, hi, room float64) (values []float64) {
	rough := (hi - lo) / room
	decade := math.Pow(10, math.Floor(math.Log10(rough)))
	step := 10 * decade
	for _, m := range []float64{5, 2, 1} {
		if m*decade >= 0.85*rough {
			step = m * decade
		}
	}
	for k := math.Ceil(lo/step - 1e-9); k <= hi/step+1e-9 && len(values) < 100; k++ {
		values = append(values, k*step+0) // adding zero turns −0 into 0
	}
	return values
}

func logTicks(lo, hi, room float64) (values []float64) {
	multiples := []float64{1}
	if 3*(hi-lo) <= 1.3*room {
		multiples = []float64{1, 2, 5}
	}
	for e := math.Floor(lo); e <= hi; e += math.Ceil((hi - lo) / room) {
		for _, m := range multiples {
			values = append(values, m*math.Pow(10, e))
		}
	}
	return slices.DeleteFunc(values, func(x float64) bool { return math.Log10(x) < lo || math.Log10(x) > hi })
}

// place maps x to the stretch between from and to. Infinities land on the ends.
func (a *Axis) place(x, from, to float64) float64 {
	lo, hi := a.limits()
	t := (a.transform(x) - lo) / (hi - lo)
	if math.IsNaN(t) {
		return from
	}
	return from + (to-from)*min(max(t, 0), 1)
}
