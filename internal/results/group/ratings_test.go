package group

import (
	"fmt"
	"testing"

	"audiorecon/internal/results"
)

// ratedData has method A on two signals, and B only on the first. Listener q has not heard the second signal.
func ratedData(t *testing.T) *Data {
	table := &results.Table{
		Parameters: []results.Column{results.MethodColumn(), {Name: "draw", Role: results.Replicate}},
		Measures:   []results.Column{{Name: "rating", Rated: true}},
	}
	var points []results.GridPoint
	add := func(signal, method string, scores ...float64) {
		row := results.Row{Signal: signal, Parameters: []results.Value{results.Word(method), results.Count(1)}, Measures: make([]results.Value, 1)}
		var ratings []results.Rating
		for i, score := range scores {
			ratings = append(ratings, results.Rating{Listener: "pq"[i : i+1], Trial: signal, Score: score})
		}
		row.SetRatings(0, ratings)
		table.Rows = append(table.Rows, row)
		points = append(points, results.GridPoint{Computed: row.Parameters, Asked: row.Parameters})
	}
	add("first", "A", 50, 80)
	add("first", "A", 50, 80)
	table.Rows[1].Repeat = true
	add("second", "A", 20)
	add("first", "B", 40, 60)
	table.Grid = results.NewGrid(table.Parameters, points)
	d, err := Index(table, results.Naming{})
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func TestListenersAreTheUnitOfRatings(t *testing.T) {
	byCase := ratedData(t)
	d := byCase.For("rating")
	rating := d.Metric("rating").At
	a := d.All().At(d.Method, results.Word("A"))
	b := d.All().At(d.Method, results.Word("B"))
	once := a.Where(func(row int) bool { return !d.Rows[row].Repeat })
	if samples, _ := once.Samples(rating); fmt.Sprint(samples) != "[35 80]" {
		t.Errorf("the listeners' means are %v", samples)
	}
	if e := (View{byCase, []int{0, 2}}).EstimateOf(byCase.Metric("rating")); e != once.Estimate(rating) || e.Mean != 57.5 {
		t.Errorf("the summary has %+v", e)
	}
	if pairs, _ := a.Pairs(b, rating); fmt.Sprint(pairs) != "[{50 40} {80 60}]" {
		t.Errorf("the pairs on the shared signal are %v", pairs)
	}
	if got := fmt.Sprint(a.Ratings()); got != "[50 80 20]" {
		t.Errorf("the ratings are %s", got)
	}
	if byCase.For("other") != byCase || d.For("rating") != d {
		t.Error("only a rated measure has data of its own")
	}
}
