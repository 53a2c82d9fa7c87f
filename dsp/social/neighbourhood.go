package social

import (
	"audiorecon/dsp"
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// A neighbourhood gathers the energy around each coefficient, a frame at a time.
type neighbourhood interface {
	// Lag is how many frames it reaches on either side.
	Lag() int
	// add sets v += x for frame n, and notes the energy of the new v.
	add(worker, n int, v, x []float64)
	// energy returns the sums around frame n's coefficients, and the number of terms in each.
	energy(worker, n int) (sums []float64, size float64)
}

func newNeighbourhood(f *dsp.Frame, s Shrinkage) neighbourhood {
	length := f.Range().Len() / f.Frames() / 2
	scratch := singleCoefficient(lapped.NewRows(len(f.Bank().Transforms), length))
	if s == EW {
		return scratch
	}
	return &persistent{singleCoefficient: scratch, bins: lapped.NewBins(f.Bins(), f.Index), across: lapped.NewRows(f.Frames(), length)}
}

// singleCoefficient is the neighbourhood of one coefficient. It holds a row of energies for each worker.
type singleCoefficient [][]float64

func (singleCoefficient) Lag() int { return 0 }

func (a singleCoefficient) add(worker, _ int, v, x []float64) {
	kernel.Active.AddEnergy(&a[worker][0], &v[0], &x[:len(v)][0], len(v)/kernel.Block)
}

func (a singleCoefficient) energy(worker, _ int) ([]float64, float64) { return a[worker], 1 }

// persistent is 3 bins by 7 frames, mirrored at all four edges.
type persistent struct {
	singleCoefficient
	bins   lapped.Bins
	across lapped.Rows // by frame: the sums over 3 bins
}

func (*persistent) Lag() int { return lapped.Persistence }

func (p *persistent) add(worker, n int, v, x []float64) {
	p.singleCoefficient.add(worker, n, v, x)
	p.bins.SumAround(p.across[n], p.singleCoefficient[worker])
}

func (p *persistent) energy(worker, n int) ([]float64, float64) {
	return p.singleCoefficient[worker], 3 * p.across.SumAround(p.singleCoefficient[worker], n)
}
