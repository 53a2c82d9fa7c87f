// Package selection picks the cases behind a figure or table, estimates its
// cells, and keeps track of what the reader must be told about them.
package selection

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/stats"
	"audiorecon/plots/internal/words"
)

// Selection is the rows behind one figure or table. It keeps track of what
// the reader must be told about them.
type Selection struct {
	cases.View
	Metric    cases.Metric
	filter    cases.Filter
	Intervals bool
	baseline  *baseline        // nil if the values are plain means
	tests     []float64        // the p-value of each Score
	corrected func() []float64 // once all are known

	Axes              []*cases.Dim // what the cells are laid out by
	cells             []cases.Cell
	Imbalances        func() []string // once all cells are known
	pooled            []bool          // parallel to Data.Dims: varies within some cell
	fewest, most      int             // signals in a cell
	seeds, Bounded    bool            // some cell has several seeds; has an interval
	infinite, Mixed   bool            // some mean is infinite; is of both infinities
	seedsAsReplicate  bool            // some cell has one signal and several seeds
	remarks, cautions []string
}

var errNoRows = errors.New("no case matches it")

// New selects the cases that pass a filter and have a metric. against may be empty.
func New(d *cases.Data, metric cases.Metric, filter cases.Filter, against cases.Baseline, intervals bool) (*Selection, error) {
	s := &Selection{View: d.All().Filtered(filter), Metric: metric, filter: filter, Intervals: intervals,
		pooled: make([]bool, len(d.Dims)), fewest: math.MaxInt}
	s.Imbalances = sync.OnceValue(s.findImbalances)
	s.corrected = sync.OnceValue(func() []float64 { return stats.Holm(s.tests) })
	if len(s.Rows) == 0 {
		return nil, errNoRows
	}
	if s.View = s.Having(s.Metric); len(s.Rows) == 0 {
		return nil, fmt.Errorf("no case that matches it has %s", metric.Name)
	}
	if len(against) > 0 {
		return s, s.setAside(against)
	}
	return s, nil
}

// Narrow keeps some of the cases, the baseline's too, and counts those of the selection that it drops.
func (s *Selection) Narrow(keep func(row int) bool) (dropped int) {
	dropped = len(s.Rows)
	if s.View = s.Where(keep); s.Paired() {
		s.baseline.View = s.baseline.Where(keep)
	}
	return dropped - len(s.Rows)
}

// Involved returns the cases of the selection and of its baseline.
func (s *Selection) Involved() cases.View {
	if s.Paired() {
		return s.Union(s.baseline.View)
	}
	return s.View
}

// NeedRate drops the cases that have no bit rate.
func (s *Selection) NeedRate(rate cases.Metric) error {
	n := s.Narrow(func(row int) bool { return !math.IsNaN(rate.At(row)) })
	if len(s.Rows) == 0 {
		return errors.New("it needs bit rates, which only quantized cases have")
	}
	if n > 0 {
		s.Remark("Left out: %s without a bit rate.", words.Plural(n, "case"))
	}
	if slices.ContainsFunc(s.Rows, func(row int) bool { return s.Data.Rows[row].Rate != s.Data.Rows[s.Rows[0]].Rate }) {
		s.Caution("Bit rates are means over signals of different sample rates.")
	}
	return nil
}

// Estimate summarizes the metric in a cell that was chosen, and so is not comparable as a Cell is.
func (s *Selection) Estimate(cell cases.View) stats.Estimate {
	s.observe(cell)
	return s.tally(cell.Samples(s.Metric.At))
}

// observe notes what varies within a cell.
func (s *Selection) observe(cell cases.View) {
	for j, dim := range s.Data.Dims {
		s.pooled[j] = s.pooled[j] || dim != s.Data.Seed && cell.Varies(dim.Given)
	}
	s.seeds = s.seeds || cell.Varies(s.Data.Seed)
	for _, dim := range cell.Weighing() {
		s.Caution("A case that %s does not affect counts once for each of its values.", words.Label(dim.Column))
	}
}

// tally summarizes samples that will be shown, and notes their number and their kind.
func (s *Selection) tally(samples []float64, overSeeds bool) stats.Estimate {
	e := stats.Estimated(samples)
	if e.N == 0 {
		return e
	}
	signals := e.N
	if overSeeds {
		signals, s.seedsAsReplicate = 1, true
	}
	s.fewest, s.most = min(s.fewest, signals), max(s.most, signals)
	s.infinite, s.Mixed = s.infinite || stats.Infinite(e.Mean), s.Mixed || math.IsNaN(e.Mean)
	s.Bounded = s.Bounded || !math.IsNaN(e.Low)
	return e
}

// Empty reports whether no value has been found to show.
func (s *Selection) Empty() bool { return s.most == 0 }

// TooMany says that a figure or table would be too large to read.
func TooMany(n int, what string, limit int) error {
	return fmt.Errorf("it has %d %s and at most %d can be read; add a filter", n, what, limit)
}
