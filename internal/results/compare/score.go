package compare

import (
	"math"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/csvfile"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/stats"
)

// A Cell is the rows behind one value, or one curve, that readers will compare with the others.
type Cell struct {
	group.View
	comparison *Comparison
	baseline   group.View // at the same place on the other axes
}

// AddCell adds a cell to the comparison. place has its value on each of the Axes.
func (c *Comparison) AddCell(rows group.View, place ...results.Value) Cell {
	cell := Cell{View: rows, comparison: c}
	c.recordVariation(rows)
	if !c.Paired() {
		c.cells = append(c.cells, group.Cell{View: rows, Place: place})
		c.scored = append(c.scored, group.Cell{View: rows.Having(c.Metric), Place: place})
		return cell
	}
	b := c.baseline
	baselinePlace := slices.Clone(place)
	cell.baseline = b.View
	for i, axis := range c.Axes {
		if k := slices.Index(b.factors, axis); k >= 0 {
			baselinePlace[i] = b.values[k]
		} else if place[i].Set {
			cell.baseline = cell.baseline.At(axis, place[i])
		}
	}
	c.recordVariation(cell.baseline)
	c.scored = append(c.scored, group.Cell{View: rows.Having(c.Metric).PairedWith(cell.baseline, c.Metric.At), Place: place})
	// The check of balance takes the baseline's columns as further axes.
	c.cells = append(c.cells,
		group.Cell{View: rows, Place: slices.Concat(place, make([]results.Value, len(b.factors)))},
		group.Cell{View: cell.baseline, Place: slices.Concat(baselinePlace, b.values)})
	return cell
}

// Score is a value that is shown: a cell's mean, or its paired difference from the baseline.
type Score struct {
	stats.Estimate
	Samples []float64 // those that the estimate is made from

	unpaired   stats.Estimate  // of the cell alone
	wilcoxon   float64         // the p-value of the signed-rank test
	chosen     []results.Value // of the parameters that were tuned
	comparison *Comparison
	test       int // the position of its t test in the comparison's pValues
}

// Score summarizes a value of the cell's rows.
func (cell Cell) Score(value func(row int) float64) Score {
	c := cell.comparison
	samples, overReplicates := cell.Samples(value)
	score := Score{unpaired: stats.Estimated(samples), chosen: c.chosenValues(cell.View), comparison: c}
	if c.Paired() {
		var pairs []stats.Pair
		pairs, overReplicates = cell.Pairs(cell.baseline, value)
		differences := c.subtract(pairs)
		c.HasUnpaired = c.HasUnpaired || len(pairs) == 0 && len(samples) > 0
		samples = differences.Values
		score.wilcoxon = differences.Wilcoxon()
		score.test = len(c.pValues)
		c.pValues = append(c.pValues, differences.PairedT())
	}
	score.Estimate = c.estimate(samples, overReplicates)
	score.Samples = samples
	return score
}

// Holm returns the p-value of the paired t test, corrected over all scores of the
// comparison. Call it only after the last Score. It is NaN where there is no test.
func (s Score) Holm() float64 {
	if !s.comparison.Paired() {
		return math.NaN()
	}
	return s.comparison.holm()[s.test]
}

// Significant reports whether Holm is below 0.05.
func (s Score) Significant() bool { return s.Holm() < 0.05 }

// Tests counts the paired t tests that could be made.
func (c *Comparison) Tests() int {
	return len(slices.DeleteFunc(slices.Clone(c.pValues), math.IsNaN))
}

// ScoreHeader names the columns of Score.Values.
func (c *Comparison) ScoreHeader() []string {
	header := append([]string{"n"}, csvfile.EstimateHeader(c.Metric.Name)...)
	if !c.Paired() {
		return append(header, c.chosenHeader()...)
	}
	return slices.Concat(header, []string{"pairs"}, csvfile.EstimateHeader("difference"), []string{"p_t", "p_wilcoxon", "p_holm"}, c.chosenHeader())
}

// Values returns the score's cells in a CSV file.
func (s Score) Values() []results.Value {
	values := append([]results.Value{results.Count(s.unpaired.N)}, csvfile.EstimateValues(s.unpaired)...)
	if !s.comparison.Paired() {
		return append(values, s.chosen...)
	}
	values = append(values, results.Count(s.N))
	values = append(values, csvfile.EstimateValues(s.Estimate)...)
	values = append(values, results.Number(s.comparison.pValues[s.test]), results.Number(s.wilcoxon), results.Number(s.Holm()))
	return append(values, s.chosen...)
}

// Best returns the best mean of some scores in a direction. The baseline of a paired
// comparison competes with a difference of zero. found is false with fewer than two means.
func (c *Comparison) Best(scores []Score, better results.Direction) (mean float64, found bool) {
	var means []float64
	for _, s := range scores {
		if !math.IsNaN(s.Mean) {
			means = append(means, s.Mean)
		}
	}
	if c.Paired() {
		means = append(means, 0)
	}
	switch {
	case len(means) < 2:
		return 0, false
	case better == results.LowerIsBetter:
		return slices.Min(means), true
	}
	return slices.Max(means), true
}
