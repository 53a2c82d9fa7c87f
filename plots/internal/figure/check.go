package figure

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/check"
)

const minSize, maxSize = 30.0, 500.0 // millimetres

// Check reports the first key of f that is missing, unknown, or without effect
// on its kind. It looks only at the columns of t.
func (f Spec) Check(t *cases.Table) error {
	k := f.kind()
	if k == nil {
		return check.OneOf("kind", f.Kind, Kinds())
	}
	x, metric := check.Unused("x", f.X != "", f.Kind), check.Metric(t, f.Metric, k.seeksBest)
	if k.xs != nil {
		x = check.OneOf("x", cmp.Or(f.X, k.defaultX), k.xs(t))
	}
	if k.traced {
		metric = check.OneOf("metric", cmp.Or(f.Metric, "sdr"), slices.Sorted(maps.Keys(traced)))
	}
	y := check.Unused("y", f.Y != "", f.Kind)
	if k.has(keyY) {
		y = check.OneOf("y", f.Y, cases.Groupings(t))
	} else if y != nil {
		y = fmt.Errorf("%w; the vertical axis shows `metric`", y)
	}
	unused := func(key key, given bool) error { return check.Unused(string(key), given && !k.has(key), f.Kind) }
	return cmp.Or(x, y, metric,
		check.Shares(t, f.Kind, k.needsShares),
		unused(keySeries, len(f.Series) > 0), unused(keyAgainst, len(f.Against) > 0),
		unused(keyXScale, f.XScale != ""), unused(keyYScale, f.YScale != ""),
		unused(keyXLimits, f.XLimits != nil), unused(keyYLimits, f.YLimits != nil),
		unused(keyColors, len(f.Colors)+len(f.Palette) > 0), unused(keyLegend, f.Legend != ""), unused(keyBands, f.Intervals == Bands),
		check.Names(t, "series", f.Series),
		check.Names(t, "facets", f.Facets),
		check.Distinct("x, y, series and facets", slices.Concat(cases.Names{f.X, f.Y}, f.Series, f.Facets)),
		check.Filter(t, f.Filter),
		check.Against(t, f.Against),
		checkAxis("x", f.XScale, f.XLimits),
		checkAxis("y", f.YScale, f.YLimits),
		f.Size.check(),
		f.Style.Check())
}

func checkAxis(xy, scale string, limits *[2]float64) error {
	switch l := limits; {
	case l == nil:
	case !(l[0] < l[1] && l[1]-l[0] < 1e100):
		return fmt.Errorf("%slim: %g is not a finite distance below %g", xy, l[0], l[1])
	case scale == "log" && l[0] <= 0:
		return fmt.Errorf("%slim: %[1]sscale: log cannot show %g", xy, l[0])
	}
	return check.OneOf(xy+"scale", cmp.Or(scale, "log"), []string{"linear", "log"})
}

func (s Size) check() error {
	for _, mm := range []float64{s.Width, s.Height} {
		if inRange := mm >= minSize && mm <= maxSize; mm != 0 && !inRange {
			return fmt.Errorf("size: %g is not from %g to %g mm", mm, minSize, maxSize)
		}
	}
	return nil
}
