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
	// A mark becomes shapes only once all have widened the axes.
	marks []func(*Frame)
}

// InfinityNote tells a reader how Line shows infinite values.
const InfinityNote = "Triangles at the edge mark infinite values."

// farthest is how many lengths of an axis a shape may reach beyond it. TeX cannot count much further.
const farthest = 8

// Line draws points and the line through them. The line breaks at values that have
// no place. It runs up to the edge towards those beyond the axis, which become triangles there.
func (n *Panel) Line(xs, ys []float64, s Style) {
	n.include(xs, ys)
	n.Guide(xs, ys, s)
	n.marks = append(n.marks, func(f *Frame) {
		for i, y := range ys {
			if side := n.Y.side(y); side != 0 && n.X.side(xs[i]) == 0 {
				f.add(Curve{plotter.XYs{{X: xs[i], Y: n.Y.within(y, 0)}}, Style{Color: s.Color, Marker: Marker{3, 90 * side}, Radius: 2.7, Edged: true}})
			}
		}
	})
}

// include widens the axes, the vertical one only to what the horizontal one's Limits let show.
func (n *Panel) include(xs, ys []float64) {
	n.X.Include(xs...)
	for i, y := range ys {
		if n.X.Limits == nil || n.X.side(xs[i]) == 0 {
			n.Y.Include(y)
		}
	}
}

// Guide draws a curve that does not widen the axes; it ends at their edges.
func (n *Panel) Guide(xs, ys []float64, s Style) {
	if s.Width == 0 && s.Radius == 0 {
		return
	}
	n.marks = append(n.marks, func(f *Frame) {
		var run plotter.XYs
		for i, y := range ys {
			placeable := n.X.placeable(xs[i]) && n.Y.placeable(y)
			if placeable {
				run = append(run, plotter.XY{X: xs[i], Y: y})
			}
			if (!placeable || i == len(ys)-1) && run != nil {
				for _, part := range n.trimmed(run) {
					f.add(Curve{part, s})
				}
				run = nil
			}
		}
	})
}

// Level rules a line across the panel at y.
func (n *Panel) Level(y float64) {
	n.Y.Include(y)
	n.marks = append(n.marks, func(f *Frame) {
		if n.Y.side(y) == 0 {
			f.add(Curve{plotter.XYs{{X: f.X.Min, Y: y}, {X: f.X.Max, Y: y}}, Style{Color: Grey, Width: 0.6}})
		}
	})
}

// trimmed returns the parts of a line that are no farther than farthest from the panel.
func (n *Panel) trimmed(line plotter.XYs) (parts []plotter.XYs) {
	box := draw.Canvas{Rectangle: vg.Rectangle{Min: vg.Point{X: -farthest, Y: -farthest}, Max: vg.Point{X: 1 + farthest, Y: 1 + farthest}}}
	shares, inside := make([]vg.Point, len(line)), true
	for i, p := range line {
		const steepest = 1e9 // keeps the crossings precise
		shares[i] = vg.Point{X: vg.Length(min(max(n.X.share(p.X), -steepest), steepest)), Y: vg.Length(min(max(n.Y.share(p.Y), -steepest), steepest))}
		inside = inside && box.Contains(shares[i])
	}
	if inside {
		return []plotter.XYs{line}
	}
	for _, clipped := range box.ClipLinesXY(shares) {
		var part plotter.XYs
		for _, p := range clipped {
			part = append(part, plotter.XY{X: n.X.value(float64(p.X)), Y: n.Y.value(float64(p.Y))})
		}
		parts = append(parts, part)
	}
	return parts
}

// Whisker draws a capped vertical interval, unless an end is not finite.
func (n *Panel) Whisker(x, low, high float64, c color.NRGBA) {
	if !finite(low) || !finite(high) {
		return
	}
	n.include([]float64{x, x}, []float64{low, high})
	n.marks = append(n.marks, func(f *Frame) {
		if n.X.side(x) == 0 {
			f.add(Whisker{x, n.Y.within(low, farthest), n.Y.within(high, farthest), c})
		}
	})
}

