package figure

import (
	"cmp"
	"slices"
	"strings"

	"audiorecon/plots/internal/cases"
)

// An ablation is what varies among some cases.
type ablation struct {
	cases.View
	metric string
	rivals []*cases.Dim // the method and the study: they stand side by side in every figure
	dims   []*cases.Dim // the rest, the best for an axis first
}

func newAblation(v cases.View, metric string) ablation {
	a := ablation{View: v, metric: metric, dims: v.Ablated()}
	for len(a.dims) > 0 && v.Data.Rival(a.dims[0]) {
		a.rivals, a.dims = append(a.rivals, a.dims[0]), a.dims[1:]
	}
	// The axis should be something that every method meets.
	slices.SortStableFunc(a.dims, func(p, q *cases.Dim) int {
		return cmp.Or(a.missing(p)-a.missing(q), a.numeric(q)-a.numeric(p), len(a.Levels(q))-len(a.Levels(p)))
	})
	return a
}

// missing counts the rivals in which dim does not vary.
func (a ablation) missing(dim *cases.Dim) int {
	if a.rivals == nil {
		return 0
	}
	return len(slices.DeleteFunc(a.Split(a.rivals...), func(g cases.Group) bool { return g.Varies(dim) }))
}

func (a ablation) numeric(dim *cases.Dim) int {
	return len(slices.DeleteFunc(a.Levels(dim), func(x cases.Value) bool { return x.Word != "" }))
}

// fits reports whether some columns and one more have at most limit combinations.
func (a ablation) fits(names cases.Names, dim *cases.Dim, limit int) bool {
	return len(a.Split(append(a.Data.Named(names...), dim)...)) <= limit
}

// apart returns a figure with the rivals as series. What only some of them sweep
// is shown too, as a mean over it would be the score of no method.
func (a ablation) apart(x *cases.Dim) Spec {
	f := Spec{Metric: a.metric, Series: cases.NamesOf(a.rivals)}
	for _, dim := range a.dims {
		switch {
		case dim == x || a.missing(dim) == 0:
		case a.fits(f.Series, dim, maxSeries):
			f.Series = append(f.Series, dim.Name)
		case a.fits(f.Facets, dim, maxFacets):
			f.Facets = append(f.Facets, dim.Name)
		}
	}
	return f
}

func (a ablation) along(x *cases.Dim) Spec {
	f := a.apart(x)
	if f.Kind, f.X = bar.name, x.Name; a.numeric(x) > 1 {
		f.Kind = line.name
	}
	f.Name = strings.Join([]string{f.Kind, a.metric, x.Name}, "_")
	return f
}

func (f Spec) shows(dim *cases.Dim) bool {
	return slices.Contains(slices.Concat(f.Series, f.Facets), dim.Name)
}

// ablationFigures shows the varied parameters in one figure if they fit, and
// otherwise each in a figure of its own as well.
func ablationFigures(v cases.View, metric string) []Spec {
	a := newAblation(v, metric)
	if len(a.dims) == 0 {
		figures := []Spec{a.along(v.Data.Signal)}
		if a.rivals != nil {
			figures = append(figures, a.along(a.rivals[0]))
			figures[1].Series = figures[1].Series[1:]
		}
		return figures
	}
	const seriesRoom, facetRoom = 8, 9
	dims, figures := a.dims, []Spec{a.along(a.dims[0])}
	for _, dim := range dims[1:] {
		switch first := &figures[0]; {
		case first.shows(dim):
		case len(first.Series) == 0 && a.fits(nil, dim, seriesRoom):
			first.Series = cases.Names{dim.Name}
		case a.fits(first.Facets, dim, facetRoom) && len(a.rivals)+len(dims) > 2:
			first.Facets = append(first.Facets, dim.Name)
		default:
			figures = append(figures, a.along(dim))
		}
	}
	if a.rivals == nil && len(dims) > 1 && a.numeric(dims[1]) > 2 && a.fits(nil, dims[0], maxCategories) && a.fits(nil, dims[1], maxCategories) {
		x, y := dims[0].Name, dims[1].Name
		f := Spec{Name: strings.Join([]string{heatmap.name, metric, x, y}, "_"), Kind: heatmap.name, Metric: metric, X: x, Y: y}
		if len(dims) > 2 && a.fits(nil, dims[2], facetRoom) {
			f.Facets = cases.Names{dims[2].Name}
		}
		figures = append(figures, f)
	}
	return figures
}

// tracedFigures shows the convergence of cases that have traces, if one figure can hold their settings.
func tracedFigures(v cases.View) []Spec {
	if len(v.Rows) == 0 {
		return nil
	}
	a := newAblation(v, "sdr")
	f := a.apart(nil)
	f.Name, f.Kind = "convergence_sdr", convergence.name
	for _, dim := range a.dims {
		switch {
		case f.shows(dim):
		case len(f.Series) == 0 && a.fits(nil, dim, maxSeries):
			f.Series = cases.Names{dim.Name}
		case a.fits(f.Facets, dim, maxFacets):
			f.Facets = append(f.Facets, dim.Name)
		default:
			return nil
		}
	}
	return []Spec{f}
}
