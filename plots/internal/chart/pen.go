package chart

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
)

// pen draws shapes and text on one of gonum's canvases.
type pen struct {
	vg.Canvas
	liveText   bool // text stays text, and is not turned into outlines
	flipImages bool // vgpdf draws images upside down
	missing    map[rune]bool
	spans      []float64 // the width of each piece of live text
	scratch    vg.Path
}

func pt(x, y float64) vg.Point { return vg.Point{X: vg.Length(x), Y: vg.Length(y)} }

func (p *pen) through(points ...vg.Point) vg.Path {
	p.scratch = p.scratch[:0]
	p.scratch.Move(points[0])
	for _, q := range points[1:] {
		p.scratch.Line(q)
	}
	return p.scratch
}

func (p *pen) stroke(s Style, points ...vg.Point) {
	if s.Width == 0 || len(points) < 2 {
		return
	}
	p.SetColor(s.Color)
	p.SetLineWidth(vg.Length(s.Width))
	p.SetLineDash(s.Dashes, 0)
	p.Stroke(p.through(points...))
}

func (p *pen) box(a, b vg.Point, c color.Color) {
	p.SetColor(c)
	p.Fill(p.through(a, vg.Point{X: b.X, Y: a.Y}, b, vg.Point{X: a.X, Y: b.Y}))
}

func (p *pen) marker(s Style, at vg.Point) {
	if shape := markers[s.Marker%len(markers)]; s.Radius > 0 {
		s.Radius *= 0.8 + 1.3/shape[0] // so that all shapes look equally large
		p.polygon(s, at, int(shape[0]), shape[1])
	}
}

func (p *pen) polygon(s Style, at vg.Point, corners int, degrees float64) {
	points := make([]vg.Point, corners+1)
	for i := range points {
		sin, cos := math.Sincos(math.Pi * (degrees/180 + 2*float64(i)/float64(corners)))
		points[i] = at.Add(pt(s.Radius*cos, s.Radius*sin))
	}
	p.SetColor(s.Color)
	p.Fill(p.through(points...))
	if s.Edged {
		p.stroke(Style{Color: Ink, Width: 0.3}, points...)
	}
}
