package spade

import (
	"math"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/kernel"
)

// A block is one windowed segment of the signal, solved by itself.
type block struct {
	start      int // may lie before the signal
	iterations int
	// best is the iterate with the least distance to its sparse approximation.
	// It is nil until the block is started, and stays so if all its samples are known.
	best         []float64
	bestDistance float64
	// state is nil unless the block is under way.
	*state
}

// A segmentation cuts a signal, which is zero beyond its ends, into blocks
// centred on the multiples of hop.
type segmentation struct {
	y, lo, hi, g []float64
	hop          int
}

func newSegmentation(y []float64, box *dsp.Box, o Options) *segmentation {
	s := &segmentation{y: y, lo: box.Lo[:len(y)], hi: box.Hi[:len(y)], g: make([]float64, o.Length), hop: o.Hop}
	for j := range s.g {
		// A negative weight, if only by round-off, would swap an interval's bounds.
		s.g[j] = max(0, o.Window(float64(j-o.Length/2)/float64(o.Length)))
	}
	return s
}

// blocks lists those that touch the signal.
func (s *segmentation) blocks() (blocks []block) {
	w := len(s.g)
	for start := -w/2 - (w-w/2-1)/s.hop*s.hop; start < len(s.y); start += s.hop {
		blocks = append(blocks, block{start: start})
	}
	return blocks
}

// span is the samples from ≤ i < to of the signal that b covers.
func (s *segmentation) span(b *block) (from, to int) {
	return max(0, b.start), min(len(s.y), b.start+len(s.g))
}

// known reports whether the box fixes every sample of b.
func (s *segmentation) known(b *block) bool {
	for i, to := s.span(b); i < to; i++ {
		if s.lo[i] != s.hi[i] {
			return false
		}
	}
	return true
}

// cut returns b's part of v under the window. An infinite bound stays infinite.
func (s *segmentation) cut(b *block, v []float64) []float64 {
	part := kernel.Aligned(len(s.g))
	for i, to := s.span(b); i < to; i++ {
		part[i-b.start] = v[i]
		if !math.IsInf(v[i], 0) {
			part[i-b.start] *= s.g[i-b.start]
		}
	}
	return part
}

// join adds the blocks up under the dual window, g/Σg².
func (s *segmentation) join(blocks []block) []float64 {
	x := make([]float64, len(s.y))
	weight := make([]float64, len(s.y))
	for n := range blocks {
		b := &blocks[n]
		from, to := s.span(b)
		g := s.g[from-b.start : to-b.start]
		kernel.MultiplyAdd(weight[from:to], g, g)
		if b.best != nil {
			kernel.MultiplyAdd(x[from:to], b.best[from-b.start:to-b.start], g)
		}
	}
	for i := range x {
		x[i] /= weight[i]
	}
	// This restores the samples of the skipped blocks, and undoes round-off elsewhere.
	kernel.Clamp(x, x, s.lo, s.hi)
	return x
}
