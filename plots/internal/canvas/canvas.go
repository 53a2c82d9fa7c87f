// Package canvas turns one drawing into PDF, SVG and PNG.
package canvas

import (
	"errors"
	"maps"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"audiorecon/plots/internal/typeset"
)

// Files is a drawing in each format.
type Files struct {
	PDF, SVG, PNG []byte
	Missing       []rune // characters that no font has
	DPI           int    // of the PNG
}

// Render calls paint once for each format. All text must be set through f.
// dpi is the resolution that the PNG should have; zero suits a screen.
func Render(size vg.Point, dpi int, f *typeset.Font, paint func(draw.Canvas)) (Files, error) {
	pdf := newPDF(size, f)
	svg := newSVG(size, f)
	png := newPNG(size, dpi, f)
	for _, c := range []vg.Canvas{pdf, svg, png} {
		paint(draw.NewCanvas(c, size.X, size.Y))
	}
	svgData, errSVG := svg.bytes()
	pngData, errPNG := png.bytes()
	return Files{pdf.bytes(), svgData, pngData, slices.Sorted(maps.Keys(png.missing)), int(png.DPI())}, errors.Join(errSVG, errPNG)
}
