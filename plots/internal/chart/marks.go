package chart

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Panel is one pair of axes and what is drawn on them.
type Panel struct {
	Title string
	X, Y  *Axis
	marks []func(p *pen, f frame)
}

// frame is a panel's place on the page, in points.
type frame struct {
	*Panel
	left, bottom, right, top float64
}

func (f frame) at(x, y float64) vg.Point {
	return pt(f.X.place(x, f.left, f.right), f.Y.place(y, f.bottom, f.top))
}

func (f frame) shifted(by float64) frame {
	f.left, f.right = f.left+by, f.right+by
	return f
}

// Line draws points and the line through them. The line breaks at values that
// are not finite. It runs up to the edge towards those beyond the axis, which become triangles there.
func (n *Panel) Line(xs, ys []float64, s Style) {
	n.X.Include(xs...)
	n.Y.Include(ys...)
	n.marks = append(n.marks, func(p *pen, f frame) {
		var run []vg.Point
		f = f.shifted(s.Shift)
		area := draw.Canvas{Rectangle: vg.Rectangle{Min: pt(f.left, f.bottom), Max: pt(f.right, f.top)}}
		lo, hi := f.Y.limits()
		for i, y := range ys {
			if finite(y) {
				run = append(run, vg.Point{X: f.at(xs[i], y).X, Y: area.Y((f.Y.transform(y) - lo) / (hi - lo))})
			}
			if !finite(y) || i == len(ys)-1 {
				for _, inside := range area.ClipLinesY(run) {
					p.stroke(s, inside...)
				}
				run = nil
			}
		}
		for i, y := range ys {
			if y = f.Y.shown(y); finite(y) {
				p.marker(s, f.at(xs[i], y))
			} else if !math.IsNaN(y) {
				p.polygon(Style{Color: s.Color, Radius: 3.4, Edged: true}, f.at(xs[i], y), 3, math.Copysign(90, y))
			}
		}
	})
}

// Guide draws a curve that does not widen the axes; it ends at their edges.
func (n *Panel) Guide(xs, ys []float64, s Style) {
	n.marks = append(n.marks, func(p *pen, f frame) {
		var points []vg.Point
		for i := range xs {
			q := f.at(xs[i], ys[i])
			if q.X == vg.Length(f.left) {
				points = points[:0]
			}
			if points = append(points, q); q.Y == vg.Length(f.bottom) {
				break
			}
		}
		p.stroke(s, points...)
	})
}

// Whisker draws a capped vertical interval, unless an end is not finite. It
// takes the colour and shift of its series.
func (n *Panel) Whisker(x, low, high float64, series Style) {
	if !finite(low) || !finite(high) {
		return
	}
	n.Y.Include(low, high)
	n.marks = append(n.marks, func(p *pen, f frame) {
		f, serif, s := f.shifted(series.Shift), pt(1.6, 0), Style{Color: series.Color, Width: 0.45}
		p.stroke(s, f.at(x, low), f.at(x, high))
		for _, end := range []float64{low, high} {
			if finite(f.Y.shown(end)) {
				p.stroke(s, f.at(x, end).Sub(serif), f.at(x, end).Add(serif))
			}
		}
	})
}

// Box fills a rectangle.
func (n *Panel) Box(x0, y0, x1, y1 float64, c color.Color) {
	if n.Y.Include(y1); n.Y.Base == nil {
		n.Y.Include(y0)
	}
	n.marks = append(n.marks, func(p *pen, f frame) { p.box(f.at(x0, y0), f.at(x1, y1), c) })
}

// CellText writes in the middle of a heat map's cell, if there is room.
func (n *Panel) CellText(x, y float64, s string, c color.Color) {
	n.marks = append(n.marks, func(p *pen, f frame) {
		q, cell := f.at(x, y), f.at(x+0.5, y+0.5).Sub(f.at(x-0.5, y-0.5))
		if textWidth(s, noteSize)+1 < float64(cell.X) && cell.Y > noteSize {
			p.SetColor(c)
			p.text(s, float64(q.X), float64(q.Y), noteSize, 0.5)
		}
	})
}

// Flag writes upwards from the horizontal axis at x.
func (n *Panel) Flag(x float64, s string) {
	n.marks = append(n.marks, func(p *pen, f frame) {
		room := f.top - f.bottom - 2
		size := max(min(noteSize, noteSize*room/textWidth(s, noteSize)), 4.5)
		at := f.X.place(x, f.left, f.right)
		p.box(pt(at-1, f.bottom), pt(at+1, f.top), Paper) // hides the grid line
		p.SetColor(Ink)
		p.turnedText(shorten(s, size, room+1), at, f.bottom+3, size, 0, 90)
	})
}

// Image stretches img over the panel, from the origin to (x, y).
func (n *Panel) Image(img *image.RGBA, x, y float64) {
	n.X.Include(0, x)
	n.Y.Include(0, y)
	n.marks = append(n.marks, func(p *pen, f frame) {
		shown := img
		if p.flipImages {
			shown = image.NewRGBA(img.Rect)
			for row, rows := 0, img.Rect.Dy(); row < rows; row++ {
				copy(shown.Pix[row*img.Stride:][:img.Stride], img.Pix[(rows-1-row)*img.Stride:])
			}
		}
		p.DrawImage(vg.Rectangle{Min: pt(f.left, f.bottom), Max: pt(f.right, f.top)}, shown)
	})
}
