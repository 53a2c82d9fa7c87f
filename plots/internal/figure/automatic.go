package figure

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"audiorecon/plots/internal/budget"
	"audiorecon/plots/internal/cases"
)

// MaxAutomatic is enough for the paper's figures of four variants.
const MaxAutomatic = 56

// Automatic chooses figures for a study that asks for none.
func Automatic(d *cases.Data) (figures []Spec) {
	all := d.All()
	worded := slices.ContainsFunc(d.Bits.Levels, func(v cases.Value) bool { return v.Word != "" })
	if !all.Varies(d.Method) && !all.Varies(d.Study) && all.Varies(d.Dim("pT")) && all.Varies(d.Dim("pTF")) && len(d.Bits.Levels) > 0 && !worded && len(d.Computed("bitrate")) > 0 {
		return paperFigures(d)
	}
	for _, metric := range d.Scores("delta_sdr_clipped") {
		figures = append(figures, ablationFigures(all.Having(d.Metric(metric)), metric)...)
	}
	return append(figures, tracedFigures(all.Where(func(row int) bool { return d.Rows[row].Trace != nil }))...)
}

// tracedFigures shows the convergence of a study that has traces, if one figure can hold its settings.
func tracedFigures(v cases.View) []Spec {
	dims := v.Ablated()
	n := min(len(dims), 1)
	if len(v.Rows) == 0 || len(v.Split(dims[:n]...)) > maxSeries || len(v.Split(dims[n:]...)) > maxFacets {
		return nil
	}
	return []Spec{{Name: "convergence_sdr", Kind: convergence.name, Metric: "sdr", Series: cases.NamesOf(dims[:n]), Facets: cases.NamesOf(dims[n:])}}
}

// paperFigures draws the paper's kinds for each combination of the other parameters.
func paperFigures(d *cases.Data) (figures []Spec) {
	model, solver, direct := d.Dim("model"), d.Dim("solver"), cases.Word("direct")
	dims := d.All().Varied(slices.Concat(budget.Spending, []string{"model"})...)
	if model != nil {
		dims = slices.Insert(dims, 0, model)
	}
	// Direct synthesis is a curve in each solver's figures, not a variant of its own.
	solved := d.All().Where(func(row int) bool { return solver.At(row) != direct })
	if solved.Varies(solver) {
		dims = append(dims, solver)
	}
	metrics := d.Scores()
	for _, g := range solved.Split(dims...) {
		filter, suffix := cases.Filter{}, ""
		for i, v := range g.Values {
			if !v.Set {
				continue
			}
			if filter[dims[i].Name] = []cases.Value{v}; dims[i] == solver {
				filter[solver.Name] = append(filter[solver.Name], direct)
			}
			if suffix += "_"; dims[i] != model {
				suffix += dims[i].Name + "-"
			}
			suffix += v.String()
		}
		for _, metric := range metrics {
			name := "_" + metric + suffix
			for _, bits := range g.Levels(d.Bits) {
				depth := maps.Clone(filter)
				depth["bits"] = []cases.Value{bits}
				figures = append(figures, Spec{Name: "bars" + name + "_" + bits.String() + "bits", Kind: budgetBars.name, Metric: metric, Filter: depth})
			}
			figures = append(figures, Spec{Name: "scatter" + name, Kind: scatter.name, Metric: metric, Filter: filter},
				Spec{Name: "best-rate" + name, Kind: bestRate.name, Metric: metric, Filter: filter})
		}
		if len(figures) > MaxAutomatic {
			break
		}
	}
	return figures
}

// ablationFigures shows the varied parameters in one figure if they fit, and
// otherwise each in a figure of its own as well.
func ablationFigures(v cases.View, metric string) []Spec {
	dims := v.Ablated()
	var methods cases.Names // they stand side by side in every figure
	for len(dims) > 0 && v.Data.Rival(dims[0]) {
		methods, dims = append(methods, dims[0].Name), dims[1:]
	}
	if len(dims) == 0 {
		figures := []Spec{{Name: "bar_" + metric + "_signal", Kind: bar.name, Metric: metric, X: "signal", Series: methods}}
		if methods != nil {
			figures = append(figures, Spec{Name: "bar_" + metric + "_" + methods[0], Kind: bar.name, Metric: metric, X: methods[0], Series: methods[1:]})
		}
		return figures
	}
	levels := func(dim *cases.Dim) int { return len(v.Levels(dim)) }
	numeric := func(dim *cases.Dim) int {
		return len(slices.DeleteFunc(v.Levels(dim), func(x cases.Value) bool { return x.Word != "" }))
	}
	// The axis should be something that every method meets.
	meeting := func(dim *cases.Dim) int { return len(v.Applying(dim).Levels(v.Data.Method)) }
	slices.SortStableFunc(dims, func(a, b *cases.Dim) int {
		return cmp.Or(meeting(b)-meeting(a), numeric(b)-numeric(a), levels(b)-levels(a))
	})
	along := func(x *cases.Dim) Spec {
		f := Spec{Kind: bar.name, Metric: metric, X: x.Name, Series: methods}
		if numeric(x) > 1 {
			f.Kind = line.name
		}
		f.Name = strings.Join([]string{f.Kind, metric, x.Name}, "_")
		return f
	}
	const seriesRoom, facetRoom = 8, 9
	figures, panels := []Spec{along(dims[0])}, 1
	for _, dim := range dims[1:] {
		switch first, n := &figures[0], levels(dim); {
		case first.Series == nil && n <= seriesRoom:
			first.Series = cases.Names{dim.Name}
		case panels*n <= facetRoom && len(methods)+len(dims) > 2:
			first.Facets, panels = append(first.Facets, dim.Name), panels*n
		default:
			figures = append(figures, along(dim))
		}
	}
	if methods == nil && len(dims) > 1 && numeric(dims[1]) > 2 && levels(dims[0]) <= maxCategories && levels(dims[1]) <= maxCategories {
		x, y := dims[0].Name, dims[1].Name
		f := Spec{Name: strings.Join([]string{heatmap.name, metric, x, y}, "_"), Kind: heatmap.name, Metric: metric, X: x, Y: y}
		if len(dims) > 2 && levels(dims[2]) <= facetRoom {
			f.Facets = cases.Names{dims[2].Name}
		}
		figures = append(figures, f)
	}
	return figures
}
