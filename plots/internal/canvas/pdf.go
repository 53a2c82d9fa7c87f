package canvas

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"audiorecon/plots/internal/typeset"
)

// pdfCanvas is one page of PDF. It replaces vgpdf, which garbles all text but
// ASCII, embeds whole fonts and flips images. The fpdf under that reads neither
// the OpenType fonts of TeX nor collections, and stops at U+FFFF.
type pdfCanvas struct {
	size    vg.Point
	font    *typeset.Font
	content bytes.Buffer
	color   color.NRGBA
	width   vg.Length
	saved   []func() // each undoes what changed since a Push

	subsets []*subset
	alphas  []uint8
	images  []image.Image
}

var _ vg.Canvas = (*pdfCanvas)(nil)

func newPDF(size vg.Point, f *typeset.Font) *pdfCanvas {
	c := &pdfCanvas{size: size, font: f}
	c.op("j", 1) // round joins, as in the PNG
	vg.Initialize(c)
	return c
}

// op writes an operator after its operands.
func (c *pdfCanvas) op(name string, operands ...vg.Length) {
	for _, x := range operands {
		c.content.WriteString(strconv.FormatFloat(math.Round(1e4*float64(x))/1e4+0, 'f', -1, 64) + " ")
	}
	c.content.WriteString(name + "\n")
}

func (c *pdfCanvas) SetLineWidth(w vg.Length) {
	c.width = w
	c.op("w", max(w, 0))
}

func (c *pdfCanvas) SetLineDash(dashes []vg.Length, offset vg.Length) {
	c.op("[")
	c.op("]", dashes...)
	c.op("d", offset)
}

func (c *pdfCanvas) SetColor(to color.Color) {
	if to == nil {
		to = color.Black
	}
	next := color.NRGBAModel.Convert(to).(color.NRGBA)
	if next == c.color {
		return
	}
	if next.A != c.color.A {
		if !slices.Contains(c.alphas, next.A) {
			c.alphas = append(c.alphas, next.A)
		}
		c.op(fmt.Sprintf("/A%d gs", next.A))
	}
	c.color = next
	for _, name := range []string{"rg", "RG"} {
		c.op(name, vg.Length(next.R)/255, vg.Length(next.G)/255, vg.Length(next.B)/255)
	}
}

func (c *pdfCanvas) Rotate(radians float64) {
	sin := vg.Length(math.Sin(radians))
	cos := vg.Length(math.Cos(radians))
	c.op("cm", cos, sin, -sin, cos, 0, 0)
}

func (c *pdfCanvas) Translate(by vg.Point) { c.op("cm", 1, 0, 0, 1, by.X, by.Y) }
func (c *pdfCanvas) Scale(x, y float64)    { c.op("cm", vg.Length(x), 0, 0, vg.Length(y), 0, 0) }

func (c *pdfCanvas) Push() {
	ink, width := c.color, c.width
	c.saved = append(c.saved, func() { c.color, c.width = ink, width })
	c.op("q")
}

func (c *pdfCanvas) Pop() {
	c.saved[len(c.saved)-1]()
	c.saved = c.saved[:len(c.saved)-1]
	c.op("Q")
}

func (c *pdfCanvas) Stroke(p vg.Path) {
	if c.width > 0 {
		c.paintPath(p, "S")
	}
}

func (c *pdfCanvas) Fill(p vg.Path) { c.paintPath(p, "f") }

func (c *pdfCanvas) paintPath(p vg.Path, paint string) {
	if len(p) == 0 {
		return
	}
	for _, step := range p {
		switch step.Type {
		case vg.MoveComp:
			c.op("m", step.Pos.X, step.Pos.Y)
		case vg.LineComp:
			c.op("l", step.Pos.X, step.Pos.Y)
		case vg.ArcComp:
			c.arc(step)
		case vg.CloseComp:
			c.op("h")
		default:
			panic("canvas: only glyphs have curves, and PDF gets those as text")
		}
	}
	c.op(paint)
}

// arc continues from the arc's start, in four Bézier curves.
func (c *pdfCanvas) arc(a vg.PathComp) {
	step := a.Angle / 4
	reach := vg.Length(4 * math.Tan(step/4) / 3)
	at := func(angle float64, along vg.Length) (x, y vg.Length) {
		sin := vg.Length(math.Sin(angle))
		cos := vg.Length(math.Cos(angle))
		return a.Pos.X + a.Radius*(cos-along*sin), a.Pos.Y + a.Radius*(sin+along*cos)
	}
	for i := range 4 {
		from := a.Start + float64(i)*step
		x1, y1 := at(from, reach)
		x2, y2 := at(from+step, -reach)
		x3, y3 := at(from+step, 0)
		c.op("c", x1, y1, x2, y2, x3, y3)
	}
}

func (c *pdfCanvas) FillString(face font.Face, at vg.Point, s string) {
	c.op("BT")
	c.op("Td", at.X, at.Y)
	current := -1
	for _, r := range s {
		g := c.font.Glyph(r, face.Font.Style)
		i := slices.IndexFunc(c.subsets, func(s *subset) bool { return s.source == g.Source })
		if i < 0 {
			i = len(c.subsets)
			c.subsets = append(c.subsets, &subset{source: g.Source})
		}
		if i != current {
			if current >= 0 {
				c.op("> Tj")
			}
			fmt.Fprintf(&c.content, "/F%d %.3f Tf <", i, face.Font.Size)
			current = i
		}
		fmt.Fprintf(&c.content, "%04X", c.subsets[i].number(g))
	}
	if current >= 0 {
		c.op("> Tj")
	}
	c.op("ET")
}

func (c *pdfCanvas) DrawImage(r vg.Rectangle, img image.Image) {
	c.op("q")
	c.op("cm", r.Size().X, 0, 0, r.Size().Y, r.Min.X, r.Min.Y)
	c.op(fmt.Sprintf("/I%d Do Q", len(c.images)))
	c.images = append(c.images, img)
}
