package chart

import (
	"math"
	"slices"
	"unicode"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"audiorecon/plots/internal/typeset"
)

// Frame is a Panel with its position on the page.
type Frame struct {
	vg.Rectangle // of the data
	Title        string
	X, Y         PlacedAxis
	Shapes       []Shape

	panel       *Panel
	plot        *plot.Plot
	tile        vg.Rectangle // of the data and all its labels
	smallText   text.Style
	minFontSize vg.Length
	stars       []vg.Point
}

// PlacedAxis is an Axis as one Frame shows it.
type PlacedAxis struct {
	Min, Max float64
	Log      bool
	Label    string // empty if the frames share one
	Ticks    []plot.Tick
	Slanted  bool
	Grid     bool
}

// The widths of the axes and of the grid's lines, and the length of a tick.
const (
	AxisWidth  = 0.5
	GridWidth  = 0.4
	TickLength = 2.5
)

func (f *Frame) add(s Shape) { f.Shapes = append(f.Shapes, s) }

func (a *Axis) placed(ticks []plot.Tick) PlacedAxis {
	return PlacedAxis{Min: a.value(0), Max: a.value(1), Log: a.Log, Ticks: ticks, Grid: a.Categories == nil}
}

// horizontal fits an axis's labels side by side: categories wrapped or, failing that, slanted.
func (l *Layout) horizontal(a *Axis, length vg.Length) PlacedAxis {
	r := a.placed(a.ticks(length, 4.3*l.Sizes.Tick))
	size := l.Sizes.Tick
	extent := func(label string) vg.Length { return l.style(size).Width(label) + 0.26*size }
	if a.Categories != nil {
		slot := length/vg.Length(len(a.Categories)) - 0.3*size
		r.Slanted = slices.ContainsFunc(a.Categories, func(c string) bool {
			_, whole := l.Font.Wrap(c, size, slot, 3)
			return !whole || slices.ContainsFunc(typeset.Words(c), func(word string) bool { return l.Font.Width(word, size) > slot })
		})
		lines := 3
		if r.Slanted {
			slot = longestName * size
			lines = 1
			extent = func(string) vg.Length { return 1.25 * size }
		}
		for i := range r.Ticks {
			r.Ticks[i].Label = l.wrap(r.Ticks[i].Label, size, slot, lines)
		}
	}
	r.Ticks = a.withoutOverlaps(r.Ticks, length, extent)
	l.lacksCategoryLabels = l.lacksCategoryLabels || len(r.Ticks) < len(a.Categories) && slices.ContainsFunc(a.Categories, hasLetters)
	return r
}

// longestName is the room for a category's name, in ems.
const longestName = 16

// hasLetters reports whether a category is a name. An omitted number can be guessed from its neighbours, but a name cannot.
func hasLetters(category string) bool {
	return slices.ContainsFunc([]rune(category), unicode.IsLetter)
}

func (l *Layout) vertical(a *Axis, length vg.Length) PlacedAxis {
	r := a.placed(a.ticks(length, 2.9*l.Sizes.Tick))
	size := l.Sizes.Tick
	for i := range r.Ticks {
		lines := max(1, int(length/vg.Length(len(r.Ticks))/(typeset.Leading*size)))
		r.Ticks[i].Label = l.wrap(r.Ticks[i].Label, size, min(longestName*size, l.Size.X/3), lines)
	}
	r.Ticks = a.withoutOverlaps(r.Ticks, length, func(string) vg.Length { return 0.95 * size })
	l.lacksCategoryLabels = l.lacksCategoryLabels || len(r.Ticks) < len(a.Categories) && slices.ContainsFunc(a.Categories, hasLetters)
	return r
}

