package table

import (
	"fmt"
	"strings"

	"audiorecon/plots/internal/markup"
)

// Sheet is a printed table. All its strings but CaptionTeX are labels, as markup.Parse reads them.
type Sheet struct {
	Name       string // of its files; it needs no escaping
	Caption    string
	CaptionTeX string // if not empty, stands for Caption in LaTeX
	Span       string // what the heads of the columns after the Keys are values of
	Header     []string
	Rows       [][]Cell
	Keys       int // how many leading columns name the row; the others are aligned right
	Notes      []string
}

// Cell is an entry of a Sheet. Its text may have several lines.
type Cell struct {
	Text string
	Bold bool
}

func plain(texts []string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

func joined[T any](items []T, format func(T) string, separator string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = format(item)
	}
	return strings.Join(texts, separator)
}

// Markdown returns the sheet as a pipe table. That has no spanning heads, so the Span follows the caption.
func (s Sheet) Markdown() []byte {
	b := fmt.Appendf(nil, "**%s**\n\n", strings.TrimSpace(markup.Markdown(s.Caption)))
	if s.Span != "" {
		b = fmt.Appendf(b, "Columns: %s\n\n", markup.Markdown(s.Span))
	}
	b = fmt.Appendf(b, "| %s |\n|%s%s\n", joined(s.Header, markup.Markdown, " | "), strings.Repeat(":--|", s.Keys), strings.Repeat("--:|", len(s.Header)-s.Keys))
	for _, row := range s.Rows {
		b = fmt.Appendf(b, "| %s |\n", joined(row, markdownCell, " | "))
	}
	return fmt.Appendf(b, "\n%s\n", joined(s.Notes, markup.Markdown, " "))
}

func markdownCell(c Cell) string {
	if c.Bold {
		return "**" + markup.Markdown(c.Text) + "**"
	}
	return markup.Markdown(c.Text)
}
