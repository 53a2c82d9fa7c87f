package plots

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"audiorecon/plots/internal/study"
)

// maxAutomatic is enough for the paper's figures of four variants.
const maxAutomatic = 56

// computed returns those of the metrics that some case has.
func computed(d *study.Data, metrics ...string) []string {
	return slices.DeleteFunc(metrics, func(name string) bool { return len(d.All().Having(d.Metric(name)).Rows) == 0 })
}

// scores lists what is drawn where no metric is named.
func scores(d *study.Data, further ...string) []string {
	return computed(d, slices.Concat([]string{"sdr", "odg"}, measures(d.Table, func(c Column) bool { return c.Score }), further)...)
}

// automatic chooses figures for a study that asks for none.
func automatic(d *study.Data) (figures []Figure) {
	all := d.All()
	worded := slices.ContainsFunc(d.Bits.Levels, func(v Value) bool { return v.Word != "" })
	if !all.Varies(d.Method) && all.Varies(d.Dim("pT")) && all.Varies(d.Dim("pTF")) && len(d.Bits.Levels) > 0 && !worded && len(computed(d, "bitrate")) > 0 {
		return paperFigures(d)
	}
	for _, metric := range scores(d, "delta_sdr_clipped") {
		figures = append(figures, ablationFigures(all.Having(d.Metric(metric)), metric)...)
	}
	return figures
}

// paperFigures draws the paper's kinds for each combination of the other parameters.
func paperFigures(d *study.Data) (figures []Figure) {
	model, solver, direct := d.Dim("model"), d.Dim("solver"), study.Word("direct")
	dims := varied(d.All(), slices.Concat(spending, []string{"model"})...)
	if model != nil {
		dims = slices.Insert(dims, 0, model)
	}
	// Direct synthesis is a curve in each solver's figures, not a variant of its own.
	solved := d.All().Where(func(row int) bool { return solver.At(row) != direct })
	if solved.Varies(solver) {
		dims = append(dims, solver)
	}
	metrics := scores(d)
	for _, g := range solved.Split(dims...) {
		filter, suffix := Filter{}, ""
		for i, v := range g.Values {
			if !v.Set {
				continue
			}
			if filter[dims[i].Name] = []Value{v}; dims[i] == solver {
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
				depth["bits"] = []Value{bits}
				figures = append(figures, Figure{Name: "bars" + name + "_" + bits.String() + "bits", Kind: kindBudgetBars, Metric: metric, Filter: depth})
			}
			figures = append(figures, Figure{Name: "scatter" + name, Kind: kindScatter, Metric: metric, Filter: filter},
				Figure{Name: "best-rate" + name, Kind: kindBestRate, Metric: metric, Filter: filter})
		}
		if len(figures) > maxAutomatic {
			break
		}
	}
	return figures
}

// ablated lists what varies in v, with bits for depths that are always equal.
// The method comes first, and stands for the parameters that it alone decides.
func ablated(v study.View) []*study.Dim {
	var first, last []*study.Dim
	var except []string
	if bits := v.Data.Bits; v.Varies(bits) && !slices.Contains(v.Levels(bits), study.Word("unequal")) {
		last, except = append(last, bits), append(except, "bT", "bTF")
	}
	if method := v.Data.Method; v.Varies(method) {
		first = append(first, method)
		for _, dim := range v.Data.Dims {
			if v.Determines(method, dim.Given) {
				except = append(except, dim.Name)
			}
		}
	}
	return slices.Concat(first, varied(v, except...), last)
}

// ablationFigures shows the varied parameters in one figure if they fit, and
// otherwise each in a figure of its own as well.
func ablationFigures(v study.View, metric string) []Figure {
	dims := ablated(v)
	var methods Names // they stand side by side in every figure
	if v.Varies(v.Data.Method) {
		methods, dims = dimNames(dims[:1]), dims[1:]
	}
	if len(dims) == 0 {
		figures := []Figure{{Name: "bar_" + metric + "_signal", Kind: kindBar, Metric: metric, X: "signal", Series: methods}}
		if methods != nil {
			figures = append(figures, Figure{Name: "bar_" + metric + "_method", Kind: kindBar, Metric: metric, X: "method"})
		}
		return figures
	}
	levels := func(dim *study.Dim) int { return len(v.Levels(dim)) }
	numeric := func(dim *study.Dim) int {
		return len(slices.DeleteFunc(v.Levels(dim), func(x Value) bool { return x.Word != "" }))
	}
	// The axis should be something that every method meets.
	meeting := func(dim *study.Dim) int { return len(v.Applying(dim).Levels(v.Data.Method)) }
	slices.SortStableFunc(dims, func(a, b *study.Dim) int {
		return cmp.Or(meeting(b)-meeting(a), numeric(b)-numeric(a), levels(b)-levels(a))
	})
	along := func(x *study.Dim) Figure {
		f := Figure{Kind: kindBar, Metric: metric, X: x.Name, Series: methods}
		if numeric(x) > 1 {
			f.Kind = kindLine
		}
		f.Name = strings.Join([]string{f.Kind, metric, x.Name}, "_")
		return f
	}
	const seriesRoom, facetRoom = 8, 9
	figures, panels := []Figure{along(dims[0])}, 1
	for _, dim := range dims[1:] {
		switch first, n := &figures[0], levels(dim); {
		case first.Series == nil && n <= seriesRoom:
			first.Series = Names{dim.Name}
		case panels*n <= facetRoom && len(methods)+len(dims) > 2:
			first.Facets, panels = append(first.Facets, dim.Name), panels*n
		default:
			figures = append(figures, along(dim))
		}
	}
	if methods == nil && len(dims) > 1 && numeric(dims[1]) > 2 && levels(dims[0]) <= maxCategories && levels(dims[1]) <= maxCategories {
		x, y := dims[0].Name, dims[1].Name
		heatmap := Figure{Name: strings.Join([]string{kindHeatmap, metric, x, y}, "_"), Kind: kindHeatmap, Metric: metric, X: x, Y: y}
		if len(dims) > 2 && levels(dims[2]) <= facetRoom {
			heatmap.Facets = Names{dims[2].Name}
		}
		figures = append(figures, heatmap)
	}
	return figures
}
