package pgf

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"

	"audiorecon/plots/internal/chart"
)

func (p *picture) shapes(f *chart.Frame) {
	for _, shape := range f.Shapes {
		switch s := shape.(type) {
		case chart.Curve:
			p.line(`\addplot[%s, forget plot] coordinates {%s};`, p.curveStyle(s.Style), coordinates(s.XYs, "", " "))
		case chart.Whisker:
			p.whisker(f, s)
		case chart.Area:
			p.line(`\path[%s] %s -- cycle;`, p.areaStyle(s.Style), coordinates(s.XYs, "axis cs:", " -- "))
		case chart.Text:
			p.line(`\node[align=center, text=%s, %s] at %s %s;`, p.color(s.Color), font(s.Size), coordinates(plotter.XYs{s.XY}, "axis cs:", ""), text(s.Label))
		}
	}
}

// whisker keeps the data's own coordinates, and leaves any shift to TikZ.
func (p *picture) whisker(f *chart.Frame, w chart.Whisker) {
	style := p.color(w.Color) + ", line width=" + length(chart.WhiskerWidth)
	if w.JoinedAt != nil {
		at := "axis cs:" + number(w.X) + "," + number(*w.JoinedAt)
		p.line(`\draw[%s] (%s) -- ([xshift=%s]%[2]s);`, style, at, length(w.Shift))
	}
	atEdge := number(w.X) == number(f.X.Min) || number(w.X) == number(f.X.Max)
	if atEdge && w.Low >= f.Y.Min && w.High <= f.Y.Max {
		style += ", clip=false" // the axis would cut off half of the line's width
	}
	if w.Shift != 0 {
		style += ", xshift=" + length(w.Shift)
	}
	p.line(`\addplot[%s, mark=-, mark size=%s, forget plot] coordinates {%s};`,
		style, length(chart.CapWidth/2), coordinates(plotter.XYs{{X: w.X, Y: w.Low}, {X: w.X, Y: w.High}}, "", " "))
}

// coordinates breaks its lines, as TeX reads only so much of one.
func coordinates(points plotter.XYs, system, separator string) string {
	var b strings.Builder
	for i, p := range points {
		if i > 0 {
			b.WriteString(separator)
		}
		if i > 0 && i%6 == 0 {
			b.WriteString("\n  ")
		}
		fmt.Fprintf(&b, "(%s%s,%s)", system, number(p.X), number(p.Y))
	}
	return b.String()
}

func (p *picture) curveStyle(s chart.Style) string {
	options := []string{p.color(s.Color), "line width=" + length(s.Width), "line join=round"}
	if s.Width == 0 {
		options = append(options[:1], "only marks")
	}
	var pattern []string
	for i, dash := range s.Dashes {
		pattern = append(pattern, []string{"on ", "off "}[i%2]+length(dash))
	}
	if pattern != nil {
		options = append(options, "dash pattern="+strings.Join(pattern, " "))
	}
	if s.Radius == 0 {
		return strings.Join(append(options, "mark=none"), ", ")
	}
	// TikZ sizes a square by half its side, and stands the other polygons on a side.
	mark := "*"
	size := s.Marker.Circumradius(s.Radius)
	turn := s.Marker.Rotation - 90
	switch s.Marker.Corners {
	case 3:
		mark = "triangle*"
	case 4:
		mark = "square*"
		size /= vg.Length(math.Sqrt2)
		turn = s.Marker.Rotation - 45
	case 5:
		mark = "pentagon*"
	}
	outline := s.Color
	if s.Outlined {
		outline = chart.Foreground
	}
	return strings.Join(append(options, fmt.Sprintf("mark=%s, mark size=%s, mark options={solid, rotate=%g, fill=%s, draw=%s, line width=%s}",
		mark, length(size), turn, p.color(s.Color), p.color(outline), length(chart.EdgeWidth))), ", ")
}

func (p *picture) areaStyle(s chart.Style) string {
	options := "fill=" + p.color(s.Color)
	if s.Color.A < 255 {
		options += fmt.Sprintf(", fill opacity=%.2f", float64(s.Color.A)/255)
	}
	for _, angle := range s.Hatch.Angles {
		options += fmt.Sprintf(", postaction={pattern={Lines[angle=%g, distance=%s, line width=%s]}, pattern color=%s}",
			angle, length(s.Hatch.Spacing), length(chart.HatchWidth), p.color(s.HatchColor()))
	}
	if s.Outlined {
		options += fmt.Sprintf(", postaction={draw=%s, line width=%s}", p.color(chart.Foreground), length(chart.EdgeWidth))
	}
	return options
}
