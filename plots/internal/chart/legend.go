package chart

import (
	"slices"
	"strings"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Legend names the series. gonum/plot's has one column, no title, and no place outside a panel.
type Legend struct {
	Title string // what the keys are values of
	Keys  []Key
	Place Place // empty is Top
}

// Key is an entry of the legend.
type Key struct {
	Label string
	Style Style
	Patch bool // shows an area instead of the line and marker
}

// Place is where a legend stands: one of Places.
type Place string

// The places outside the panels, and Best: a place in a panel where it hides nothing, or else Top.
const (
	Top     Place = "top"
	Bottom  Place = "bottom"
	Right   Place = "right"
	Nowhere Place = "none"
	Best    Place = "best"
)

// inside lists the places in the first panel, by matplotlib's names.
var inside = []Place{"upper right", "upper left", "lower left", "lower right", "center left", "center right", "lower center", "upper center"}

// Places lists where a legend can stand.
func Places() []Place { return append([]Place{Top, Bottom, Right, Nowhere, Best}, inside...) }

// LegendBox is a Legend with its position on the page. Its keys fill a grid, row by row.
type LegendBox struct {
	vg.Rectangle
	Legend
	Columns    int
	TitleAbove bool // otherwise it stands to the left
	Inside     bool

	indent, titleHeight vg.Length // the room of the title
	widths, heights     []vg.Length
}

// The width of a key's sample, and the gaps after it and after its label.
const (
	SampleWidth       = 15
	sampleGap, keyGap = 2.5, 7
)

func (k Key) sampleWidth() vg.Length {
	if k.Patch {
		return 10
	}
	return SampleWidth
}

// measure computes the size of the box for a number of columns.
func (b *LegendBox) measure(style text.Style, columns int, titleAbove bool) {
	b.Columns = columns
	b.TitleAbove = titleAbove
	b.indent = 0
	b.titleHeight = 0
	b.widths = make([]vg.Length, columns)
	b.heights = make([]vg.Length, (len(b.Keys)+columns-1)/columns)
	for i, k := range b.Keys {
		b.widths[i%columns] = max(b.widths[i%columns], k.sampleWidth()+sampleGap+style.Width(k.Label)+keyGap)
		b.heights[i/columns] = max(b.heights[i/columns], style.Height(k.Label)+1, 2*k.Style.Radius+1)
	}
	if b.Title != "" && titleAbove {
		b.titleHeight = style.Height(b.Title) + 1
	} else if b.Title != "" {
		b.indent = style.Width(b.Title) + keyGap
	}
	b.Rectangle = vg.Rectangle{Max: vg.Point{X: max(b.indent+sum(b.widths)-keyGap, style.Width(b.Title)), Y: b.titleHeight + sum(b.heights)}}
}

func sum(lengths []vg.Length) (total vg.Length) {
	for _, x := range lengths {
		total += x
	}
	return total
}

// fitWidth chooses the lowest arrangement that fits a width, and of those the narrowest.
func (b *LegendBox) fitWidth(style text.Style, width vg.Length) {
	b.measure(style, 1, true)
	best := *b
	for columns := 1; columns <= len(b.Keys); columns++ {
		for _, above := range []bool{false, true} {
			b.measure(style, columns, above)
			if b.Size().X <= width && b.Size().Y < best.Size().Y-0.01 {
				best = *b
			}
		}
	}
	*b = best
}

// reserveLegend sizes the legend and, if it is outside the panels, takes its room from free.
func (l *Layout) reserveLegend(free vg.Rectangle) vg.Rectangle {
	if len(l.Legend.Keys) == 0 || l.Legend.Place == Nowhere {
		return free
	}
	style := l.style(l.Sizes.Tick)
	width := free.Size().X
	b := &LegendBox{Legend: l.Legend, Inside: l.Legend.Place == Best || slices.Contains(inside, l.Legend.Place)}
	stacked := b.Inside || b.Place == Right
	if stacked {
		width *= 0.42
	}
	b.Title = l.wrap(b.Title, l.Sizes.Tick, width, labelLines)
	b.Keys = slices.Clone(b.Keys)
	for i, k := range b.Keys {
		b.Keys[i].Label = l.wrap(k.Label, l.Sizes.Tick, width-k.sampleWidth()-sampleGap, 4)
	}
	l.Keys = b
	if stacked {
		b.measure(style, 1, true)
	} else {
		b.fitWidth(style, width)
	}
	size := b.Size()
	switch {
	case b.Inside:
	case b.Place == Right:
		b.Rectangle = b.Add(free.Max.Sub(size))
		free.Max.X -= size.X + 3
	case b.Place == Bottom:
		b.Rectangle = b.Add(free.Min)
		free.Min.Y += size.Y + 2
	default:
		b.Rectangle = b.Add(vg.Point{X: free.Min.X, Y: free.Max.Y - size.Y})
		free.Max.Y -= size.Y + 1
	}
	return free
}

// placeLegend lines the legend up with the panels, once they have their shapes.
func (l *Layout) placeLegend() {
	b := l.Keys
	data := l.data()
	switch {
	case b.Place == Best:
		l.legendHidesData = true
		for _, f := range l.Frames {
			for _, place := range inside {
				if r := place.in(f, b.Size()); f.isFree(r) {
					b.Rectangle = r
					l.legendHidesData = false
					return
				}
			}
		}
	case b.Inside:
		b.Rectangle = b.Place.in(l.Frames[0], b.Size())
		l.legendHidesData = !l.Frames[0].isFree(b.Rectangle)
	case b.Place == Right:
		b.Rectangle = b.Add(vg.Point{Y: min(0, max(data.Max.Y-b.Max.Y, margin-b.Min.Y))})
	default:
		left := min((data.Min.X+data.Max.X-b.Size().X)/2, l.Size.X-margin-b.Size().X)
		b.Rectangle = b.Add(vg.Point{X: max(left, margin) - b.Min.X})
	}
}

// in returns the rectangle of a given size at a place inside a frame.
func (p Place) in(f *Frame, size vg.Point) vg.Rectangle {
	const inset = 4
	fraction := map[string]vg.Length{"lower": 0, "left": 0, "center": 0.5, "upper": 1, "right": 1}
	vertical, horizontal, _ := strings.Cut(string(p), " ")
	room := f.Size().Sub(size)
	corner := f.Min.Add(vg.Point{X: inset + fraction[horizontal]*(room.X-2*inset), Y: inset + fraction[vertical]*(room.Y-2*inset)})
	return vg.Rectangle{Min: corner, Max: corner.Add(size)}
}

// isFree reports whether a rectangle is inside the frame, and touches none of its shapes.
func (f *Frame) isFree(r vg.Rectangle) bool {
	frame := draw.Canvas{Rectangle: f.Rectangle}
	if !frame.Contains(r.Min) || !frame.Contains(r.Max) {
		return false
	}
	// touches reports whether the line through some points, moved sideways by shift, comes within a distance of the legend's background.
	touches := func(points plotter.XYs, shift, distance vg.Length, filled bool) bool {
		x, y := f.plot.Transforms(&frame)
		around := draw.Crop(draw.Canvas{Rectangle: r}, -2-distance, 2+distance, -1-distance, 1+distance)
		line := make([]vg.Point, len(points))
		for i, p := range points {
			line[i] = vg.Point{X: x(p.X) + shift, Y: y(p.Y)}
		}
		if filled {
			return area(around.ClipPolygonXY(line)) > 0.01
		}
		return slices.ContainsFunc(line, around.Contains) || len(around.ClipLinesXY(line)) > 0
	}
	return !slices.ContainsFunc(f.Shapes, func(shape Shape) bool {
		switch s := shape.(type) {
		case Curve:
			return touches(s.XYs, 0, max(s.Width/2, s.Marker.Circumradius(s.Radius)), false)
		case Whisker:
			return touches(plotter.XYs{{X: s.X, Y: s.Low}, {X: s.X, Y: s.High}}, s.Shift, CapWidth/2, false)
		case Area:
			return touches(s.XYs, 0, 0, true)
		case Text:
			return touches(plotter.XYs{s.XY}, 0, s.Size/2, false)
		}
		return true
	})
}

// area is that of a polygon, by the shoelace formula.
func area(polygon []vg.Point) vg.Length {
	var twice vg.Length
	for i, p := range polygon {
		next := polygon[(i+1)%len(polygon)]
		twice += p.X*next.Y - next.X*p.Y
	}
	return max(twice, -twice) / 2
}

func (b *LegendBox) draw(c draw.Canvas, style text.Style) {
	if b.Inside {
		background := Background
		background.A = 215
		Style{Color: background}.patch(draw.Crop(draw.Canvas{Canvas: c.Canvas, Rectangle: b.Rectangle}, -2, 2, -1, 1))
	}
	style.XAlign = draw.XLeft
	c.FillText(style, vg.Point{X: b.Min.X, Y: b.Max.Y - (style.Height(b.Title)+1)/2}, b.Title)
	for i, k := range b.Keys {
		row := i / b.Columns
		left := b.Min.X + b.indent + sum(b.widths[:i%b.Columns])
		y := b.Max.Y - b.titleHeight - sum(b.heights[:row]) - b.heights[row]/2
		c.Rectangle = vg.Rectangle{Min: vg.Point{X: left, Y: y - 3.3}, Max: vg.Point{X: left + k.sampleWidth(), Y: y + 3.3}}
		if k.Patch {
			k.Style.patch(c)
		} else {
			(&plotter.Line{LineStyle: k.Style.line()}).Thumbnail(&c)
			if k.Style.Radius > 0 {
				(&plotter.Scatter{GlyphStyle: k.Style.glyph()}).Thumbnail(&c)
			}
		}
		c.FillText(style, vg.Point{X: c.Max.X + sampleGap, Y: y}, k.Label)
	}
}
