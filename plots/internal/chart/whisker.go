package chart

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
)

// Whisker draws a capped vertical interval exactly at x, unless an end is not finite.
func (p *Panel) Whisker(x, low, high float64, c color.NRGBA) {
	if !finite(low) || !finite(high) {
		return
	}
	p.include([]float64{x, x}, []float64{low, high})
	p.marks = append(p.marks, func(f *Frame) {
		if p.X.side(x) == 0 {
			f.add(p.whisker(x, low, high, c))
		}
	})
}

func (p *Panel) whisker(x, low, high float64, c color.NRGBA) Whisker {
	return Whisker{X: x, Low: p.Y.clamp(low, maxOvershoot), High: p.Y.clamp(high, maxOvershoot), Color: c}
}

// PointWhisker draws the interval of the point (x, y) of a line. Whiskers that would hide each other
// stand side by side, in the order of the calls, and a short stroke joins each to its point.
func (p *Panel) PointWhisker(x, y, low, high float64, c color.NRGBA) {
	if !finite(low) || !finite(high) {
		return
	}
	p.include([]float64{x, x}, []float64{low, high})
	if p.intervals == nil {
		p.marks = append(p.marks, p.addPointWhiskers)
	}
	p.intervals = append(p.intervals, interval{x: x, y: y, low: low, high: high, color: c, order: len(p.intervals)})
}

// interval is a whisker before its place is chosen.
type interval struct {
	x, y, low, high float64
	color           color.NRGBA
	order           int
	at, shift       vg.Length // of x from the left of the frame, and of the whisker from x
}

// whiskerSpacing is the distance between whiskers that stand side by side, where there is room.
const whiskerSpacing = 2.4

func (p *Panel) addPointWhiskers(f *Frame) {
	width := f.Size().X
	var visible []interval
	for _, w := range p.intervals {
		length := f.Size().Y * vg.Length(p.Y.fraction(w.high)-p.Y.fraction(w.low))
		switch {
		case p.X.side(w.x) != 0:
		case length < 1: // it hides nothing, and would be a stray stroke beside its point
			f.add(p.whisker(w.x, w.low, w.high, w.color))
		default:
			w.at = width * vg.Length(p.X.fraction(w.x))
			visible = append(visible, w)
		}
	}
	separate(visible, width)
	for _, w := range visible {
		whisker := p.whisker(w.x, w.low, w.high, w.color)
		whisker.Shift = w.shift
		if w.shift != 0 && p.Y.placeable(w.y) && p.Y.side(w.y) == 0 {
			whisker.JoinedAt = &w.y
		}
		f.add(whisker)
	}
}

// separate sorts the intervals and sets their shifts. They stay within the width, and nearer to their own x than to the next.
func separate(intervals []interval, width vg.Length) {
	const samePlace = 1 // points
	slices.SortStableFunc(intervals, func(a, b interval) int { return cmp.Compare(a.at, b.at) })
	for from, to := 0, 0; from < len(intervals); from = to {
		at := intervals[from].at
		for to < len(intervals) && intervals[to].at-at < samePlace {
			to++
		}
		toNeighbour := width
		if from > 0 {
			toNeighbour = min(toNeighbour, at-intervals[from-1].at)
		}
		if to < len(intervals) {
			toNeighbour = min(toNeighbour, intervals[to].at-at)
		}
		for _, group := range overlapping(intervals[from:to]) {
			if len(group) == 1 {
				continue
			}
			slices.SortFunc(group, func(a, b interval) int { return a.order - b.order })
			gaps := vg.Length(len(group) - 1)
			spacing := min(whiskerSpacing, 0.7*toNeighbour/gaps)
			left := min(max(at-spacing*gaps/2, 0), width-spacing*gaps)
			for i := range group {
				group[i].shift = vg.Length(math.Round(100*float64(left+spacing*vg.Length(i)-group[i].at)) / 100)
			}
		}
	}
}

// overlapping sorts intervals, and splits them into the groups that overlap vertically.
func overlapping(intervals []interval) (groups [][]interval) {
	slices.SortStableFunc(intervals, func(a, b interval) int { return cmp.Compare(a.low, b.low) })
	for len(intervals) > 0 {
		top := intervals[0].high
		n := 1
		for ; n < len(intervals) && intervals[n].low < top; n++ {
			top = max(top, intervals[n].high)
		}
		groups = append(groups, intervals[:n])
		intervals = intervals[n:]
	}
	return groups
}
