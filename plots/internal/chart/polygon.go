package chart

import (
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Polygon fills a shape whose corners are all finite.
func (p *Panel) Polygon(outline plotter.XYs, s Style) {
	for _, corner := range outline {
		p.Y.Include(corner.Y)
	}
	p.fill(outline, s)
}

// fill draws the part of a polygon that is inside the panel. The axes of pgfplots would not cut it.
func (p *Panel) fill(outline plotter.XYs, s Style) {
	p.marks = append(p.marks, func(f *Frame) {
		if inside := p.clipped(outline); len(inside) > 2 {
			f.add(Area{inside, s})
		}
	})
}

// polygon fills, hatches and outlines a shape. It need not be convex.
func (s Style) polygon(c draw.Canvas, corners []vg.Point) {
	var path vg.Path
	path.Move(corners[0])
	for _, corner := range corners[1:] {
		path.Line(corner)
	}
	path.Close()
	c.SetColor(s.Color)
	c.Fill(path)
	for _, degrees := range s.Hatch.Angles {
		c.StrokeLines(draw.LineStyle{Color: s.HatchColor(), Width: HatchWidth}, hatchLines(corners, degrees, s.Hatch.Spacing)...)
	}
	if s.Outlined {
		c.SetLineStyle(edge)
		c.Stroke(path)
	}
}

// hatchLines returns the parts of parallel lines that are inside a polygon.
func hatchLines(corners []vg.Point, degrees float64, spacing vg.Length) (lines [][]vg.Point) {
	sin, cos := math.Sincos(degrees * math.Pi / 180)
	along := vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}
	across := vg.Point{X: vg.Length(-sin), Y: vg.Length(cos)}
	var offsets []vg.Length
	for _, corner := range corners {
		offsets = append(offsets, corner.Dot(across))
	}
	for offset := slices.Min(offsets) + spacing/2; offset < slices.Max(offsets); offset += spacing {
		var crossings []vg.Length
		for i, from := range corners {
			next := (i + 1) % len(corners)
			if (offsets[i] < offset) != (offsets[next] < offset) {
				fraction := (offset - offsets[i]) / (offsets[next] - offsets[i])
				crossings = append(crossings, from.Add(corners[next].Sub(from).Scale(fraction)).Dot(along))
			}
		}
		slices.Sort(crossings)
		through := across.Scale(offset)
		for ends := range slices.Chunk(crossings, 2) {
			lines = append(lines, []vg.Point{through.Add(along.Scale(ends[0])), through.Add(along.Scale(ends[1]))})
		}
	}
	return lines
}
