// Package chart describes a figure as panels of marks, and lays it out and draws
// it with gonum/plot: each panel is a plot.Plot of plotters, aligned by plot.Align.
package chart

import (
	"fmt"
	"strings"

	"audiorecon/plots/internal/canvas"
	"audiorecon/plots/internal/typeset"
)

// Chart is a figure ready to lay out. Its strings may hold subscripts, as in p_{TF}.
type Chart struct {
	Title         string
	Width, Height float64  // millimetres; a zero Height suits the content
	Aspect        float64  // a panel's height over its width, if Height is zero
	Panels        []*Panel // row by row; nil leaves a gap
	Columns       int
	Legend        Legend
	Scale         *ColorScale
	Note          string
	Font          *typeset.Font // nil is sans
	FontSize      float64       // of the axes' labels, in points; zero is 8
	MinFontSize   float64       // of all text but subscripts and superscripts
	DPI           int           // of the PNG; zero suits a screen
}

// Files is a chart in each format.
type Files struct {
	canvas.Files
	Warnings []string
}

// Render draws the chart.
func (l *Layout) Render() (Files, error) {
	drawn, err := canvas.Render(l.Size, l.DPI, l.Font, l.draw)
	files := Files{Files: drawn}
	warn := func(when bool, format string, args ...any) {
		if when {
			files.Warnings = append(files.Warnings, fmt.Sprintf(format, args...))
		}
	}
	warn(len(drawn.Missing) > 0, "no font has %.20q, so the PDF and PNG show boxes; set AUDIORECON_FONT to a font file that does", string(drawn.Missing))
	warn(l.tooLow, "its labels do not fit in %g mm, so it is %.0f mm high", l.Height, l.Size.Y/millimetre)
	warn(l.tooNarrow, "it is too narrow for its panels, so it is %.0f mm wide; give it a larger size", l.Size.X/millimetre)
	warn(len(l.shortened) > 0, "there is no room for all of %.80q; give shorter text in labels:, or a larger size", strings.Join(l.shortened, ", "))
	warn(l.lacksCategoryLabels, "there is no room to name every category; add a filter, or give a larger size")
	warn(l.legendHidesData, "the legend covers data or does not fit in the panel; legend: best finds a free place")
	warn(drawn.DPI < l.DPI, "its PNG would be too large at %d dpi, so it has %d dpi; use the PDF, or give a smaller size", l.DPI, drawn.DPI)
	return files, err
}
