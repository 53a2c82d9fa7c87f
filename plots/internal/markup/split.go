package markup

import (
	"regexp"
	"strings"
)

// part is a piece of a label: a formula with its dollar signs, or text.
type part struct {
	source  string
	formula *formula // nil for text
	err     error    // why text between dollar signs is not set as a formula
}

func (p part) runs() []Run {
	if p.formula != nil {
		return p.formula.runs
	}
	return parseText(p.source)
}

// split finds the formulas of a label. What cannot be set as one stays text.
func split(s string) (parts []part) {
	for {
		from, to := nextFormula(s)
		if from == to {
			return append(parts, part{source: s})
		}
		f, err := parseFormula(s[from+1 : to-1])
		parts = append(parts, part{source: s[:from]}, part{s[from:to], f, err})
		s = s[to:]
	}
}

// nextFormula returns the range of the first formula with its dollar signs, which is empty if there is none.
// As in Pandoc's Markdown, there is no space just inside the signs and no digit after them, so "$5 to $10" is text.
func nextFormula(s string) (from, to int) {
	opening := -1
	for i := range len(s) {
		if s[i] != '$' || strings.HasSuffix(s[:i], `\`) || strings.HasSuffix(s[:i], guard) {
			continue
		}
		digitFollows := i+1 < len(s) && s[i+1] >= '0' && s[i+1] <= '9'
		if opening >= 0 && i > opening+1 && s[opening+1] != ' ' && s[i-1] != ' ' && !digitFollows {
			return opening, i + 1
		}
		opening = i
	}
	return 0, 0
}

// joiner stands for a space within a formula, at which a line must not end.
const joiner = '\u2060'

// JoinFormulas returns a label that is set like s, but has no white space within its formulas.
func JoinFormulas(s string) string {
	var b strings.Builder
	for _, p := range split(s) {
		if p.formula != nil {
			p.source = strings.ReplaceAll(p.source, " ", string(joiner))
		}
		b.WriteString(p.source)
	}
	return b.String()
}

var commandPattern = regexp.MustCompile(`\\[a-zA-Z]+`)

// Unset explains why a label prints LaTeX source as it is written. It is empty if the label has none.
func Unset(s string) (reason string) {
	for _, p := range split(s) {
		if p.err != nil {
			return p.err.Error()
		}
		if p.formula != nil {
			continue
		}
		for _, command := range commandPattern.FindAllString(p.source, -1) {
			if _, known := symbols[command]; known {
				return command + " is not between two $ signs, with no space just inside them"
			}
		}
	}
	return ""
}

// LooksLikeLaTeX reports whether a name, which is always printed as it is written, seems to be meant as a formula.
func LooksLikeLaTeX(name string) bool { return len(split(name)) > 1 || Unset(name) != "" }
