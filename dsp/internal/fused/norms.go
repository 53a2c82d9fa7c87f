package fused

// The proximal map of a distance scales the excess by its norm over the whole
// signal. So neither task can finish before all of its kind have begun, and an
// iteration takes two trips: one transforms and measures the coefficients'
// excess, the other adds its terms, transforms back and measures the samples'.
// The rest of the block tasks waits for the next iteration's first trip.

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/internal/kernel"
)

type norms struct {
	// spectra holds, between the trips, what is to be transformed back.
	spectra []float64
	// θ is the share of the coefficients' excess that the proximal map removes.
	θ float64
	// energies are kept by frame, so that their sum never depends on the workers.
	energies []float64
	// blocksDue is set while X lacks the terms in its excess.
	blocksDue bool
}

func (s *Solver) prepareNorms() {
	s.norms.energies, s.samples.e = make([]float64, s.tiles.Frames), kernel.Aligned(len(s.samples.x))
	if s.norms.spectra = s.U; !s.duals.inPlace() {
		s.norms.spectra = kernel.Aligned(len(s.V))
	}
	// Only relaxation needs the box's dual variable beside its excess.
	if s.Rho != 1 {
		s.duals.next = kernel.Aligned(len(s.Coefficients.V))
	}
}

func (s *Solver) iterateByNorms(last bool) {
	share := func(radius float64) float64 { return min(1, radius/math.Sqrt(max(0, floats.Sum(s.norms.energies)))) }
	if s.norms.blocksDue {
		s.share((*firstBlocks)(s))
	}
	s.share((*openings)(s))
	s.norms.θ = share(s.Lambda)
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
	d := &s.duals
	s.begin(w, n)
	for part := range d.parts {
		dst := w.c
		if !d.inPlace() {
			dst = d.part(s.norms.spectra, n, part)
		}
		s.dual(w, dst, n, part)
	}
	energy := w.takeSums()
	if !s.Real && s.Coefficients.V != nil {
		// A stored bin stands for its conjugate too, unless it is its own.
		energy *= 2
		for _, at := range s.Unpaired {
			e := d.next[n*d.rowLength+at:]
			energy -= e[0]*e[0] + e[kernel.Lanes]*e[kernel.Lanes]
		}
	}
	s.norms.energies[n] = energy
}

func (w *worker) takeSums() float64 {
	total := floats.Sum(w.sums)
	clear(w.sums)
	return total
}

// resume is the rest of the middle of a frame task: the terms in ṽ = θ·e, of which Σ has twice.
func (s *Solver) resume(w *worker, n int) {
	d, θ := &s.duals, s.norms.θ
	for part, p := range d.parts {
		for _, sp := range d.spansOf(n, part) {
			if !sp.boxed {
				continue
			}
			at, length := n*d.rowLength+p.Start+int(sp.start), int(sp.runs)*run
			back, e, gain := s.norms.spectra[at:][:length], d.next[at:][:length], 2*θ
			if s.Synthesis {
				if !d.inPlace() && d.tau != 0 {
					kernel.Combine(back, 1, back, -d.tau*gain, e)
				}
				back, gain = s.U[at:], -s.Rho*s.tau*gain
			}
			kernel.Active.Finish(&back[0], &s.Coefficients.V[at], &e[0], gain, 1-s.Rho, s.Rho*θ, length/kernel.Lanes)
		}
		w.Take(d.part(s.norms.spectra, n, part), part)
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
