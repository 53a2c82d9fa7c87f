// Package chart lays out panels, legends and notes, and renders them through
// gonum/plot's canvases.
package chart

import (
	"math"
	"slices"
)

// Chart is a figure ready to render. Its strings may hold subscripts, as in p_{TF}.
type Chart struct {
	Title         string
	Width, Height float64  // millimetres; a zero Height suits the content
	Aspect        float64  // a panel's height over its width, if Height is zero
	Panels        []*Panel // row by row; nil leaves a gap
	Columns       int
	Legend        []Key
	Scale         *ColorScale
	Note          string
}

// Key is an entry of the legend.
type Key struct {
	Label string
	Style Style
	Patch bool // shows a filled square instead of the line and marker
}

// Sizes in points.
const (
	perMillimetre                            = 72 / 25.4
	titleSize, labelSize, tickSize, noteSize = 8.5, 8.0, 7.0, 6.0
	edge, keyWidth, minPanel                 = 3.0, 20.0, 24.0
	xPitch, yPitch                           = 30.0, 20.0 // between tick labels
	maxTickLabel                             = 62.0
)

// layout holds a chart's measurements, in points.
type layout struct {
	*Chart
	width, height           float64
	title, note             []string
	legend                  [][]Key
	left, right, head, foot float64 // around each panel
	panelWidth, panelHeight float64
	cramped                 bool // the Height asked for was too small
}

func widest(ticks []tick) (w float64) {
	for _, t := range ticks {
		w = max(w, min(textWidth(t.label, tickSize), maxTickLabel))
	}
	return w
}

func keySpan(k Key) float64 { return keyWidth + textWidth(k.Label, tickSize) + 7 }

// layout makes room for as many lines as the axes' labels need.
func (c *Chart) layout() *layout {
	for lines := 1; ; lines++ {
		l, needed := c.layoutWith(lines), 0
		for _, n := range c.Panels {
			if n != nil {
				needed = max(needed, len(l.yLabel(n.Y)))
			}
		}
		if c.Scale != nil {
			needed = max(needed, len(l.yLabel(&c.Scale.Axis)))
		}
		if needed <= lines {
			return l
		}
	}
}

func (l *layout) xLabel(a *Axis) []string { return wrap(a.Label, labelSize, l.panelWidth+2*l.right, 4) }
func (l *layout) yLabel(a *Axis) []string { return wrap(a.Label, labelSize, l.panelHeight+20, 4) }

func (c *Chart) layoutWith(yLines int) *layout {
	extra := 9 * float64(yLines-1)
	l := &layout{Chart: c, width: c.Width * perMillimetre, right: 8, head: 5}
	inner := l.width - 2*edge
	l.title, l.note = wrap(c.Title, titleSize, inner, 3), wrap(c.Note, noteSize, inner, 16)
	used := math.Inf(1)
	for _, k := range c.Legend {
		k.Label = shorten(k.Label, tickSize, inner-keyWidth)
		if used += keySpan(k); used > inner+7 {
			l.legend, used = append(l.legend, nil), keySpan(k)
		}
		l.legend[len(l.legend)-1] = append(l.legend[len(l.legend)-1], k)
	}
	panels := slices.DeleteFunc(slices.Clone(c.Panels), func(n *Panel) bool { return n == nil })
	if c.Scale != nil {
		inner -= 24 + extra + widest(c.Scale.ticks(140, yPitch))
	}
	for _, n := range panels {
		l.left = max(l.left, 17+extra+max(widest(n.Y.ticks(140, yPitch)), widest(n.Y.ticks(400, yPitch))))
	}
	l.panelWidth = max(inner/float64(c.Columns)-l.left-l.right, minPanel)
	for _, n := range panels {
		l.head = max(l.head, 6+9.5*float64(len(l.panelTitle(n))))
		label := 9 * float64(max(len(l.xLabel(n.X)), 1))
		l.foot = max(l.foot, 16+label)
		if l.slanted(n.X) {
			l.foot = max(l.foot, 14+label+0.71*widest(n.X.ticks(0, 1)))
		}
	}
	rows := math.Ceil(float64(len(c.Panels)) / float64(c.Columns))
	fixed := 2*edge + 11*float64(len(l.title)) + 10*float64(len(l.legend)) + 7.4*float64(len(l.note)) + rows*(l.head+l.foot)
	l.panelHeight = min(max(c.Aspect*l.panelWidth, 70), 220)
	if c.Height > 0 {
		l.panelHeight = (c.Height*perMillimetre - fixed) / rows
		l.cramped, l.panelHeight = l.panelHeight < minPanel, max(l.panelHeight, minPanel)
	}
	l.height = fixed + rows*l.panelHeight
	return l
}

func (l *layout) panelTitle(n *Panel) []string { return wrap(n.Title, labelSize, l.panelWidth+8, 3) }

// slanted reports whether an axis's categories are too wide to stand side by side.
func (l *layout) slanted(a *Axis) bool {
	return len(a.Categories) > 0 && (widest(a.ticks(0, 1))+2)*float64(len(a.Categories)) > l.panelWidth
}

