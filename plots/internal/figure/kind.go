package figure

import (
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/tuning"
)

// A kind of figure is declared in its own file, and listed in kinds.
type kind struct {
	name string
	draw func(*builder) error
	// xs lists the values of x, if the kind has that key.
	xs       func(*results.Table) []string
	defaultX func(*results.Table) string // nil if x is required, or not a key
	takes    []key                       // besides those that every kind has
	// seeksBest allows only scores as the metric, and needsFractions only tables with the fractions of both domains.
	seeksBest, needsFractions bool
	// traced kinds take their metric from the traces.
	traced bool
	// pointsAreCases kinds show single cases, and no statistics over signals or listeners.
	pointsAreCases bool
}

// A key is one that only some kinds have.
type key string

const (
	keyY       key = "y"
	keySeries  key = "series"
	keyAgainst key = "against"
	keyXScale  key = "xscale"
	keyYScale  key = "yscale"
	keyXLimits key = "xlim"
	keyYLimits key = "ylim"
	keyColors  key = "colors"
	keyMarkers key = "markers"
	keyDashes  key = "dashes"
	keyLegend  key = "legend"
	keyNotches key = "notches"
	keyBands   key = "intervals: band"
)

var kinds = []*kind{&lineKind, &barKind, &boxKind, &heatmapKind, &budgetBarsKind, &scatterKind, &bestRateKind, &allocationKind, &convergenceKind, &correlationKind}

// Kinds lists the values of Spec.Kind.
func Kinds() (names []string) {
	for _, k := range kinds {
		names = append(names, k.name)
	}
	return names
}

// kind returns nil for an unknown one.
func (f Spec) kind() *kind {
	if i := slices.Index(Kinds(), f.Kind); i >= 0 {
		return kinds[i]
	}
	return nil
}

// x returns the figure's x key, or else its kind's default.
func (f Spec) x(t *results.Table) string {
	if k := f.kind(); f.X == "" && k.defaultX != nil {
		return k.defaultX(t)
	}
	return f.X
}

// shown lists the columns that the figure's keys name as axes, series and facets. x and y may be empty.
func (f Spec) shown() results.Names {
	return slices.Concat(results.Names{f.X, f.Y}, f.Series, f.Facets)
}

// tuning returns what the figure asks to be chosen, or nil.
func (f Spec) tuning(d *group.Data) *tuning.Request {
	if f.Tune == nil {
		return nil
	}
	// Along a measure, a bit rate or a budget, each setting has its own position.
	alongSettings := d.Factor(f.X) == nil && !f.kind().traced
	return &tuning.Request{Tune: *f.Tune, Shown: f.shown(), EachSetting: alongSettings}
}

func (k *kind) has(key key) bool { return slices.Contains(k.takes, key) }

// Metrics lists those that the figure is drawn for, once each, if it names none.
func (f Spec) Metrics(d *group.Data) []string {
	if f.kind().traced {
		return []string{results.TraceMetrics[0].Name}
	}
	if f.kind().pointsAreCases && d.RatedMeasure() != "" {
		return []string{d.RatedMeasure()}
	}
	return slices.DeleteFunc(d.DefaultMetrics(), func(name string) bool { return f.kind().pointsAreCases && name == f.X })
}

// averagesListeners reports whether the kind can take ratings one by one. The others take each case's mean rating.
func (k *kind) averagesListeners() bool { return !k.seeksBest && !k.pointsAreCases }

func bitRates(t *results.Table) []string { return t.MeasureNames(results.Column.IsBitRate) }

func groupingsAndBitRates(t *results.Table) []string {
	return append(t.GroupingNames(), bitRates(t)...)
}
