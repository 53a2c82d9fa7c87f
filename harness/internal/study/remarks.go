package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"audiorecon/harness/internal/journal"
	"audiorecon/internal/english"
	"audiorecon/internal/metric"
)

// Remarks returns each remark on the stored cases once, with its count and its first case.
// A remark on a user's own method is given once for each method.
func (p *Plan) Remarks(stored journal.Contents) []string {
	var groups casesByText
	firstDetails := map[string]string{}
	for i := range p.Len() {
		r, _ := p.Result(stored, i)
		for _, remark := range p.remarksOn(r) {
			text, detail, hasDetail := strings.Cut(remark, "\n")
			if method := p.Variant(i).Method; method.IsExternal() {
				text = "method " + method.Name + ": " + text
			}
			if _, seen := groups.position[text]; !seen && hasDetail {
				firstDetails[text] = ": " + detail
			}
			groups.add(text, i)
		}
	}
	var lines []string
	for _, g := range groups.list {
		lines = append(lines, fmt.Sprintf("%s (%s, first %s%s)", g.text, english.Count(g.count, "case"), p.Describe(g.firstCase), firstDetails[g.text]))
	}
	return lines
}

// remarksOn adds to a record's remarks one for each of the user's metrics that has no score.
// Those are not stored, because the metric's name is not part of the store.
func (p *Plan) remarksOn(r journal.Record) []string {
	remarks := slices.Clone(r.Remarks)
	for _, s := range p.Config.Scorers {
		if p.Wants(s.Name) && math.IsNaN(float64(r.Measures[p.StoredName(s.Name)])) {
			remarks = append(remarks, metric.NoScoreRemark(s.Name, "its program wrote nan"))
		}
	}
	return remarks
}

// casesByText counts the cases of which each text is said, in the order in which the texts first appear.
type casesByText struct {
	list     []textCount
	position map[string]int
}

type textCount struct {
	text             string
	count, firstCase int
}

func (c *casesByText) add(text string, i int) {
	if c.position == nil {
		c.position = map[string]int{}
	}
	if _, seen := c.position[text]; !seen {
		c.position[text] = len(c.list)
		c.list = append(c.list, textCount{text: text, firstCase: i})
	}
	c.list[c.position[text]].count++
}
