package chart

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Panel is one pair of axes and what is drawn on them. Its methods take any
// numbers, whereas gonum/plot refuses, panics or hangs on those that are not finite.
type Panel struct {
	Title string
	X, Y  *Axis
	// Each mark adds its shapes to the Frame, once the limits of the axes are final.
	marks     []func(*Frame)
	intervals []interval // of PointWhisker
}

// InfinityNote tells a reader how Line shows infinite values.
const InfinityNote = "Triangles at the edge mark infinite values."

// maxOvershoot is how many lengths of an axis a shape may reach beyond it. Larger coordinates overflow in TeX.
const maxOvershoot = 8

// Line draws points and the line through them. The line breaks at values that cannot be
// placed. A value beyond the axis becomes a triangle at the edge, and the line runs up to it.
func (p *Panel) Line(xs, ys []float64, s Style) {
	p.include(xs, ys)
	p.Guide(xs, ys, s)
	p.marks = append(p.marks, func(f *Frame) {
		for i, y := range ys {
			if side := p.Y.side(y); side != 0 && p.X.side(xs[i]) == 0 {
				f.add(Curve{plotter.XYs{{X: xs[i], Y: p.Y.clamp(y, 0)}}, Style{Color: s.Color, Marker: Marker{3, 90 * side}, Radius: 2.7, Outlined: true}})
			}
		}
	})
}

// include widens the axes, but ignores the y of any point outside the horizontal Limits.
func (p *Panel) include(xs, ys []float64) {
	p.X.Include(xs...)
	for i, y := range ys {
		if p.X.Limits == nil || p.X.side(xs[i]) == 0 {
			p.Y.Include(y)
		}
	}
}

// Guide draws a curve that does not widen the axes; it ends at their edges.
func (p *Panel) Guide(xs, ys []float64, s Style) {
	if s.Width == 0 && s.Radius == 0 {
		return
	}
	p.marks = append(p.marks, func(f *Frame) {
		var run plotter.XYs
		for i, y := range ys {
			placeable := p.X.placeable(xs[i]) && p.Y.placeable(y)
			if placeable {
				run = append(run, plotter.XY{X: xs[i], Y: y})
			}
			if (!placeable || i == len(ys)-1) && run != nil {
				for _, part := range p.trimmed(run) {
					f.add(Curve{part, s})
				}
				run = nil
			}
		}
	})
}

// HorizontalLine draws a line across the panel at y.
func (p *Panel) HorizontalLine(y float64) {
	p.Y.Include(y)
	p.marks = append(p.marks, func(f *Frame) {
		if p.Y.side(y) == 0 {
			f.add(Curve{plotter.XYs{{X: f.X.Min, Y: y}, {X: f.X.Max, Y: y}}, Style{Color: Grey, Width: 0.6}})
		}
	})
}

// fractions returns where points lie in the panel, which reaches from 0 to 1 on each axis.
func (p *Panel) fractions(points plotter.XYs) []vg.Point {
	const farthest = 1e9 // keeps the crossings precise
	along := func(a *Axis, x float64) vg.Length { return vg.Length(min(max(a.fraction(x), -farthest), farthest)) }
	fractions := make([]vg.Point, len(points))
	for i, point := range points {
		fractions[i] = vg.Point{X: along(p.X, point.X), Y: along(p.Y, point.Y)}
	}
	return fractions
}

// values is the inverse of fractions.
func (p *Panel) values(fractions []vg.Point) (points plotter.XYs) {
	for _, point := range fractions {
		points = append(points, plotter.XY{X: p.X.value(float64(point.X)), Y: p.Y.value(float64(point.Y))})
	}
	return points
}

// clipRegion returns the panel and a margin around it, in fractions, and reports whether it contains all the points.
func clipRegion(margin vg.Length, fractions []vg.Point) (region *draw.Canvas, containsAll bool) {
	region = &draw.Canvas{Rectangle: vg.Rectangle{Min: vg.Point{X: -margin, Y: -margin}, Max: vg.Point{X: 1 + margin, Y: 1 + margin}}}
	return region, !slices.ContainsFunc(fractions, func(point vg.Point) bool { return !region.Contains(point) })
}

// trimmed returns the parts of a line that are within maxOvershoot of the panel.
func (p *Panel) trimmed(line plotter.XYs) (parts []plotter.XYs) {
	fractions := p.fractions(line)
	region, containsAll := clipRegion(maxOvershoot, fractions)
	if containsAll {
		return []plotter.XYs{line}
	}
	for _, clipped := range region.ClipLinesXY(fractions) {
		parts = append(parts, p.values(clipped))
	}
	return parts
}

