// Package selection holds the cases behind one figure or table, and writes the note that is printed under it.
package selection

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"audiorecon/internal/english"
	"audiorecon/internal/results"
	"audiorecon/internal/results/allocation"
	"audiorecon/internal/results/compare"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/stats"
	"audiorecon/plots/internal/words"
)

// Selection is a comparison of cases, and what the reader must be told about it.
type Selection struct {
	*compare.Comparison
	// Intervals says that confidence intervals are shown.
	Intervals bool
	// Warnings returns the comparison's imbalances. Call it after the last cell is added.
	Warnings func() []string

	incompleteSettings    int // left out of the Options
	unscored              func() compare.Unscored
	notes, essentialNotes []string
}

// New selects the cases of a request.
func New(d *group.Data, r compare.Request, intervals bool) (*Selection, error) {
	c, err := compare.New(d, r)
	if err != nil {
		return nil, err
	}
	return &Selection{Comparison: c, Intervals: intervals, Warnings: sync.OnceValue(c.Imbalances), unscored: sync.OnceValue(c.Unscored)}, nil
}

// Shown describes the values: the metric, or its difference from the baseline.
func (s *Selection) Shown() results.Column {
	c := s.Metric.Column
	if !s.Paired() {
		return c
	}
	factors, values := s.Baseline()
	var computed []*group.Factor
	for _, f := range factors {
		computed = append(computed, f.Computed)
	}
	c.Range = c.Range.OfDifferences()
	c.Label = c.Title() + " difference from " + words.Group(computed, values)
	return c
}

// WithinRange limits an interval that will be shown to the range of its values, and says so in the note.
func (s *Selection) WithinRange(e stats.Estimate, r *results.Range) (limited stats.Estimate, changed bool) {
	limited, changed = r.Limit(e)
	if changed {
		s.AddNote("Intervals stop at the ends of the %s's scale.", s.Metric.Title())
	}
	return limited, changed
}

// RequireBitRate drops the cases that have no bit rate.
func (s *Selection) RequireBitRate(rate group.Metric) error {
	dropped := s.Keep(func(row int) bool { return !math.IsNaN(rate.At(row)) })
	if len(s.Rows) == 0 {
		return errors.New("it needs bit rates, which only quantized cases have")
	}
	if dropped > 0 {
		s.AddNote("Left out: %s without a bit rate.", english.Count(dropped, "case"))
	}
	sampleRate := s.Data.Rows[s.Rows[0]].Rate
	if slices.ContainsFunc(s.Rows, func(row int) bool { return s.Data.Rows[row].Rate != sampleRate }) {
		s.AddEssentialNote("Bit rates are means over signals of different sample rates.")
	}
	return nil
}

// Options returns the settings of v that can be compared with each other.
func (s *Selection) Options(v group.View, rate group.Metric) []allocation.Option {
	options, incomplete := allocation.Options(v, s.Metric, rate)
	s.incompleteSettings += incomplete
	if others := allocation.OtherVaried(v); len(others) > 0 {
		s.AddEssentialNote("The best is also taken over %s.", words.Labels(others))
	}
	return options
}

// Allocate finds the best use of each budget in v, and says in the note how it was chosen.
func (s *Selection) Allocate(v group.View, rate group.Metric) []allocation.Allocation {
	allocations := allocation.Allocate(s.Options(v, rate))
	for _, a := range allocations {
		s.RecordHeldOut(v, a.Winner.Scores, a.Single.Scores, a.Joint.Scores)
		if len(a.Winner.Scores) == 1 {
			s.AddNote("With one signal nothing was held out, so the scores are optimistic.")
		} else {
			s.AddNote("Settings are chosen without one signal and scored on it; differences are paired.")
		}
	}
	s.AddNote("Budgets count the %s.", rate.Title())
	return allocations
}

// TooMany says that a figure or table would be too large to read.
func TooMany(n int, what string, limit int) error {
	return fmt.Errorf("it has %d %s and at most %d can be read; add a filter", n, what, limit)
}
