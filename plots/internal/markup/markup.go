// Package markup reads labels with subscripts and simple LaTeX formulas, and writes any text safely as
// Markdown, HTML or LaTeX.
package markup

import (
	"html"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Level is the height at which a Run is set.
type Level int

// The levels of a Run.
const (
	Baseline Level = iota
	Subscript
	Superscript
)

// Run is a stretch of text in one style.
type Run struct {
	Text   string
	Italic bool
	Level  Level
}

// guard is a zero-width space. It keeps the characters beside it from being read as markup, and Clean drops it.
const guard = "\u200b"

var guarded = strings.NewReplacer("_{", "_"+guard+"{", "$", guard+"$"+guard)

// Literal protects s, such as a file's name, from being read as having subscripts or formulas.
func Literal(s string) string { return guarded.Replace(s) }

// Clean returns s as one line of valid UTF-8 without invisible characters.
func Clean(s string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r) || unicode.IsControl(r):
			return ' '
		case unicode.Is(unicode.Cf, r) || r == 0xFFFE || r == 0xFFFF:
			return -1
		}
		return r
	}, strings.ToValidUTF8(s, "\uFFFD")))
}

// Parse splits a label such as "p_{TF} (%)" or "$\lambda = 1$" into cleaned runs.
func Parse(s string) (runs []Run) {
	for _, part := range split(s) {
		runs = append(runs, part.runs()...)
	}
	return runs
}

// parseText reads text outside formulas. A single letter that carries a subscript is a variable, and so italic.
func parseText(s string) (runs []Run) {
	s = strings.ReplaceAll(s, `\$`, "$")
	for {
		before, rest, opened := strings.Cut(s, "_{")
		sub, after, closed := strings.Cut(rest, "}")
		if !opened || !closed {
			return append(runs, Run{Text: Clean(s)})
		}
		base := []rune(Clean(before))
		n := len(base)
		if n > 0 && unicode.IsLetter(base[n-1]) && (n == 1 || !unicode.IsLetter(base[n-2])) {
			runs = append(runs, Run{Text: string(base[:n-1])}, Run{Text: string(base[n-1]), Italic: true})
		} else {
			runs = append(runs, Run{Text: string(base)})
		}
		runs = append(runs, Run{Text: Clean(sub), Level: Subscript})
		s = after
	}
}

// Plain returns a label without its markup: p_{TF} becomes pTF.
func Plain(s string) string {
	var b strings.Builder
	for _, run := range Parse(s) {
		b.WriteString(run.Text)
	}
	return b.String()
}

// Markdown returns a label as Markdown that is safe in a table cell.
func Markdown(s string) string { return tagged(s, markdownEscapes.Replace) }

// HTML returns a label as text of a page.
func HTML(s string) string { return tagged(s, html.EscapeString) }

func tagged(s string, escape func(string) string) string {
	var b strings.Builder
	for _, run := range Parse(s) {
		tags := [...][2]string{Subscript: {"<sub>", "</sub>"}, Superscript: {"<sup>", "</sup>"}}[run.Level]
		b.WriteString(tags[0] + escape(run.Text) + tags[1])
	}
	return b.String()
}

var markdownEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `\`, `\\`, "`", "\\`",
	"*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "|", `\|`, "#", `\#`, "~", `\~`, "$", `\$`)
