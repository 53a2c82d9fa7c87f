package chart

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"audiorecon/plots/internal/markup"
	"audiorecon/plots/internal/typeset"
)

// Layout is a chart with everything in its place, in points from the lower left.
type Layout struct {
	Chart
	Size     vg.Point
	Sizes    struct{ Title, Label, Tick, Note vg.Length } // of the text
	Frames   []*Frame
	Captions []Caption
	Keys     *LegendBox // nil without a legend
	Bar      *ColorBar  // nil without a colour scale

	sharedX, sharedY                       *Axis // the axis that all panels have, if there is one
	tooLow, tooNarrow, lacksCategoryLabels bool
	legendHidesData                        bool
	shortened                              []string
}

// Caption is text outside the frames: the title, the note or a shared label.
type Caption struct {
	Text  string
	At    vg.Point
	Style text.Style
}

const (
	millimetre       = vg.Millimeter
	margin, minPanel = 3, 24
	labelLines       = 6
)

func (l *Layout) style(size vg.Length) text.Style { return l.Font.Style(size, Foreground) }

// wrap breaks a label, and remembers it if it had to be shortened.
func (l *Layout) wrap(s string, size, width vg.Length, lines int) string {
	wrapped, whole := l.Font.Wrap(s, size, width, lines)
	if plain := markup.Plain(s); !whole && !slices.Contains(l.shortened, plain) {
		l.shortened = append(l.shortened, plain)
	}
	return wrapped
}

// Layout places the chart's parts.
func (c *Chart) Layout() *Layout {
	l := c.layout()
	if c.Legend.Place == Best && l.legendHidesData {
		outside := *c
		outside.Legend.Place = Top
		return outside.layout()
	}
	return l
}

func (c *Chart) layout() *Layout {
	l := &Layout{Chart: *c}
	l.Font = cmp.Or(c.Font, typeset.Sans())
	smallest := vg.Length(c.MinFontSize)
	em := max(vg.Length(cmp.Or(c.FontSize, 8)), smallest)
	l.Sizes.Title = 1.0625 * em
	l.Sizes.Label = em
	l.Sizes.Tick = max(0.875*em, smallest)
	l.Sizes.Note = max(0.75*em, smallest)
	l.sharedX = l.shared(func(p *Panel) *Axis { return p.X })
	l.sharedY = l.shared(func(p *Panel) *Axis { return p.Y })
	l.Size = vg.Point{X: vg.Length(c.Width) * millimetre, Y: vg.Length(c.Height) * millimetre}

	// Labels depend on the panels' size, and the size depends on the labels. A few iterations make them agree.
	panel := vg.Point{X: 0.8 * l.Size.X / vg.Length(c.Columns), Y: 100}
	rows := vg.Length(l.rows())
	least := l.smallestPanel()
	for range 5 {
		got := l.place(panel)
		if got.X < least.X-0.01 {
			l.Size.X += vg.Length(c.Columns) * (least.X - got.X)
			l.tooNarrow = true
		}
		panel.X = max(got.X, least.X)
		panel.Y = min(max(vg.Length(c.Aspect)*panel.X, 8.75*em, least.Y), 220)
		if c.Height > 0 {
			panel.Y = got.Y + (vg.Length(c.Height)*millimetre-l.Size.Y)/rows
			l.tooLow = panel.Y < least.Y
			panel.Y = max(panel.Y, least.Y)
		} else if l.Keys != nil && l.Legend.Place == Right {
			panel.Y = max(panel.Y, l.Keys.Size().Y/rows)
		}
		l.Size.Y += rows * (panel.Y - got.Y)
	}
	l.place(panel)
	for _, f := range l.Frames {
		for _, mark := range f.panel.marks {
			mark(f)
		}
	}
	if l.Keys != nil {
		l.placeLegend()
	}
	return l
}

