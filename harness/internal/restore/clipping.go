package restore

import (
	"math"
	"slices"
)

// Clipping is looked for over stretches of these lengths, in seconds, and over a
// whole block. A short one follows a level that changes; a long one has the
// numbers to see through a codec's noise, and so may ask for less contrast.
var scales = []struct{ seconds, contrast float64 }{{0.04, 4}, {0.15, 3}, {1, 1.6}, {math.Inf(1), 1.3}}

// sureContrast is asked of a narrow pile on any scale. Clipping gives far more,
// and a limiter that is driven hard about half of it.
const sureContrast = 10

// A top is what is known of a clipped sample. The zero value is one that is not.
type top struct {
	// sign is its polarity, and slack how far short of its value the original may be.
	sign, slack float32
	contrast    float32
	// stray marks a sample past a pile, such as a click. It is no top, and no guide to one.
	stray bool
}

// findTops marks the clipped samples of one channel of a block. known has what
// the whole file shows of each polarity.
func findTops(x []float64, rate int, known [2]pile) []top {
	tops := make([]top, len(x))
	views := [][]float64{x}
	if t := tilt(x, rate); t > 0 {
		views = append(views, untilted(x, t, rate))
	}
	for n, sign := range signs {
		s := search{tops: tops, views: views, sign: sign, finest: slices.Repeat([]float32{math.MaxFloat32}, len(x))}
		s.mark(x, 0, len(x), known[n])
		for _, scale := range scales {
			count := max(1, int(float64(len(x))/float64(rate)/scale.seconds))
			at := func(k int) int { return min(max(k, 0), count) * len(x) / count }
			stretches := make([]stretch, count)
			for k := range stretches {
				stretches[k] = s.best(at(k), at(k+1), scale.contrast)
			}
			follow(stretches)
			for k, found := range stretches {
				if found.proven || found.followed {
					// The stretch in which a level changes shows neither, so each reaches into its neighbours.
					s.mark(found.view, at(k-1), at(k+2), found.pile)
				}
				if found.proven {
					s.settle(found.view, at(k), at(k+1), found.pile)
				}
			}
		}
	}
	widen(tops, x)
	return tops
}

// widen takes in the neighbours of blurred tops. Ripple is strongest at a top's
// corners, and one clipped sample taken as sound would pin the whole peak down.
func widen(tops []top, x []float64) {
	const blurs, most = 8, 0.05 // how far down to reach, at most as a share of the level
	for _, pass := range []struct{ first, step int }{{0, 1}, {len(x) - 1, -1}} {
		var last top
		var floor float64
		for i := pass.first; i >= 0 && i < len(x); i += pass.step {
			switch t := &tops[i]; {
			case t.sign != 0:
				last, floor = *t, math.Abs(x[i])-min(blurs*float64(t.slack), most*math.Abs(x[i]))
			case last.slack > 0 && !t.stray && float64(last.sign)*x[i] > floor:
				*t = last
			default:
				last = top{}
			}
		}
	}
}

var signs = [2]float64{1, -1}

func (h *histogram) of(x []float64, sign float64) pile {
	peak := 0.0
	for _, v := range x {
		peak = max(peak, sign*v)
	}
	if peak == 0 {
		return pile{}
	}
	h.reset(peak)
	for i := 1; i < len(x); i++ {
		h.add(sign*x[i-1], sign*x[i])
	}
	return h.pile()
}

// proves reports whether p is clipping, and not the shape of the wave.
func (p pile) proves(x []float64, sign, contrast float64) bool {
	switch {
	case p.narrow():
		return p.sure()
	case p.blur == 0 && p.contrast > scales[0].contrast:
		return true
	}
	// A steady wave may have a flat top by design, as a square has. Clipping cuts peaks of many sizes.
	var runs []int
	run := 0
	for _, v := range x {
		if p.holds(sign * v) {
			run++
		} else if run > 0 {
			runs, run = append(runs, run), 0
		}
	}
	const leastRuns = 6
	return p.contrast > contrast && p.share < squareShare && len(runs) >= leastRuns && slices.Max(runs[1:])-slices.Min(runs[1:]) > 2
}

func (p pile) sure() bool { return p.contrast > sureContrast && (p.blur == 0 || p.share < squareShare) }

// squareShare is how much of a polarity may lie in a blurred pile.
const squareShare = 0.8

// topsBeyond marks the samples at or beyond a level that the user is sure of.
func topsBeyond(x []float64, level float64) []top {
	tops := make([]top, len(x))
	for i, v := range x {
		if math.Abs(v) >= level {
			tops[i] = top{sign: float32(math.Copysign(1, v)), contrast: math.MaxFloat32}
		}
	}
	return tops
}
