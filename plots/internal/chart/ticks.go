package chart

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
)

var typographic = strings.NewReplacer("e-0", "e−", "e+0", "e", "e+", "e", "-", "−")

// ticks returns about as many labels as fit in length, spacing apart. gonum/plot's
// tickers ignore the length, and put no label on a logarithmic axis from 2 to 8.
func (a *Axis) ticks(length, spacing vg.Length) (ticks []plot.Tick) {
	for i, c := range a.Categories {
		ticks = append(ticks, plot.Tick{Value: float64(i), Label: c})
	}
	if ticks != nil || !a.all.used && a.Limits == nil {
		return ticks
	}
	lo, hi := a.limits()
	room := max(float64(length/spacing), 2.5)
	values := slices.DeleteFunc(slices.Clone(a.Ticks), func(x float64) bool { return a.side(x) != 0 })
	if len(values) < min(len(a.Ticks), 2) || a.Ticks == nil {
		values = nil
		if a.Log {
			values = logTicks(lo, hi, room)
		}
		if len(values) < 2 {
			values = linearTicks(a.value(0), a.value(1), room)
		}
		if a.Whole {
			values = slices.DeleteFunc(values, isFraction)
		}
	}
	for _, x := range values {
		if a.side(x) == 0 {
			ticks = append(ticks, plot.Tick{Value: a.clamp(x, 0), Label: typographic.Replace(strconv.FormatFloat(x, 'g', 10, 64))})
		}
	}
	return ticks
}

func isFraction(x float64) bool { return math.Abs(x-math.Round(x)) > 1e-9 }

// linearTicks returns at least two round numbers.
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
	if len(values) < 2 && room < 10 {
		return linearTicks(lo, hi, 1.5*room)
	}
	return values
}

func logTicks(lo, hi, room float64) (values []float64) {
	const rounding = 1e-9
	multiples := []float64{1}
	if 3*(hi-lo) <= 1.3*room || math.Floor(hi) <= math.Ceil(lo) { // or there would be one tick at most
		multiples = []float64{1, 2, 5}
	}
	for e := math.Floor(lo); e <= hi+rounding; e += math.Ceil((hi - lo) / (1.3 * room)) {
		for _, m := range multiples {
			values = append(values, m*math.Pow(10, e))
		}
	}
	return slices.DeleteFunc(values, func(x float64) bool { return math.Log10(x) < lo-rounding || math.Log10(x) > hi+rounding })
}

// withoutOverlaps drops each tick whose label, of the given extent along the axis, would touch the one before.
func (a *Axis) withoutOverlaps(ticks []plot.Tick, length vg.Length, extent func(label string) vg.Length) (kept []plot.Tick) {
	free := vg.Length(math.Inf(-1))
	for _, t := range ticks {
		at := length * vg.Length(a.fraction(t.Value))
		half := extent(t.Label) / 2
		if at-half >= free {
			kept = append(kept, t)
			free = at + half
		}
	}
	return kept
}
