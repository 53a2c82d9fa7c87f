package fft

import "audiorecon/dsp/internal/kernel"

// A layout is the tables of a Tuned transform.
type layout struct {
	shape
	columns
	foldTwiddles []float64
	index        []int
	parts        []Part
	crossings    [][]crossing // by part
}

// A crossing is one call of Cross: from a place in z, to a segment of a part.
// The segment holds a band of all the runs at a time. A run has two blocks of
// gains: for its middle output and for its first.
type crossing struct {
	variant, from, runs           int
	start, end                    int
	twiddles, gains, adjointGains []float64
}

func newLayout(s shape) layout {
	l := layout{shape: s, columns: newColumns(s.passes()), index: make([]int, s.size()/2+1)}
	if s.crossesLeaves() {
		l.leaf = 1 // so the passes leave it out
	}
	l.foldTwiddles = passTwiddles(s.length(), s.sequences(), s.height)

	// A part has about partBlocks. The first has the edge too.
	frequencies := l.frequencies()
	each := partBlocks / s.width
	l.addPart()
	l.addCrossing(true, 0, frequencies[:s.edgeRows()])
	for from := s.edgeRows(); from < len(frequencies); from += each * lanes {
		if from > s.edgeRows() {
			l.addPart()
		}
		l.addCrossing(false, from, frequencies[from:min(from+each*lanes, len(frequencies))])
	}
	return l
}

// frequencies lists the frequency down the columns that each row of z ends with.
func (l *layout) frequencies() []int {
	outputs := []int{0}
	if l.radix%2 == 0 {
		outputs = append(outputs, l.radix/2)
	}
	for k := 1; 2*k < l.radix; k++ {
		outputs = append(outputs, k)
	}
	all := make([]int, len(outputs)*l.rows)
	for i, k := range outputs {
		for j := range l.rows {
			all[i*l.rows+l.offset(j)/block] = k + j*l.radix
		}
	}
	return all
}

func (l *layout) addPart() {
	var start int
	if len(l.parts) > 0 {
		start = l.parts[len(l.parts)-1].End
	}
	l.parts = append(l.parts, Part{start, start})
	l.crossings = append(l.crossings, nil)
}

// addCrossing extends the last part by the bins of some rows of z. An unused lane has no twiddles.
func (l *layout) addCrossing(edge bool, firstRow int, frequencies []int) {
	part := &l.parts[len(l.parts)-1]
	calls := &l.crossings[len(l.parts)-1]
	runs := runsFor(len(frequencies))
	x := crossing{
		variant: l.width, from: firstRow * block, runs: runs,
		twiddles: kernel.Aligned(runs * l.width * block), gains: kernel.Aligned(runs * 2 * block), adjointGains: kernel.Aligned(runs * 2 * block),
	}
	if l.crossesLeaves() {
		x.variant += kernel.CrossLeaf
	}
	if edge {
		x.variant += kernel.CrossEdge
	} else if len(*calls) > 0 {
		x.start = (*calls)[0].end
	}
	x.end = x.start + l.bands(edge)*runs*block
	for row, k := range frequencies {
		run := row / lanes
		lane := row % lanes
		for j := range l.width {
			// The twiddle also moves the phase origin of column j to the frame's centre.
			set(x.twiddles, (run*l.width+j)*block+lane, Root(int64(k)*int64(l.shift()+j-l.size()/2), int64(l.size())))
			bin := k + j*l.height
			band := min(2*j, 2*(l.width-j)-1)
			if edge {
				band = j
			}
			gain, adjointGain := l.binGains(edge, bin)
			if gain != 0 {
				l.index[min(bin, l.size()-bin)] = part.Start + x.start + (band*runs+run)*block + lane
			}
			for i, gained := range [...]int{l.width / 2, 0} {
				at := (2*run+i)*block + lane
				if j == gained {
					set(x.gains, at, gain)
					set(x.adjointGains, at, adjointGain)
				}
			}
		}
	}
	*calls = append(*calls, x)
	part.End = part.Start + roundUp(x.end, kernel.DualRun)
}

// binGains returns the factors for an output's real and imaginary parts, packed as one complex number.
// An output above M/2 is the conjugate of a stored bin. The edge computes that bin too, so there it is
// dropped.
func (l *layout) binGains(edge bool, bin int) (forward, adjoint complex128) {
	switch m := l.size(); {
	case bin == 0 || 2*bin == m:
		return 1, 0.5 // it is real, and has no conjugate partner
	case 2*bin < m:
		return 1 + 1i, 1 + 1i
	case edge:
		return 0, 0
	}
	return 1 - 1i, 1 - 1i
}
