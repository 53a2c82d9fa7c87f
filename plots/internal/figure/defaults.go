package figure

import (
	"maps"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/allocation"
	"audiorecon/internal/results/group"
)

// MaxAutomatic is enough for the paper's figures of four variants.
const MaxAutomatic = 56

// Automatic chooses figures for a study that asks for none.
func Automatic(d *group.Data) (figures []Spec) {
	if sweepsBothDomains(d) {
		return paperFigures(d)
	}
	figures = ratingFigures(d)
	for _, task := range d.Tasks() {
		figures = append(figures, taskFigures(d, task)...)
	}
	return figures
}

// taskFigures shows the default metrics, and those that the task's degradations declare.
func taskFigures(d *group.Data, task group.Task) (figures []Spec) {
	cases := d.All().Filtered(task.Filter)
	metrics := d.DefaultMetrics()
	for _, name := range task.Measures {
		if !slices.Contains(metrics, name) {
			metrics = append(metrics, name)
		}
	}
	for _, metric := range metrics {
		if scored := cases.Having(d.Metric(metric)); len(scored.Rows) > 0 {
			figures = append(figures, sweepFigures(scored, metric)...)
		}
	}
	traced := cases.Where(func(row int) bool { return d.Rows[row].Trace != nil })
	figures = append(figures, convergenceFigures(traced)...)
	for i := range figures {
		figures[i].Filter = task.Filter
		for _, degradation := range task.Degradations {
			figures[i].Name += "_" + degradation
		}
	}
	return figures
}

// sweepsBothDomains reports whether a study is like the paper's: one method,
// both fractions varied, and every case quantized with equal bit depths.
func sweepsBothDomains(d *group.Data) bool {
	all := d.All()
	oneMethod := !all.Varies(d.Method) && !all.Varies(d.Study)
	bothFractions := all.Varies(d.Quantity(results.TimeFraction)) && all.Varies(d.Quantity(results.TFFraction))
	equalDepths := len(d.Bits.Levels) > 0 && !slices.ContainsFunc(d.Bits.Levels, isWord)
	return oneMethod && bothFractions && equalDepths && d.HasValues(d.DefaultBitRate())
}

func isWord(v results.Value) bool { return v.Word != "" }

// paperFigures draws the paper's kinds for each combination of the other parameters.
func paperFigures(d *group.Data) (figures []Spec) {
	model := d.Quantity(results.SignalModel)
	factors := d.All().Varied(append(allocation.Factors(d), model)...)
	if model != nil {
		factors = slices.Insert(factors, 0, model)
	}
	// Direct synthesis is a curve in each solver's figures, and gets no figures of its own.
	solved := allocation.Solved(d.All())
	if solver := d.Quantity(results.Solver); solved.Varies(solver) {
		factors = append(factors, solver)
	}
	metrics := d.DefaultMetrics()
	for _, g := range solved.Split(factors...) {
		filter, suffix := paperFilter(factors, g.Values)
		for _, metric := range metrics {
			name := "_" + metric + suffix
			for _, bits := range g.Levels(d.Bits) {
				atDepth := maps.Clone(filter)
				atDepth[d.Bits.Name] = []results.Value{bits}
				figures = append(figures, Spec{Name: "bars" + name + "_" + bits.String() + "bits", Kind: budgetBarsKind.name, Metric: metric, Filter: atDepth})
			}
			figures = append(figures,
				Spec{Name: "scatter" + name, Kind: scatterKind.name, Metric: metric, Filter: filter},
				Spec{Name: "best-rate" + name, Kind: bestRateKind.name, Metric: metric, Filter: filter})
		}
		if len(figures) > MaxAutomatic {
			break
		}
	}
	return figures
}

// paperFilter returns the filter for one combination of values, and the end of its figures' names.
func paperFilter(factors []*group.Factor, values []results.Value) (filter results.Filter, suffix string) {
	filter = results.Filter{}
	for i, v := range values {
		if !v.Set {
			continue
		}
		f := factors[i]
		filter[f.Name] = []results.Value{v}
		if f.DirectSynthesis != "" {
			filter[f.Name] = append(filter[f.Name], results.Word(f.DirectSynthesis))
		}
		if f.Quantity == results.SignalModel {
			suffix += "_" + v.String()
		} else {
			suffix += "_" + f.Name + "-" + v.String()
		}
	}
	return filter, suffix
}
