package figure

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/plots/internal/check"
	"audiorecon/plots/internal/legacy"
)

const minSize, maxSize = 30.0, 500.0 // millimetres

// Check reports the first key of f that is missing, unknown, or without effect
// on its kind. It looks only at the columns of t.
func (f Spec) Check(t *results.Table) error {
	k := f.kind()
	if k == nil {
		return check.OneOf("kind", f.Kind, Kinds())
	}
	t = legacy.Columns(t)
	if k.averagesListeners() {
		t = t.For(f.Metric)
	}
	x := check.Unused("x", f.X != "", f.Kind)
	if k.xs != nil {
		x = check.OneOf("x", f.x(t), k.xs(t))
	}
	metric := check.Metric(t, f.Metric, k.seeksBest)
	if k.traced && f.Metric != "" {
		metric = check.OneOf("metric", f.Metric, slices.Sorted(maps.Keys(traceMetrics)))
	}
	y := check.Unused("y", f.Y != "", f.Kind)
	if k.has(keyY) {
		y = check.OneOf("y", f.Y, t.GroupingNames())
	} else if y != nil {
		y = fmt.Errorf("%w; the vertical axis shows `metric`", y)
	}
	unused := func(key key, given bool) error { return check.Unused(string(key), given && !k.has(key), f.Kind) }
	return cmp.Or(x, y, metric,
		check.Fractions(t, f.Kind, k.needsFractions),
		unused(keySeries, len(f.Series) > 0), unused(keyAgainst, len(f.Against) > 0),
		unused(keyNotches, f.Notches),
		unused(keyXScale, f.XScale != ""), unused(keyYScale, f.YScale != ""),
		unused(keyXLimits, f.XLimits != nil), unused(keyYLimits, f.YLimits != nil),
		unused(keyColors, len(f.Colors)+len(f.Palette) > 0), unused(keyLegend, f.Legend != ""), unused(keyBands, f.Intervals == Bands),
		unused(keyMarkers, len(f.Markers)+len(f.MarkerCycle) > 0), unused(keyDashes, len(f.Dashes)+len(f.DashCycle) > 0),
		check.Names(t, "series", f.Series),
		check.Names(t, "facets", f.Facets),
		check.Distinct("x, y, series and facets", f.shown()),
		check.Filter(t, f.Filter),
		check.Against(t, f.Against),
		check.Unused("tune", f.Tune != nil && k.seeksBest, f.Kind),
		check.Tune(t, f.Tune, f.Metric, slices.AppendSeq(f.shown(), maps.Keys(f.Against))),
		checkAxis("x", f.XScale, f.XLimits),
		checkAxis("y", f.YScale, f.YLimits),
		f.Size.check(),
		f.Style.Check())
}

func checkAxis(xy, scale string, limits *[2]float64) error {
	switch {
	case limits == nil:
	case !(limits[0] < limits[1] && limits[1]-limits[0] < 1e100):
		return fmt.Errorf("%slim: %g must be below %g, and both must be finite", xy, limits[0], limits[1])
	case scale == "log" && limits[0] <= 0:
		return fmt.Errorf("%slim: %[1]sscale: log cannot show %g", xy, limits[0])
	}
	return check.OneOf(xy+"scale", cmp.Or(scale, "log"), []string{"linear", "log"})
}

func (s Size) check() error {
	return cmp.Or(checkRange("size", s.Width, minSize, maxSize, "mm"), checkRange("size", s.Height, minSize, maxSize, "mm"))
}
