package typeset

import (
	"image/color"
	"strings"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"audiorecon/plots/internal/markup"
)

var _ text.Handler = (*Font)(nil)

// Leading is the height of a line over the font's size.
const Leading = 1.2

// Blank is a label that shows nothing and has no height.
const Blank = " "

// Style returns centred text of a size and colour.
func (f *Font) Style(size vg.Length, c color.Color) text.Style {
	return text.Style{Color: c, Font: font.Font{Size: size}, XAlign: text.XCenter, YAlign: text.YCenter, Handler: f}
}

// face tells a canvas how a run is set. The canvas knows the Font.
func face(run markup.Run, size vg.Length) font.Face {
	in := font.Font{Size: size}
	if run.Level != markup.Baseline {
		in.Size *= 0.74
	}
	if run.Italic {
		in.Style = xfont.StyleItalic
	}
	return font.Face{Font: in}
}

// rise is the height of each level above the baseline, over the font's size.
var rise = [...]vg.Length{markup.Subscript: -0.2, markup.Superscript: 0.36}

// Advance returns the width of text that has no markup.
func (f *Font) Advance(s string, in font.Font) (w vg.Length) {
	for _, r := range s {
		w += f.Glyph(r, in.Style).Advance * in.Size
	}
	return w
}

// Width returns that of one line of a label.
func (f *Font) Width(line string, size vg.Length) (w vg.Length) {
	for _, run := range markup.Parse(line) {
		w += f.Advance(run.Text, face(run, size).Font)
	}
	return w
}

// Cache is part of text.Handler. Nothing is looked up in it.
func (f *Font) Cache() *font.Cache { return font.DefaultCache }

// Extents makes each line a plain box, so that gonum/plot adds no offsets of its own.
func (f *Font) Extents(in font.Font) font.Extents {
	return font.Extents{Ascent: Leading * in.Size, Height: Leading * in.Size}
}

// Lines splits a label that Wrap has broken.
func (f *Font) Lines(s string) []string { return strings.Split(s, "\n") }

// Box measures a line. Blank has one width at all sizes, as gonum/plot reserves
// the gap beside tick labels in one font and leaves it in another.
func (f *Font) Box(line string, in font.Font) (width, height, depth vg.Length) {
	switch line {
	case Blank:
		return 1.5, 0, 0
	case "":
		return 0, 0, 0
	}
	return f.Width(line, in.Size), Leading * in.Size, 0
}

// Draw sets a label, run by run.
func (f *Font) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	if strings.TrimSpace(s) == "" {
		return
	}
	if style.Rotation != 0 {
		c.Push()
		defer c.Pop()
		c.Translate(at)
		c.Rotate(style.Rotation)
		at = vg.Point{}
	}
	c.SetColor(style.Color)
	size := style.Font.Size
	lines := f.Lines(s)
	top := at.Y + vg.Length(1+style.YAlign)*vg.Length(len(lines))*Leading*size
	for i, line := range lines {
		pen := vg.Point{X: at.X + vg.Length(style.XAlign)*f.Width(line, size), Y: top - (vg.Length(i)*Leading+0.94)*size}
		for _, run := range markup.Parse(line) {
			set := face(run, size)
			base := pen
			base.Y += rise[run.Level] * size
			if run.Text != "" {
				c.FillString(set, base, run.Text)
			}
			pen.X += f.Advance(run.Text, set.Font)
		}
	}
}
