package figure

import (
	"maps"
	"slices"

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
	for _, t := range tasks(d) {
		v, metrics := all.Filtered(t.filter), d.Scores("delta_sdr_clipped")
		if t.gaps {
			metrics = append(metrics, "sdr_missing")
		}
		var own []Spec
		for _, metric := range metrics {
			if scored := v.Having(d.Metric(metric)); len(scored.Rows) > 0 {
				own = append(own, ablationFigures(scored, metric)...)
			}
		}
		for _, f := range append(own, tracedFigures(v.Where(func(row int) bool { return d.Rows[row].Trace != nil }))...) {
			f.Name, f.Filter = f.Name+t.suffix, t.filter
			figures = append(figures, f)
		}
	}
	return figures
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
