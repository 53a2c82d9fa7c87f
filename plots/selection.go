package plots

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"

	"audiorecon/plots/internal/markup"
	"audiorecon/plots/internal/study"
)

// selection is the rows behind one figure or table. It keeps track of what
// the reader must be told about them.
type selection struct {
	study.View
	metric    study.Metric
	filter    Filter
	intervals bool

	axes              []*study.Dim // what the cells are laid out by
	cells             []study.Cell
	imbalances        func() []string // once all cells are known
	pooled            []bool          // parallel to Data.Dims: varies within some cell
	fewest, most      int             // signals in a cell
	seeds, bounded    bool            // some cell has several seeds; has an interval
	infinite, mixed   bool            // some mean is infinite; is of both infinities
	seedsAsReplicate  bool            // some cell has one signal and several seeds
	remarks, cautions []string
}

var errNoRows = errors.New("no case matches it")

func newSelection(d *study.Data, metric string, filter Filter, intervals bool) (*selection, error) {
	s := &selection{View: filtered(d.All(), filter), metric: d.Metric(metric), filter: filter, intervals: intervals,
		pooled: make([]bool, len(d.Dims)), fewest: math.MaxInt}
	s.imbalances = sync.OnceValue(s.findImbalances)
	if len(s.Rows) == 0 {
		return nil, errNoRows
	}
	if s.View = s.Having(s.metric); len(s.Rows) == 0 {
		return nil, fmt.Errorf("no case that matches it has %s", metric)
	}
	return s, nil
}

func filtered(v study.View, filter Filter) study.View {
	for name, values := range filter {
		v = v.Allow(v.Data.Dim(name), values)
	}
	return v
}

// remark adds a sentence to the note, once.
func (s *selection) remark(format string, args ...any) {
	s.remarks = appendOnce(s.remarks, fmt.Sprintf(format, args...))
}

// caution is a remark that even the shortest note keeps.
func (s *selection) caution(format string, args ...any) {
	s.cautions = appendOnce(s.cautions, fmt.Sprintf(format, args...))
}

func appendOnce(texts []string, text string) []string {
	if slices.Contains(texts, text) {
		return texts
	}
	return append(texts, text)
}

// needRate drops the cases that have no bit rate.
func (s *selection) needRate(rate study.Metric) error {
	rated := s.Having(rate)
	if len(rated.Rows) == 0 {
		return errors.New("it needs bit rates, which only quantized cases have")
	}
	if n := len(s.Rows) - len(rated.Rows); n > 0 {
		s.remark("Left out: %s without a bit rate.", plural(n, "case"))
	}
	s.View = rated
	if slices.ContainsFunc(s.Rows, func(row int) bool { return s.Data.Rows[row].Rate != s.Data.Rows[s.Rows[0]].Rate }) {
		s.caution("Bit rates are means over signals of different sample rates.")
	}
	return nil
}

// compared is estimate for a cell that readers will set against the others.
// place has its value on each of the axes.
func (s *selection) compared(cell study.View, place ...Value) study.Estimate {
	s.cells = append(s.cells, study.Cell{View: cell, Place: place})
	return s.estimate(cell)
}

// estimate summarizes one cell that will be shown.
func (s *selection) estimate(cell study.View) study.Estimate {
	for j, dim := range s.Data.Dims {
		s.pooled[j] = s.pooled[j] || dim != s.Data.Seed && cell.Varies(dim.Given)
	}
	samples, overSeeds := cell.Samples(s.metric.At)
	e := study.Estimated(samples)
	signals := e.N
	if overSeeds {
		signals, s.seedsAsReplicate = 1, true
	}
	s.fewest, s.most = min(s.fewest, signals), max(s.most, signals)
	s.seeds = s.seeds || cell.Varies(s.Data.Seed)
	s.infinite, s.mixed = s.infinite || infinite(e.Mean), s.mixed || math.IsNaN(e.Mean)
	s.bounded = s.bounded || !math.IsNaN(e.Low)
	return e
}

