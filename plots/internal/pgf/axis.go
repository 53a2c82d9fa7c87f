package pgf

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"audiorecon/plots/internal/chart"
)

// begin opens an axis that covers a rectangle. More options may follow.
func (p *picture) begin(r vg.Rectangle) {
	p.line(`\begin{axis}[at={%s}, scale only axis, width=%s, height=%s,`, point(r.Min), length(r.Size().X), length(r.Size().Y))
	p.line(`  tick align=outside, major tick length=%s, scaled ticks=false, tick style={%s, line width=%s}, axis line style={%[2]s, line width=%[3]s},`,
		length(chart.TickLength), p.color(chart.Foreground), length(chart.AxisWidth))
	p.line(`  tick label style={inner sep=1.5bp, align=center, %s}, label style={inner sep=1bp, align=center, %s},`, font(p.Sizes.Tick), font(p.Sizes.Label))
}

// axisOptions writes the options of the x or y axis.
func (p *picture) axisOptions(xy string, r chart.PlacedAxis) {
	var values, labels []string
	for _, t := range r.Ticks {
		values = append(values, number(t.Value))
		labels = append(labels, text(t.Label))
	}
	options := []string{"min=" + number(r.Min), "max=" + number(r.Max), `tick=\empty`}
	if values != nil {
		// Without the last comma TeX removes the braces of a single label, and then splits it at its own commas.
		options = append(options[:2], "tick={"+strings.Join(values, ",")+"}", "ticklabels={"+strings.Join(labels, ",")+",}")
	}
	if r.Log {
		options = append(options, "mode=log", "minorticks=false")
	}
	if r.Grid {
		options = append(options, "majorgrids")
	}
	if r.Label != "" {
		options = append(options, "label="+text(r.Label))
	}
	if r.Slanted {
		options = append(options, "ticklabel style={rotate=45, anchor=north east}")
	}
	p.line("  %s%s,", xy, strings.Join(options, ", "+xy))
}

func (p *picture) frame(f *chart.Frame, last bool) {
	p.begin(f.Rectangle)
	p.axisOptions("x", f.X)
	p.axisOptions("y", f.Y)
	if f.Title != "" {
		p.line("  title=%s, title style={at={(0.5,1)}, yshift=-2bp, inner sep=0, align=center, %s},", text(f.Title), font(p.Sizes.Label))
	}
	withLegend := last && p.Keys != nil
	if withLegend {
		p.legendStyle(f)
	}
	p.line("  axis lines*=left, clip mode=individual, grid style={%s, line width=%s}]", p.color(chart.GridColor), length(chart.GridWidth))
	p.shapes(f)
	if withLegend {
		p.legendKeys()
	}
	p.line(`\end{axis}`)
	if withLegend && p.Keys.Title != "" {
		anchor, at := "north east", "north west"
		if p.Keys.TitleAbove {
			anchor = "south west"
		}
		p.line(`\node[anchor=%s, align=left, inner sep=1.5bp, %s] at (legend.%s) %s;`, anchor, font(p.Sizes.Tick), at, text(p.Keys.Title))
	}
}

// legendStyle puts the legend, which belongs to f, at its place on the page.
func (p *picture) legendStyle(f *chart.Frame) {
	b := p.Keys
	fill := "fill=none"
	if b.Inside {
		fill = "fill=white, fill opacity=0.85, text opacity=1"
	}
	// In a wider font it must grow away from the nearer edge.
	corner := vg.Point{X: b.Max.X, Y: b.Min.Y}.Sub(f.Min)
	anchor := "east"
	if b.Inside && slices.ContainsFunc(p.Frames, func(f *chart.Frame) bool { return f.Min.X < b.Min.X && b.Min.X-f.Min.X < f.Max.X-b.Max.X }) {
		corner = b.Min.Sub(f.Min)
		anchor = "west"
	}
	p.line("  legend columns=%d, legend cell align=left, legend style={name=legend, at={(%.4f,%.4f)}, anchor=south %s, draw=none, %s,",
		b.Columns, corner.X/f.Size().X, corner.Y/f.Size().Y, anchor, fill)
	p.line("    inner sep=0, nodes={inner xsep=2bp, inner ysep=1bp, align=left}, /tikz/every even column/.append style={column sep=2bp}, %s},", font(p.Sizes.Tick))
}

func (p *picture) legendKeys() {
	for _, k := range p.Keys.Keys {
		sample := fmt.Sprintf(`\draw[%s, mark indices={2}] plot coordinates {(0bp,0bp) (%s,0bp) (%s,0bp)};`,
			p.curveStyle(k.Style), length(chart.SampleWidth/2.0), length(chart.SampleWidth))
		if k.Patch {
			sample = fmt.Sprintf(`\path[%s] (0bp,-3bp) rectangle (10bp,3bp);`, p.areaStyle(k.Style))
		}
		p.line(`\addlegendimage{legend image code/.code={%s}}\addlegendentry%s`, sample, text(k.Label))
	}
}

func (p *picture) colorBar(b *chart.ColorBar) {
	const shades = 64
	p.begin(b.Rectangle)

	p.axisOptions("y", b.PlacedAxis)
	p.line("  xmin=0, xmax=1, hide x axis, axis y line*=right, y axis line style={draw=none}]")
	for i := range shades {
		p.line(`\fill[%s] (rel axis cs:0,%.4f) rectangle (rel axis cs:1,1);`, p.color(p.Scale.Shade((float64(i)+0.5)/shades)), float64(i)/shades)
	}
	p.line(`\end{axis}`)
}
