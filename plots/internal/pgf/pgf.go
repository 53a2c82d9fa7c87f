// Package pgf writes a chart as pgfplots source that holds its data. gonum/plot's
// TeX canvas writes only strokes, and escapes nothing.
package pgf

import (
	"bytes"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/markup"
)

// picture is a tikzpicture being written.
type picture struct {
	*chart.Layout
	body   bytes.Buffer
	colors []color.NRGBA
}

// Source returns a tikzpicture with the layout's sizes, in the font of the document that inputs it.
func Source(l *chart.Layout) []byte {
	p := &picture{Layout: l}
	for i, f := range l.Frames {
		p.frame(f, i == len(l.Frames)-1)
	}
	if l.Bar != nil {
		p.colorBar(l.Bar)
	}
	for _, c := range l.Captions {
		p.caption(c)
	}
	source := []byte("% Needs \\usepackage{pgfplots}, \\pgfplotsset{compat=1.16} and \\usetikzlibrary{patterns.meta}.\n\\begin{tikzpicture}\n")
	for i, c := range p.colors {
		source = fmt.Appendf(source, "\\definecolor{tone%d}{RGB}{%d,%d,%d}\n", i, c.R, c.G, c.B)
	}
	// The picture has the figure's width whatever the font, so that it fits its column.
	return fmt.Appendf(source, "%s\\coordinate (foot) at (current bounding box.south -| 0,0);\n\\pgfresetboundingbox\n"+
		"\\useasboundingbox (foot) rectangle %s;\n\\end{tikzpicture}%%\n", &p.body, point(l.Size))
}

func (p *picture) line(format string, args ...any) { fmt.Fprintf(&p.body, format+"\n", args...) }

// color names a colour, without its opacity.
func (p *picture) color(c color.NRGBA) string {
	c.A = 255
	if !slices.Contains(p.colors, c) {
		p.colors = append(p.colors, c)
	}
	return fmt.Sprint("tone", slices.Index(p.colors, c))
}

func length(x vg.Length) string {
	return strconv.FormatFloat(math.Round(100*float64(x))/100+0, 'f', -1, 64) + "bp"
}
func point(at vg.Point) string { return "(" + length(at.X) + "," + length(at.Y) + ")" }
func number(x float64) string  { return strconv.FormatFloat(x, 'g', 9, 64) }

func font(size vg.Length) string {
	return fmt.Sprintf(`font=\fontsize{%.3g}{%.3g}\selectfont`, size, 1.2*size)
}

// text returns a label, in braces, for a node that has an align key.
func text(label string) string {
	lines := strings.Split(label, "\n")
	for i, line := range lines {
		lines[i] = markup.LaTeX(line)
	}
	return "{" + strings.Join(lines, `\\`) + "}"
}

func (p *picture) caption(c chart.Caption) {
	options := "align=center"
	label := c.Text
	if c.Style.XAlign == draw.XLeft { // a paragraph, which TeX breaks for its own font
		options = "anchor=north west, align=left, text width=" + length(p.Size.X-2*c.At.X)
		label = strings.ReplaceAll(c.Text, "\n", " ")
	} else if c.Style.YAlign == draw.YTop {
		options += ", anchor=north"
	}
	if c.Style.Rotation != 0 {
		options += ", rotate=90"
	}
	p.line(`\node[%s, inner sep=0, text=%s, %s] at %s %s;`, options, p.color(c.Style.Color.(color.NRGBA)), font(c.Style.Font.Size), point(c.At), text(label))
}
