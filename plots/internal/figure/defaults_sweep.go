package figure

import (
	"cmp"
	"slices"
	"strings"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
)

// A sweep is what varies among some cases.
type sweep struct {
	group.View
	metric     string
	methods    []*group.Factor // the method and the study, which every figure shows side by side
	parameters []*group.Factor // the others, the most suitable for an axis first
}

func newSweep(v group.View, metric string) sweep {
	s := sweep{View: v, metric: metric}
	for _, f := range v.DefaultAxes() {
		if f.IsMethodOrStudy() {
			s.methods = append(s.methods, f)
		} else {
			s.parameters = append(s.parameters, f)
		}
	}
	// If only one of the study's methods has this metric, the legend must still say which.
	if s.methods == nil && v.Data.All().Varies(v.Data.Method) && len(v.Levels(v.Data.Method)) == 1 {
		s.methods = append(s.methods, v.Data.Method)
	}
	// The axis should be a parameter that every method varies, over many numbers.
	slices.SortStableFunc(s.parameters, func(p, q *group.Factor) int {
		return cmp.Or(
			s.methodsNotVarying(p)-s.methodsNotVarying(q),
			s.numericLevels(q)-s.numericLevels(p),
			len(s.Levels(q))-len(s.Levels(p)))
	})
	return s
}

func (s sweep) methodsNotVarying(f *group.Factor) int {
	if s.methods == nil {
		return 0
	}
	return len(slices.DeleteFunc(s.Split(s.methods...), func(g group.Group) bool { return g.Varies(f) }))
}

func (s sweep) numericLevels(f *group.Factor) int {
	return len(slices.DeleteFunc(s.Levels(f), isWord))
}

// fits reports whether some columns and one more have at most limit combinations.
func (s sweep) fits(names results.Names, f *group.Factor, limit int) bool {
	return len(s.Split(append(s.Data.FactorsNamed(names...), f)...)) <= limit
}

// byMethod returns a figure with the methods as series. A parameter other than x that only
// some methods vary is shown too, because a mean over it would be the score of no method.
func (s sweep) byMethod(x *group.Factor) Spec {
	figure := Spec{Metric: s.metric, Series: group.NamesOf(s.methods)}
	for _, f := range s.parameters {
		if f == x || s.methodsNotVarying(f) == 0 {
			continue
		}
		if s.fits(figure.Series, f, maxSeries) {
			figure.Series = append(figure.Series, f.Name)
		} else if s.fits(figure.Facets, f, maxFacets) {
			figure.Facets = append(figure.Facets, f.Name)
		}
	}
	return figure
}

// along returns lines along x if it has several numbers, and otherwise bars.
func (s sweep) along(x *group.Factor) Spec {
	figure := s.byMethod(x)
	figure.X = x.Name
	figure.Kind = barKind.name
	if s.numericLevels(x) > 1 {
		figure.Kind = lineKind.name
	}
	figure.Name = strings.Join([]string{figure.Kind, s.metric, x.Name}, "_")
	return figure
}

// ofSignals returns a bar for each signal or, if there are too many to read, a box for each method.
func (s sweep) ofSignals() Spec {
	if len(s.Levels(s.Data.Signal)) <= maxCategories {
		return s.along(s.Data.Signal)
	}
	figure := Spec{Name: boxKind.name + "_" + s.metric, Kind: boxKind.name, Metric: s.metric}
	if s.methods == nil {
		figure.X = cmp.Or(s.Data.Method, s.Data.Bits).Name // any column that has one value
		figure.XLabel = "all signals"
		return figure
	}
	figure.X = s.methods[0].Name
	figure.Series = group.NamesOf(s.methods[1:])
	return figure
}

// splitsBy reports whether a factor is among the figure's series or facets.
func (f Spec) splitsBy(factor *group.Factor) bool {
	return slices.Contains(slices.Concat(f.Series, f.Facets), factor.Name)
}

// The most series and facets that the first default figure gets for parameters that all methods vary.
const defaultSeries, defaultFacets = 8, 9

// sweepFigures shows the varied parameters in one figure. A parameter that does not fit gets a figure of its own.
func sweepFigures(v group.View, metric string) []Spec {
	s := newSweep(v, metric)
	if len(s.parameters) == 0 {
		figures := []Spec{s.ofSignals()}
		if s.methods != nil && s.Varies(s.methods[0]) {
			alongMethods := s.along(s.methods[0])
			alongMethods.Series = alongMethods.Series[1:]
			figures = append(figures, alongMethods)
		}
		return figures
	}
	first := s.along(s.parameters[0])
	var further []Spec
	for _, f := range s.parameters[1:] {
		switch {
		case first.splitsBy(f):
		case len(first.Series) == 0 && s.fits(nil, f, defaultSeries):
			first.Series = results.Names{f.Name}
		case s.fits(first.Facets, f, defaultFacets) && len(s.methods)+len(s.parameters) > 2:
			first.Facets = append(first.Facets, f.Name)
		default:
			further = append(further, s.along(f))
		}
	}
	return slices.Concat([]Spec{first}, further, s.heatmaps())
}

// heatmaps returns one over the first two parameters, if there is one method and the second has three or more numbers.
func (s sweep) heatmaps() []Spec {
	if s.methods != nil || len(s.parameters) < 2 {
		return nil
	}
	x, y := s.parameters[0], s.parameters[1]
	if s.numericLevels(y) < 3 || !s.fits(nil, x, maxCategories) || !s.fits(nil, y, maxCategories) {
		return nil
	}
	figure := Spec{Kind: heatmapKind.name, Metric: s.metric, X: x.Name, Y: y.Name}
	figure.Name = strings.Join([]string{figure.Kind, s.metric, x.Name, y.Name}, "_")
	if len(s.parameters) > 2 && s.fits(nil, s.parameters[2], defaultFacets) {
		figure.Facets = results.Names{s.parameters[2].Name}
	}
	return []Spec{figure}
}

// convergenceFigures returns one figure of cases that have traces, if it can hold all their settings.
func convergenceFigures(v group.View) []Spec {
	if len(v.Rows) == 0 {
		return nil
	}
	s := newSweep(v, results.TraceMetrics[0].Name)
	figure := s.byMethod(nil)
	figure.Kind = convergenceKind.name
	figure.Name = figure.Kind + "_" + s.metric
	for _, f := range s.parameters {
		switch {
		case figure.splitsBy(f):
		case len(figure.Series) == 0 && s.fits(nil, f, maxSeries):
			figure.Series = results.Names{f.Name}
		case s.fits(figure.Facets, f, maxFacets):
			figure.Facets = append(figure.Facets, f.Name)
		default:
			return nil
		}
	}
	return []Spec{figure}
}
