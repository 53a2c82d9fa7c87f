package annealed

import (
	"audiorecon/dsp"
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// A shrinkage is S_λ in one tight Hann frame with 75 % overlap:
//
//	S_λ(v) = v·max(0, 1 − λ·p/E)
//
// E is the mean of |v|² over the same bin in seven frames, and p the signal's power in them.
type shrinkage struct {
	pipeline    *lapped.Pipeline
	v, energies lapped.Rows
	totals      []float64   // Σ|v|², by frame
	sums        lapped.Rows // by worker
	// power turns a frame's total into p. It grows with the sample rate, as a partial's |v|² does.
	power, λ float64
}

const redundancy = 4

// newShrinkages returns one for each multiple of the shortest window. They share their storage.
func newShrinkages(samples, shortest int, multiples []int, workers int) (all []*shrinkage) {
	frames, room := make([]*dsp.Frame, len(multiples)), 0
	for i, multiple := range multiples {
		w := multiple * shortest
		design, err := dsp.Gabor(dsp.Hann, w, w/redundancy, w)
		if err != nil {
			panic("annealed: " + err.Error())
		}
		frames[i] = design.Frame(samples, workers)
		room = max(room, frames[i].Range().Len())
	}
	v, energies := kernel.Aligned(room), kernel.Aligned(room/2)
	for _, f := range frames {
		size, n := f.Range().Len(), f.Frames()
		s := &shrinkage{
			v: lapped.Cut(v[:size], n), energies: lapped.Cut(energies[:size/2], n),
			totals: make([]float64, n), sums: lapped.NewRows(workers, size/n/2),
			power: redundancy / float64(f.Bins()) * float64(shortest) / shortestAtCD,
		}
		s.pipeline = f.Bank().Pipeline(s)
		all = append(all, s)
	}
	return all
}

// removed sets dst = A*·(v − S_λ(v)), for v = A·u.
func (s *shrinkage) removed(dst, u []float64, λ float64) {
	s.λ = λ
	s.pipeline.Run(dst, u)
}

// Lag implements lapped.RowFilter.
func (*shrinkage) Lag() int { return lapped.Persistence }

// Take keeps v and its energies.
func (s *shrinkage) Take(_, n int, v []float64) {
	copy(s.v[n], v)
	kernel.Active.Energy(&s.energies[n][0], &v[0], &v[0], 1, 0, len(v)/kernel.Block)
	s.totals[n] = kernel.Dot(v, v)
}

// Give returns v − S_λ(v). Both E and p are left as sums over the frames.
func (s *shrinkage) Give(worker, n int) []float64 {
	v, e, total := s.v[n], s.sums[worker], 0.0
	s.energies.SumAround(e, n)
	for d := -lapped.Persistence; d <= lapped.Persistence; d++ {
		total += s.totals[lapped.Mirror(n+d, len(s.totals))]
	}
	// The tiny term keeps 0/0 out of digital silence.
	kernel.Active.WienerRest(&v[0], &e[0], s.λ*s.power*total+1e-300, len(v)/kernel.Block)
	return v
}
