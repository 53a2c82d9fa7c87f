package fft

import (
	"math"
	"math/bits"
	"slices"

	"audiorecon/dsp/internal/kernel"
)

// columns is a complex transform down the lanes of a matrix with a block in
// each row. It needs no shuffles, and leaves the frequencies in digit-reversed order.
type columns struct {
	rows   int
	passes []pass
	leaf   int // the last radix, which has no twiddles
}

// A pass splits each segment of radix·stride values into radix shorter transforms.
type pass struct {
	radix, stride int
	twiddles      []float64
}

func (p *pass) runs() int { return p.stride / block }

// prefersSmallKernels is true for the portable kernels, because the Go compiler spills many registers
// in large ones.
func prefersSmallKernels() bool { return kernel.Active.Name == "portable" }

// radices factors a smooth number: powers of two first, and a large radix last.
// leaf is set if the last is to be a leaf, and not a pass.
func radices(rows int, leaf bool) []int {
	most := 4
	leaves := &kernel.Active.Leaf
	if prefersSmallKernels() {
		most = 2
	} else if leaf && rows < len(leaves) && leaves[rows] != nil {
		return []int{rows}
	}
	var last []int
	for _, radix := range []int{9, 7, 5, 3} {
		for ; rows%radix == 0; rows /= radix {
			last = append(last, radix)
		}
	}
	slices.Reverse(last)
	if last == nil && leaf {
		last = []int{min(rows, 8)}
		rows /= last[0]
	}
	var first []int
	for left := bits.TrailingZeros(uint(rows)); left > 0; {
		count := (left + most - 1) / most
		taken := (left + count - 1) / count
		first = append(first, 1<<taken)
		left -= taken
	}
	return append(first, last...)
}

// passCost is roughly the cycles that a pass takes for a complex row, to choose among plans.
func passCost(radix int) float64 { return 1.2 + 0.85*math.Log2(float64(radix)) }

// callCost is roughly the cycles that a kernel call takes.
const callCost = 25

// passTwiddles has, for each run, exp(−2πi·run·k/n) for the outputs k from 1.
func passTwiddles(runs, outputs, n int) (twiddles []float64) {
	for run := range runs {
		for k := 1; k < outputs; k++ {
			w := Root(int64(run*k), int64(n))
			twiddles = append(twiddles, real(w), imag(w))
		}
	}
	return twiddles
}

// newColumns takes the radices of the passes, the leaf's last.
func newColumns(radices []int) columns {
	c := columns{leaf: radices[len(radices)-1]}
	c.rows = c.leaf
	for _, radix := range slices.Backward(radices[:len(radices)-1]) {
		c.passes = slices.Insert(c.passes, 0, pass{radix, c.rows * block, passTwiddles(c.rows, radix, radix*c.rows)})
		c.rows *= radix
	}
	return c
}

// offset is where the passes leave frequency k.
func (c *columns) offset(k int) (offset int) {
	for _, p := range c.passes {
		offset += k % p.radix * p.stride
		k /= p.radix
	}
	return offset + k*block
}

// maxCachedLength is the longest segment that goes through the passes breadth first.
// Anything longer goes depth first, to stay in the L1 cache.
const maxCachedLength = 2048

// batch returns the length of one of p's transforms, and of those to take together.
func (p *pass) batch(z []float64) (one, together int) {
	one = p.radix * p.stride
	if len(z) > maxCachedLength {
		return one, one
	}
	return one, len(z)
}

// split runs the passes from the given one, and the leaves, on whole segments of that pass.
func (c *columns) split(z []float64, from int) {
	if from == len(c.passes) {
		if c.leaf > 1 {
			kernel.Active.Leaf[c.leaf](&z[0], len(z)/block/c.leaf)
		}
		return
	}
	p := &c.passes[from]
	for one, together := p.batch(z); len(z) > 0; z = z[together:] {
		for at := 0; at < together; at += one {
			kernel.Active.Split[p.radix](&z[at], &p.twiddles[0], p.stride, p.runs())
		}
		c.split(z[:together], from+1)
	}
}

// merge is the adjoint of split.
func (c *columns) merge(z []float64, from int) {
	if from == len(c.passes) {
		if c.leaf > 1 {
			kernel.Active.LeafAdjoint[c.leaf](&z[0], len(z)/block/c.leaf)
		}
		return
	}
	p := &c.passes[from]
	for one, together := p.batch(z); len(z) > 0; z = z[together:] {
		c.merge(z[:together], from+1)
		for at := 0; at < together; at += one {
			kernel.Active.Merge[p.radix](&z[at], &p.twiddles[0], p.stride, p.runs())
		}
	}
}
