package csvfile

import (
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
)

// caseColumns returns the columns that identify a case, followed by further ones.
func caseColumns(t *results.Table, further []results.Column) []results.Column {
	return slices.Concat([]results.Column{results.SignalColumn()}, t.Parameters, further)
}

// caseCells returns the cells that identify a case, in the memory of buffer.
func caseCells(buffer []results.Value, r *results.Row) []results.Value {
	buffer = append(buffer[:0], results.Word(r.Signal))
	return append(buffer, r.Parameters...)
}

// Results has a row for each case.
func Results(t *results.Table) Records {
	return withAppendedLast(caseColumns(t, slices.Concat(t.Measures, t.Attributes)), func(yield func([]results.Value) bool) {
		var cells []results.Value
		for i := range t.Rows {
			r := &t.Rows[i]
			if r.Repeat {
				continue
			}
			cells = append(caseCells(cells, r), r.Measures...)
			cells = append(cells, r.Attributes...)
			if !yield(cells) {
				return
			}
		}
	})
}

// Traces has a row for each point of each case's trace.
func Traces(t *results.Table) Records {
	fields := results.TraceFields()
	var columns []results.Column
	for _, field := range fields {
		columns = append(columns, field.Column)
	}
	added := func(c results.Column) int { return c.Added }
	return sortedBy(added, caseColumns(t, columns), func(yield func([]results.Value) bool) {
		var cells []results.Value
		for i := range t.Rows {
			r := &t.Rows[i]
			if r.Repeat {
				continue
			}
			for _, point := range r.Trace {
				cells = caseCells(cells, r)
				for _, field := range fields {
					cells = append(cells, results.Number(field.Of(point)))
				}
				if !yield(cells) {
					return
				}
			}
		}
	})
}

// The columns of the summary that count a setting's cases and signals.
const (
	CaseCountColumn   = "count"
	SignalCountColumn = "signals"
)

// afterAllOthers is the Added of columns that only some summaries have.
const afterAllOthers = 1 << 20

// CountHeader names the columns of the summary that count the cases and the signals which have a score.
func CountHeader(score string) []string {
	return []string{score + "_" + CaseCountColumn, score + "_" + SignalCountColumn}
}

// counts returns the numbers of cases and of signals.
func counts(v group.View) []results.Value {
	signals := len(v.Means(v.Data.Signal, func(int) float64 { return 0 }))
	return []results.Value{results.Count(len(v.Rows)), results.Count(signals)}
}

// PartlyScored lists the scores that some setting has in only some of its cases.
func PartlyScored(d *group.Data) (scores []group.Metric) {
	all := d.All()
	for _, name := range d.MeasureNames(results.Column.IsScore) {
		score := d.Metric(name)
		if all.SettingsHaving(score).CountWithout(score) > 0 {
			scores = append(scores, score)
		}
	}
	return scores
}

// Summary has a row for each setting, over its signals and replicates. A parameter
// that differs between those, as a duration in samples may, is left empty.
func Summary(d *group.Data) Records {
	var columns []results.Column
	var parameters []*group.Factor
	for _, f := range d.Factors {
		if f != d.Replicate {
			parameters = append(parameters, f.Computed)
			columns = append(columns, f.Computed.Column)
		}
	}
	columns = append(columns, results.Column{Name: CaseCountColumn}, results.Column{Name: SignalCountColumn})
	var rates, scores []group.Metric
	for _, name := range d.MeasureNames(results.Column.IsBitRate) {
		rate := d.Metric(name)
		rates = append(rates, rate)
		columns = append(columns, rate.Column)
	}
	for _, name := range d.MeasureNames(results.Column.IsScore) {
		score := d.Metric(name)
		scores = append(scores, score)
		for _, heading := range EstimateHeader(name) {
			columns = append(columns, results.Column{Name: heading, Appended: score.Appended, Added: score.Added})
		}
	}
	partlyScored := PartlyScored(d)
	for _, score := range partlyScored {
		for _, heading := range CountHeader(score.Name) {
			columns = append(columns, results.Column{Name: heading, Added: afterAllOthers})
		}
	}
	return withAppendedLast(columns, func(yield func([]results.Value) bool) {
		var cells []results.Value
		for _, setting := range d.All().Where(func(row int) bool { return !d.Rows[row].Repeat }).Settings() {
			cells = cells[:0]
			for _, f := range parameters {
				if setting.Varies(f) {
					cells = append(cells, results.Value{})
				} else {
					cells = append(cells, f.At(setting.Rows[0]))
				}
			}
			cells = append(cells, counts(setting)...)
			for _, rate := range rates {
				cells = append(cells, results.Number(results.Round(setting.Mean(rate.At))))
			}
			for _, score := range scores {
				cells = append(cells, EstimateValues(setting.EstimateOf(score))...)
			}
			for _, score := range partlyScored {
				cells = append(cells, counts(setting.Having(score))...)
			}
			if !yield(cells) {
				return
			}
		}
	})
}
