package social

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// A problem is what both forms share: the observations and the frame.
type problem struct {
	neighbourhood
	frame            *dsp.Frame
	y, lo, hi, limit []float64
	squares          []float64 // by segment
}

// segmentLength is how many samples are updated together, so that they stay in the L1 cache.
const segmentLength = 1024

func newProblem(frame *dsp.Frame, y []float64, box *dsp.Box, s Shrinkage) *problem {
	p := &problem{
		neighbourhood: newNeighbourhood(frame, s), frame: frame, y: y, lo: box.Lo, hi: box.Hi,
		limit: kernel.Aligned(len(y)), squares: make([]float64, (len(y)+segmentLength-1)/segmentLength),
	}
	for i := range y {
		switch lo, hi := p.lo[i], p.hi[i]; {
		case lo > 0 && math.IsInf(hi, 1):
			p.limit[i] = lo
		case hi < 0 && math.IsInf(lo, -1):
			p.limit[i] = -hi
		default:
			p.limit[i] = math.Inf(1)
		}
	}
	return p
}

// residual sets r = P(v) − v on the samples from i. At a clipped sample it is 0 once |v| exceeds the
// clipping level, even if v has the wrong sign. The published results were computed that way.
func (p *problem) residual(r, v []float64, i int) {
	j := i + len(v)
	kernel.Residual(r, v, p.lo[i:j], p.hi[i:j], p.limit[i:j])
}

// norm calls update for every segment i … j−1 of the signal, without the padding, and returns the
// square root of the sum of the results.
func (p *problem) norm(update func(i, j int) float64) float64 {
	const batch = 16 // neighbouring segments, so that a worker's reads are prefetched
	lapped.ParallelFor(lapped.JobFunc(func(_, piece int) {
		for s := piece * batch; s < min((piece+1)*batch, len(p.squares)); s++ {
			p.squares[s] = update(s*segmentLength, min((s+1)*segmentLength, len(p.y)))
		}
	}), (len(p.squares)+batch-1)/batch, len(p.frame.Bank().Transforms))
	return math.Sqrt(floats.Sum(p.squares))
}

// padded returns y, and zeros up to the frame's length.
func (p *problem) padded() []float64 {
	x := p.frame.Domain().New()
	copy(x, p.y)
	return x
}

// row is frame n of the coefficients c.
func (p *problem) row(c []float64, n int) []float64 {
	size := len(c) / p.frame.Frames()
	return c[n*size:][:size]
}
