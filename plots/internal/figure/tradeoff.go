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

// tradeoff draws lines along a measure, such as the time taken. Each setting is a point, at its mean of that measure.
func (b *builder) tradeoff() error {
	measure := b.Data.Metric(b.spec.X)
	dropped := b.Keep(func(row int) bool { return !math.IsNaN(measure.At(row)) })
	if len(b.Rows) == 0 {
		return fmt.Errorf("no case that matches it has %s", b.spec.X)
	}
	if dropped > 0 {
		b.AddNote("Left out: %s without %s.", english.Count(dropped, "case"), measure.Title())
	}
	for _, sentence := range words.Quoted(b.View, measure.Name) {
		b.AddEssentialNote("%s", sentence)
	}
	s, err := b.newSeries(b.spec.Series, false)
	err = cmp.Or(err, b.makeFacets())
	if err != nil {
		return err
	}
	shown := slices.Concat(b.Data.FactorsNamed(b.spec.Facets...), s.factors)
	// These parameters vary within a line.
	alongLine := slices.DeleteFunc(slices.Clone(b.Data.Factors), func(factor *group.Factor) bool {
		return factor == b.Data.Replicate || !slices.ContainsFunc(b.Split(shown...), func(g group.Group) bool { return g.Varies(factor.Setting) })
	})
	if len(alongLine) > 0 {
		b.AddEssentialNote("Each point is one setting of %s.", words.Labels(b.Independent(alongLine)))
	}
	b.x.Label = words.Axis(measure.Column)
	b.Axes = slices.Concat(shown, alongLine)
	b.header = slices.Concat(group.NamesOf(s.factors), group.NamesOf(alongLine), []string{measure.Name}, b.ScoreHeader())
	curves := make([][][]point, len(b.facets))
	var xs []float64
	for i, f := range b.facets {
		for _, g := range s.groups {
			var curve []point
			for _, setting := range f.Intersect(g.View).Split(alongLine...) {
				cell := b.AddCell(setting.View, slices.Concat(f.Values, g.Values, setting.Values)...)
				p := point{setting.Having(b.Metric).Mean(measure.At), cell.Score(b.Metric.At)}
				b.recordScore(f, p.Score, g.Values, setting.Values, []results.Value{results.Number(p.x)})
				if len(setting.Having(b.Metric).Rows) == 0 {
					continue
				}
				if math.IsNaN(p.x) || stats.Infinite(p.x) {
					b.AddEssentialNote("Left out: settings whose %s is infinite.", measure.Title())
				} else {
					curve = append(curve, p)
					xs = append(xs, p.x)
				}
			}
			slices.SortStableFunc(curve, func(p, q point) int { return cmp.Compare(p.x, q.x) })
			curves[i] = append(curves[i], curve)
		}
	}
	if len(xs) == 0 {
		return fmt.Errorf("no setting has a finite %s", b.spec.X)
	}
	if len(xs) > maxPoints*len(b.facets) {
		return selection.TooMany(len(xs), "points", maxPoints*len(b.facets))
	}
	slices.Sort(xs)
	if err := b.setXScale(geometric(measure.Column, xs), xs[0]); err != nil {
		return err
	}
	for i, f := range b.facets {
		b.curves(f, s.styles, curves[i])
	}
	return nil
}
