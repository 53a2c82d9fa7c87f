package chart

import (
	"bytes"
	"errors"
	"fmt"
	"image/png"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// vgpdf hides its document, so only fpdf's defaults can make the bytes reproducible.
func init() {
	epoch := time.Unix(0, 0).UTC()
	fpdf.SetDefaultCreationDate(epoch)
	fpdf.SetDefaultModificationDate(epoch)
	fpdf.SetDefaultCatalogSort(true)
}

// Files is a chart in each format.
type Files struct {
	PDF, SVG, PNG []byte
	Warnings      []string
}

// A PNG has 300 dots an inch, or fewer if that would exceed maxPixels.
const maxDPI, maxPixels = 300, 4e6

// Render draws the chart.
func (c *Chart) Render() (Files, error) {
	l := c.layout()
	w, h := vg.Length(l.width), vg.Length(l.height)
	missing := map[rune]bool{}
	var pdfData, svgData, pngData bytes.Buffer

	pdf := vgpdf.New(w, h)
	l.draw(&pen{Canvas: pdf, flipImages: true, missing: missing})
	_, errPDF := pdf.WriteTo(&pdfData)

	svg := vgsvg.New(w, h)
	svgPen := &pen{Canvas: svg, liveText: true, missing: missing}
	l.draw(svgPen)
	_, errSVG := svg.WriteTo(&svgData)

	dpi := min(maxDPI, 72*math.Sqrt(maxPixels/(l.width*l.height)))
	img := vgimg.NewWith(vgimg.UseWH(w, h), vgimg.UseDPI(int(dpi)))
	l.draw(&pen{Canvas: img, missing: missing})
	errPNG := (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&pngData, img.Image())

	files := Files{PDF: pdfData.Bytes(), SVG: mendSVG(svgData.String(), svgPen.spans), PNG: pngData.Bytes()}
	if len(missing) > 0 {
		files.Warnings = append(files.Warnings, fmt.Sprintf("no font has %.20q, so the PDF and PNG show boxes; set AUDIORECON_FONT to a font file that does",
			string(slices.Sorted(maps.Keys(missing)))))
	}
	if l.cramped {
		files.Warnings = append(files.Warnings, fmt.Sprintf("its labels do not fit in %g mm, so it is %.0f mm high", c.Height, l.height/perMillimetre))
	}
	if l.panelWidth == minPanel {
		files.Warnings = append(files.Warnings, "it is too narrow for its panels; give it a larger size")
	}
	return files, errors.Join(errPDF, errSVG, errPNG)
}

var svgFamily = regexp.MustCompile(`style="font-family:[^;]*;font-variant:[^;]*;`)

// mendSVG adds what vgsvg omits: fonts to fall back on, each text's width in
// case those are missing too, its outer spaces, and images that fill their rectangle.
func mendSVG(s string, spans []float64) []byte {
	s = svgFamily.ReplaceAllString(s, `style="font-family:Liberation Sans,Arial,Helvetica,sans-serif;`)
	s = strings.NewReplacer("<image ", `<image preserveAspectRatio="none" `, `href="data:image/jpg`, `href="data:image/png`).Replace(s)
	parts := strings.Split(s, "<text ")
	svg := []byte(parts[0])
	for i, part := range parts[1:] {
		svg = fmt.Appendf(svg, `<text xml:space="preserve" textLength="%.2f" lengthAdjust="spacingAndGlyphs" %s`, spans[i], part)
	}
	return svg
}