func (l *layout) draw(p *pen) {
	y := l.height - edge
	p.SetColor(Ink)
	for _, line := range l.title {
		p.text(line, l.width/2, y-5, titleSize, 0.5)
		y -= 11
	}
	for _, keys := range l.legend {
		l.drawKeys(p, keys, y-5.5)
		y -= 10
	}
	for i, n := range l.Panels {
		if n == nil {
			continue
		}
		left := edge + l.left + float64(i%l.Columns)*(l.left+l.panelWidth+l.right)
		top := y - l.head - float64(i/l.Columns)*(l.head+l.panelHeight+l.foot)
		l.drawPanel(p, frame{n, left, top - l.panelHeight, left + l.panelWidth, top})
		if l.Scale != nil && i == len(l.Panels)-1 {
			l.drawScale(p, edge+float64(l.Columns)*(l.left+l.panelWidth+l.right), top-l.panelHeight, top)
		}
	}
	p.SetColor(Grey)
	for i, line := range l.note {
		p.text(line, edge, edge+7.4*float64(len(l.note)-i)-4.5, noteSize, 0)
	}
}

func (l *layout) drawKeys(p *pen, keys []Key, y float64) {
	x := l.width/2 + 3.5
	for _, k := range keys {
		x -= keySpan(k) / 2
	}
	for _, k := range keys {
		if k.Patch {
			p.box(pt(x+9, y-3), pt(x+keyWidth-3, y+3), k.Style.Color)
		} else {
			p.stroke(k.Style, pt(x, y), pt(x+keyWidth-3, y))
			p.marker(k.Style, pt(x+keyWidth/2-1.5, y))
		}
		p.SetColor(Ink)
		p.text(k.Label, x+keyWidth, y, tickSize, 0)
		x += keySpan(k)
	}
}

func (l *layout) drawPanel(p *pen, f frame) {
	grid, rule := Style{Color: gridColor, Width: 0.4}, Style{Color: Ink, Width: 0.5}
	free, slanted := math.Inf(-1), l.slanted(f.X) // labels start beyond free, so that none overlap
	for _, t := range f.X.ticks(l.panelWidth, xPitch) {
		x, label := f.X.place(t.at, f.left, f.right), shorten(t.label, tickSize, maxTickLabel)
		half := textWidth(label, tickSize)/2 + 0.9
		if slanted {
			half, label = 4.5, shorten(label, tickSize, 1.4*(x-edge))
		}
		if x-half < free {
			continue
		}
		if free = x + half; f.X.Categories == nil {
			p.stroke(grid, pt(x, f.bottom), pt(x, f.top))
		}
		p.stroke(rule, pt(x, f.bottom), pt(x, f.bottom-2.5))
		if slanted {
			p.turnedText(label, x+1, f.bottom-5.5, tickSize, 1, 45)
		} else {
			p.text(label, x, f.bottom-7.5, tickSize, 0.5)
		}
	}
	free = math.Inf(-1)
	for _, t := range f.Y.ticks(l.panelHeight, yPitch) {
		if y := f.Y.place(t.at, f.bottom, f.top); y >= free {
			free = y + tickSize
			p.stroke(grid, pt(f.left, y), pt(f.right, y))
			p.stroke(rule, pt(f.left, y), pt(f.left-2.5, y))
			p.text(shorten(t.label, tickSize, maxTickLabel), f.left-4, y, tickSize, 1)
		}
	}
	for _, mark := range f.marks {
		mark(p, f)
	}
	p.stroke(rule, pt(f.left, f.top), pt(f.left, f.bottom), pt(f.right, f.bottom))
	middle, title := (f.left+f.right)/2, l.panelTitle(f.Panel)
	for i, line := range title {
		p.text(line, middle, f.top+9.5*float64(len(title)-i)-2, labelSize, 0.5)
	}
	below := l.xLabel(f.X)
	for i, line := range below {
		p.text(line, middle, f.bottom-l.foot-2+9*float64(len(below)-i), labelSize, 0.5)
	}
	for i, line := range l.yLabel(f.Y) {
		p.turnedText(line, f.left-l.left+4.5+9*float64(i), (f.bottom+f.top)/2, labelSize, 0.5, 90)
	}
}

func (l *layout) drawScale(p *pen, x, bottom, top float64) {
	const shades = 64
	for i := range shades {
		// Each shade reaches the top, so that no seams show between them.
		p.box(pt(x, bottom+(top-bottom)*float64(i)/shades), pt(x+7, top), Viridis((float64(i)+0.5)/shades))
	}
	for _, t := range l.Scale.ticks(top-bottom, yPitch) {
		y := l.Scale.place(t.at, bottom, top)
		p.stroke(Style{Color: Ink, Width: 0.5}, pt(x+7, y), pt(x+9, y))
		p.text(t.label, x+10.5, y, tickSize, 0)
	}
	p.SetColor(Ink)
	label := l.yLabel(&l.Scale.Axis)
	for i, line := range label {
		p.turnedText(line, l.width-edge+5-9*float64(len(label)-i), (bottom+top)/2, labelSize, 0.5, 90)
	}
}
