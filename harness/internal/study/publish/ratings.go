package publish

import (
	"fmt"

	"audiorecon/harness/internal/ratings"
	"audiorecon/internal/english"
	"audiorecon/internal/results"
)

// rate gives a row the ratings of its case, if there are any.
func (t *tabulator) rate(row *results.Row, own []results.Rating) {
	if len(own) > 0 {
		row.SetRatings(results.Position(t.table.Measures, ratings.Measure), own)
	}
}

// unstoredRatingWarnings counts the ratings that have no row, because their case has no result.
func unstoredRatingWarnings(count int) []string {
	if count == 0 {
		return nil
	}
	return []string{fmt.Sprintf("left out %s of cases that are not stored; run the study again", english.Count(count, "rating"))}
}
