package compare

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
)

// Imbalances describes the ways in which the cells differ that the axes do not
// show, each with its remedy. Call it after the last cell is added.
func (c *Comparison) Imbalances() []string {
	texts := c.differencesBetweenCells()
	if texts == nil {
		texts = c.differencesBetweenSignals()
	}
	return append(texts, c.partlyAffectedCells()...)
}

// StepSizesByCell lists the step sizes that differ between the cells, and have one value within each.
// Papers commonly choose them in this way, so they are not among the Imbalances.
func (c *Comparison) StepSizesByCell() (steps []*group.Factor) {
	if !slices.ContainsFunc(c.Data.Factors, c.isStepSizeByCell) {
		return nil
	}
	for _, imbalance := range c.imbalancesOfCells() {
		if c.isOfStepSizes(imbalance) {
			steps = append(steps, imbalance.Factors...)
		}
	}
	return steps
}

func (c *Comparison) isOfStepSizes(imbalance group.Imbalance) bool {
	return len(imbalance.Factors) == 1 && c.isStepSizeByCell(imbalance.Factors[0])
}

func (c *Comparison) isStepSizeByCell(f *group.Factor) bool {
	variesWithin := func(cell group.Cell) bool { return cell.Varies(f.Setting) }
	return f.Quantity == results.StepSize && len(f.Setting.Levels) > 1 && !slices.ContainsFunc(c.cells, variesWithin)
}

func (c *Comparison) imbalancesOfCells() []group.Imbalance {
	axes := c.Axes
	if c.Paired() {
		axes = slices.Concat(axes, c.baseline.factors)
	}
	return c.Data.Imbalances(axes, c.cells)
}

func (c *Comparison) differencesBetweenCells() (texts []string) {
	imbalances := slices.DeleteFunc(c.imbalancesOfCells(), c.isOfStepSizes)
	var unbalanced []*group.Factor
	for _, imbalance := range imbalances {
		if len(imbalance.Factors) == 1 {
			unbalanced = append(unbalanced, imbalance.Factors[0])
		}
	}
	unbalanced = c.WithBaseline().Independent(unbalanced)
	for _, imbalance := range imbalances {
		f := imbalance.Factors[0]
		a := imbalance.A.Levels(f.Setting)
		b := imbalance.B.Levels(f.Setting)
		switch {
		case len(imbalance.Factors) > 1:
			texts = append(texts, fmt.Sprintf("its values average different combinations of %s; complete the grid and its cases, or filter on one of these",
				strings.Join(group.NamesOf(imbalance.Factors), ", ")))
		case f == c.Data.Signal:
			notShared := imbalance.A.LevelsNotShared(imbalance.B, f)
			texts = append(texts, fmt.Sprintf("its values average different signals, as some lack %s; %s", results.List(notShared), c.signalRemedy()))
		case slices.Contains(unbalanced, f):
			texts = append(texts, fmt.Sprintf("its values average different settings of %s (%s in one, %s in another); filter on %[1]s, or show it as series, facets, rows or columns",
				f.Name, results.List(a), results.List(b)))
		}
	}
	return texts
}

// signalRemedy says what to do about signals that only some settings have.
func (c *Comparison) signalRemedy() string {
	if c.Data.Incomplete() == "" {
		return "filter on signal"
	}
	return "run the missing cases, or filter on signal"
}

// differencesBetweenSignals describes the first cell whose signals have different settings.
func (c *Comparison) differencesBetweenSignals() []string {
	for _, cell := range c.cells {
		if signal, found := cell.IncompleteSignal(); found {
			return []string{fmt.Sprintf("the signals in one mean have different settings, as %v lacks some; %s", signal, c.signalRemedy())}
		}
	}
	return nil
}

// partlyAffectedCells names the axes that affect only some of the cases within one cell.
func (c *Comparison) partlyAffectedCells() (texts []string) {
	for _, axis := range c.Axes {
		for _, cell := range c.cells {
			if separating, partly := cell.PartlyAffectedBy(axis); partly {
				texts = append(texts, fmt.Sprintf("%s has no effect on some of the cases in one mean; filter on %s",
					axis.Name, cmp.Or(strings.Join(group.NamesOf(separating), " or "), "the parameters in which those cases differ")))
				break
			}
		}
	}
	return texts
}
