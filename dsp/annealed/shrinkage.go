package annealed

import (
	"math"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// A transform is a kind of tight Gabor frame, at any window length, with the thresholds that suit it.
type transform struct {
	window     dsp.Window
	redundancy int
	// λ falls from λfirst to λlast.
	λfirst, λlast float64
	// neighbours is how many frames on each side of a coefficient count towards its energy E.
	neighbours int
	// sumEnergies sets dst to the sum of the energies of frame n and its neighbours.
	sumEnergies func(dst []float64, energies lapped.Rows, n int)
}

var hannTransform = transform{
	window: dsp.Hann, redundancy: 4, λfirst: 0.35, λlast: 3e-7, neighbours: lapped.Persistence,
	sumEnergies: func(dst []float64, energies lapped.Rows, n int) { energies.SumAround(dst, n) },
}

// sineTransform has half as many coefficients as hannTransform, and so takes about half the time.
var sineTransform = transform{
	window: dsp.Sine, redundancy: 2, λfirst: 0.3, λlast: 2e-6, neighbours: 1,
	sumEnergies: func(dst []float64, energies lapped.Rows, n int) {
		kernel.Active.Sum3(&dst[0], &energies.At(n - 1)[0], &energies[n][0], &energies.At(n + 1)[0], len(dst)/kernel.Lanes)
	},
}

// A shrinkage is S_λ in one frame:
//
//	S_λ(v) = v·max(0, 1 − λ·p/(c^0.6·E))
//
// E is the mean of |v|² over the same bin in neighbouring frames, and p is the signal's power in them.
// c is the fraction of the frame's window that covers samples with finite bounds. A frame with few
// such samples gets a higher threshold, because it is more prone to errors.
type shrinkage struct {
	transform
	pipeline    *lapped.Pipeline
	v, energies lapped.Rows
	totals      []float64   // Σ|v|², by frame
	sums        lapped.Rows // by worker
	// weights turn a frame's total into p/c^0.6. They grow with the sample rate, as a partial's |v|² does.
	weights []float64
	λ       float64
}

// newShrinkages returns one for each of the plan's windows. They share their storage.
func newShrinkages(o observation, p plan, workers int) (all []*shrinkage) {
	bounded := make([]bool, len(o.y))
	for i := range bounded {
		bounded[i] = !math.IsInf(o.hi[i]-o.lo[i], 0)
	}
	frames := make([]*dsp.Frame, len(p.windows))
	capacity := 0
	for i, w := range p.windows {
		design, err := dsp.Gabor(p.window, w, w/p.redundancy, w)
		if err != nil {
			panic("annealed: " + err.Error())
		}
		frames[i] = design.Frame(len(bounded), workers)
		capacity = max(capacity, frames[i].Range().Len())
	}
	v, energies := kernel.Aligned(capacity), kernel.Aligned(capacity/2)
	for _, f := range frames {
		size := f.Range().Len()
		n := f.Frames()
		s := &shrinkage{
			transform: p.transform,
			v:         lapped.Cut(v[:size], n), energies: lapped.Cut(energies[:size/2], n),
			totals: make([]float64, n), sums: lapped.NewRows(workers, size/n/2),
		}
		for _, c := range f.Coverage(bounded) {
			s.weights = append(s.weights, float64(s.redundancy)/float64(f.Bins())*float64(p.unit)/unitAtCD/math.Pow(max(c, 0.01), 0.6))
		}
		s.pipeline = f.Bank().Pipeline(s)
		all = append(all, s)
	}
	return all
}

// residual sets dst = A*·(v − S_λ(v)), for v = A·u.
func (s *shrinkage) residual(dst, u []float64, λ float64) {
	s.λ = λ
	s.pipeline.Run(dst, u)
}

// Lag implements lapped.RowFilter.
func (s *shrinkage) Lag() int { return s.neighbours }

// Take keeps v and its energies.
func (s *shrinkage) Take(_, n int, v []float64) {
	copy(s.v[n], v)
	kernel.Active.Energy(&s.energies[n][0], &v[0], &v[0], 1, 0, len(v)/kernel.Block)
	s.totals[n] = kernel.Dot(v, v)
}

// Give returns v − S_λ(v). Both E and p are left as sums over the frames.
func (s *shrinkage) Give(worker, n int) []float64 {
	v := s.v[n]
	e := s.sums[worker]
	total := 0.0
	s.sumEnergies(e, s.energies, n)
	for d := -s.neighbours; d <= s.neighbours; d++ {
		total += s.totals[lapped.Mirror(n+d, len(s.totals))]
	}
	// The tiny term prevents 0/0 in digital silence.
	kernel.Active.WienerRest(&v[0], &e[0], s.λ*s.weights[n]*total+1e-300, len(v)/kernel.Block)
	return v
}
