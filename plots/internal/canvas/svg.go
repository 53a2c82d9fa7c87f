package canvas

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"sync"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/font/liberation"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgsvg"

	"audiorecon/plots/internal/typeset"
)

// svgCanvas keeps text editable.
type svgCanvas struct {
	*vgsvg.Canvas
	font  *typeset.Font
	spans []vg.Length // the width of each piece of text
}

func newSVG(size vg.Point, f *typeset.Font) *svgCanvas {
	return &svgCanvas{Canvas: vgsvg.New(size.X, size.Y), font: f}
}

// placeholderFace is given to vgsvg, which reads only its name. The method bytes replaces that name.
var placeholderFace = sync.OnceValue(func() *sfnt.Font {
	return font.NewCache(liberation.Collection()).Lookup(font.Font{Typeface: "Liberation", Variant: "Sans"}, 1).Face
})

func (c *svgCanvas) FillString(face font.Face, at vg.Point, s string) {
	face.Face = placeholderFace()
	c.Canvas.FillString(face, at, s)
	c.spans = append(c.spans, c.font.Advance(s, face.Font))
}

var svgFamily = regexp.MustCompile(`style="font-family:[^;]*;font-variant:[^;]*;`)

// bytes adds what vgsvg omits: fonts to fall back on, each text's width in
// case those are missing too, its outer spaces, and images that fill their rectangle.
func (c *svgCanvas) bytes() ([]byte, error) {
	var raw bytes.Buffer
	if _, err := c.WriteTo(&raw); err != nil {
		return nil, err
	}
	named := c.font.Families[:len(c.font.Families)-1]
	generic := c.font.Families[len(c.font.Families)-1]
	s := svgFamily.ReplaceAllLiteralString(raw.String(), `style="font-family:'`+strings.Join(named, "','")+"',"+generic+";")
	s = strings.NewReplacer("<image ", `<image preserveAspectRatio="none" `, `href="data:image/jpg`, `href="data:image/png`).Replace(s)
	parts := strings.Split(s, "<text ")
	svg := []byte(parts[0])
	for i, part := range parts[1:] {
		svg = fmt.Appendf(svg, `<text xml:space="preserve" textLength="%.2f" lengthAdjust="spacingAndGlyphs" %s`, c.spans[i], part)
	}
	return svg, nil
}
