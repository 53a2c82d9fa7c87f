// Package markup reads labels with subscripts and writes any text safely as
// Markdown, HTML or LaTeX.
package markup

import (
	"html"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// Role says how a Run is set.
type Role int

// The roles of a Run.
const (
	Upright   Role = iota
	Variable       // a lone letter that carries a subscript
	Subscript      // what stood in _{…}
)

// Run is a stretch of text in one role.
type Run struct {
	Text string
	Role Role
}

// Literal protects s, such as a file's name, from being read as having
// subscripts. Clean drops the zero-width space that it inserts.
func Literal(s string) string { return strings.ReplaceAll(s, "_{", "_\u200b{") }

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

// Parse splits a label such as "p_{TF} (%)" into cleaned runs.
func Parse(s string) []Run {
	var runs []Run
	for {
		before, rest, opened := strings.Cut(s, "_{")
		sub, after, closed := strings.Cut(rest, "}")
		if !opened || !closed {
			return append(runs, Run{Clean(s), Upright})
		}
		base := []rune(Clean(before))
		n := len(base)
		if n > 0 && unicode.IsLetter(base[n-1]) && (n == 1 || !unicode.IsLetter(base[n-2])) {
			runs = append(runs, Run{string(base[:n-1]), Upright}, Run{string(base[n-1]), Variable})
		} else {
			runs = append(runs, Run{string(base), Upright})
		}
		runs = append(runs, Run{Clean(sub), Subscript})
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
		text := escape(run.Text)
		if run.Role == Subscript {
			b.WriteString("<sub>" + text + "</sub>")
		} else {
			b.WriteString(text)
		}
	}
	return b.String()
}

var markdownEscapes = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `\`, `\\`, "`", "\\`",
	"*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "|", `\|`, "#", `\#`, "~", `\~`, "$", `\$`)
