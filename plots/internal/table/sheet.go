package table

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"audiorecon/plots/internal/markup"
)

// Sheet is a printed table. All its strings are labels, as markup.Parse reads them.
type Sheet struct {
	Caption string
	Header  []string
	Rows    [][]string
	Keys    int // how many leading columns name the row; the others are aligned right
	Notes   []string
}

func joined(cells []string, escape func(string) string, separator string) string {
	escaped := make([]string, len(cells))
	for i, c := range cells {
		escaped[i] = escape(c)
	}
	return strings.Join(escaped, separator)
}

// Markdown returns the sheet as a pipe table.
func (s Sheet) Markdown() []byte {
	b := fmt.Appendf(nil, "**%s**\n\n| %s |\n", strings.TrimSpace(markup.Markdown(s.Caption)), joined(s.Header, markup.Markdown, " | "))
	b = fmt.Appendf(b, "|%s%s\n", strings.Repeat(":--|", s.Keys), strings.Repeat("--:|", len(s.Header)-s.Keys))
	for _, row := range s.Rows {
		b = fmt.Appendf(b, "| %s |\n", joined(row, markup.Markdown, " | "))
	}
	return fmt.Appendf(b, "\n%s\n", joined(s.Notes, markup.Markdown, " "))
}

// LaTeX returns the sheet as a booktabs float with the label tab:name. The
// name must need no escaping.
func (s Sheet) LaTeX(name string) []byte {
	float, size := "table", ""
	if s.width(5, 12) > columnPoints {
		size = `\footnotesize\setlength{\tabcolsep}{3pt}`
	}
	if s.width(4.2, 6) > columnPoints {
		float = "table*"
	}
	b := fmt.Appendf(nil, "%% Needs \\usepackage{booktabs}.\n\\begin{%s}\n\\centering%s\n\\caption{%s}\n\\label{tab:%s}\n",
		float, size, markup.LaTeX(s.Caption), name)
	b = fmt.Appendf(b, "\\begin{tabular}{%s%s}\n\\toprule\n%s \\\\\n\\midrule\n",
		strings.Repeat("l", s.Keys), strings.Repeat("r", len(s.Header)-s.Keys), joined(s.Header, latexCell, " & "))
	for _, row := range s.Rows {
		b = fmt.Appendf(b, "%s \\\\\n", joined(row, latexCell, " & "))
	}
	return fmt.Appendf(b, "\\bottomrule\n\\end{tabular}\n\\par\\smallskip\n{\\footnotesize %s\\par}\n\\end{%s}\n",
		joined(s.Notes, markup.LaTeX, " "), float)
}

// columnPoints is the width of a column of a two-column paper.
const columnPoints = 235

// width estimates the table's, from those of a character and a gap, in points.
func (s Sheet) width(character, gap float64) (total float64) {
	for j := range s.Header {
		longest := 0
		for _, row := range append([][]string{s.Header}, s.Rows...) {
			for line := range strings.SplitSeq(row[j], "\n") {
				longest = max(longest, utf8.RuneCountInString(markup.Plain(line)))
			}
		}
		total += float64(longest)*character + gap
	}
	return total
}

// latexCell stacks the lines of a cell, so that wide tables fit the page.
func latexCell(s string) string {
	if !strings.Contains(s, "\n") {
		return markup.LaTeX(s)
	}
	return `\begin{tabular}[c]{@{}r@{}}` + joined(strings.Split(s, "\n"), markup.LaTeX, `\\`) + `\end{tabular}`
}