// frame prepares panel i for a data area of about the given size. A panel leaves
// its tick labels to a neighbour below or to the left that has the same axis.
func (l *Layout) frame(i int, size vg.Point) *Frame {
	panel := l.Panels[i]
	f := &Frame{panel: panel, smallText: l.style(l.Sizes.Note), minFontSize: vg.Length(l.MinFontSize),
		X: l.horizontal(panel.X, size.X), Y: l.vertical(panel.Y, size.Y),
		Title: l.wrap(panel.Title, l.Sizes.Label, size.X+4, 5)}
	if below := i + l.Columns; below < len(l.Panels) && l.Panels[below] != nil && l.Panels[below].X == panel.X {
		f.X.hideLabels()
	} else if l.sharedX == nil {
		f.X.Label = l.wrap(panel.X.Label, l.Sizes.Label, size.X, labelLines)
	}
	if i%l.Columns > 0 && l.Panels[i-1] != nil && l.Panels[i-1].Y == panel.Y {
		f.Y.hideLabels()
	} else if l.sharedY == nil {
		f.Y.Label = l.wrap(panel.Y.Label, l.Sizes.Label, size.Y, labelLines)
	}
	p := plot.New()
	p.BackgroundColor = nil
	p.TextHandler = l.Font
	p.Title.TextStyle = l.style(l.Sizes.Label)
	p.Title.TextStyle.YAlign = draw.YBottom
	l.setAxis(&p.X, f.X, draw.XCenter, draw.YTop)
	l.setAxis(&p.Y, f.Y, draw.XRight, draw.YCenter)
	grid := &plotter.Grid{}
	if f.X.Grid {
		grid.Vertical = draw.LineStyle{Color: GridColor, Width: GridWidth}
	}
	if f.Y.Grid {
		grid.Horizontal = draw.LineStyle{Color: GridColor, Width: GridWidth}
	}
	p.Add(grid, content{f, l.overhang(f, size.X)})
	f.plot = p
	return f
}

func (r *PlacedAxis) hideLabels() {
	for i := range r.Ticks {
		r.Ticks[i].Label = typeset.Blank
	}
	r.Slanted = false
}

func (l *Layout) setAxis(a *plot.Axis, r PlacedAxis, x draw.XAlignment, y draw.YAlignment) {
	a.Min = r.Min
	a.Max = r.Max
	a.Padding = 0
	a.Width = 0
	if r.Log {
		a.Scale = plot.LogScale{}
	}
	a.Label.Text = r.Label
	a.Label.TextStyle = l.style(l.Sizes.Label)
	a.Label.Padding = 2
	a.Label.TextStyle.YAlign = draw.YBottom
	a.Tick.Marker = plot.ConstantTicks(r.Ticks)
	a.Tick.Length = TickLength
	a.Tick.LineStyle = axisLine
	a.Tick.Label = l.style(l.Sizes.Tick)
	a.Tick.Label.XAlign, a.Tick.Label.YAlign = x, y
	if r.Slanted {
		a.Tick.Label.Rotation = math.Pi / 4
		a.Tick.Label.XAlign = draw.XRight
	}
}

var axisLine = draw.LineStyle{Color: Foreground, Width: AxisWidth}

const titleGap = 2.5

// overhang is the room that the title, labels and markers may need above and to the right of the data.
func (l *Layout) overhang(f *Frame, width vg.Length) vg.Point {
	room := vg.Point{X: 3, Y: max(0.6*l.Sizes.Tick, titleGap+l.style(l.Sizes.Label).Height(f.Title)+1)}
	for _, t := range f.X.Ticks {
		if !f.X.Slanted {
			room.X = max(room.X, l.style(l.Sizes.Tick).Width(t.Label)/2+0.5-width*vg.Length(1-f.panel.X.fraction(t.Value)))
		}
	}
	return room
}

// content draws a frame's shapes, the axes' lines over them, and the title, which
// gonum/plot would centre on the labels too.
type content struct {
	*Frame
	overhang vg.Point
}

func (s content) Plot(c draw.Canvas, p *plot.Plot) {
	for _, shape := range s.Shapes {
		shape.Plot(c, p)
	}
	c.StrokeLines(axisLine, []vg.Point{{X: c.Min.X, Y: c.Max.Y}, c.Min, {X: c.Max.X, Y: c.Min.Y}})
	c.FillText(p.Title.TextStyle, vg.Point{X: c.Center().X, Y: c.Max.Y + titleGap}, s.Title)
}

// GlyphBoxes reserves a fixed margin. A margin computed from the tick labels would depend on the
// tile's size, and plot.Align would then misalign the panels.
func (s content) GlyphBoxes(*plot.Plot) []plot.GlyphBox {
	return []plot.GlyphBox{{X: 1, Y: 1, Rectangle: vg.Rectangle{Max: s.overhang}}}
}