// independent drops the dims that another of them determines.
func independent(v study.View, dims []*study.Dim) (kept []*study.Dim) {
	for _, dim := range dims {
		applying := v.Applying(dim.Given)
		follows := func(by *study.Dim) bool {
			return v.Determines(by.Given, dim.Given) && applying.Determines(dim.Given, by.Given)
		}
		if !slices.ContainsFunc(kept, follows) {
			kept = append(kept, dim)
		}
	}
	return kept
}

// varied lists the parameters that vary in v, but for the seed and those named.
func varied(v study.View, except ...string) (dims []*study.Dim) {
	for _, dim := range v.Data.Dims {
		if dim != v.Data.Seed && !slices.Contains(except, dim.Name) && v.Varies(dim.Given) {
			dims = append(dims, dim)
		}
	}
	return independent(v, dims)
}

// replicates names what intervals and boxes spread over.
func (s *selection) replicates() string {
	switch {
	case !s.seedsAsReplicate:
		return "signals"
	case s.most == 1:
		return "seeds"
	}
	return "signals (seeds where there is one signal)"
}

// essentials returns the notes without which a reader would be misled.
func (s *selection) essentials() (notes []string) {
	if missing := shortfall(s.Data.Table); missing != "" {
		notes = append(notes, "Study incomplete: "+missing+".")
	}
	if pooled := s.averaged(); pooled != nil {
		notes = append(notes, "Averaged over "+dimLabels(pooled)+".")
	}
	for _, i := range s.imbalances() {
		notes = append(notes, "Not comparable: "+markup.Literal(i)+".")
	}
	return append(notes, s.cautions...)
}

// averaged lists the parameters, other than the seed, that vary within some cell.
func (s *selection) averaged() (pooled []*study.Dim) {
	for j, dim := range s.Data.Dims {
		if s.pooled[j] {
			pooled = append(pooled, dim)
		}
	}
	return independent(s.View, pooled)
}

// notes returns all that is to be said. onInfinity tells how infinities are shown.
func (s *selection) notes(onInfinity string) []string {
	notes, signals := s.essentials(), s.Levels(s.Data.Signal)
	add := func(when bool, text string) {
		if when {
			notes = append(notes, text)
		}
	}
	sample := "n = " + plural(s.most, "signal")
	if s.fewest < s.most {
		sample = fmt.Sprintf("n = %d–%d signals", s.fewest, s.most)
	} else if s.most < len(signals) {
		sample = fmt.Sprintf("n = %d of %d signals in each value", s.most, len(signals))
	}
	if s.seeds && s.most > 1 {
		sample += ", each averaged over seeds"
	} else if s.seeds {
		sample += ", several seeds"
	}
	if s.intervals && s.bounded {
		sample = "Means and 95 % Student-t intervals over " + s.replicates() + "; " + sample
	}
	notes = append(notes, sample+".")
	if slices.ContainsFunc(signals, func(v Value) bool { return !synthetic(v) }) {
		add(slices.ContainsFunc(signals, synthetic), "Some signals are synthetic.")
	} else {
		notes = append(notes, "Signals are synthetic.")
	}
	add(s.metric.Name == "odg", "ODG is an open approximation of PEMO-Q.")
	add(s.infinite, onInfinity)
	add(s.mixed, "Means of both ∞ and −∞ are undefined.")
	notes = append(notes, s.remarks...)
	add(len(s.filter) > 0, "Only "+s.filterLabel()+".")
	return notes
}

func (s *selection) filterLabel() string {
	var parts []string
	for _, name := range slices.Sorted(maps.Keys(s.filter)) {
		dim, values := s.Data.Dim(name).Computed, s.filter[name]
		text := groupLabel([]*study.Dim{dim}, values[:1])
		for _, v := range values[1:] {
			text += " or " + quantity(dim.Column, v)
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "; ")
}
