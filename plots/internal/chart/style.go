package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
)

// Style is how a series looks. Lengths are in points.
type Style struct {
	Color  color.Color
	Width  float64 // of the line; 0 draws none
	Dashes []vg.Length
	Marker int     // which shape
	Radius float64 // of the marker; 0 draws none
	Edged  bool    // outlines the marker
	Shift  float64 // points to the right, to part series that coincide
}

func rgb(hex uint32) color.RGBA {
	return color.RGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// The colours of everything but data.
var (
	Ink       = rgb(0x1a1a1a)
	Grey      = rgb(0x5a5a5a)
	Paper     = rgb(0xffffff)
	gridColor = rgb(0xe6e6e6)
)

var (
	okabeIto = []uint32{0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x333333, 0xf0e442}
	viridis  = []uint32{0x440154, 0x482878, 0x3e4989, 0x31688e, 0x26828e, 0x1f9e89, 0x35b779, 0x6ece58, 0xb5de2b, 0xfde725}
	dashes   = [][]vg.Length{nil, {4, 1.6}, {1.2, 1.2}, {5, 1.3, 1.2, 1.3}, {2.4, 2.4}}
	// Each marker is a regular polygon: its corners, and its turn in degrees.
	// Triangles that point up or down are kept for infinite values.
	markers = [][2]float64{{16, 0}, {4, 45}, {4, 0}, {3, 0}, {3, 180}, {5, 90}}
)

// Series returns the style of series i of n. Ordered series, and more than
// the Okabe-Ito palette has colours for, run along viridis.
func Series(i, n int, ordered bool) Style {
	s := Style{Color: rgb(okabeIto[i%len(okabeIto)]), Width: 1, Dashes: dashes[i%len(dashes)], Marker: i, Radius: 2.1}
	if ordered && n > 2 || n > len(okabeIto) {
		s.Color = Viridis(0.08 + 0.84*float64(i)/float64(n-1))
	}
	return s
}

// Viridis returns the colour at t, from 0 to 1.
func Viridis(t float64) color.RGBA {
	if math.IsNaN(t) {
		t = 0
	}
	t = min(max(t, 0), 1) * float64(len(viridis)-1)
	i := min(int(t), len(viridis)-2)
	a, b := rgb(viridis[i]), rgb(viridis[i+1])
	mix := func(x, y uint8) uint8 { return uint8(math.Round(float64(x) + (t-float64(i))*(float64(y)-float64(x)))) }
	return color.RGBA{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: 255}
}

// ColorScale maps values to colours and is drawn as a colour bar.
type ColorScale struct{ Axis }

// Share returns where x lies on the scale, from 0 to 1.
func (c *ColorScale) Share(x float64) float64 {
	lo, hi := c.limits()
	return min(max((x-lo)/(hi-lo), 0), 1)
}

// At returns the colour of x.
func (c *ColorScale) At(x float64) color.RGBA { return Viridis(c.Share(x)) }
