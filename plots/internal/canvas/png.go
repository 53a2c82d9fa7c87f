package canvas

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"image/png"
	"math"
	"slices"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"

	"audiorecon/plots/internal/typeset"
)

// resolution returns the dots per inch of a PNG: those asked for, or fewer where it would have too many pixels.
func resolution(size vg.Point, asked int) int {
	maxPixels := 40e6 // an A4 page at 600 dpi fits
	if asked == 0 {
		asked = 300
		maxPixels = 4e6
	}
	return min(asked, int(72*math.Sqrt(maxPixels/float64(size.X*size.Y))))
}

// pngCanvas fills the glyphs' outlines, since vgimg drops what its one font lacks.
type pngCanvas struct {
	*vgimg.Canvas
	font    *typeset.Font
	missing map[rune]bool
}

func newPNG(size vg.Point, dpi int, f *typeset.Font) *pngCanvas {
	return &pngCanvas{vgimg.NewWith(vgimg.UseWH(size.X, size.Y), vgimg.UseDPI(resolution(size, dpi))), f, map[rune]bool{}}
}

func (c *pngCanvas) FillString(face font.Face, at vg.Point, s string) {
	var outlines vg.Path
	place := func(p vg.Point) vg.Point { return at.Add(p.Scale(face.Font.Size)) }
	for _, r := range s {
		g := c.font.Glyph(r, face.Font.Style)
		if g.Missing {
			c.missing[r] = true
		}
		for _, step := range g.Outline {
			placed := vg.PathComp{Type: step.Type, Pos: place(step.Pos)}
			for _, p := range step.Control {
				placed.Control = append(placed.Control, place(p))
			}
			outlines = append(outlines, placed)
		}
		at.X += g.Advance * face.Font.Size
	}
	c.Fill(outlines)
}

// bytes adds the physical size, which image/png cannot write, so that a word
// processor places the figure at its width.
func (c *pngCanvas) bytes() ([]byte, error) {
	var b bytes.Buffer
	if err := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&b, c.Image()); err != nil {
		return nil, err
	}
	const headerEnd, metres = 33, 1
	be := binary.BigEndian
	perMetre := uint32(math.Round(c.DPI() / 0.0254))
	chunk := append(be.AppendUint32(be.AppendUint32([]byte("pHYs"), perMetre), perMetre), metres)
	return slices.Concat(b.Bytes()[:headerEnd], be.AppendUint32(nil, uint32(len(chunk)-4)), chunk,
		be.AppendUint32(nil, crc32.ChecksumIEEE(chunk)), b.Bytes()[headerEnd:]), nil
}
