package selection

import (
	"slices"

	"audiorecon/plots/internal/budget"
	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/stats"
	"audiorecon/plots/internal/words"
)

// Options returns the settings of v that can be compared with each other.
func (s *Selection) Options(v cases.View, rate cases.Metric) []budget.Option {
	options, partial := budget.Options(v, s.Metric, rate)
	if partial > 0 {
		s.Remark("Settings that lack a signal are left out.")
	}
	if others := budget.BesidesSpending(v); len(others) > 0 {
		s.Caution("The best is also taken over %s.", words.Dims(others))
	}
	return options
}

// Allocate finds the best use of each budget in v, and notes the method.
func (s *Selection) Allocate(v cases.View, rate cases.Metric) []budget.Allocation {
	allocations := budget.Allocate(s.Options(v, rate))
	for _, a := range allocations {
		n := len(a.Winner.HeldOut)
		s.fewest, s.most, s.Bounded = min(s.fewest, n), max(s.most, n), s.Bounded || n > 1
		s.infinite = s.infinite || slices.ContainsFunc(slices.Concat(a.Winner.HeldOut, a.Single.HeldOut, a.Joint.HeldOut), stats.Infinite)
		if n == 1 {
			s.Remark("With one signal nothing was held out, so the scores are optimistic.")
		} else {
			s.Remark("Settings are chosen without one signal and scored on it; differences are paired.")
		}
	}
	s.seeds = s.seeds || v.Varies(s.Data.Seed)
	s.Remark("Budgets count the %s.", words.Label(rate.Column))
	return allocations
}
