package figure

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/stats"
	"audiorecon/plots/internal/words"
)

// tradeoff draws lines along a measure, such as the time taken. Each setting is a point, at its mean of that measure.
func (b *builder) tradeoff() error {
	measure := b.Data.Metric(b.spec.X)
	if n := b.Narrow(func(row int) bool { return !math.IsNaN(measure.At(row)) }); len(b.Rows) == 0 {
		return fmt.Errorf("no case that matches it has %s", b.spec.X)
	} else if n > 0 {
		b.Remark("Left out: %s without %s.", words.Plural(n, "case"), words.Label(measure.Column))
	}
	s, err := b.newSeries(b.spec.Series, false)
	if err = cmp.Or(err, b.split()); err != nil {
		return err
	}
	shown := slices.Concat(b.Data.Named(b.spec.Facets...), s.dims)
	// Whatever tells two settings of one line apart.
	free := slices.DeleteFunc(slices.Clone(b.Data.Dims), func(dim *cases.Dim) bool {
		return dim == b.Data.Seed || !slices.ContainsFunc(b.Split(shown...), func(g cases.Group) bool { return g.Varies(dim.Given) })
	})
	if len(free) > 0 {
		b.Caution("Each point is one setting of %s.", words.Dims(b.Independent(free)))
	}
	b.x.Label, b.Axes = words.Axis(measure.Column), slices.Concat(shown, free)
	b.header = slices.Concat(cases.NamesOf(s.dims), cases.NamesOf(free), []string{measure.Name}, b.ScoreHeader())
	curves := make([][][]point, len(b.facets))
	var xs []float64
	for i, f := range b.facets {
		for _, g := range s.groups {
			var curve []point
			for _, setting := range f.Intersect(g.View).Split(free...) {
				p := point{setting.Mean(measure.At), b.Cell(setting.View, slices.Concat(f.Values, g.Values, setting.Values)...).Score(b.Metric.At)}
				b.recordScore(f, p.Score, g.Values, setting.Values, []cases.Value{cases.Number(p.x)})
				if math.IsNaN(p.x) || stats.Infinite(p.x) {
					b.Caution("Left out: settings whose %s is infinite.", words.Label(measure.Column))
				} else {
					curve, xs = append(curve, p), append(xs, p.x)
				}
			}
			slices.SortStableFunc(curve, func(p, q point) int { return cmp.Compare(p.x, q.x) })
			curves[i] = append(curves[i], curve)
		}
	}
	if len(xs) == 0 {
		return fmt.Errorf("no setting has a finite %s", b.spec.X)
	} else if len(xs) > maxPoints*len(b.facets) {
		return selection.TooMany(len(xs), "points", maxPoints*len(b.facets))
	}
	slices.Sort(xs)
	if err := b.scale(geometric(measure.Column, xs), xs[0]); err != nil {
		return err
	}
	for i, f := range b.facets {
		b.curves(f, s.styles, curves[i])
	}
	return nil
}
