package selection

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/records"
	"audiorecon/plots/internal/stats"
	"audiorecon/plots/internal/words"
)

// ErrNoPairs says that nothing could be set against the baseline.
var ErrNoPairs = errors.New("against: the baseline has none of the signals and settings of the other cases")

// baseline is the rows that each cell is set against.
type baseline struct {
	cases.View
	dims   []*cases.Dim
	values []cases.Value
}

// setAside moves the baseline's cases out of the selection. The filter need not let them pass.
func (s *Selection) setAside(against cases.Baseline) error {
	b, filter := &baseline{}, cases.Filter{}
	maps.Copy(filter, s.filter)
	for _, name := range slices.Sorted(maps.Keys(against)) {
		dim, v := s.Data.Dim(name), against[name]
		if !dim.Has(v) {
			return fmt.Errorf("against: no case has %s = %v; there are %s", name, v, cmp.Or(words.Listed(dim.Choices()), "no values"))
		}
		b.dims, b.values, filter[name] = append(b.dims, dim), append(b.values, v), []cases.Value{v}
	}
	b.View = s.Data.All().Filtered(filter).Having(s.Metric)
	// A case on which one of the columns has no effect stays on both sides.
	own := b.View
	for _, dim := range b.dims {
		own = own.Applying(dim)
	}
	s.baseline, s.View = b, s.Without(own)
	switch {
	case len(b.Rows) == 0:
		return fmt.Errorf("against: no case of the baseline matches it and has %s", s.Metric.Name)
	case len(s.Rows) == 0:
		return errors.New("against: only the baseline matches it")
	}
	return nil
}

// Paired reports whether the values are differences from a baseline.
func (s *Selection) Paired() bool { return s.baseline != nil }

// Shown describes the values: the metric, or its difference from the baseline.
func (s *Selection) Shown() cases.Column {
	c := s.Metric.Column
	if s.Paired() {
		c.Label = words.Label(c) + " difference from " + s.baselineLabel()
	}
	return c
}

func (s *Selection) baselineLabel() string {
	var dims []*cases.Dim
	for _, dim := range s.baseline.dims {
		dims = append(dims, dim.Computed)
	}
	return words.Group(dims, s.baseline.values)
}

// A Cell is the rows behind one value, or one curve, that readers will set against the others.
type Cell struct {
	cases.View
	owner    *Selection
	baseline cases.View // at the same place on the other axes
}

// Cell enters a cell. place has its value on each of the Axes.
func (s *Selection) Cell(rows cases.View, place ...cases.Value) Cell {
	c := Cell{View: rows, owner: s}
	if s.observe(rows); !s.Paired() {
		s.cells = append(s.cells, cases.Cell{View: rows, Place: place})
		return c
	}
	b, opposite := s.baseline, slices.Clone(place)
	c.baseline = b.View
	for i, axis := range s.Axes {
		if k := slices.Index(b.dims, axis); k >= 0 {
			opposite[i] = b.values[k]
		} else if place[i].Set {
			c.baseline = c.baseline.At(axis, place[i])
		}
	}
	s.observe(c.baseline)
	// The baseline's columns are further axes to findImbalances.
	s.cells = append(s.cells, cases.Cell{View: rows, Place: slices.Concat(place, make([]cases.Value, len(b.dims)))},
		cases.Cell{View: c.baseline, Place: slices.Concat(opposite, b.values)})
	return c
}

// Score is a value that is shown: a cell's mean, or its paired difference from the baseline.
type Score struct {
	stats.Estimate
	Samples []float64 // that the estimate is made from

	own         stats.Estimate // of the cell alone
	t, wilcoxon float64
	owner       *Selection
	test        int // its place among the owner's
}

// Score summarizes a value of the cell's rows.
func (c Cell) Score(value func(row int) float64) Score {
	s := c.owner
	samples, overSeeds := c.Samples(value)
	score := Score{own: stats.Estimated(samples), owner: s}
	if s.Paired() {
		if samples, overSeeds = c.Differences(c.baseline, value); len(samples) == 0 {
			s.Caution("Values that the baseline lacks are left out.")
		}
		score.t, score.wilcoxon, score.test = stats.PairedT(samples), stats.Wilcoxon(samples), len(s.tests)
		s.tests = append(s.tests, score.t)
	}
	score.Estimate, score.Samples = s.tally(samples, overSeeds), samples
	return score
}

// Holm returns the p-value of the paired t test, corrected over all Scores of the
// selection, which must have been taken. It is NaN where there is no test.
func (c Score) Holm() float64 {
	if !c.owner.Paired() {
		return math.NaN()
	}
	return c.owner.corrected()[c.test]
}

// Significant reports whether Holm is below 0.05.
func (c Score) Significant() bool { return c.Holm() < 0.05 }

// Test names the test behind Holm, for a note. It is empty if none could be made.
func (s *Selection) Test() string {
	switch n := len(slices.DeleteFunc(slices.Clone(s.tests), math.IsNaN)); n {
	case 0:
		return ""
	case 1:
		return "the paired t test"
	default:
		return fmt.Sprintf("the paired t test, Holm-corrected over %d tests", n)
	}
}

// ScoreHeader names the columns of Score.Values.
func (s *Selection) ScoreHeader() []string {
	header := append([]string{"n"}, records.EstimateHeader(s.Metric.Name)...)
	if s.Paired() {
		header = slices.Concat(header, []string{"pairs"}, records.EstimateHeader("difference"), []string{"p_t", "p_wilcoxon", "p_holm"})
	}
	return header
}

// Values returns the score's cells in a CSV file.
func (c Score) Values() []cases.Value {
	values := append([]cases.Value{cases.Count(c.own.N)}, records.EstimateValues(c.own)...)
	if c.owner.Paired() {
		values = slices.Concat(values, []cases.Value{cases.Count(c.N)}, records.EstimateValues(c.Estimate),
			[]cases.Value{cases.Number(c.t), cases.Number(c.wilcoxon), cases.Number(c.Holm())})
	}
	return values
}
