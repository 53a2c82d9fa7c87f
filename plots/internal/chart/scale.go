package chart

import (
	"image/color"
	"math"
)

var (
	viridis = []uint32{0x440154, 0x482878, 0x3e4989, 0x31688e, 0x26828e, 0x1f9e89, 0x35b779, 0x6ece58, 0xb5de2b, 0xfde725}
	// The middle is grey, because a white cell has no value.
	orangeToBlue = []uint32{0x8f3200, 0xd55e00, 0xeaa878, 0xdedede, 0x80b8dc, 0x0072b2, 0x003f6b}
)

// interpolate returns the colour at t, from 0 to 1, of evenly spaced colours.
func interpolate(colors []uint32, t float64) color.NRGBA {
	if math.IsNaN(t) {
		t = 0
	}
	t = min(max(t, 0), 1) * float64(len(colors)-1)
	i := min(int(t), len(colors)-2)
	a, b := RGB(colors[i]), RGB(colors[i+1])
	mix := func(x, y uint8) uint8 { return uint8(math.Round(float64(x) + (t-float64(i))*(float64(y)-float64(x)))) }
	return color.NRGBA{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: 255}
}

// ColorScale maps values to colours and is drawn as a colour bar.
type ColorScale struct {
	Axis
	diverging bool
}

// HasNegative reports whether a value below zero, by more than a rounding error, was included.
func (c *ColorScale) HasNegative() bool { return c.all.lo < -1e-9*math.Abs(c.all.hi) }

// Diverge makes the scale symmetric about zero, with one hue for each sign. Call it after the last Include.
func (c *ColorScale) Diverge() {
	c.Include(0, -c.all.lo, -c.all.hi)
	c.diverging = true
}

// At returns the colour of x.
func (c *ColorScale) At(x float64) color.NRGBA { return c.Shade(c.fraction(x)) }

// Shade returns the colour at a fraction of the scale's length.
func (c *ColorScale) Shade(t float64) color.NRGBA {
	if c.diverging {
		return interpolate(orangeToBlue, t)
	}
	return interpolate(viridis, t)
}
