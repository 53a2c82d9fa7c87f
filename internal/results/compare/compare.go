// Package compare computes the values of one figure or table: the mean of each
// cell, or its paired difference from a baseline. It records the facts that a
// reader needs to judge those values.
package compare

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/stats"
	"audiorecon/internal/results/tuning"
)

// A Comparison is the rows behind one figure or table, apart from those of its baseline.
type Comparison struct {
	group.View
	Metric group.Metric
	Filter results.Filter
	// Axes are the factors that the cells are laid out by. Set them before adding cells.
	Axes []*group.Factor
	// Tuned is nil if nothing was chosen.
	Tuned *tuning.Result
	Facts

	baseline         *baseline // nil if the values are plain means
	cells            []group.Cell
	scored           []group.Cell     // the rows that each cell's value is computed from
	unscoredSettings group.View       // those that pass the filter, but have no value of the metric in any case
	averaged         []bool           // parallel to Data.Factors: varies within some cell
	pValues          []float64        // of the paired t test of each Score
	holm             func() []float64 // corrects them, once all are known
}

// Facts describes the values that have been computed so far.
type Facts struct {
	// FewestUnits and MostUnits are the extremes of the number of signals behind a value, or of listeners if it is a rating.
	FewestUnits, MostUnits int
	// SeveralReplicates says that some cell has several replicates, and
	// OverReplicates that some value's samples are the replicates of one signal.
	SeveralReplicates, OverReplicates bool
	// HasInterval, HasInfinite and HasUndefined say that some value has a
	// confidence interval, is infinite, or is a mean of both infinities.
	HasInterval, HasInfinite, HasUndefined bool
	// HasUnpaired says that some cell has no signal in common with its baseline.
	HasUnpaired bool
	// UndefinedPairs counts the differences that are left out because they are ∞ − ∞.
	UndefinedPairs int
	// Weighting lists the parameters for whose values some row counts several times.
	Weighting []*group.Factor
}

// baseline is the rows that the cells are compared with, and the values that define them.
type baseline struct {
	group.View
	filter  results.Filter
	factors []*group.Factor
	values  []results.Value
}

// ErrNoPairs says that nothing could be compared with the baseline.
var ErrNoPairs = errors.New("against: the baseline has none of the signals and settings of the other cases")

// A Request says which values a Comparison has.
type Request struct {
	Metric  group.Metric
	Filter  results.Filter
	Against results.Baseline // empty for plain means
	Tuning  *tuning.Request  // nil if nothing is chosen
}

// New selects the cases that pass a filter, of the settings that have a metric. A case without
// a value stays among the rows, so that it is not taken for a missing case.
func New(d *group.Data, r Request) (*Comparison, error) {
	c := &Comparison{View: d.All().Filtered(r.Filter), Metric: r.Metric, Filter: r.Filter, averaged: make([]bool, len(d.Factors))}
	c.FewestUnits = math.MaxInt
	c.holm = sync.OnceValue(func() []float64 { return stats.Holm(c.pValues) })
	if len(c.Rows) == 0 {
		return nil, errors.New("no case matches it")
	}
	if len(c.Having(c.Metric).Rows) == 0 {
		return nil, fmt.Errorf("no case that matches it has %s", c.Metric.Name)
	}
	if len(r.Against) > 0 {
		err := c.selectBaseline(r.Against)
		if err != nil {
			return nil, err
		}
	}
	if r.Tuning != nil {
		err := c.tune(*r.Tuning)
		if err != nil {
			return nil, fmt.Errorf("tune: %w", err)
		}
	}
	filtered := c.View
	c.View = c.SettingsHaving(c.Metric)
	c.unscoredSettings = filtered.Without(c.View)
	if len(c.Rows) == 0 {
		return nil, fmt.Errorf("tune: no case that is reported has %s", c.Metric.Name)
	}
	if c.Paired() {
		return c, c.separateBaseline()
	}
	return c, nil
}

// selectBaseline finds the baseline's cases. The filter need not let them pass.
func (c *Comparison) selectBaseline(against results.Baseline) error {
	b := &baseline{filter: results.Filter{}}
	maps.Copy(b.filter, c.Filter)
	for _, name := range slices.Sorted(maps.Keys(against)) {
		f := c.Data.Factor(name)
		value := against[name]
		if !f.Has(value) {
			return fmt.Errorf("against: no case has %s = %v; there are %s", name, value, cmp.Or(results.List(f.FilterValues()), "no values"))
		}
		b.factors = append(b.factors, f)
		b.values = append(b.values, value)
		b.filter[name] = []results.Value{value}
	}
	b.View = c.Data.All().Filtered(b.filter)
	c.baseline = b
	return nil
}

