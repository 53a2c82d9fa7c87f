package typeset

import (
	"regexp"
	"strings"

	"gonum.org/v1/plot/vg"

	"audiorecon/plots/internal/markup"
)

// nonBreaking matches the phrases within which a line should not end.
var nonBreaking = regexp.MustCompile(` %| = | dB\b| \(\S{1,3}\)$|_\{[^}]*\}`)

// Words splits a label where its lines may end.
func Words(s string) []string {
	const hidden = "\x00"
	s = nonBreaking.ReplaceAllStringFunc(strings.ReplaceAll(markup.JoinFormulas(s), hidden, " "), func(m string) string { return strings.ReplaceAll(m, " ", hidden) })
	words := strings.Fields(s)
	for i, word := range words {
		words[i] = strings.ReplaceAll(word, hidden, " ")
	}
	return words
}

// Wrap breaks a label into lines no wider than width, inside a word if it must.
// What does not fit in limit lines loses its middle, and whole is then false.
func (f *Font) Wrap(s string, size, width vg.Length, limit int) (wrapped string, whole bool) {
	var words, lines []string
	for _, word := range Words(s) {
		if f.Width(word, size) > width {
			words = append(words, strings.Fields(word)...)
		} else {
			words = append(words, word)
		}
	}
	for _, word := range words {
		if n := len(lines); n == limit || n > 0 && f.Width(lines[n-1]+" "+word, size) <= width {
			lines[n-1] += " " + word
			continue
		}
		for letters := []rune(markup.Plain(word)); len(letters) > 1 && len(lines)+1 < limit && f.Width(word, size) > width; {
			n := max(f.fitting(letters, size, width), 1)
			lines = append(lines, markup.Literal(string(letters[:n])))
			letters = letters[n:]
			word = markup.Literal(string(letters))
		}
		if word != "" {
			lines = append(lines, word)
		}
	}
	if last := len(lines) - 1; last >= 0 && f.Width(lines[last], size) > width {
		lines[last] = f.shorten(lines[last], size, width)
		return strings.Join(lines, "\n"), false
	}
	return strings.Join(lines, "\n"), true
}

// fitting counts the leading letters that fit in width.
func (f *Font) fitting(letters []rune, size, width vg.Length) int {
	for n, r := range letters {
		width -= f.Glyph(r, 0).Advance * size
		if width < 0 {
			return n
		}
	}
	return len(letters)
}

func (f *Font) shorten(s string, size, width vg.Length) string {
	r := []rune(markup.Plain(s))
	for keep := min(len(r)/2, int(width/size*2)); keep > 0; keep-- {
		if cut := markup.Literal(string(r[:keep]) + "…" + string(r[len(r)-keep:])); f.Width(cut, size) <= width {
			return cut
		}
	}
	return "…"
}
