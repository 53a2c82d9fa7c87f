package table

import (
	"slices"
	"strconv"

	"audiorecon/internal/results"
	"audiorecon/internal/results/compare"
	"audiorecon/internal/results/group"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/words"
)

// A side is the rows or the columns of a table.
type side struct {
	factors []*group.Factor
	groups  []group.Group
}

// namesMethods reports whether the method or the study is among some columns.
func namesMethods(t *results.Table, names results.Names) bool {
	return slices.ContainsFunc(t.Parameters, func(c results.Column) bool { return c.IsMethodOrStudy() && slices.Contains(names, c.Name) })
}

func (s side) hasMethods() bool {
	return slices.ContainsFunc(s.factors, func(f *group.Factor) bool { return f.IsMethodOrStudy() })
}

// conditions lists the positions of the factors that must be equal for methods to be compared.
// A parameter that only some methods have is part of the method, and is not a condition.
func (s side) conditions() (positions []int) {
	if !s.hasMethods() {
		return nil
	}
	for j, f := range s.factors {
		unset := func(g group.Group) bool { return !g.Values[j].Set }
		if !f.IsMethodOrStudy() && (f.Degradation != nil || !slices.ContainsFunc(s.groups, unset)) {
			positions = append(positions, j)
		}
	}
	return positions
}

// boldCells returns the scores to set in bold, and explains them in the note. Methods
// compete wherever they are. Without methods, the cells of a row compete.
func (s Spec) boldCells(sel *selection.Selection, rows, columns side, scores [][]*compare.Score, f format) map[*compare.Score]bool {
	if s.Bold == "" {
		return nil
	}
	withinColumns := rows.hasMethods() && !columns.hasMethods()
	competing := columns
	scope := "of its row"
	if withinColumns {
		competing = rows
		scope = "of its column"
	}
	conditions := competing.conditions()
	if conditions != nil {
		var factors []*group.Factor
		for _, j := range conditions {
			factors = append(factors, competing.factors[j])
		}
		scope += " at the same " + words.Labels(factors)
	}
	which, direction := s.boldDirection(sel.Metric.Better)
	if sel.Paired() {
		scope += ", unless the baseline is"
	}
	sel.AddNote("Bold: the %s %s.", which, scope)

	type contest struct {
		line       int // the row or the column
		conditions string
	}
	contests := map[contest][]*compare.Score{}
	for i, row := range scores {
		for j, score := range row {
			key := contest{line: i}
			values := columns.groups[j].Values
			if withinColumns {
				key.line = j
				values = rows.groups[i].Values
			}
			for _, k := range conditions {
				key.conditions += strconv.Quote(values[k].String())
			}
			if score != nil {
				contests[key] = append(contests[key], score)
			}
		}
	}
	bold := map[*compare.Score]bool{}
	for _, competitors := range contests {
		markBest(bold, sel, competitors, direction, f)
	}
	return bold
}

// boldDirection says whether the highest or the lowest value is bold.
func (s Spec) boldDirection(better results.Direction) (which string, direction results.Direction) {
	if s.Bold == Lowest || s.Bold == Best && better != results.HigherIsBetter {
		return Lowest, results.LowerIsBetter
	}
	return Highest, results.HigherIsBetter
}

// markBest marks the best of some scores, and those that are printed the same.
func markBest(bold map[*compare.Score]bool, sel *selection.Selection, competitors []*compare.Score, direction results.Direction, f format) {
	scores := make([]compare.Score, len(competitors))
	for i, score := range competitors {
		scores[i] = *score
	}
	best, found := sel.Best(scores, direction)
	for _, score := range competitors {
		bold[score] = found && f.mean(score.Estimate) == words.Fixed(best, f.digits)
	}
}
