package report

import (
	"slices"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/records"
	"audiorecon/plots/internal/words"
)

// heading is a column of the summary: its label, and its name in summary.csv.
type heading struct{ Label, Name string }

// summarize fills in the summary, without its empty and constant columns.
func (p *reportPage) summarize(d *cases.Data) {
	s := records.Summary(d)
	var rows [][]cases.Value
	for row := range s.Rows {
		if rows = append(rows, slices.Clone(row)); len(rows) == maxReportRows {
			break
		}
	}
	// The parameters lead, though summary.csv has the newer ones last.
	places := make([]int, len(s.Header))
	for j := range places {
		places[j] = j
	}
	rank := func(j int) int {
		return slices.Index([]bool{d.Rival(d.Dim(s.Header[j])), d.Dim(s.Header[j]) != nil, true}, true)
	}
	slices.SortStableFunc(places, func(i, j int) int { return rank(i) - rank(j) })
	p.Rows = make([][]string, len(rows))
	for _, j := range places {
		name := s.Header[j]
		if dim := d.Dim(name); dim != nil && len(dim.Computed.Levels) == 1 {
			p.Fixed = append(p.Fixed, Fact{words.Label(dim.Computed.Column), words.Quantity(dim.Computed.Column, dim.Computed.Levels[0])})
			continue
		}
		if !slices.ContainsFunc(rows, func(row []cases.Value) bool { return row[j].Set }) {
			continue
		}
		label, format := describe(d, name)
		p.Header = append(p.Header, heading{label, name})
		for i, row := range rows {
			if p.Rows[i] = append(p.Rows[i], ""); row[j].Set {
				p.Rows[i][len(p.Header)-1] = format(row[j])
			}
		}
	}
}

// describe returns the label of a column of the summary, and how to print its values.
func describe(d *cases.Data, name string) (string, func(cases.Value) string) {
	decimals := func(n int) func(cases.Value) string {
		return func(v cases.Value) string { return words.Fixed(v.Number, n) }
	}
	if dim := d.Dim(name); dim != nil {
		return words.Axis(dim.Computed.Column), func(v cases.Value) string { return words.Value(dim.Computed.Column, v) }
	}
	for _, c := range d.Measures {
		if i := slices.Index(records.EstimateHeader(c.Name), name); i >= 0 {
			c = d.Styled(c)
			return []string{words.Axis(c), words.Label(c) + ", lower", words.Label(c) + ", upper"}[i], decimals(3)
		}
	}
	if name == "count" {
		name = "cases"
	}
	return words.Axis(d.Metric(name).Column), decimals(0)
}
