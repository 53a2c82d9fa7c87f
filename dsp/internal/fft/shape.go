package fft

import (
	"math"

	"audiorecon/dsp/internal/kernel"
)

// A shape is how a Tuned transform factors its size: width columns of height
// rows, and the radix of the first pass down them.
type shape struct{ width, height, radix int }

func (s shape) size() int { return s.width * s.height }

// shift is the first sample of row 0. It makes the frame's centre start a row.
func (s shape) shift() int { return s.size() / 2 % s.width }

// inPlace reports whether the frame, as it stands, is the rows.
func (s shape) inPlace() bool { return s.width == lanes && s.height%2 == 0 }

// appliesWindow reports whether the first pass can work on the signal itself.
func (s shape) appliesWindow() bool { return s.inPlace() && kernel.Active.FoldWindowed[s.radix] != nil }

// sequences is the number of complex transforms that follow the first pass, and length their size.
func (s shape) sequences() int { return s.radix/2 + 1 }
func (s shape) length() int    { return s.height / s.radix }

// The edge is the sequences from outputs 0 and r/2 of the first pass. Each of them
// gives the conjugates of its own bins too, which are dropped. The others are inner.
func (s shape) edgeRows() int  { return (2 - s.radix%2) * s.length() }
func (s shape) innerRows() int { return s.sequences()*s.length() - s.edgeRows() }

// bands is the number of blocks that a run of Cross gives.
func (s shape) bands(edge bool) int {
	if edge {
		return s.width/2 + 1
	}
	return s.width
}

// crossesLeaves reports whether Cross does the last pass down the lanes too.
func (s shape) crossesLeaves() bool {
	return s.width == lanes && s.length()%lanes == 0 && !prefersSmallKernels()
}

// runsFor is how many runs of Cross take so many rows.
func runsFor(rows int) int { return roundUp(rows, lanes) / lanes }

// cost estimates the cycles of one transform. It includes unused lanes, and the time that a solver
// spends on the padding entries of a spectrum.
func (s shape) cost() float64 {
	edge, inner := runsFor(s.edgeRows()), runsFor(s.innerRows())
	cost := passCost(s.radix)*float64(s.height)/2 + float64((edge+inner)*(20+5*s.width)+6*(edge*s.bands(true)+inner*s.width))
	passes := s.passes()
	for i, radix := range passes {
		cost += passCost(radix) * float64(s.sequences()*s.length())
		if i < len(passes)-1 {
			cost += callCost * float64(s.sequences())
		}
	}
	if s.crossesLeaves() {
		cost -= passCost(1) * float64(s.sequences()*s.length())
	}
	if !s.appliesWindow() {
		cost += callCost + 1.5*float64(s.height)
	}
	if !s.inPlace() {
		cost += callCost + 2*float64(s.height)
	}
	return cost
}

// passes are the radices of each complex transform.
func (s shape) passes() []int {
	if s.crossesLeaves() {
		return append(radices(s.length()/lanes, false), lanes)
	}
	return radices(s.length(), true)
}

func cheapestShape(m int) (best shape) {
	least := math.Inf(1)
	for width, cross := range kernel.Active.Cross[:lanes+1] {
		for radix, fold := range kernel.Active.Fold {
			if cross == nil || fold == nil || m%(width*radix) != 0 || prefersSmallKernels() && radix > 16 {
				continue
			}
			if s := (shape{width, m / width, radix}); s.cost() < least {
				best = s
				least = s.cost()
			}
		}
	}
	return best
}
