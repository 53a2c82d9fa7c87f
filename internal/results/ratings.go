package results

import (
	"slices"
	"strings"
)

// A Rating is one listener's score of one case.
type Rating struct {
	Listener string `json:"listener"`
	// Trial names the page of the test on which the case was rated.
	Trial string  `json:"trial"`
	Score float64 `json:"score"`
}

// ListenerColumn declares the column that Table.For adds.
func ListenerColumn() Column { return Column{Name: "listener", Label: "listener", Role: Replicate} }

// SetRatings gives a row some ratings, and makes their mean its cell of the Rated measure j.
func (r *Row) SetRatings(j int, ratings []Rating) {
	sum := 0.0
	for _, rating := range ratings {
		sum += rating.Score
	}
	r.Ratings = ratings
	r.Measures[j] = Number(sum / float64(len(ratings)))
}

// RatedMeasure names the measure that holds ratings. It is empty if there is none.
func (t *Table) RatedMeasure() string {
	return append(t.MeasureNames(func(c Column) bool { return c.Rated }), "")[0]
}

// For returns the table from which the statistics of a measure are computed. That is t itself, unless the
// measure is Rated. Then it has a row for each rating, and the listener replaces the seed as the replicate.
func (t *Table) For(measure string) *Table {
	j := Position(t.Measures, measure)
	if j < 0 || !t.Measures[j].Rated || t.ByListener {
		return t
	}
	rated := &Table{Name: t.Name, Measures: t.Measures, Attributes: t.Attributes, Order: t.Order, Grid: t.Grid, ByListener: true}
	for _, c := range t.Parameters {
		if c.Role == Replicate {
			c.Role = Parameter
		}
		rated.Parameters = append(rated.Parameters, c)
	}
	rated.Parameters = append(rated.Parameters, ListenerColumn())
	for i := range t.Rows {
		for _, rating := range t.Rows[i].Ratings {
			row := t.Rows[i]
			row.Parameters = append(slices.Clip(row.Parameters), Word(rating.Listener))
			if row.Asked != nil {
				row.Asked = append(slices.Clip(row.Asked), Word(rating.Listener))
			}
			row.Measures = slices.Clone(row.Measures)
			row.SetRatings(j, []Rating{rating})
			rated.Rows = append(rated.Rows, row)
		}
	}
	return rated
}

// joinRatingNotes gives the Rated measure of a joined table the notes of all studies, since each has its own listeners.
func joinRatingNotes(joined *Table, studies []*Table) {
	j := Position(joined.Measures, joined.RatedMeasure())
	if j < 0 {
		return
	}
	var notes, details []string
	for _, t := range studies {
		k := Position(t.Measures, t.RatedMeasure())
		if k >= 0 && t.Measures[k].Note != "" {
			notes = append(notes, t.Name+": "+t.Measures[k].Note)
			details = append(details, t.Measures[k].Details)
		}
	}
	joined.Measures[j].Note = strings.Join(notes, " ")
	joined.Measures[j].Details = strings.Join(details, " ")
}