// clipped returns the part of a polygon that is inside the panel.
func (p *Panel) clipped(outline plotter.XYs) plotter.XYs {
	fractions := p.fractions(outline)
	region, containsAll := clipRegion(0, fractions)
	if containsAll {
		return outline
	}
	return p.values(region.ClipPolygonXY(fractions))
}

// Band shades the intervals along a line. One that has no neighbour gets a whisker.
func (p *Panel) Band(xs, lows, highs []float64, c color.NRGBA) {
	shade := Style{Color: c}
	shade.Color.A = 46
	for from := 0; from < len(xs); {
		to := from
		for to < len(xs) && p.X.placeable(xs[to]) && finite(lows[to]) && finite(highs[to]) {
			to++
		}
		var outline plotter.XYs
		for i := from; i < to; i++ {
			outline = append(outline, plotter.XY{X: xs[i], Y: lows[i]})
		}
		for i := to - 1; i >= from; i-- {
			outline = append(outline, plotter.XY{X: xs[i], Y: highs[i]})
		}
		if to-from == 1 {
			p.PointWhisker(xs[from], math.NaN(), lows[from], highs[from], c)
		} else if to > from {
			p.include(xs[from:to], lows[from:to])
			p.include(xs[from:to], highs[from:to])
			p.fill(outline, shade)
		}
		from = to + 1
	}
}

// Box fills a rectangle.
func (p *Panel) Box(x0, y0, x1, y1 float64, s Style) {
	if math.IsNaN(y0) || math.IsNaN(y1) {
		return
	}
	p.Y.Include(y1)
	if p.Y.Base == nil {
		p.Y.Include(y0)
	}
	p.marks = append(p.marks, func(f *Frame) {
		corner := func(x, y float64) plotter.XY { return plotter.XY{X: p.X.clamp(x, 0), Y: p.Y.clamp(y, 0)} }
		f.add(Area{plotter.XYs{corner(x0, y0), corner(x1, y0), corner(x1, y1), corner(x0, y1)}, s})
	})
}

// BoxText writes in the middle of a rectangle, a little smaller if it must, and not at all if that is not enough.
func (p *Panel) BoxText(x0, y0, x1, y1 float64, s string, c color.NRGBA) {
	p.marks = append(p.marks, func(f *Frame) {
		left := p.X.fraction(p.X.clamp(x0, 0))
		right := p.X.fraction(p.X.clamp(x1, 0))
		bottom := p.Y.fraction(y0)
		top := p.Y.fraction(y1)
		fit := min(1, (vg.Length(right-left)*f.Size().X-1)/f.smallText.Width(s), vg.Length(top-bottom)*f.Size().Y/(0.85*f.smallText.Height(s)))
		if fit >= 0.8 && fit*f.smallText.Font.Size >= f.minFontSize {
			f.add(Text{plotter.XY{X: p.X.value((left + right) / 2), Y: p.Y.value((bottom + top) / 2)}, s, c, fit * f.smallText.Font.Size})
		}
	})
}

// Star sets an asterisk just beyond a point, above it if up is set, and beside any that is there already.
func (p *Panel) Star(x, y float64, up bool, c color.NRGBA) {
	p.Y.starred = true
	p.marks = append(p.marks, func(f *Frame) {
		if p.X.side(x) != 0 || math.IsNaN(y) {
			return
		}
		size := 1.5 * f.smallText.Font.Size
		room := f.Size()
		at := vg.Point{X: room.X * vg.Length(p.X.fraction(x)), Y: room.Y*vg.Length(p.Y.fraction(p.Y.clamp(y, 0))) + 0.15*size}
		if !up {
			at.Y -= 0.77 * size // the glyph stands high in its line
		}
		at.Y = min(max(at.Y, 0), room.Y)
		for slices.ContainsFunc(f.stars, func(other vg.Point) bool { return other.Sub(at).Dot(other.Sub(at)) < 0.12*size*size }) {
			at.X += 0.2 * size
		}
		f.stars = append(f.stars, at)
		f.add(Text{plotter.XY{X: p.X.value(min(float64(at.X/room.X), 1)), Y: p.Y.value(float64(at.Y / room.Y))}, "*", c, size})
	})
}

// Image stretches img over the panel, from the origin to (x, y).
func (p *Panel) Image(img image.Image, x, y float64) {
	p.X.Include(0, x)
	p.Y.Include(0, y)
	p.marks = append(p.marks, func(f *Frame) { f.add(picture{img}) })
}
