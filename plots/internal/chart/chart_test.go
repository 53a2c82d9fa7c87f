package chart

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
)

func TestAxisLimits(t *testing.T) {
	zero := 0.0
	for want, a := range map[string]Axis{
		"5 115":       {},
		"10 110":      {Tight: true},
		"0 115.5":     {Base: &zero},
		"20 30":       {Limits: &[2]float64{20, 30}},
		"-0.5 1.5":    {Categories: []string{"a", "b"}},
		"8.87 124.01": {Log: true},
	} {
		a.Include(10, math.NaN(), 110, math.Inf(1))
		var low, high float64
		if _, err := fmt.Sscan(want, &low, &high); err != nil {
			t.Fatal(err)
		}
		if math.Abs(a.value(0)-low) > 0.02 || math.Abs(a.value(1)-high) > 0.02 || a.OmitsValues() != (a.Limits != nil || a.Categories != nil) {
			t.Errorf("got %g to %g, want %s; omits values: %v", a.value(0), a.value(1), want, a.OmitsValues())
		}
	}
}

func TestTicksAreRoundNumbers(t *testing.T) {
	if got := fmt.Sprint(linearTicks(-3, 21, 5), logTicks(0, 1.1, 5), logTicks(0, 3, 4)); got != "[0 5 10 15 20] [1 2 5 10] [1 10 100 1000]" {
		t.Error(got)
	}
}

func TestALineBreaksAtAnInfinityAndMarksIt(t *testing.T) {
	panel := &Panel{X: &Axis{}, Y: &Axis{Limits: &[2]float64{0, 10}}}
	panel.Line([]float64{1, 2, 3, 4}, []float64{1, 2, math.Inf(1), 4}, Series(0))
	var curves []string
	for _, shape := range (&Chart{Width: 84, Aspect: 0.6, Columns: 1, Panels: []*Panel{panel}}).Layout().Frames[0].Shapes {
		curve := shape.(Curve)
		curves = append(curves, fmt.Sprint(curve.XYs, curve.Marker.Corners))
	}
	if fmt.Sprint(curves) != "[[{1 1} {2 2}] 0 [{4 4}] 0 [{3 10}] 3]" {
		t.Error(curves)
	}
}

func TestLayoutKeepsTheSizeAndSeparatesPanelsAndLegend(t *testing.T) {
	overlap := func(a, b vg.Rectangle) bool {
		return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
	}
	for _, place := range []Place{Top, Bottom, Right} {
		c := &Chart{Width: 150, Height: 90, Columns: 2, Note: "A note.", Legend: Legend{Place: place, Keys: []Key{{Label: "one", Style: Series(0)}}}}
		x, y := &Axis{Label: "x"}, &Axis{Label: "y"}
		for range 3 {
			panel := &Panel{X: x, Y: y}
			panel.Line([]float64{0, 1}, []float64{0, 1000}, Series(0))
			c.Panels = append(c.Panels, panel)
		}
		l := c.Layout()
		if math.Abs(float64(l.Size.X/millimetre)-150) > 0.1 || math.Abs(float64(l.Size.Y/millimetre)-90) > 0.1 {
			t.Errorf("%s: the size is %v", place, l.Size)
		}
		parts := []vg.Rectangle{l.Keys.Rectangle}
		for _, f := range l.Frames {
			for _, other := range parts {
				if overlap(f.Rectangle, other) || f.Min.X < 0 || f.Min.Y < 0 || f.Max.X > l.Size.X || f.Max.Y > l.Size.Y {
					t.Errorf("%s: the panel %v overlaps %v or leaves the page", place, f.Rectangle, other)
				}
			}
			parts = append(parts, f.Rectangle)
		}
	}
}

func TestParseColor(t *testing.T) {
	for name, want := range map[string]uint32{"#1a2": 0x11aa22, "#0072B2": 0x0072b2, "Teal": 0x008080, "tab:red": 0xd62728, "C1": 0xff7f0e} {
		if got, ok := ParseColor(name); !ok || got != RGB(want) {
			t.Errorf("%s is %v", name, got)
		}
	}
	for _, name := range []string{"", "0072b2", "#12", "#gggggg"} {
		if _, ok := ParseColor(name); ok {
			t.Errorf("%q is accepted", name)
		}
	}
}

func layoutOf(panel *Panel, place Place) *Layout {
	legend := Legend{Place: place, Keys: []Key{{Label: "a series", Style: Series(0)}}}
	return (&Chart{Width: 84, Aspect: 0.6, Columns: 1, Panels: []*Panel{panel}, Legend: legend}).Layout()
}

func unitPanel() *Panel {
	return &Panel{X: &Axis{Limits: &[2]float64{0, 1}}, Y: &Axis{Limits: &[2]float64{0, 1}}}
}

