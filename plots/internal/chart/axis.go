package chart

import "math"

// Axis is a scale that grows to include the values given to it. Panels that
// share an Axis have the same limits, and one label.
type Axis struct {
	Label         string
	Log           bool
	Categories    []string    // if any, position i is category i
	Ticks         []float64   // where to put labels; nil chooses round numbers
	Whole         bool        // puts labels at whole numbers only
	Tight         bool        // leaves no margin around the values
	Base          *float64    // where bars start; no margin is left beyond it
	Limits        *[2]float64 // fixes the ends
	starred       bool        // needs a wider margin
	all, positive span        // the values, and those of them above zero
}

// span is the range of some numbers.
type span struct {
	lo, hi float64
	used   bool
}

func (s *span) include(x float64) {
	if !s.used {
		*s = span{x, x, true}
	}
	s.lo, s.hi = min(s.lo, x), max(s.hi, x)
}

// Include widens the axis to those of the values that it can show.
func (a *Axis) Include(values ...float64) {
	for _, x := range values {
		if !finite(x) {
			continue
		}
		a.all.include(x)
		if x > 0 {
			a.positive.include(x)
		}
	}
}

// OmitsValues reports whether Limits, or a logarithmic scale, leave out something that was included.
func (a *Axis) OmitsValues() bool {
	return a.all.used && (a.side(a.all.lo) != 0 || a.side(a.all.hi) != 0)
}

// side is −1 for a value below the axis, 1 for one above it, and otherwise 0.
func (a *Axis) side(x float64) float64 {
	const rounding = 1e-9
	if t := a.fraction(x); t < -rounding || t > 1+rounding {
		return math.Copysign(1, t)
	}
	return 0
}

// finite also rejects magnitudes whose differences could overflow.
func finite(x float64) bool { return math.Abs(x) < 1e300 }

// placeable reports whether x has a place on the axis or on its continuation.
func (a *Axis) placeable(x float64) bool { return finite(x) && (!a.Log || x > 0) }

func (a *Axis) transform(x float64) float64 {
	if a.Log {
		return math.Log10(max(x, 0))
	}
	return x
}

// limits returns the transformed ends, which are finite and distinct.
func (a *Axis) limits() (lo, hi float64) {
	if len(a.Categories) > 0 {
		return -0.5, float64(len(a.Categories)) - 0.5
	}
	if a.Limits != nil {
		return a.transform(a.Limits[0]), a.transform(a.Limits[1])
	}
	lo, hi = a.all.lo, a.all.hi
	if a.Log {
		lo, hi = 0, 0
		if a.positive.used {
			lo = math.Log10(a.positive.lo)
			hi = math.Log10(a.positive.hi)
		}
	} else if a.Base != nil {
		lo, hi = min(lo, *a.Base), max(hi, *a.Base)
	}
	margin := 0.05 * (hi - lo)
	switch {
	case hi-lo <= max(1e-9*math.Abs(hi), 1e-200):
		margin = max(0.5, 0.05*math.Abs(hi))
	case a.Tight:
		margin = 0
	case a.starred:
		margin *= 2
	}
	switch {
	case a.Log:
		return max(lo-margin, -305), min(hi+margin, 305)
	case a.Base != nil && lo == *a.Base:
		return lo, hi + margin
	}
	return lo - margin, hi + margin
}

// fraction returns where x lies: 0 at the lower end and 1 at the upper.
func (a *Axis) fraction(x float64) float64 {
	lo, hi := a.limits()
	return (a.transform(x) - lo) / (hi - lo)
}

// value is the inverse of fraction.
func (a *Axis) value(t float64) float64 {
	lo, hi := a.limits()
	x := (1-t)*lo + t*hi
	if a.Log {
		return math.Pow(10, min(max(x, -307), 307))
	}
	return x
}

// clamp returns x, or the nearest value no more than beyond lengths of the axis past its ends.
func (a *Axis) clamp(x, beyond float64) float64 {
	return min(max(x, a.value(-beyond)), a.value(1+beyond))
}
