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
	edge  edge
}

// runs are the arguments of Cross.
type runs struct {
	rows     []int64
	twiddles []float64
}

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
		cost := columnsCost(rows) + runs*(60+12.5*float64(width))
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
	l.edge = l.newEdge()

	// A part has about partBlocks, and an even number. The first has the edge too.
	count, each := innerRuns(l.rows), max(1, partBlocks/width)
	each += each * width % 2
	first := min(count, each) + max(0, count-each)%each
	l.edge.length = roundUp(l.edge.length+first*l.runLength(), kernel.DualRun) - first*l.runLength()
	twiddles := kernel.Aligned(count * l.runLength())
	for from, to, start := 0, first, 0; to <= count; from, to = to, to+each {
		r, end := runs{make([]int64, (to-from)*block), twiddles[from*l.runLength() : to*l.runLength()]}, l.edge.length+to*l.runLength()
		for run := range to - from {
			l.fill(r, run, (l.rows-1)/2-(count-1-from-run), end-len(r.twiddles))
		}
		l.parts, l.runs, start = append(l.parts, Part{start, end}), append(l.runs, r), end
	}
	return l
}

// phase is what the given column is turned by in a bin.
func (l *layout) phase(bin, column int) complex128 {
	return Root(int64(bin)*int64(l.shift+column-l.size/2), int64(l.size))
}

// fill makes the tables of one run of a part. Its last lane has the highest
// frequency, and neighbouring frequencies share a lane of neighbouring runs.
// The part's bins lie from start, a band of all its runs at a time. A spare lane
// has no twiddles, and the rows of the last lane, which writes over its zeros.
func (l *layout) fill(r runs, run, highest, start int) {
	rows, twiddles := r.rows[run*block:], r.twiddles[run*l.runLength():]
	for lane := range lanes {
		k := highest - (lanes-1-lane)*innerRuns(l.rows)
		for j := 0; k > 0 && j < l.width; j++ {
			set(twiddles, j*block+lane, l.phase(k, j)/2) // separating two real transforms halves
			bin := k + j*l.rows
			l.index[min(bin, l.size-bin)] = start + min(2*j, 2*(l.width-j)-1)*len(r.rows) + run*block + lane
		}
		if k <= 0 {
			k = highest
		}
		rows[lane], rows[lanes+lane] = int64(l.offset(k)), int64(l.offset(l.rows-k))
	}
}
