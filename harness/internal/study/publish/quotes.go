package publish

import (
	"fmt"
	"maps"
	"slices"

	"audiorecon/harness/internal/columns"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study/quoted"
	"audiorecon/internal/degradation"
	"audiorecon/internal/english"
	"audiorecon/internal/results"
	"audiorecon/internal/solver"
)

// quotedSolver is the value of the column solver for a method that the study does not run.
const quotedSolver = "quoted"

// quote fills a row's empty cells with scores from elsewhere. The study's own scores stay.
func (t *tabulator) quote(row *results.Row, scores []quoted.Score) {
	for _, score := range scores {
		j := results.Position(t.table.Measures, score.Measure)
		if row.Measures[j].Set {
			if t.table.Measures[j].IsScore() && !row.Repeat {
				t.unusedQuotes[score.Measure+" in "+score.File]++
			}
			continue
		}
		if row.Quoted == nil {
			row.Quoted = make([]string, len(row.Measures))
		}
		row.Measures[j] = results.Number(score.Value)
		row.Quoted[j] = score.File
	}
}

func (t *tabulator) unusedQuoteWarnings() []string {
	var warnings []string
	for _, source := range slices.Sorted(maps.Keys(t.unusedQuotes)) {
		warnings = append(warnings, fmt.Sprintf("%s is not used for %s that the study scores itself; to show both, give the quoted method another name",
			source, english.Count(t.unusedQuotes[source], "case")))
	}
	return warnings
}

// addQuotedMethods adds a row for each case of the methods that the study does not run.
func (t *tabulator) addQuotedMethods(additions []quoted.Addition) {
	method := results.MethodColumn().Name
	for _, addition := range additions {
		signal, v := t.Case(addition.Observation)
		observed := quoted.AsObserved(v)
		row := t.layout.Row(columns.Point{Method: addition.Method, Setting: observed.Setting, Asked: observed.Asked[0], Rate: signal.Rate})
		settings := []quoted.Setting{{Name: solver.Key.Name, Value: results.Word(quotedSolver)}, {Name: solver.Reliable.Name}}
		if addition.AnySeed {
			settings = append(settings, quoted.Setting{Name: degradation.Seed.Name})
		}
		for _, s := range append(settings, addition.Settings...) {
			j := results.Position(t.table.Parameters, s.Name)
			row.Parameters[j] = s.Value
			row.Asked[j] = s.Value
		}
		t.points = append(t.points, results.GridPoint{Computed: row.Parameters, Asked: row.Asked})
		row.Measures = t.measureCells(t.table.Measures, journal.Record{}, addition.Observation, nil)
		t.quote(&row, addition.Scores)
		t.rate(&row, addition.Ratings)
		row.Control = addition.Ratings != nil
		t.addRow(row, addition.Observation)
		t.table.Planned++
		if name := results.Word(addition.Method); !slices.Contains(t.table.Order[method], name) {
			t.table.Order[method] = append(t.table.Order[method], name)
		}
	}
}
