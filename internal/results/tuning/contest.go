package tuning

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/heldout"
)

// A contest is the cases for which one choice is made, split by the values to choose from.
type contest struct {
	group.Group
	candidates []group.Group
}

// checkBalance refuses candidates that differ in a parameter which is not being chosen.
func (c contest) checkBalance(chosen []*group.Factor) error {
	d := c.Data.Ignoring(chosen)
	var cells []group.Cell
	for _, candidate := range c.candidates {
		cells = append(cells, group.Cell{View: group.View{Data: d, Rows: candidate.Rows}})
	}
	for _, imbalance := range d.Imbalances(nil, cells) {
		if !slices.Contains(imbalance.Factors, d.Signal) {
			return fmt.Errorf("the candidates have different settings of %s; filter on it, show it, or add it to over", strings.Join(group.NamesOf(imbalance.Factors), ", "))
		}
	}
	return nil
}

// decide returns the cases that are reported, and describes the choice.
func (c contest) decide(s split, r *Result) (group.View, Choice) {
	signal := c.Data.Signal
	present := signalCodes(c.View)
	s.reported = slices.DeleteFunc(slices.Clone(s.reported), func(code int) bool {
		_, found := slices.BinarySearch(present, code)
		return !found
	})
	winners, incomplete := c.winners(s, r.By)
	choice := Choice{Signals: len(s.reported), Incomplete: incomplete}
	for _, f := range r.For {
		choice.For = append(choice.For, firstLevel(c.View, f))
	}
	timesChosen := make([]int, len(c.candidates))
	for _, winner := range winners {
		timesChosen[winner]++
	}
	choice.TimesChosen = slices.Max(timesChosen)
	if choice.TimesChosen > 0 {
		mostChosen := c.candidates[slices.Index(timesChosen, choice.TimesChosen)]
		for _, f := range r.Chosen {
			choice.Values = append(choice.Values, firstLevel(mostChosen.View, f))
		}
	}
	rows := group.View{Data: c.Data}
	for i, candidate := range c.candidates {
		rows = rows.Union(candidate.Where(func(row int) bool {
			winner, found := winners[signal.Code(row)]
			return found && winner == i
		}))
	}
	return rows, choice
}

// firstLevel returns the first value of f in v, which is unset if f affects no row.
func firstLevel(v group.View, f *group.Factor) results.Value {
	return append(v.Levels(f), results.Value{})[0]
}

// winners gives the candidate for each reported signal that has one, by the signal's code.
// It also counts the candidates that lack a score.
func (c contest) winners(s split, by group.Metric) (winners map[int]int, incomplete int) {
	winners = map[int]int{}
	switch {
	case len(c.candidates) == 1:
		for _, signal := range s.reported {
			winners[signal] = 0
		}
		return winners, 0
	case s.development != nil:
		candidates := heldout.New(c.scores(by, s.development), by.Better)
		best, found := candidates.Best(nil)
		if found {
			for _, signal := range s.reported {
				winners[signal] = best
			}
		}
		return winners, candidates.Incomplete()
	case len(s.reported) < 2:
		return winners, 0
	}
	candidates := heldout.New(c.scores(by, s.reported), by.Better)
	for i, fold := range heldout.LeaveOneOut(len(s.reported)) {
		best, found := candidates.Best(fold)
		if found {
			winners[s.reported[i]] = best
		}
	}
	return winners, candidates.Incomplete()
}

// scores returns each candidate's mean on each of some signals. A mean that lacks more of
// its cases than another candidate's does is NaN, since the cases that it lacks may be hard.
func (c contest) scores(by group.Metric, signals []int) [][]float64 {
	scores := make([][]float64, len(c.candidates))
	lacking := make([][]int, len(c.candidates))
	for i, candidate := range c.candidates {
		means := candidate.MeansBySignal(by.At)
		fullCount := slices.Max(casesBySignal(candidate.View))
		scored := casesBySignal(candidate.Having(by))
		for _, signal := range signals {
			scores[i] = append(scores[i], means[signal])
			lacking[i] = append(lacking[i], fullCount-scored[signal])
		}
	}
	for k := range signals {
		fewest := math.MaxInt
		for i := range scores {
			if !math.IsNaN(scores[i][k]) {
				fewest = min(fewest, lacking[i][k])
			}
		}
		for i := range scores {
			if lacking[i][k] > fewest {
				scores[i][k] = math.NaN()
			}
		}
	}
	return scores
}

// casesBySignal counts the rows of each level of the signal.
func casesBySignal(v group.View) []int {
	counts := make([]int, len(v.Data.Signal.Levels))
	for _, row := range v.Rows {
		counts[v.Data.Signal.Code(row)]++
	}
	return counts
}
