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

// New selects the cases that pass a filter and have a metric.
func New(d *cases.Data, metric string, filter cases.Filter, intervals bool) (*Selection, error) {
	s := &Selection{View: d.All().Filtered(filter), Metric: d.Metric(metric), filter: filter, Intervals: intervals,
		pooled: make([]bool, len(d.Dims)), fewest: math.MaxInt}
	s.Imbalances = sync.OnceValue(s.findImbalances)
	if len(s.Rows) == 0 {
		return nil, errNoRows
	}
	if s.View = s.Having(s.Metric); len(s.Rows) == 0 {
		return nil, fmt.Errorf("no case that matches it has %s", metric)
	}
	return s, nil
}

// NeedRate drops the cases that have no bit rate.
func (s *Selection) NeedRate(rate cases.Metric) error {
	rated := s.Having(rate)
	if len(rated.Rows) == 0 {
		return errors.New("it needs bit rates, which only quantized cases have")
	}
	if n := len(s.Rows) - len(rated.Rows); n > 0 {
		s.Remark("Left out: %s without a bit rate.", words.Plural(n, "case"))
	}
	s.View = rated
	if slices.ContainsFunc(s.Rows, func(row int) bool { return s.Data.Rows[row].Rate != s.Data.Rows[s.Rows[0]].Rate }) {
		s.Caution("Bit rates are means over signals of different sample rates.")
	}
	return nil
}

// Compared is estimate for a cell that readers will set against the others.
// place has its value on each of the axes.
func (s *Selection) Compared(cell cases.View, place ...cases.Value) stats.Estimate {
	s.cells = append(s.cells, cases.Cell{View: cell, Place: place})
	return s.Estimate(cell)
}

// Estimate summarizes one cell that will be shown.
func (s *Selection) Estimate(cell cases.View) stats.Estimate {
	for j, dim := range s.Data.Dims {
		s.pooled[j] = s.pooled[j] || dim != s.Data.Seed && cell.Varies(dim.Given)
	}
	samples, overSeeds := cell.Samples(s.Metric.At)
	e := stats.Estimated(samples)
	signals := e.N
	if overSeeds {
		signals, s.seedsAsReplicate = 1, true
	}
	s.fewest, s.most = min(s.fewest, signals), max(s.most, signals)
	s.seeds = s.seeds || cell.Varies(s.Data.Seed)
	s.infinite, s.Mixed = s.infinite || stats.Infinite(e.Mean), s.Mixed || math.IsNaN(e.Mean)
	s.Bounded = s.Bounded || !math.IsNaN(e.Low)
	return e
}

// TooMany says that a figure or table would be too large to read.
func TooMany(n int, what string, limit int) error {
	return fmt.Errorf("it has %d %s and at most %d can be read; add a filter", n, what, limit)
}
