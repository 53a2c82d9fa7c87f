package chart

import (
	"cmp"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Style is how a series looks. Lengths are in points.
type Style struct {
	Color    color.NRGBA
	Width    vg.Length // of the line; 0 draws none
	Dashes   []vg.Length
	Marker   Marker
	Radius   vg.Length // of the marker; 0 draws none
	Outlined bool      // outlines a marker or an area
	Hatch    Hatch     // of an area
}

func (s Style) line() draw.LineStyle {
	return draw.LineStyle{Color: s.Color, Width: s.Width, Dashes: s.Dashes}
}

// Marker is a regular polygon, or a disc if it has no corners.
type Marker struct {
	Corners  int
	Rotation float64 // of the first corner, in degrees
}

// Circumradius is the radius at which the marker looks as large as a disc of radius r.
func (m Marker) Circumradius(r vg.Length) vg.Length {
	if m.Corners == 0 {
		return 0.88 * r
	}
	return r * (0.8 + 1.3/vg.Length(m.Corners))
}

// Hatch is a set of parallel lines for each angle, which tells areas apart in grey.
type Hatch struct {
	Angles  []float64 // degrees
	Spacing vg.Length
}

// The widths of hatches, and of outlines.
const (
	HatchWidth = 0.5
	EdgeWidth  = 0.3
)

// RGB returns the colour 0xRRGGBB.
func RGB(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// The colours of everything but data.
var (
	Foreground = RGB(0x1a1a1a)
	Grey       = RGB(0x5a5a5a)
	Background = RGB(0xffffff)
	GridColor  = RGB(0xe6e6e6)
)

// Contrast returns whichever of Foreground and Background shows best on c.
func Contrast(c color.NRGBA) color.NRGBA { return whiteIfDarkerThan(135, c) }

// HatchColor is Background wherever that shows, so that whiskers and medians stand out from the hatch.
func (s Style) HatchColor() color.NRGBA { return whiteIfDarkerThan(190, s.Color) }

func whiteIfDarkerThan(lightness uint8, c color.NRGBA) color.NRGBA {
	if color.GrayModel.Convert(c).(color.Gray).Y < lightness {
		return Background
	}
	return Foreground
}

var (
	okabeIto = []uint32{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x333333, 0xf0e442}
	// Four of Paul Tol's muted colours continue the palette to the most series that a figure may have.
	palette = append(okabeIto, 0x882255, 0x999933, 0x332288, 0x999999)
	dashes  = [DashPatterns][]vg.Length{nil, {4, 1.6}, {1.2, 1.2}, {5, 1.3, 1.2, 1.3}, {2.4, 2.4}}
	// Triangles that point up or down are kept for values beyond the axis.
	markers = []Marker{{}, {4, 45}, {4, 0}, {3, 0}, {3, 180}, {5, 90}}
	// No hatch is horizontal, because it could be mistaken for a box's median.
	hatches = []Hatch{{}, {[]float64{45}, 2.6}, {[]float64{135}, 2.6}, {[]float64{45, 135}, 3.4}, {[]float64{90}, 1.8}, {[]float64{25}, 5},
		{[]float64{155}, 5}, {[]float64{25, 155}, 6}, {[]float64{68}, 1.4}, {[]float64{112}, 1.4}, {[]float64{60}, 5.5}, {[]float64{120}, 5.5}}
)

// DashPatterns is how many Series have dashes of their own.
const DashPatterns = 5

const markerRadius = 2.1

// Series returns the style of the series with the given number.
func Series(i int) Style {
	shifted := i + i/len(palette) // a repeated colour gets another marker and hatch
	return Style{Color: RGB(palette[i%len(palette)]), Width: 1, Dashes: dashes[i%len(dashes)],
		Marker: markers[shifted%len(markers)], Radius: markerRadius, Hatch: hatches[shifted%len(hatches)]}
}

// Sequential returns the style of series i of n that stand for rising numbers. They
// run from dark to light, and up to five such shades need no hatch.
func Sequential(i, n int) Style {
	s := Series(i)
	s.Color = interpolate(viridis, 0.16+0.78*float64(i)/float64(n-1))
	if n <= 5 {
		s.Hatch = Hatch{}
	}
	return s
}

// NoMarker is the last of MarkerNames.
const NoMarker = "none"

// MarkerNames lists the markers that WithMarker takes, in the order in which Series gives them.
func MarkerNames() []string {
	return []string{"circle", "square", "diamond", "triangle-right", "triangle-left", "pentagon", NoMarker}
}

// DashNames lists the patterns that WithDashes takes, in the order in which Series gives them.
func DashNames() []string { return []string{"solid", "dashed", "dotted", "dash-dot", "short-dashed"} }

// WithMarker returns s with one of MarkerNames.
func (s Style) WithMarker(name string) Style {
	s.Radius = 0
	if name != NoMarker {
		s.Marker = markers[slices.Index(MarkerNames(), name)]
		s.Radius = markerRadius
	}
	return s
}

// WithDashes returns s with one of DashNames.
func (s Style) WithDashes(name string) Style {
	s.Dashes = dashes[slices.Index(DashNames(), name)]
	return s
}

// WithColor returns s with a colour that ParseColor accepts.
func (s Style) WithColor(name string) Style {
	s.Color, _ = ParseColor(name)
	return s
}

// WithoutLine returns s for points that no line joins. They get a marker even if s has none.
func (s Style) WithoutLine() Style {
	s.Width = 0
	s.Radius = cmp.Or(s.Radius, markerRadius)
	return s
}
