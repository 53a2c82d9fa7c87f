package report

import (
	"slices"

	"audiorecon/internal/english"
	"audiorecon/internal/results"
	"audiorecon/internal/results/csvfile"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/stats"
	"audiorecon/plots/internal/words"
)

// heading is a column of the summary: its label, and its name in summary.csv.
type heading struct{ Label, Name string }

// summarize fills in the summary, without its empty and constant columns.
func (p *reportPage) summarize(d *group.Data) {
	summary := csvfile.Summary(d)
	var rows [][]results.Value
	for row := range summary.Rows {
		rows = append(rows, slices.Clone(row))
		if len(rows) == maxReportRows {
			break
		}
	}
	limitIntervals(d, summary.Header, rows)
	for _, score := range csvfile.PartlyScored(d) {
		cases := english.Count(d.All().SettingsHaving(score).CountWithout(score), "case")
		p.SummaryNotes = append(p.SummaryNotes, "Left out: "+cases+" with no value of "+score.Title()+". Its means may therefore be over different signals.")
	}
	for _, c := range d.Measures {
		p.SummaryNotes = append(p.SummaryNotes, words.Quoted(d.All(), c.Name)...)
		if c.Rated && d.HasValues(c.Name) {
			p.SummaryNotes = append(p.SummaryNotes, "The means and intervals of the "+d.Labeled(c).Title()+" are over listeners, and not over signals.")
		}
	}
	p.Rows = make([][]string, len(rows))
	for _, j := range parametersFirst(d, summary.Header) {
		name := summary.Header[j]
		if f := d.Factor(name); f != nil && len(f.Computed.Levels) == 1 {
			p.Fixed = append(p.Fixed, Fact{f.Computed.Title(), words.Quantity(f.Computed.Column, f.Computed.Levels[0])})
			continue
		}
		if !slices.ContainsFunc(rows, func(row []results.Value) bool { return row[j].Set }) {
			continue
		}
		label, format := describe(d, name, summary.Header, rows)
		p.Header = append(p.Header, heading{label, name})
		for i, row := range rows {
			text := ""
			if row[j].Set {
				text = format(row[j])
			}
			p.Rows[i] = append(p.Rows[i], text)
		}
	}
}

// estimates reads those of a score from the rows of the summary.
func estimates(score results.Column, header []string, rows [][]results.Value) []stats.Estimate {
	j := slices.Index(header, csvfile.EstimateHeader(score.Name)[0])
	all := make([]stats.Estimate, len(rows))
	for i, row := range rows {
		all[i] = stats.Estimate{Mean: row[j].Float(), Low: row[j+1].Float(), High: row[j+2].Float()}
	}
	return all
}

// limitIntervals makes the intervals stop at the ends of each score's range.
func limitIntervals(d *group.Data, header []string, rows [][]results.Value) {
	for _, c := range d.Measures {
		if !c.IsScore() {
			continue
		}
		j := slices.Index(header, csvfile.EstimateHeader(c.Name)[0])
		for i, e := range estimates(c, header, rows) {
			limited, _ := c.Range.Limit(e)
			copy(rows[i][j:], csvfile.EstimateValues(limited))
		}
	}
}

// parametersFirst orders the positions in a header: the method and the study,
// the parameters, and then the measures. In summary.csv, the newer parameters come last.
func parametersFirst(d *group.Data, header []string) []int {
	var methods, parameters, measures []int
	for j, name := range header {
		f := d.Factor(name)
		switch {
		case f == nil:
			measures = append(measures, j)
		case f.IsMethodOrStudy():
			methods = append(methods, j)
		default:
			parameters = append(parameters, j)
		}
	}
	return slices.Concat(methods, parameters, measures)
}

// describe returns the label of a column of the summary, and how to print its values.
func describe(d *group.Data, name string, header []string, rows [][]results.Value) (label string, format func(results.Value) string) {
	decimals := func(n int) func(results.Value) string {
		return func(v results.Value) string { return words.Fixed(v.Number, n) }
	}
	if f := d.Factor(name); f != nil {
		return words.Axis(f.Computed.Column), func(v results.Value) string { return words.Value(f.Computed.Column, v) }
	}
	for _, c := range d.Measures {
		if i := slices.Index(csvfile.EstimateHeader(c.Name), name); i >= 0 && c.IsScore() {
			c = d.Labeled(c)
			return []string{words.Axis(c), c.Title() + ", lower", c.Title() + ", upper"}[i], decimals(words.Decimals(c, 3, estimates(c, header, rows)))
		}
		i := slices.Index(csvfile.CountHeader(c.Name), name)
		if i >= 0 {
			return d.Labeled(c).Title() + []string{", cases", ", signals"}[i], decimals(0)
		}
	}
	if name == csvfile.CaseCountColumn {
		name = "cases"
	}
	return words.Axis(d.Metric(name).Column), decimals(0)
}
