package figure

import (
	"cmp"
	"fmt"
	"slices"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/check"
)

const minSize, maxSize = 30.0, 500.0 // millimetres

// Check reports the first key of f that is missing, unknown, or without effect
// on its kind. It looks only at the columns of t.
func (f Spec) Check(t *cases.Table) error {
	if !slices.Contains(Kinds(), f.Kind) {
		return check.OneOf("kind", f.Kind, Kinds())
	}
	is := func(kinds ...string) bool { return slices.Contains(kinds, f.Kind) }
	var x, y error
	switch {
	case is(kindLine, kindBar, kindBox, kindHeatmap):
		x = check.OneOf("x", f.X, append(cases.Groupings(t), cases.Measures(t, cases.IsRate)...))
	case is(kindBestRate, kindAllocation):
		x = check.OneOf("x", cmp.Or(f.X, "bitrate"), cases.Measures(t, cases.IsRate))
	default:
		x = check.Unused("x", f.X != "", f.Kind)
	}
	if y = check.Unused("y", f.Y != "", f.Kind); is(kindHeatmap) {
		y = check.OneOf("y", f.Y, cases.Groupings(t))
	} else if y != nil {
		y = fmt.Errorf("%w; the vertical axis shows `metric`", y)
	}
	return cmp.Or(x, y,
		check.Metric(t, f.Metric, is(kindScatter, kindBestRate, kindAllocation)),
		check.Shares(t, f.Kind, is(kindBudgetBars, kindScatter, kindBestRate, kindAllocation)),
		check.Unused("series", len(f.Series) > 0 && !is(kindLine, kindBar, kindBox), f.Kind),
		check.Names(t, "series", f.Series),
		check.Names(t, "facets", f.Facets),
		check.Distinct("x, y, series and facets", slices.Concat(cases.Names{f.X, f.Y}, f.Series, f.Facets)),
		check.Filter(t, f.Filter),
		check.OneOf("xscale", cmp.Or(f.XScale, "log"), []string{"linear", "log"}),
		check.Unused("xscale", f.XScale != "" && !is(kindLine, kindBestRate, kindAllocation), f.Kind),
		check.Unused("ylim", f.YLimits != nil && is(kindHeatmap, kindScatter), f.Kind),
		checkLimits(f.YLimits),
		f.Size.check())
}

func checkLimits(l *[2]float64) error {
	if l != nil && !(l[0] < l[1] && l[1]-l[0] < 1e100) {
		return fmt.Errorf("ylim: %g is not a finite distance below %g", l[0], l[1])
	}
	return nil
}

func (s Size) check() error {
	for _, mm := range []float64{s.Width, s.Height} {
		if inRange := mm >= minSize && mm <= maxSize; mm != 0 && !inRange {
			return fmt.Errorf("size: %g is not from %g to %g mm", mm, minSize, maxSize)
		}
	}
	return nil
}