// smallestPanel is the smallest size along which the axes' labels wrap between words, if they are of a usual length.
func (l *Layout) smallestPanel() vg.Point {
	needed := func(a, shared *Axis, panels int) vg.Length {
		length := l.Font.Width(a.Label, l.Sizes.Label) / 3
		for word := range strings.FieldsSeq(a.Label) {
			length = max(length, l.Font.Width(word, l.Sizes.Label)+0.1)
		}
		length = min(length, 8*l.Sizes.Label)
		if a == shared {
			return length / vg.Length(panels)
		}
		return length
	}
	least := vg.Point{X: minPanel, Y: minPanel}
	for _, p := range l.Panels {
		if p != nil {
			least = vg.Point{X: max(least.X, needed(p.X, l.sharedX, l.Columns)), Y: max(least.Y, needed(p.Y, l.sharedY, l.rows()))}
		}
	}
	if l.Scale != nil {
		least.Y = max(least.Y, needed(&l.Scale.Axis, &l.Scale.Axis, l.rows()))
	}
	return least
}

func (l *Layout) rows() int { return (len(l.Panels) + l.Columns - 1) / l.Columns }

func (l *Layout) shared(axis func(*Panel) *Axis) *Axis {
	if slices.ContainsFunc(l.Panels, func(p *Panel) bool { return p != nil && axis(p) != axis(l.Panels[0]) }) {
		return nil
	}
	return axis(l.Panels[0])
}

// place lays out the page for panels of about the given size, and returns the size that they get.
func (l *Layout) place(panel vg.Point) vg.Point {
	l.Captions = nil
	l.shortened = nil
	l.lacksCategoryLabels = false
	free := vg.Rectangle{Min: vg.Point{X: margin, Y: margin}, Max: l.Size.Sub(vg.Point{X: margin, Y: margin})}
	if title := l.wrap(l.Title, l.Sizes.Title, free.Size().X, 4); title != "" {
		style := l.style(l.Sizes.Title)
		style.YAlign = draw.YTop
		l.caption(title, vg.Point{X: l.Size.X / 2, Y: free.Max.Y}, style)
		free.Max.Y -= style.Height(title) + 1
	}
	if note := l.wrap(l.Note, l.Sizes.Note, free.Size().X, 60); note != "" {
		style := l.style(l.Sizes.Note)
		style.Color = Grey
		style.XAlign = draw.XLeft
		style.YAlign = draw.YTop
		free.Min.Y += style.Height(note)
		l.caption(note, free.Min, style)
		free.Min.Y += 3
	}
	free = l.reserveLegend(free)

	// A shared label may run along all panels, and a little beyond.
	label := l.style(l.Sizes.Label)
	along := vg.Point{X: min(vg.Length(l.Columns)*panel.X+6, free.Size().X), Y: vg.Length(l.rows())*panel.Y + 6}
	var xLabel, yLabel string
	if l.sharedX != nil {
		xLabel = l.wrap(l.sharedX.Label, l.Sizes.Label, along.X, labelLines)
	}
	if l.sharedY != nil {
		yLabel = l.wrap(l.sharedY.Label, l.Sizes.Label, along.Y, labelLines)
	}
	outer := free
	free.Min = free.Min.Add(vg.Point{X: label.Height(yLabel) + 2, Y: label.Height(xLabel) + 2})
	if l.Scale != nil {
		l.Bar = l.colorBar(along.Y)
		free.Max.X -= l.Bar.width
	}
	data := l.align(free, panel)
	middle := data.Min.Add(data.Max).Scale(0.5)
	l.caption(xLabel, vg.Point{X: middle.X, Y: outer.Min.Y + label.Height(xLabel)/2}, label)
	label.Rotation = math.Pi / 2
	l.caption(yLabel, vg.Point{X: outer.Min.X + label.Height(yLabel)/2, Y: middle.Y}, label)
	if l.Scale != nil {
		l.Bar.Rectangle = vg.Rectangle{Min: vg.Point{X: free.Max.X + barGap, Y: data.Min.Y}, Max: vg.Point{X: free.Max.X + barGap + barWidth, Y: data.Max.Y}}
		l.caption(l.Bar.label, vg.Point{X: outer.Max.X - label.Height(l.Bar.label)/2, Y: middle.Y}, label)
	}
	return l.Frames[0].Size()
}

