package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"audiorecon/internal/english"
	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/stats"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/words"
)

var correlationKind = kind{name: "correlation", draw: (*builder).correlation, pointsAreCases: true,
	xs:    func(t *results.Table) []string { return t.MeasureNames(results.Column.IsNumeric) },
	takes: []key{keySeries, keyXScale, keyYScale, keyXLimits, keyYLimits, keyColors, keyMarkers, keyLegend}}

// correlation draws a point for each case at its values of two measures, and gives each panel their rank correlation.
func (b *builder) correlation() error {
	measure := b.Data.Metric(b.spec.X)
	if err := b.keepDrawableCases(measure); err != nil {
		return err
	}
	s, err := b.newSeries(b.spec.Series, false)
	err = cmp.Or(err, b.makeFacets())
	if err != nil {
		return err
	}
	if limit := maxPoints * len(b.facets); len(b.Rows) > limit {
		return selection.TooMany(len(b.Rows), "points", limit)
	}
	for i := range s.styles {
		s.styles[i] = s.styles[i].WithoutLine()
	}
	for i, key := range b.chart.Legend.Keys {
		b.chart.Legend.Keys[i].Style = key.Style.WithoutLine()
	}
	shown := slices.Concat(b.Data.FactorsNamed(b.spec.Facets...), s.factors)
	identifying := slices.Concat([]*group.Factor{b.Data.Signal}, b.DefaultAxes())
	if b.Varies(b.Data.Replicate) {
		identifying = append(identifying, b.Data.Replicate)
	}
	identifying = slices.DeleteFunc(identifying, func(f *group.Factor) bool { return slices.Contains(shown, f) })
	b.header = slices.Concat(group.NamesOf(s.factors), group.NamesOf(identifying), []string{measure.Name, b.Metric.Name, "cases", "spearman"})
	for _, f := range b.facets {
		b.correlationPanel(f, s, measure, identifying)
	}
	b.Intervals = false
	b.x.Label = words.Axis(measure.Column)
	b.RecordCases(b.View)
	b.AddNote("Each point is one case, and ρ is Spearman's rank correlation of a panel's points.")
	if b.Metric.Rated || measure.Rated {
		b.AddNote("A case's rating is its mean over listeners.")
	}
	if measure.Note != "" {
		b.AddNote("%s", measure.Note)
	}
	for _, sentence := range words.Quoted(b.View, measure.Name) {
		b.AddEssentialNote("%s", sentence)
	}
	return b.setXScale(false, slices.Min(valuesOf(b.View, measure)))
}

// keepDrawableCases keeps each case once, if it has the metric and a finite value of the other measure.
func (b *builder) keepDrawableCases(measure group.Metric) error {
	if measure.Name == b.Metric.Name {
		return fmt.Errorf("x and metric are both %s", measure.Name)
	}
	b.Keep(func(row int) bool {
		r := &b.Data.Rows[row]
		_, hasPreviousRow := slices.BinarySearch(b.Rows, row-1)
		isDuplicate := r.Repeat && hasPreviousRow
		return !isDuplicate && !r.Control && !math.IsNaN(b.Metric.At(row))
	})
	dropped := b.Keep(func(row int) bool {
		return !math.IsNaN(measure.At(row)) && !stats.Infinite(measure.At(row))
	})
	if len(b.Rows) == 0 {
		return fmt.Errorf("no case that matches it has both %s and a finite %s", b.Metric.Name, measure.Name)
	}
	if dropped > 0 {
		b.AddEssentialNote("Left out: %s without a finite %s.", english.Count(dropped, "case"), measure.Title())
	}
	return nil
}

// correlationPanel draws and records one facet. identifying are the further columns that tell its cases apart.
func (b *builder) correlationPanel(f facet, s series, measure group.Metric, identifying []*group.Factor) {
	rho := stats.Spearman(stats.Ranks(valuesOf(f.View, measure), measure.Precision), stats.Ranks(valuesOf(f.View, b.Metric), b.Metric.Precision))
	if f.Title != "" {
		f.Title += ": "
	}
	f.Title += fmt.Sprintf("ρ = %s (%s)", words.Fixed(rho, 2), english.Count(len(f.Rows), "case"))
	for i, g := range s.groups {
		cases := f.Intersect(g.View)
		f.Line(valuesOf(cases, measure), valuesOf(cases, b.Metric), s.styles[i])
		for _, row := range cases.Rows {
			var cells []results.Value
			for _, factor := range identifying {
				cells = append(cells, factor.At(row))
			}
			b.record(f, g.Values, cells, []results.Value{
				results.Number(measure.At(row)), results.Number(b.Metric.At(row)), results.Count(len(f.Rows)), results.Number(rho)})
		}
	}
}

func valuesOf(v group.View, m group.Metric) []float64 {
	values := make([]float64, len(v.Rows))
	for i, row := range v.Rows {
		values[i] = m.At(row)
	}
	return values
}
