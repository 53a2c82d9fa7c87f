package canvas

import (
	"bytes"
	"fmt"
	"image/color"
	"image/png"
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"audiorecon/plots/internal/typeset"
)

// sample is a page of two inches by one, with a red lower left corner and some text.
func sample(t *testing.T) Files {
	t.Helper()
	font := typeset.Sans()
	files, err := Render(vg.Point{X: 144, Y: 72}, 0, font, func(c draw.Canvas) {
		c.FillPolygon(color.NRGBA{R: 255, A: 255}, []vg.Point{{}, {X: 20}, {X: 20, Y: 20}, {Y: 20}})
		c.FillText(font.Style(10, color.Black), vg.Point{X: 72, Y: 50}, "Δ<\U0010FFFD")
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestPNGAndSVGShowTheDrawing(t *testing.T) {
	files := sample(t)
	img, err := png.Decode(bytes.NewReader(files.PNG))
	if err != nil {
		t.Fatal(err)
	}
	_, lowerGreen, _, _ := img.At(10, 290).RGBA()
	_, upperGreen, _, _ := img.At(10, 10).RGBA()
	if img.Bounds().Dx() != 600 || lowerGreen != 0 || upperGreen != 0xffff {
		t.Error(img.Bounds(), lowerGreen, upperGreen)
	}
	if svg := string(files.SVG); !strings.Contains(svg, "Δ&lt;") || !strings.Contains(svg, "'Liberation Sans'") {
		t.Error(svg)
	}
	if string(files.Missing) != "\U0010FFFD" {
		t.Errorf("the missing characters are %q", files.Missing)
	}
}

func TestPDFCrossReferencesPointAtTheirObjects(t *testing.T) {
	pdf := string(sample(t).PDF)
	entries := regexp.MustCompile(`(\d{10}) 00000 n`).FindAllStringSubmatch(pdf, -1)
	if len(entries) < 5 || !strings.Contains(pdf, "/MediaBox[0 0 144.000 72.000]") {
		t.Fatalf("%d objects in %.300q", len(entries), pdf)
	}
	for i, entry := range entries {
		offset, err := strconv.Atoi(entry[1])
		if err != nil || !strings.HasPrefix(pdf[offset:], fmt.Sprintf("%d 0 obj", i+1)) {
			t.Errorf("object %d is not at %s", i+1, entry[1])
		}
	}
}

func TestTheEmbeddedFontHasItsChecksumAndMetrics(t *testing.T) {
	glyph := typeset.Sans().Glyph('W', xfont.StyleNormal)
	file := trueType([]*typeset.Glyph{glyph})
	if sum := checksum(file); sum != 0xB1B0AFBA {
		t.Errorf("the checksum is %X", sum)
	}
	// The directory entry of hmtx is the fourth, and its offset is in its third word. Each glyph has four bytes there.
	entry := file[12+3*16:]
	offset := int(entry[10])<<8 | int(entry[11])
	advance := sfnt.Units(file[offset+4])<<8 | sfnt.Units(file[offset+5])
	if string(entry[:4]) != "hmtx" || advance != 1933 { // as in Liberation Sans and Arial
		t.Errorf("table %s gives W the advance %d", entry[:4], advance)
	}
}

func TestQuadraticsFollowTheCubic(t *testing.T) {
	// These control points give a quarter of the unit circle, to within 0.0003.
	const k = 0.5523
	nodes := quadratics(vg.Point{X: 1}, vg.Point{X: 1, Y: k}, vg.Point{X: k, Y: 1}, vg.Point{Y: 1}, 2)
	previous := vg.Point{X: 1}
	for i := 0; i < len(nodes); i += 2 {
		middle := previous.Add(nodes[i+1].Point).Scale(0.25).Add(nodes[i].Scale(0.5))
		if radius := math.Hypot(float64(middle.X), float64(middle.Y)); math.Abs(radius-1) > 1e-3 {
			t.Errorf("curve %d passes through the radius %g", i/2, radius)
		}
		previous = nodes[i+1].Point
	}
	if len(nodes) != 8 || previous != (vg.Point{Y: 1}) {
		t.Error(nodes)
	}
}

func TestResolution(t *testing.T) {
	column := vg.Point{X: 252, Y: 180}
	a4 := vg.Point{X: 595, Y: 842}
	largest := vg.Point{X: 1417, Y: 1417}
	got := fmt.Sprint(resolution(column, 0), resolution(a4, 0), resolution(column, 600), resolution(a4, 600), resolution(largest, 600))
	if got != "300 203 600 600 321" {
		t.Error(got)
	}
}
