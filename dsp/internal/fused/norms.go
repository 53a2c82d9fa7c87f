package fused

// The proximal map of a distance scales the excess by its norm over the whole
// signal. So neither task can finish before all of its kind have begun, and an
// iteration takes two trips: one transforms and measures the coefficients'
// excess, the other updates them, transforms back and measures the samples'.
// The rest of the block tasks waits for the next iteration's first trip.

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/internal/kernel"
)

type norms struct {
	// spectra holds K·u between the trips. In the synthesis model it is u.
	spectra []float64
	// energies are kept by frame, so that their sum never depends on the workers.
	energies []float64
	// blocksDue is set while Y has not been turned into X.
	blocksDue bool
}

func (s *Solver) prepareNorms() {
	s.norms.energies, s.samples.e = make([]float64, s.tiles.Frames), kernel.Aligned(len(s.samples.x))
	if s.norms.spectra = s.U; !s.Synthesis {
		s.norms.spectra = kernel.Aligned(len(s.V))
	}
	for i := range s.workers {
		s.workers[i].sums = kernel.Aligned(run)
	}
}

func (s *Solver) iterateByNorms(last bool) {
	share := func(radius float64) float64 { return min(1, radius/math.Sqrt(max(0, floats.Sum(s.norms.energies)))) }
	if s.norms.blocksDue {
		s.share((*firstBlocks)(s))
	}
	s.share((*openings)(s))
	s.setDuals(share(s.Lambda))
	s.sweep(1)
	if s.timeIsG() {
		s.setTime(share(s.tau * s.Lambda))
	} else {
		s.setTime(share(s.Lambda))
	}
	if s.norms.blocksDue = !last; last {
		s.share((*allBlocks)(s))
	}
}

type (
	allBlocks   Solver
	firstBlocks Solver
	openings    Solver
)

func (s *allBlocks) Do(worker, tile int) {
	for n, end := s.tiles.Bounds(tile); n < end; n++ {
		(*Solver)(s).finishBlock(&s.workers[worker], n)
	}
}

// Do does the blocks that the tile before reads too.
func (s *firstBlocks) Do(worker, tile int) {
	lo, _ := s.tiles.Bounds(tile)
	for n := lo; n < lo+s.reach; n++ {
		(*Solver)(s).finishBlock(&s.workers[worker], n)
	}
}

// Do goes backwards, to start on what the other trip left in the cache.
func (o *openings) Do(worker, piece int) {
	s, w := (*Solver)(o), &o.workers[worker]
	lo, hi := s.tiles.Bounds(s.tiles.Count - 1 - piece)
	for n := hi - 1; n >= lo; n-- {
		if s.norms.blocksDue && n >= lo+s.reach {
			s.finishBlock(w, n)
		}
		s.open(w, n)
	}
}

// open is a frame task up to the norm.
func (s *Solver) open(w *worker, n int) {
	d, box, rows := &s.duals, &s.Coefficients, s.norms.spectra
	s.begin(w, n)
	clear(w.sums)
	for part, p := range d.parts {
		s.coefficients(w, d.part(rows, n, part), n, part)
		for _, sp := range d.spansOf(n, part) {
			if at := n*d.rowLength + p.Start + int(sp.start); sp.boxed {
				kernel.Active.ExcessEnergy(&w.sums[0], &rows[at], &box.V[at], &box.Lo[at], &box.Hi[at], s.sigma, int(sp.runs))
			}
		}
	}
	energy := floats.Sum(w.sums)
	if !s.Real && box.V != nil {
		// A stored bin stands for its conjugate too, unless it is its own.
		energy *= 2
		t, all := timeStep{a: s.sigma, s: s.sigma}, stretch{x: rows, v: box.V, lo: box.Lo, hi: box.Hi}
		for _, at := range s.Unpaired {
			re, im := t.excess(&all, n*d.rowLength+at, 0), t.excess(&all, n*d.rowLength+at+kernel.Lanes, 0)
			energy -= re*re + im*im
		}
	}
	s.norms.energies[n] = energy
}

// resume is the rest of the middle of a frame task.
func (s *Solver) resume(w *worker, n int) {
	for part := range s.duals.parts {
		w.Take(s.dual(w, s.duals.part(s.norms.spectra, n, part), n, part), part)
	}
}

// measure follows a block task that may have stopped at the norm.
func (s *Solver) measure(n int) {
	if s.time.form != apart {
		return
	}
	s.norms.energies[n] = 0
	for from, to := range s.firstHop(n) {
		s.norms.energies[n] += kernel.Dot(s.samples.e[from:to], s.samples.e[from:to])
	}
}

// finishBlock is the rest of a block task.
func (s *Solver) finishBlock(w *worker, n int) {
	for from, to := range s.firstHop(n) {
		r, t := s.samples.cut(w, from, to), &s.time
		if kernel.Combine(r.x, 1, r.x, t.f, r.e); s.Time.V != nil {
			kernel.Combine(r.v, t.keep, r.v, t.take, r.e)
		}
	}
}
