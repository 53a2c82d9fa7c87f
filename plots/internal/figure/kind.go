package figure

import (
	"slices"

	"audiorecon/plots/internal/cases"
)

// A kind of figure is declared in its own file, and listed in kinds.
type kind struct {
	name string
	draw func(*builder) error
	// xs lists the values of x, if the kind has that key.
	xs       func(*cases.Table) []string
	defaultX string
	takes    []key // besides those that every kind has
	// seeksBest allows only scores as the metric, and needsShares only tables with pT and pTF.
	seeksBest, needsShares bool
	// traced kinds take their metric from the traces.
	traced bool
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
	keyLegend  key = "legend"
	keyBands   key = "intervals: band"
)

var kinds = []*kind{&line, &bar, &box, &heatmap, &budgetBars, &scatter, &bestRate, &allocation, &convergence}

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

func (k *kind) has(key key) bool { return slices.Contains(k.takes, key) }

// Metrics lists those that the figure is drawn for, once each, if it names none.
func (f Spec) Metrics(d *cases.Data) []string {
	if f.kind().traced {
		return []string{"sdr"}
	}
	return d.Scores()
}

func rates(t *cases.Table) []string { return cases.Measures(t, cases.IsRate) }

func groupingsAndRates(t *cases.Table) []string { return append(cases.Groupings(t), rates(t)...) }
