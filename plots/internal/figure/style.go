package figure

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/allocation"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/check"
)

// Style is how a figure looks. Its maps and Order have as keys a column's name,
// a value such as analysis, or COLUMN=VALUE.
type Style struct {
	Labels    map[string]string `json:"labels,omitempty"`    // text for columns and values
	Order     []string          `json:"order,omitempty"`     // these values come first
	Colors    map[string]string `json:"colors,omitempty"`    // of the series with these values
	Palette   []string          `json:"palette,omitempty"`   // the colours of the other series, in turn
	Legend    string            `json:"legend,omitempty"`    // one of LegendPlaces
	Font      string            `json:"font,omitempty"`      // sans, serif or a file
	FontSize  float64           `json:"font_size,omitempty"` // of the axes' labels, in points
	XLimits   *[2]float64       `json:"xlim,omitempty"`
	YScale    string            `json:"yscale,omitempty"`    // linear or log
	Intervals string            `json:"intervals,omitempty"` // one of IntervalStyles

	Markers     map[string]string `json:"markers,omitempty"`       // of the series with these values; each is one of MarkerNames
	MarkerCycle []string          `json:"marker_cycle,omitempty"`  // the markers of the other series, in turn
	Dashes      map[string]string `json:"dashes,omitempty"`        // of the series with these values; each is one of DashNames
	DashCycle   []string          `json:"dash_cycle,omitempty"`    // the dashes of the other series, in turn
	MinFontSize float64           `json:"min_font_size,omitempty"` // of all text, in points
	DPI         int               `json:"dpi,omitempty"`           // of the PNG
}

// The ways to draw intervals. AutomaticIntervals is whiskers, or bands along many points.
const (
	AutomaticIntervals = "true"
	NoIntervals        = "false"
	Whiskers           = "whiskers"
	Bands              = "band"
)

// IntervalStyles lists the values of Style.Intervals.
func IntervalStyles() []string { return []string{AutomaticIntervals, NoIntervals, Whiskers, Bands} }

// LegendPlaces lists the values of Style.Legend.
func LegendPlaces() (names []string) {
	for _, p := range chart.Places() {
		names = append(names, string(p))
	}
	return names
}

const (
	minFontSize, maxFontSize = 4, 24
	minDPI, maxDPI           = 72, 1200
)

// Check reports the first key of s that has a wrong value.
func (s Style) Check() error {
	for _, name := range append(slices.Sorted(maps.Values(s.Colors)), s.Palette...) {
		if _, ok := chart.ParseColor(name); !ok {
			return fmt.Errorf(`colors: %q is not a colour such as "#0072b2", teal, tab:blue or C1`, name)
		}
	}
	return cmp.Or(
		checkRange("font_size", s.FontSize, minFontSize, maxFontSize, "points"),
		checkRange("min_font_size", s.MinFontSize, minFontSize, maxFontSize, "points"),
		checkRange("dpi", float64(s.DPI), minDPI, maxDPI, "dots per inch"),
		checkNames("markers", s.Markers, s.MarkerCycle, chart.MarkerNames()),
		checkNames("dashes", s.Dashes, s.DashCycle, chart.DashNames()),
		check.OneOf("legend", cmp.Or(s.Legend, string(chart.Top)), LegendPlaces()),
		check.OneOf("intervals", cmp.Or(s.Intervals, AutomaticIntervals), IntervalStyles()),
		checkAxis("x", "", s.XLimits), checkAxis("y", s.YScale, nil))
}

// checkRange accepts zero too, which stands for the default.
func checkRange(key string, x, lowest, highest float64, unit string) error {
	if inRange := x >= lowest && x <= highest; x != 0 && !inRange {
		return fmt.Errorf("%s: %g is not from %g to %g %s", key, x, lowest, highest, unit)
	}
	return nil
}

func checkNames(key string, byValue map[string]string, cycle, allowed []string) error {
	for _, name := range append(slices.Sorted(maps.Values(byValue)), cycle...) {
		if err := check.OneOf(key, name, allowed); err != nil {
			return err
		}
	}
	return nil
}

// StyleKeys lists the columns and values that a style names.
func StyleKeys(s Style) []string {
	sorted := func(m map[string]string) []string { return slices.Sorted(maps.Keys(m)) }
	return slices.Concat(sorted(s.Labels), s.Order, sorted(s.Colors), sorted(s.Markers), sorted(s.Dashes))
}

// Naming returns the labels and the order.
func (s Style) Naming() results.Naming { return results.Naming{Labels: s.Labels, Order: s.Order} }

// Styled returns f, completed with the keys of the study's style that its kind has.
func (f Spec) Styled(base Style) Spec {
	naming := f.Naming().Over(base.Naming())
	f.Labels = naming.Labels
	f.Order = naming.Order
	f.Colors = results.MergeEntries(base.Colors, f.Colors)
	f.Legend = cmp.Or(f.Legend, base.Legend)
	f.Font = cmp.Or(f.Font, base.Font)
	f.FontSize = cmp.Or(f.FontSize, base.FontSize)
	f.Intervals = cmp.Or(f.Intervals, base.Intervals)
	f.Markers = results.MergeEntries(base.Markers, f.Markers)
	f.Dashes = results.MergeEntries(base.Dashes, f.Dashes)
	f.MinFontSize = cmp.Or(f.MinFontSize, base.MinFontSize)
	f.DPI = cmp.Or(f.DPI, base.DPI)
	f.studyCycles = base.cycles()
	if f.kind().has(keyXLimits) {
		f.XLimits = cmp.Or(f.XLimits, base.XLimits)
	}
	if f.kind().has(keyYScale) {
		f.YScale = cmp.Or(f.YScale, base.YScale)
	}
	return f
}

// HasKey reports whether a key of a style names an axis or a curve that figures have, but tables do not.
func HasKey(key string) bool {
	return slices.Contains(allocation.DomainLabels[:], key) || slices.Contains(allocationCurves[:], key) || key == budgetName ||
		slices.ContainsFunc(results.TraceFields(), func(f results.TraceField) bool { return f.Name == key })
}
