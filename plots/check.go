package plots

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"audiorecon/plots/internal/study"
)

const (
	minSize, maxSize = 30.0, 500.0 // millimetres
	maxDigits        = 10
)

// Check reports the first key of f that is missing, unknown, or without effect
// on its kind. It looks only at the columns of t.
func (f Figure) Check(t *Table) error {
	if !slices.Contains(FigureKinds(), f.Kind) {
		return oneOf("kind", f.Kind, FigureKinds())
	}
	is := func(kinds ...string) bool { return slices.Contains(kinds, f.Kind) }
	var x, y error
	switch {
	case is(kindLine, kindBar, kindBox, kindHeatmap):
		x = oneOf("x", f.X, append(groupings(t), measures(t, isRate)...))
	case is(kindBestRate, kindAllocation):
		x = oneOf("x", cmp.Or(f.X, "bitrate"), measures(t, isRate))
	default:
		x = unused("x", f.X != "", f.Kind)
	}
	if y = unused("y", f.Y != "", f.Kind); is(kindHeatmap) {
		y = oneOf("y", f.Y, groupings(t))
	} else if y != nil {
		y = fmt.Errorf("%w; the vertical axis shows `metric`", y)
	}
	return cmp.Or(x, y,
		checkMetric(t, f.Metric, is(kindScatter, kindBestRate, kindAllocation)),
		checkShares(t, f.Kind, is(kindBudgetBars, kindScatter, kindBestRate, kindAllocation)),
		unused("series", len(f.Series) > 0 && !is(kindLine, kindBar, kindBox), f.Kind),
		checkNames(t, "series", f.Series),
		checkNames(t, "facets", f.Facets),
		checkDistinct("x, y, series and facets", slices.Concat(Names{f.X, f.Y}, f.Series, f.Facets)),
		f.Filter.check(t),
		oneOf("xscale", cmp.Or(f.XScale, "log"), []string{"linear", "log"}),
		unused("xscale", f.XScale != "" && !is(kindLine, kindBestRate, kindAllocation), f.Kind),
		unused("ylim", f.YLimits != nil && is(kindHeatmap, kindScatter), f.Kind),
		checkLimits(f.YLimits),
		f.Size.check())
}

// Check reports the first key of s that is missing, unknown, or without effect
// on its kind. It looks only at the columns of t.
func (s TableSpec) Check(t *Table) error {
	kind := cmp.Or(s.Kind, kindMeans)
	var own error
	switch kind {
	case kindMeans:
		own = unused("x", s.X != "", kind)
	case kindAllocation:
		own = cmp.Or(oneOf("x", cmp.Or(s.X, "bitrate"), measures(t, isRate)), unused("columns", len(s.Columns) > 0, kind))
	default:
		return oneOf("kind", kind, TableKinds())
	}
	if s.Digits != nil && (*s.Digits < 0 || *s.Digits > maxDigits) {
		return fmt.Errorf("digits: %d is not from 0 to %d", *s.Digits, maxDigits)
	}
	return cmp.Or(own,
		checkMetric(t, s.Metric, kind == kindAllocation),
		checkShares(t, kind, kind == kindAllocation),
		checkNames(t, "rows", s.Rows),
		checkNames(t, "columns", s.Columns),
		checkDistinct("rows and columns", slices.Concat(s.Rows, s.Columns)),
		s.Filter.check(t))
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

func (f Filter) check(t *Table) error {
	for _, name := range slices.Sorted(maps.Keys(f)) {
		if err := oneOf("filter", name, groupings(t)); err != nil {
			return err
		}
		if len(f[name]) == 0 {
			return fmt.Errorf("filter: %s allows no value", name)
		}
	}
	return nil
}

// groupings lists the columns that rows can be grouped by.
func groupings(t *Table) []string {
	names := []string{"signal", "bits"}
	for _, c := range t.Parameters {
		names = append(names, c.Name)
	}
	return names
}

func measures(t *Table, keep func(Column) bool) []string {
	var names []string
	for _, c := range t.Measures {
		if keep(c) {
			names = append(names, c.Name)
		}
	}
	return names
}

func isRate(c Column) bool { return study.Rate(c.Name) }

// checkMetric allows only scores where the best is sought, as it is the highest.
func checkMetric(t *Table, name string, seeksBest bool) error {
	switch {
	case name == "":
		return nil
	case seeksBest:
		return oneOf("metric", name, measures(t, study.Quality))
	}
	return oneOf("metric", name, measures(t, func(c Column) bool { return !c.Text && c.Name != "stop" }))
}

func checkShares(t *Table, kind string, needed bool) error {
	if names := groupings(t); needed && (!slices.Contains(names, "pT") || !slices.Contains(names, "pTF")) {
		return fmt.Errorf("kind: %s needs the parameters pT and pTF", kind)
	}
	return nil
}

func checkNames(t *Table, key string, names Names) error {
	for _, name := range names {
		if err := oneOf(key, name, groupings(t)); err != nil {
			return err
		}
	}
	return nil
}

func checkDistinct(keys string, names Names) error {
	for i, name := range names {
		if name != "" && slices.Contains(names[:i], name) {
			return fmt.Errorf("%s: %s is used twice", keys, name)
		}
	}
	return nil
}

func oneOf(key, value string, allowed []string) error {
	switch {
	case slices.Contains(allowed, value):
		return nil
	case value == "":
		return errors.New(key + ": missing; give one of " + strings.Join(allowed, ", "))
	}
	return fmt.Errorf("%s: %q is not one of %s", key, value, strings.Join(allowed, ", "))
}

func unused(key string, given bool, kind string) error {
	if given {
		return fmt.Errorf("%s: has no meaning for kind %s", key, kind)
	}
	return nil
}
