package fused

// The proximal map of a distance scales the excess, x − proj(x), by a factor that depends on its norm
// over the whole signal. No task can therefore finish before all tasks of its kind have begun, and an
// iteration takes two passes. The first transforms the frames and measures the excess of the
// coefficients. The second adds the terms in that excess, transforms back and measures the excess of
// the samples. The block tasks are finished in the first pass of the next iteration.

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/internal/kernel"
)

type norms struct {
	// spectra holds, between the passes, what is to be transformed back.
	spectra []float64
	// θ is the fraction of the coefficients' excess that the proximal map removes.
	θ float64
	// energies are kept by frame, so that their sum never depends on the workers.
	energies []float64
	// blocksDue is set while X lacks the terms in its excess.
	blocksDue bool
}

func (s *Solver) prepareNorms() {
	s.norms.energies = make([]float64, s.tiles.Frames)
	s.samples.e = kernel.Aligned(len(s.samples.x))
	s.norms.spectra = s.U
	if !s.duals.inPlace() {
		s.norms.spectra = kernel.Aligned(len(s.V))
	}
	// Only relaxation needs the box's dual variable beside its excess.
	if s.Rho != 1 {
		s.duals.next = kernel.Aligned(len(s.Coefficients.V))
	}
}

func (s *Solver) iterateByNorms(last bool) {
	fraction := func(radius float64) float64 { return min(1, radius/math.Sqrt(max(0, floats.Sum(s.norms.energies)))) }
	if s.norms.blocksDue {
		s.forEachTile((*firstBlocks)(s))
	}
	s.forEachTile((*firstPass)(s))
	s.norms.θ = fraction(s.Lambda)
	s.sweep(1)
	if s.timeIsG() {
		s.setTime(fraction(s.tau * s.Lambda))
	} else {
		s.setTime(fraction(s.Lambda))
	}
	s.norms.blocksDue = !last
	if last {
		s.forEachTile((*allBlocks)(s))
	}
}

type (
	allBlocks   Solver
	firstBlocks Solver
	firstPass   Solver
)

func (s *allBlocks) Do(worker, tile int) {
	for n, end := s.tiles.Bounds(tile); n < end; n++ {
		(*Solver)(s).finishBlock(&s.workers[worker], n)
	}
}

// Do finishes the blocks that the previous tile also reads.
func (s *firstBlocks) Do(worker, tile int) {
	lo, _ := s.tiles.Bounds(tile)
	for n := lo; n < lo+s.reach; n++ {
		(*Solver)(s).finishBlock(&s.workers[worker], n)
	}
}

// Do goes backwards, to start on what the other pass left in the cache.
func (o *firstPass) Do(worker, piece int) {
	s := (*Solver)(o)
	w := &o.workers[worker]
	lo, hi := s.tiles.Bounds(s.tiles.Count - 1 - piece)
	for n := hi - 1; n >= lo; n-- {
		if s.norms.blocksDue && n >= lo+s.reach {
			s.finishBlock(w, n)
		}
		s.beginFrame(w, n)
	}
}

// beginFrame is the part of a frame task that does not need the norm.
func (s *Solver) beginFrame(w *worker, n int) {
	d := &s.duals
	s.begin(w, n)
	for part := range d.parts {
		dst := w.c
		if !d.inPlace() {
			dst = d.part(s.norms.spectra, n, part)
		}
		s.dual(w, dst, n, part)
	}
	energy := w.collectSums()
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

func (w *worker) collectSums() float64 {
	total := floats.Sum(w.sums)
	clear(w.sums)
	return total
}

// resumeFrame continues a frame task once the norm is known. It adds the terms in ṽ = θ·e, which
// enters the sum Σ(2ṽ − v) twice.
func (s *Solver) resumeFrame(w *worker, n int) {
	d := &s.duals
	θ := s.norms.θ
	for part, p := range d.parts {
		for _, sp := range d.spansOf(n, part) {
			if !sp.boxed {
				continue
			}
			at := n*d.rowLength + p.Start + int(sp.start)
			length := int(sp.runs) * run
			back := s.norms.spectra[at:][:length]
			e := d.next[at:][:length]
			gain := 2 * θ
			if s.Synthesis {
				if !d.inPlace() && d.tau != 0 {
					kernel.Combine(back, 1, back, -d.tau*gain, e)
				}
				back = s.U[at:]
				gain = -s.Rho * s.tau * gain
			}
			kernel.Active.Finish(&back[0], &s.Coefficients.V[at], &e[0], gain, 1-s.Rho, s.Rho*θ, length/kernel.Lanes)
		}
		w.Take(d.part(s.norms.spectra, n, part), part)
	}
}

// measureExcess stores the energy of the excess after a deferred step.
func (s *Solver) measureExcess(n int) {
	if s.time.form != deferredStep {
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
		r := s.samples.cut(w, from, to)
		t := &s.time
		kernel.Combine(r.x, 1, r.x, t.f, r.e)
		if s.Time.V != nil {
			kernel.Combine(r.v, t.keep, r.v, t.take, r.e)
		}
	}
}
