package chart

import (
	"fmt"
	"math"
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
