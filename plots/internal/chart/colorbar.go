package chart

import (
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// ColorBar is a ColorScale with its position on the page. gonum/plot's is an image, with its axis on the left.
type ColorBar struct {
	vg.Rectangle
	PlacedAxis PlacedAxis

	label string
	width vg.Length // with the gap before it and its labels
}

const barGap, barWidth = 5, 7

func (l *Layout) colorBar(length vg.Length) *ColorBar {
	b := &ColorBar{PlacedAxis: l.vertical(&l.Scale.Axis, length), label: l.wrap(l.Scale.Label, l.Sizes.Label, length, labelLines)}
	for _, t := range b.PlacedAxis.Ticks {
		b.width = max(b.width, l.style(l.Sizes.Tick).Width(t.Label))
	}
	b.PlacedAxis.Grid = false
	b.width += barGap + barWidth + TickLength + 4 + l.style(l.Sizes.Label).Height(b.label)
	return b
}

func (b *ColorBar) draw(c draw.Canvas, scale *ColorScale, label text.Style) {
	const shades = 64
	c.Rectangle = b.Rectangle
	for i := range shades {
		// Each shade reaches the top, so that no seams show between them.
		Style{Color: scale.Shade((float64(i) + 0.5) / shades)}.patch(draw.Crop(c, 0, 0, b.Size().Y*vg.Length(i)/shades, 0))
	}
	label.XAlign = draw.XLeft
	for _, t := range b.PlacedAxis.Ticks {
		y := c.Y((t.Value - b.PlacedAxis.Min) / (b.PlacedAxis.Max - b.PlacedAxis.Min))
		c.StrokeLine2(axisLine, b.Max.X, y, b.Max.X+TickLength, y)
		c.FillText(label, vg.Point{X: b.Max.X + TickLength + 1.5, Y: y}, t.Label)
	}
}