// separateBaseline moves the baseline's cases out of the comparison's rows.
func (c *Comparison) separateBaseline() error {
	b := c.baseline
	b.View = b.SettingsHaving(c.Metric)
	// A case on which one of the columns has no effect stays on both sides.
	onlyBaseline := b.View
	for _, f := range b.factors {
		onlyBaseline = onlyBaseline.AffectedBy(f)
	}
	c.View = c.Without(onlyBaseline)
	switch {
	case len(b.Rows) == 0:
		return fmt.Errorf("against: no case of the baseline matches it and has %s", c.Metric.Name)
	case len(c.Rows) == 0:
		return errors.New("against: only the baseline matches it")
	}
	return nil
}

// Paired reports whether the values are differences from a baseline.
func (c *Comparison) Paired() bool { return c.baseline != nil }

// Baseline returns the columns and the values that define the baseline of a Paired comparison.
func (c *Comparison) Baseline() ([]*group.Factor, []results.Value) {
	return c.baseline.factors, c.baseline.values
}

// Keep drops the other cases, also from the baseline. It counts those that it drops outside the baseline.
func (c *Comparison) Keep(keep func(row int) bool) (dropped int) {
	before := len(c.Rows)
	c.View = c.Where(keep)
	c.unscoredSettings = c.unscoredSettings.Where(keep)
	if c.Paired() {
		c.baseline.View = c.baseline.Where(keep)
	}
	return before - len(c.Rows)
}

// WithBaseline returns the comparison's rows together with those of its baseline.
func (c *Comparison) WithBaseline() group.View {
	if c.Paired() {
		return c.Union(c.baseline.View)
	}
	return c.View
}

// Empty reports whether no value has been found, not even an undefined difference.
func (c *Comparison) Empty() bool { return c.MostUnits == 0 && c.UndefinedPairs == 0 }

// Averaged lists the parameters, other than the replicate, that vary within some cell.
func (c *Comparison) Averaged() []*group.Factor {
	var factors []*group.Factor
	for j, f := range c.Data.Factors {
		if c.averaged[j] {
			factors = append(factors, f)
		}
	}
	return c.WithBaseline().Independent(factors)
}

// EstimateChosen summarizes the metric in rows that were chosen as the best. Unlike
// a Cell, they are expected to differ from others, and are not checked for balance.
func (c *Comparison) EstimateChosen(rows group.View) stats.Estimate {
	c.recordVariation(rows)
	return c.estimate(rows.Samples(c.Metric.At))
}

// RecordHeldOut adds a choice among the settings of v to the Facts. Each list
// has held-out scores; the first has one for every signal.
func (c *Comparison) RecordHeldOut(v group.View, scores ...[]float64) {
	signals := len(scores[0])
	c.recordUnits(signals)
	c.HasInterval = c.HasInterval || signals > 1
	c.HasInfinite = c.HasInfinite || slices.ContainsFunc(slices.Concat(scores...), stats.Infinite)
	c.SeveralReplicates = c.SeveralReplicates || v.Varies(c.Data.Replicate)
}

// RecordCases adds the rows of v to the Facts, for a figure that shows single cases.
func (c *Comparison) RecordCases(v group.View) {
	c.recordUnits(len(v.Levels(c.Data.Signal)))
	c.HasInfinite = c.HasInfinite || slices.ContainsFunc(v.Rows, func(row int) bool { return stats.Infinite(c.Metric.At(row)) })
}

// EstimateDifference summarizes the differences of pairs that will be shown.
func (c *Comparison) EstimateDifference(pairs []stats.Pair) stats.Estimate {
	return stats.Estimated(c.subtract(pairs).Values)
}

// subtract takes the differences of pairs, and records those that are undefined.
func (c *Comparison) subtract(pairs []stats.Pair) stats.Differences {
	differences := stats.Subtract(pairs, c.Metric.Precision)
	c.UndefinedPairs += differences.Undefined
	return differences
}

// recordVariation records what varies within a cell.
func (c *Comparison) recordVariation(cell group.View) {
	for j, f := range c.Data.Factors {
		c.averaged[j] = c.averaged[j] || f != c.Data.Replicate && cell.Varies(f.Setting)
	}
	c.SeveralReplicates = c.SeveralReplicates || cell.Varies(c.Data.Replicate)
	for _, f := range cell.WeightingFactors() {
		if !slices.Contains(c.Weighting, f) {
			c.Weighting = append(c.Weighting, f)
		}
	}
}

func (f *Facts) recordUnits(n int) {
	f.FewestUnits = min(f.FewestUnits, n)
	f.MostUnits = max(f.MostUnits, n)
}

// estimate summarizes samples that will be shown, and records their number and their kind.
func (f *Facts) estimate(samples []float64, overReplicates bool) stats.Estimate {
	e := stats.Estimated(samples)
	if e.N == 0 {
		return e
	}
	if overReplicates {
		f.OverReplicates = true
		f.recordUnits(1)
	} else {
		f.recordUnits(e.N)
	}
	f.HasInfinite = f.HasInfinite || stats.Infinite(e.Mean)
	f.HasUndefined = f.HasUndefined || math.IsNaN(e.Mean)
	f.HasInterval = f.HasInterval || !math.IsNaN(e.Low)
	return e
}