func (l *Layout) caption(s string, at vg.Point, style text.Style) {
	if s != "" {
		l.Captions = append(l.Captions, Caption{s, at, style})
	}
}

// align fills an area with the frames, and returns the rectangle around their data.
func (l *Layout) align(area vg.Rectangle, panel vg.Point) vg.Rectangle {
	// plot.Align goes wrong where there is too little room, so each tile gets spare room, which is removed afterwards.
	const spare = 1000
	tiles := draw.Tiles{Rows: l.rows(), Cols: l.Columns, PadX: 3, PadY: 3}
	plots := make([][]*plot.Plot, tiles.Rows)
	for i := range plots {
		plots[i] = make([]*plot.Plot, tiles.Cols)
	}
	frames := make([]*Frame, len(l.Panels))
	for i, p := range l.Panels {
		if p != nil {
			frames[i] = l.frame(i, panel)
			plots[i/l.Columns][i%l.Columns] = frames[i].plot
			if i%l.Columns == 0 {
				tiles.PadLeft = max(tiles.PadLeft, l.slantOverhang(frames[i], panel.X)-area.Min.X+margin)
			}
		}
	}
	area.Max = area.Max.Add(vg.Point{X: spare * vg.Length(tiles.Cols), Y: spare * vg.Length(tiles.Rows)})
	placed := plot.Align(plots, tiles, draw.Canvas{Rectangle: area})
	l.Frames = nil
	for i, f := range frames {
		if f == nil {
			continue
		}
		tile := placed[i/l.Columns][i%l.Columns]
		before := vg.Point{X: spare * vg.Length(i%l.Columns), Y: spare * vg.Length(tiles.Rows-1-i/l.Columns)}
		withoutSpare := func(r vg.Rectangle) vg.Rectangle {
			return vg.Rectangle{Min: r.Min.Sub(before), Max: r.Max.Sub(before).Sub(vg.Point{X: spare, Y: spare})}
		}
		f.tile = withoutSpare(tile.Rectangle)
		f.Rectangle = withoutSpare(f.plot.DataCanvas(tile).Rectangle)
		l.Frames = append(l.Frames, f)
	}
	return l.data()
}

// data returns the rectangle around the data of all frames.
func (l *Layout) data() vg.Rectangle {
	all := l.Frames[0].Rectangle
	for _, f := range l.Frames {
		all.Min.Y = min(all.Min.Y, f.Min.Y)
		all.Max.X = max(all.Max.X, f.Max.X)
	}
	return all
}

// slantOverhang is how far slanted names reach to the left of a frame's tile, which gonum/plot does not allow for.
func (l *Layout) slantOverhang(f *Frame, width vg.Length) (reach vg.Length) {
	inset := f.plot.DataCanvas(draw.Canvas{Rectangle: vg.Rectangle{Max: vg.Point{X: 1000, Y: 1000}}}).Min.X
	for _, t := range f.X.Ticks {
		reach = max(reach, -f.plot.X.Tick.Label.Rectangle(t.Label).Min.X-width*vg.Length(f.panel.X.fraction(t.Value))-inset)
	}
	return reach
}

func (l *Layout) draw(c draw.Canvas) {
	for _, f := range l.Frames {
		f.plot.Draw(draw.Canvas{Canvas: c.Canvas, Rectangle: f.tile})
	}
	if l.Bar != nil {
		l.Bar.draw(c, l.Scale, l.style(l.Sizes.Tick))
	}
	if l.Keys != nil {
		l.Keys.draw(c, l.style(l.Sizes.Tick))
	}
	for _, caption := range l.Captions {
		c.FillText(caption.Style, caption.At, caption.Text)
	}
}
