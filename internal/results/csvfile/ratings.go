package csvfile

import (
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/stats"
)

// ratingsByListener has a row for each rating.
func ratingsByListener(d *group.Data) Records {
	d = d.For(d.RatedMeasure())
	columns := caseColumns(d.Table, []results.Column{{Name: "trial"}, {Name: d.RatedMeasure()}})
	return newRecords(columns, func(yield func([]results.Value) bool) {
		var cells []results.Value
		for i := range d.Rows {
			r := &d.Rows[i]
			cells = append(caseCells(cells, r), results.Word(r.Ratings[0].Trial), results.Number(r.Ratings[0].Score))
			if !r.Repeat && !yield(cells) {
				return
			}
		}
	})
}

// ratedMethods splits the ratings by study, by method and by any settings of a method that were rated side by side. It names those columns.
func ratedMethods(d *group.Data) (methods []group.Group, names results.Names) {
	factors := slices.DeleteFunc([]*group.Factor{d.Study, d.Method}, func(f *group.Factor) bool { return f == nil })
	once := d.All().Where(func(row int) bool { return !d.Rows[row].Repeat })
	factors = append(factors, once.ConditionParameters()...)
	return once.Split(factors...), group.NamesOf(factors)
}

// ratingsByMethod has a row for each method, over all its trials. The mean and its interval
// are those of the listeners' means, and the quartiles are those of all ratings.
func ratingsByMethod(d *group.Data) Records {
	d = d.For(d.RatedMeasure())
	score := d.Metric(d.RatedMeasure())
	methods, names := ratedMethods(d)
	var rows [][]results.Value
	for _, m := range methods {
		e := m.Estimate(score.At)
		box := stats.TukeyBox(m.Ratings())
		counts := []results.Value{results.Count(e.N), results.Count(box.N)}
		quartiles := []results.Value{results.Number(box.Q1), results.Number(box.Median), results.Number(box.Q3)}
		rows = append(rows, slices.Concat(m.Values, counts, EstimateValues(e), quartiles))
	}
	return Records{slices.Concat(names, []string{"listeners", "ratings"}, EstimateHeader(score.Name), []string{"q1", "median", "q3"}), slices.Values(rows)}
}

// ratingPairs has a row for each two methods that share a trial, with the paired tests of the listeners'
// means over the shared trials. The hidden reference and the anchors take no part, as they would only weaken Holm's correction.
func ratingPairs(d *group.Data) Records {
	d = d.For(d.RatedMeasure())
	score := d.Metric(d.RatedMeasure())
	methods, names := ratedMethods(d)
	methods = slices.DeleteFunc(methods, func(m group.Group) bool { return d.Rows[m.Rows[0]].Control })
	trial := func(row int) [2]string {
		rating := d.Rows[row].Ratings[0]
		return [2]string{rating.Listener, rating.Trial}
	}
	var rows [][]results.Value
	var pValues []float64
	for i, a := range methods {
		for _, b := range methods[i+1:] {
			pairs, _ := group.Sharing(a.View, b.View, trial).Pairs(group.Sharing(b.View, a.View, trial), score.At)
			if len(pairs) == 0 {
				continue
			}
			differences := stats.Subtract(pairs, score.Precision)
			p := differences.PairedT()
			pValues = append(pValues, p)
			tests := []results.Value{results.Number(stats.TStatistic(differences.Values)), results.Number(p), results.Number(differences.Wilcoxon())}
			rows = append(rows, slices.Concat(a.Values, b.Values, []results.Value{results.Count(len(pairs))}, EstimateValues(stats.Estimated(differences.Values)), tests))
		}
	}
	for i, p := range stats.Holm(pValues) {
		rows[i] = append(rows[i], results.Number(p))
	}
	header := slices.Clone(names)
	for _, name := range names {
		header = append(header, "against."+name)
	}
	return Records{slices.Concat(header, []string{"pairs"}, EstimateHeader("difference"), []string{"t", "p_t", "p_wilcoxon", "p_holm"}), slices.Values(rows)}
}
