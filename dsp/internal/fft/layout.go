package fft

import (
	"math"

	"audiorecon/dsp/internal/kernel"
)

// A layout is the tables of a Tuned transform.
type layout struct {
	columns
	size, width int
	// shift is the first sample of row 0. It makes the frame's centre start a row.
	shift int
	index []int
	parts []Part
	runs  []runs // by part

	// Frequencies 0 and R/2 are their own mirror images, and give each of their
	// bins twice. They have a run to themselves, the edge, whose bins are
	// packed into the start of the spectrum.
	edge       runs
	edgeBins   []edgeBin
	edgeLength int
}

// runs are the arguments of Cross.
type runs struct {
	rows     []int64
	twiddles []float64
}

// An edgeBin has a place in the spectrum and two in the edge's run, which are
// the same if it is real.
type edgeBin struct{ place, slot, twin int }

func (l *layout) runLength() int { return l.width * block }

// innerRuns is the number of runs for the frequencies 0 < k < R/2.
func innerRuns(rows int) int { return roundUp((rows-1)/2, lanes) / lanes }

// cheapestWidth weighs the idle lanes of each shape, in rough cycles. The solver
// pays for the spare places of a spectrum too.
func cheapestWidth(m int) (best int) {
	least := math.Inf(1)
	for width, cross := range kernel.Active.Cross {
		if cross == nil || m%width != 0 {
			continue
		}
		rows := m / width
		runs := float64(innerRuns(rows))
		cost := columnsCost(rows) + (runs+1)*(60+5.5*float64(width)) + 7*runs*float64(width)
		if width < block || rows%2 == 1 {
			cost += 40 + 5*float64(rows)
		}
		if cost < least {
			best, least = width, cost
		}
	}
	return best
}

func newLayout(m int) layout {
	width := cheapestWidth(m)
	l := layout{columns: newColumns(m / width), size: m, width: width, shift: m / 2 % width, index: make([]int, m/2+1)}
	l.placeEdge()

	// A part has about 16 blocks, and an even number.
	count, each := innerRuns(l.rows), max(1, block/width)
	each += each * width % 2
	first := min(count, each) + max(0, count-each)%each
	l.edgeLength = roundUp(place(len(l.edgeBins)-1)+lanes+1+first*l.runLength(), kernel.DualRun) - first*l.runLength()
	all := l.newRuns(count)
	for run := range count {
		// Neighbouring frequencies share a lane, and only the first lanes are ever spare.
		highest := (l.rows-1)/2 - (count - 1 - run)
		l.fill(all.slice(run, run+1, width), func(lane int) (int, bool) {
			k := highest - (lanes-1-lane)*count
			return k, k > 0
		}, func(bin, slot int) { l.index[bin] = l.edgeLength + run*l.runLength() + slot })
	}
	for from, to, start := 0, first, 0; to <= count; from, to = to, to+each {
		end := l.edgeLength + to*l.runLength()
		l.parts, l.runs, start = append(l.parts, Part{start, end}), append(l.runs, all.slice(from, to, width)), end
	}
	return l
}

func (l *layout) newRuns(count int) runs {
	return runs{make([]int64, count*block), kernel.Aligned(count * l.runLength())}
}

func (r runs) slice(from, to, width int) runs {
	return runs{r.rows[from*block : to*block], r.twiddles[from*width*block : to*width*block]}
}

func (l *layout) placeEdge() {
	l.edge = l.newRuns(1)
	seen := map[int]int{}
	l.fill(l.edge, func(lane int) (int, bool) {
		if lane == lanes-1 {
			return 0, true
		}
		return l.rows / 2, lane == lanes-2 && l.rows%2 == 0
	}, func(bin, slot int) {
		if i, ok := seen[bin]; ok {
			l.edgeBins[i].twin = slot
			return
		}
		seen[bin], l.index[bin] = len(l.edgeBins), place(len(l.edgeBins))
		l.edgeBins = append(l.edgeBins, edgeBin{l.index[bin], slot, slot})
	})
}

// fill makes the tables of one run, and reports the slot in which each bin comes
// out. A spare lane has no twiddles, and the rows of the last lane, which
// writes over its zeros.
func (l *layout) fill(r runs, frequency func(lane int) (k int, used bool), found func(bin, slot int)) {
	for lane := range lanes {
		k, used := frequency(lane)
		if !used {
			k, _ = frequency(lanes - 1)
		}
		r.rows[lane], r.rows[lanes+lane] = int64(l.offset(k)), int64(l.offset((l.rows-k)%l.rows))
		for j := 0; used && j < l.width; j++ {
			// Separating two real transforms halves.
			set(r.twiddles, j*block+lane, Root(int64(k)*int64(l.shift+j-l.size/2), int64(l.size))/2)
			bin := k + j*l.rows
			found(min(bin, l.size-bin), min(2*j, 2*(l.width-j)-1)*block+lane)
		}
	}
}
