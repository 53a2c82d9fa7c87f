package social

import (
	"slices"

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
	scratch := alone(lapped.NewRows(len(f.Bank().Transforms), length))
	if s == EW {
		return scratch
	}
	return &persistent{alone: scratch, runs: findRuns(f), across: lapped.NewRows(f.Frames(), length)}
}

// alone is the neighbourhood of one coefficient. It holds a row of energies for each worker.
type alone [][]float64

func (alone) Lag() int { return 0 }

func (a alone) add(worker, _ int, v, x []float64) {
	kernel.Active.AddEnergy(&a[worker][0], &v[0], &x[:len(v)][0], len(v)/kernel.Block)
}

func (a alone) energy(worker, _ int) ([]float64, float64) { return a[worker], 1 }

// persistent is 3 bins by 7 frames, mirrored at all four edges.
type persistent struct {
	alone
	runs   []run
	across lapped.Rows // by frame: the sums over 3 bins
}

func (*persistent) Lag() int { return lapped.Persistence }

func (p *persistent) add(worker, n int, v, x []float64) {
	p.alone.add(worker, n, v, x)
	e, sums := p.alone[worker], p.across[n]
	for _, r := range p.runs {
		if r.length == 1 {
			sums[r.at] = e[r.below] + e[r.at] + e[r.above]
		} else {
			kernel.Active.Sum3(&sums[r.at], &e[r.below], &e[r.at], &e[r.above], r.length/kernel.Lanes)
		}
	}
}

func (p *persistent) energy(worker, n int) ([]float64, float64) {
	return p.alone[worker], 3 * p.across.SumAround(p.alone[worker], n)
}

// A run is consecutive places in a row of energies whose neighbours in
// frequency are consecutive too. It is one place, or whole blocks.
type run struct{ below, at, above, length int }

// findRuns covers the bins, which lie in the FFT's order, with runs.
func findRuns(f *dsp.Frame) (runs []run) {
	place := func(bin int) int {
		re, _ := f.Index(lapped.Mirror(bin, f.Bins()), 0)
		return kernel.EnergyIndex(re)
	}
	bins := make([]run, f.Bins())
	for m := range bins {
		bins[m] = run{place(m - 1), place(m), place(m + 1), 1}
	}
	slices.SortFunc(bins, func(a, b run) int { return a.at - b.at })
	for len(bins) > 0 {
		r, n := bins[0], 1
		for n < len(bins) && bins[n] == (run{r.below + n, r.at + n, r.above + n, 1}) {
			n++
		}
		r.length = max(1, n-n%kernel.Lanes)
		runs, bins = append(runs, r), bins[r.length:]
	}
	return runs
}
