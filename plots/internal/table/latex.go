package table

import (
	"cmp"
	"fmt"
	"strings"

	"gonum.org/v1/plot/vg"

	"audiorecon/plots/internal/markup"
	"audiorecon/plots/internal/typeset"
)

// The widths of a column and of the text of a two-column paper, in points.
const columnPoints, pagePoints = 235, 504

// LaTeX returns the sheet as a booktabs float with the label tab:Name.
func (s Sheet) LaTeX() []byte {
	float, size := "table", ""
	if s.width(10, 12) > columnPoints {
		size = `\footnotesize\setlength{\tabcolsep}{3pt}`
	}
	if s.smallWidth() > columnPoints {
		float = "table*"
	}
	b := fmt.Appendf(nil, "%% Needs \\usepackage{booktabs}.\n\\begin{%s}\n\\centering%s\n\\caption{%s}\n\\label{tab:%s}\n",
		float, size, cmp.Or(s.CaptionTeX, markup.LaTeX(s.Caption)), s.Name)
	values := len(s.Header) - s.Keys
	b = fmt.Appendf(b, "\\begin{tabular}{%s%s}\n\\toprule\n", strings.Repeat("l", s.Keys), strings.Repeat("r", values))
	if s.Span != "" {
		b = fmt.Appendf(b, "%s\\multicolumn{%d}{c}{%s} \\\\\n\\cmidrule(l){%d-%d}\n", strings.Repeat("& ", s.Keys), values, markup.LaTeX(s.Span), s.Keys+1, len(s.Header))
	}
	b = fmt.Appendf(b, "%s \\\\\n\\midrule\n", joined(plain(s.Header), latexCell, " & "))
	for _, row := range s.Rows {
		b = fmt.Appendf(b, "%s \\\\\n", joined(row, latexCell, " & "))
	}
	return fmt.Appendf(b, "\\bottomrule\n\\end{tabular}\n\\par\\smallskip\n{\\footnotesize %s\\par}\n\\end{%s}\n",
		joined(s.Notes, markup.LaTeX, " "), float)
}

// Warnings says if the table is too wide for a page.
func (s Sheet) Warnings() []string {
	if s.smallWidth() <= pagePoints {
		return nil
	}
	return []string{fmt.Sprintf("it is about %.0f mm wide, and a page has %.0f; move a column to rows, or use fewer digits, shorter labels or intervals: false",
		s.smallWidth()/vg.Millimeter, pagePoints/vg.Millimeter)}
}

// smallWidth is that in \footnotesize, whose letters are wide for their 8 points.
func (s Sheet) smallWidth() vg.Length { return s.width(8.5, 6) }

// width estimates the table's from a font's size and the gap between columns. Sans is about as wide as Computer Modern.
func (s Sheet) width(size, gap vg.Length) (total vg.Length) {
	style := typeset.Sans().Style(size, nil)
	for j := range s.Header {
		widest := style.Width(s.Header[j])
		for _, row := range s.Rows {
			widest = max(widest, style.Width(row[j].Text))
		}
		total += widest + gap
	}
	return total
}

// latexCell stacks the lines of a cell, so that wide tables fit the page.
func latexCell(c Cell) string {
	text := joined(strings.Split(c.Text, "\n"), markup.LaTeX, `\\`)
	if strings.Contains(c.Text, "\n") {
		text = `\begin{tabular}[c]{@{}r@{}}` + text + `\end{tabular}`
	}
	if c.Bold {
		return `{\bfseries\boldmath ` + text + "}"
	}
	return text
}
