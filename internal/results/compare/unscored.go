package compare

import (
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
)

// Unscored describes the cases that were solved, but have no value of the metric.
type Unscored struct {
	// Methods lists those that have no value at all.
	Methods []results.Value
	// Cases counts those of the other methods, and InScoredSettings those of a setting in which other cases have a value.
	Cases, InScoredSettings int
	// SignalsNotShared lists signals that one value includes and another lacks, although both have their cases.
	SignalsNotShared []results.Value
	// UnevenSettings says that a signal has a value for only some of the settings in one mean.
	UnevenSettings bool
}

// Unscored describes what is left out of the values. Call it after the last Score.
func (c *Comparison) Unscored() (u Unscored) {
	rows := c.WithBaseline()
	u.InScoredSettings = rows.CountWithout(c.Metric)
	all := rows.Union(c.unscoredSettings.Where(func(row int) bool { return !c.Data.Rows[row].Control }))
	u.Methods = all.LevelsNotShared(rows, c.Data.Method)
	u.Cases = all.Where(func(row int) bool { return !slices.Contains(u.Methods, c.Data.Method.At(row)) }).CountWithout(c.Metric)
	if u.InScoredSettings+c.UndefinedPairs == 0 {
		return u
	}
	if c.signalsNotShared(c.cells) == nil {
		u.SignalsNotShared = c.signalsNotShared(c.scored)
	}
	u.UnevenSettings = slices.ContainsFunc(c.cells, func(cell group.Cell) bool {
		_, lacksCases := cell.IncompleteSignal()
		_, lacksScores := cell.Having(c.Metric).IncompleteSignal()
		return lacksScores && !lacksCases
	})
	return u
}

// signalsNotShared lists the signals in which two of the cells differ, where the axes do not explain it.
func (c *Comparison) signalsNotShared(cells []group.Cell) []results.Value {
	for _, imbalance := range c.Data.Imbalances(c.Axes, cells) {
		if slices.Equal(imbalance.Factors, []*group.Factor{c.Data.Signal}) {
			return imbalance.A.LevelsNotShared(imbalance.B, c.Data.Signal)
		}
	}
	return nil
}