func TestABandIsCutAtTheAxesAndKeepsItsSlope(t *testing.T) {
	panel := unitPanel()
	panel.Band([]float64{-1, 100}, []float64{-1, 100}, []float64{500, 500}, Grey) // its lower edge is the diagonal
	panel.Band([]float64{0, 1}, []float64{2, 2}, []float64{3, 3}, Grey)
	shapes := layoutOf(panel, Top).Frames[0].Shapes
	outline := panel.fractions(shapes[0].(Area).XYs)
	_, inside := clipRegion(1e-9, outline)
	if len(shapes) != 1 || !inside || math.Abs(float64(area(outline))-0.5) > 1e-9 {
		t.Error(shapes)
	}
}

func TestOverlappingWhiskersStandSideBySide(t *testing.T) {
	panel := unitPanel()
	for _, x := range []float64{0, 0.5, 0.51, 1} {
		for series := range 3 {
			panel.PointWhisker(x, 0.3, 0.2-0.01*float64(series), 0.4, Series(series).Color)
		}
	}
	panel.PointWhisker(0.5, 0.8, 0.7, 0.9, Grey)
	panel.PointWhisker(0.5, 0.3, 0.3, 0.3, Grey)
	frame := layoutOf(panel, Top).Frames[0]
	var places []vg.Length
	joined := 0
	for _, shape := range frame.Shapes {
		w := shape.(Whisker)
		if w.JoinedAt != nil {
			joined++
		}
		if w.Color != Grey {
			places = append(places, frame.Size().X*vg.Length(w.X)+w.Shift)
		} else if w.Shift != 0 {
			t.Errorf("a whisker that hides no other is moved by %g", w.Shift)
		}
	}
	ascending := slices.IsSorted(places) && len(slices.Compact(slices.Clone(places))) == 12
	if !ascending || places[0] != 0 || places[1] != whiskerSpacing || places[11] != frame.Size().X || joined != 8 {
		t.Errorf("whiskers at %v, %d joined to their points", places, joined)
	}
}

func TestTheBestLegendHidesNothing(t *testing.T) {
	for name, c := range map[string]struct {
		draw   func(*Panel)
		inside bool
	}{
		"a line":    {func(p *Panel) { p.Line([]float64{0, 1}, []float64{0, 1}, Series(0)) }, true},
		"a low bar": {func(p *Panel) { p.Box(0, 0, 1, 0.5, Series(0)) }, true},
		"a bar":     {func(p *Panel) { p.Box(0, 0, 1, 1, Series(0)) }, false},
		"a band":    {func(p *Panel) { p.Band([]float64{0, 1}, []float64{-1, -1}, []float64{2, 2}, Grey) }, false},
		"whiskers": {func(p *Panel) {
			for _, x := range []float64{0.1, 0.5, 0.9} {
				p.Whisker(x, 0, 1, Grey)
			}
		}, false},
	} {
		panel := unitPanel()
		c.draw(panel)
		l := layoutOf(panel, Best)
		if l.Keys.Inside != c.inside || l.legendHidesData || !c.inside && l.Keys.Min.Y < l.Frames[0].Max.Y {
			t.Errorf("%s: the legend is at %v", name, l.Keys.Rectangle)
		}
	}
}

func TestAChosenLegendPlaceWarnsIfItHidesData(t *testing.T) {
	for place, want := range map[Place]bool{"upper right": true, "upper left": false} {
		panel := unitPanel()
		panel.Line([]float64{0, 1}, []float64{0, 1}, Series(0))
		files, err := layoutOf(panel, place).Render()
		if strings.Contains(fmt.Sprint(files.Warnings), "covers data") != want || err != nil {
			t.Error(place, files.Warnings, err)
		}
	}
}

func TestTicksOfWholeNumbers(t *testing.T) {
	for want, last := range map[string]float64{"[{1 1}]": 1, "[{1 1} {2 2}]": 2, "[{1 1} {2 2} {3 3}]": 3} {
		a := Axis{Whole: true}
		a.Include(1, last)
		if got := fmt.Sprint(a.ticks(400, 30)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestNoTextIsBelowTheMinimumFontSize(t *testing.T) {
	panel := unitPanel()
	for width := 0.05; width < 0.2; width += 0.005 {
		panel.BoxText(0, 0, width, 1, "12.34", Grey)
	}
	l := (&Chart{Width: 84, Aspect: 0.6, Columns: 1, Panels: []*Panel{panel}, MinFontSize: 9}).Layout()
	if min(l.Sizes.Title, l.Sizes.Label, l.Sizes.Tick, l.Sizes.Note) != 9 || len(l.Frames[0].Shapes) == 0 {
		t.Error(l.Sizes, l.Frames[0].Shapes)
	}
	for _, shape := range l.Frames[0].Shapes {
		if size := shape.(Text).Size; size != 9 {
			t.Errorf("a number has %g points", size)
		}
	}
}