// Band shades the intervals along a line. One that has no neighbour gets a whisker.
func (n *Panel) Band(xs, lows, highs []float64, c color.NRGBA) {
	shade := Style{Color: c}
	shade.Color.A = 46
	for from := 0; from < len(xs); {
		to := from
		for to < len(xs) && n.X.placeable(xs[to]) && finite(lows[to]) && finite(highs[to]) {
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
			n.Whisker(xs[from], lows[from], highs[from], c)
		} else if to > from {
			n.include(xs[from:to], lows[from:to])
			n.include(xs[from:to], highs[from:to])
			n.fill(outline, farthest, shade)
		}
		from = to + 1
	}
}

// Box fills a rectangle.
func (n *Panel) Box(x0, y0, x1, y1 float64, s Style) {
	if math.IsNaN(y0) || math.IsNaN(y1) {
		return
	}
	if n.Y.Include(y1); n.Y.Base == nil {
		n.Y.Include(y0)
	}
	n.fill(plotter.XYs{{X: x0, Y: y0}, {X: x1, Y: y0}, {X: x1, Y: y1}, {X: x0, Y: y1}}, 0, s)
}

func (n *Panel) fill(outline plotter.XYs, beyond float64, s Style) {
	n.marks = append(n.marks, func(f *Frame) {
		kept := make(plotter.XYs, len(outline))
		for i, p := range outline {
			kept[i] = plotter.XY{X: n.X.within(p.X, beyond), Y: n.Y.within(p.Y, beyond)}
		}
		f.add(Area{kept, s})
	})
}

// BoxText writes in the middle of a rectangle, a little smaller if it must, and not at all if that is not enough.
func (n *Panel) BoxText(x0, y0, x1, y1 float64, s string, c color.NRGBA) {
	n.marks = append(n.marks, func(f *Frame) {
		left, right, bottom, top := n.X.share(n.X.within(x0, 0)), n.X.share(n.X.within(x1, 0)), n.Y.share(y0), n.Y.share(y1)
		fit := min(1, (vg.Length(right-left)*f.Size().X-1)/f.small.Width(s), vg.Length(top-bottom)*f.Size().Y/(0.85*f.small.Height(s)))
		if fit >= 0.8 {
			f.add(Text{plotter.XY{X: n.X.value((left + right) / 2), Y: n.Y.value((bottom + top) / 2)}, s, c, fit * f.small.Font.Size})
		}
	})
}

// Star sets an asterisk just beyond a point, above it if up is set, and beside any that is there already.
func (n *Panel) Star(x, y float64, up bool, c color.NRGBA) {
	n.Y.starred = true
	n.marks = append(n.marks, func(f *Frame) {
		if n.X.side(x) != 0 || math.IsNaN(y) {
			return
		}
		size, room := 1.5*f.small.Font.Size, f.Size()
		at := vg.Point{X: room.X * vg.Length(n.X.share(x)), Y: room.Y*vg.Length(n.Y.share(n.Y.within(y, 0))) + 0.15*size}
		if !up {
			at.Y -= 0.77 * size // the glyph stands high in its line
		}
		at.Y = min(max(at.Y, 0), room.Y)
		for slices.ContainsFunc(f.stars, func(other vg.Point) bool { return other.Sub(at).Dot(other.Sub(at)) < 0.12*size*size }) {
			at.X += 0.2 * size
		}
		f.stars = append(f.stars, at)
		f.add(Text{plotter.XY{X: n.X.value(min(float64(at.X/room.X), 1)), Y: n.Y.value(float64(at.Y / room.Y))}, "*", c, size})
	})
}

// Image stretches img over the panel, from the origin to (x, y).
func (n *Panel) Image(img image.Image, x, y float64) {
	n.X.Include(0, x)
	n.Y.Include(0, y)
	n.marks = append(n.marks, func(f *Frame) { f.add(picture{img}) })
}
