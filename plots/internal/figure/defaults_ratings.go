package figure

import (
	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
)

// ratingFigures returns the boxes of a listening test, and sets each default metric against its ratings.
func ratingFigures(d *group.Data) []Spec {
	ratings := d.RatedMeasure()
	rated := d.All().Having(d.Metric(ratings))
	if len(rated.Rows) == 0 {
		return nil
	}
	box := Spec{Name: boxKind.name + "_" + ratings, Kind: boxKind.name, Metric: ratings, X: d.Method.Name, Notches: true}
	box.Series = group.NamesOf(d.For(ratings).All().ConditionParameters())
	if rated.Varies(d.Study) {
		box.Facets = results.Names{d.Study.Name}
	}
	figures := []Spec{box}
	for _, name := range d.DefaultMetrics() {
		if name != ratings && len(rated.Having(d.Metric(name)).Rows) > 0 {
			figures = append(figures, Spec{Kind: correlationKind.name, Metric: ratings, X: name, Series: results.Names{d.Method.Name}, Facets: box.Facets})
		}
	}
	return figures
}
