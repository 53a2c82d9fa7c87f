package table

import (
	"cmp"
	"fmt"
	"strings"

	"audiorecon/internal/results/allocation"
	"audiorecon/internal/results/stats"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/words"
)

// fillAllocation makes a row for each budget of each group of rows.
func (s Spec) fillAllocation(t *Filled) error {
	sel := t.Selection
	rate := sel.Data.Metric(cmp.Or(s.X, sel.Data.DefaultBitRate()))
	if err := sel.RequireBitRate(rate); err != nil {
		return err
	}
	factors := sel.Data.FactorsNamed(s.Rows...)
	groups := sel.Split(factors...)
	if len(groups) > maxTableRows/10 {
		return selection.TooMany(len(groups), "groups of rows", maxTableRows/10)
	}
	t.Sheet = Sheet{Caption: "Best allocation of bits by " + words.Axis(sel.Metric.Column), Keys: len(factors) + 1}
	t.Header = append(keyHeader(factors), "bits a\nsample", "winner", "folds", "score", "best single\ndomain", "its\nscore",
		"best two\ndomains", "winner\n− single", "two\n− single")
	allocations := make([][]allocation.Allocation, len(groups))
	var winners []stats.Estimate
	for i, g := range groups {
		allocations[i] = sel.Allocate(g.View, rate)
		for _, a := range allocations[i] {
			winners = append(winners, stats.Estimated(a.Winner.Scores))
		}
	}
	format := s.newFormat(sel, winners)
	mean := func(c allocation.Choice) string { return format.mean(stats.Estimated(c.Scores)) }
	difference := func(c, baseline allocation.Choice) string {
		return format.withInterval(sel.EstimateDifference(c.Pairs(baseline.Outcome)), sel.Metric.Range.OfDifferences())
	}
	for i, g := range groups {
		others := allocation.OtherVaried(g.View)
		setting := func(c allocation.Choice) string {
			spending := strings.Replace(words.Spending(c.Option), " + ", "\n+ ", 1)
			return strings.TrimSpace(spending + "\n" + words.OtherParameters(c.Option, others))
		}
		for _, a := range allocations[i] {
			texts := append(keyCells(factors, g.Values),
				words.Number(a.Budget),
				setting(a.Winner),
				fmt.Sprintf("%d/%d", a.Winner.TimesChosen, len(a.Winner.Scores)),
				mean(a.Winner),
				setting(a.Single),
				mean(a.Single),
				mean(a.Joint),
				difference(a.Winner, a.Single),
				difference(a.Joint, a.Single))
			t.Rows = append(t.Rows, plain(texts))
		}
	}
	if t.Rows == nil {
		return allocation.ErrNone
	}
	sel.AddNote("The setting chosen most often is named, as share kept × bit depth in time (T) and time-frequency (TF).")
	sel.AddNote("Folds says how often the winner was chosen, and score is its held-out mean.")
	return nil
}
