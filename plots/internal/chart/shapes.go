package chart

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Shape is a Curve, Whisker, Area or Text, in the units of its Frame's axes.
// All its numbers are finite. It hands its drawing to gonum/plot's plotters, but
// not their GlyphBoxes, which would move the data away from the axes.
type Shape interface{ plot.Plotter }

// Curve is a line with a marker at each point.
type Curve struct {
	plotter.XYs
	Style
}

// Plot implements plot.Plotter.
func (s Curve) Plot(c draw.Canvas, p *plot.Plot) {
	(&plotter.Line{XYs: s.XYs, LineStyle: s.line()}).Plot(c, p)
	if s.Radius > 0 {
		(&plotter.Scatter{XYs: s.XYs, GlyphStyle: s.glyph()}).Plot(c, p)
	}
}

func (s Style) glyph() draw.GlyphStyle {
	return draw.GlyphStyle{Color: s.Color, Radius: s.Marker.Circumradius(s.Radius), Shape: glyph{s.Marker, s.Outlined}}
}

// glyph draws a Marker; gonum/plot has only three filled ones.
type glyph struct {
	Marker
	outlined bool
}

var edge = draw.LineStyle{Color: Foreground, Width: EdgeWidth}

func (g glyph) DrawGlyph(c *draw.Canvas, s draw.GlyphStyle, at vg.Point) {
	corner := func(i int) vg.Point {
		sin, cos := math.Sincos(math.Pi * (g.Rotation/180 + 2*float64(i)/float64(max(g.Corners, 1))))
		return at.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(s.Radius))
	}
	var outline vg.Path
	outline.Move(corner(0))
	if g.Corners == 0 {
		outline.Arc(at, s.Radius, 0, 2*math.Pi)
	}
	for i := 1; i < g.Corners; i++ {
		outline.Line(corner(i))
	}
	outline.Close()
	c.Fill(outline)
	if g.outlined {
		c.SetLineStyle(edge)
		c.Stroke(outline)
	}
}

// Whisker is a vertical interval.
type Whisker struct {
	X, Low, High float64
	Color        color.NRGBA
	Shift        vg.Length // moves it sideways on the page; X remains the value that it belongs to
	JoinedAt     *float64  // if set, the height of a stroke from X to the moved whisker
}

// The widths of a whisker's line and caps.
const (
	WhiskerWidth = 0.45
	CapWidth     = 2.8
)

// Plot implements plot.Plotter.
func (s Whisker) Plot(c draw.Canvas, p *plot.Plot) {
	line := draw.LineStyle{Color: s.Color, Width: WhiskerWidth}
	if s.JoinedAt != nil {
		x, y := p.Transforms(&c)
		c.StrokeLine2(line, x(s.X), y(*s.JoinedAt), x(s.X)+s.Shift, y(*s.JoinedAt))
	}
	c.Rectangle = c.Add(vg.Point{X: s.Shift})
	(&plotter.YErrorBars{XYs: plotter.XYs{{X: s.X, Y: s.Low}}, YErrors: plotter.YErrors{{High: s.High - s.Low}},
		LineStyle: line, CapWidth: CapWidth}).Plot(c, p)
}

// Area is a filled polygon. One with a hatch and four corners is a rectangle. Bars, boxes and
// the cells of heat maps are areas, since gonum/plot's own have widths in
// points, no hatches, other quartiles, and blank constant maps.
type Area struct {
	plotter.XYs
	Style
}

// Plot implements plot.Plotter.
func (s Area) Plot(c draw.Canvas, p *plot.Plot) {
	if s.Hatch.Angles == nil && !s.Outlined {
		(&plotter.Polygon{XYs: []plotter.XYs{s.XYs}, Color: s.Color}).Plot(c, p)
		return
	}
	x, y := p.Transforms(&c)
	if !s.isRectangle() {
		var corners []vg.Point
		for _, corner := range s.XYs {
			corners = append(corners, vg.Point{X: x(corner.X), Y: y(corner.Y)})
		}
		s.polygon(c, corners)
		return
	}
	left, right, bottom, top := plotter.XYRange(s.XYs)
	c.Rectangle = vg.Rectangle{Min: vg.Point{X: x(left), Y: y(bottom)}, Max: vg.Point{X: x(right), Y: y(top)}}
	s.patch(c)
}

func (s Area) isRectangle() bool {
	left, right, bottom, top := plotter.XYRange(s.XYs)
	offCorner := func(p plotter.XY) bool { return p.X != left && p.X != right || p.Y != bottom && p.Y != top }
	return len(s.XYs) == 4 && !slices.ContainsFunc(s.XYs, offCorner)
}

// patch fills the whole of c.
func (s Style) patch(c draw.Canvas) {
	c.SetColor(s.Color)
	c.Fill(c.Path())
	reach := c.Size().X + c.Size().Y
	for _, degrees := range s.Hatch.Angles {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		along := vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(reach)
		across := vg.Point{X: vg.Length(-sin), Y: vg.Length(cos)}
		for d := -s.Hatch.Spacing * vg.Length(math.Floor(float64(reach/s.Hatch.Spacing))); d < reach; d += s.Hatch.Spacing {
			through := c.Center().Add(across.Scale(d))
			if inside := c.ClipLinesXY([]vg.Point{through.Sub(along), through.Add(along)}); len(inside) > 0 {
				c.StrokeLines(draw.LineStyle{Color: s.HatchColor(), Width: HatchWidth}, inside...)
			}
		}
	}
	if s.Outlined {
		c.SetLineStyle(edge)
		c.Stroke(c.Path())
	}
}

// Text is a label centred on a point.
type Text struct {
	plotter.XY
	Label string
	Color color.NRGBA
	Size  vg.Length
}

// Plot implements plot.Plotter.
func (s Text) Plot(c draw.Canvas, p *plot.Plot) {
	style := p.Title.TextStyle
	style.Color = s.Color
	style.Font.Size = s.Size
	style.YAlign = draw.YCenter
	(&plotter.Labels{XYs: plotter.XYs{s.XY}, Labels: []string{s.Label}, TextStyle: []draw.TextStyle{style}}).Plot(c, p)
}

// picture covers a panel.
type picture struct{ image.Image }

func (s picture) Plot(c draw.Canvas, p *plot.Plot) {
	plotter.NewImage(s.Image, p.X.Min, p.Y.Min, p.X.Max, p.Y.Max).Plot(c, p)
}
