package fused

import (
	"math"
	"slices"

	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
)

const run = kernel.DualRun

// duals is what the frame task hands to the kernel Dual.
type duals struct {
	parts     []fft.Part
	rowLength int
	// The spans of frame n's part i start at first[n·len(parts) + i].
	spans []span
	first []int

	// free and boxed are the kernel's variants for the two kinds of span.
	free, boxed int
	ones        []float64
	// next receives the box's dual variable, and so is usually that itself.
	next                  []float64
	keep, take, gain, tau float64
}

// A span is a range within a part that is either constrained by the box or free. In audio the high
// frequencies are often free. There the dual variable of the box stays zero, and needs no work.
type span struct {
	start, runs int32
	boxed       bool
}

func (s *Solver) newDuals() duals {
	t := s.Bank.Transforms[0]
	d := duals{parts: t.Parts(), rowLength: t.RowLength(), ones: slices.Repeat([]float64{1}, run), next: s.Coefficients.V}
	if s.Synthesis {
		d.free |= kernel.DualSynthesis
	}
	if s.Real {
		d.free |= kernel.DualReal
	}
	if s.Real || s.Radii != nil || s.Rho != 1 || s.Synthesis && !s.timeIsG() {
		d.free |= kernel.DualGeneral
	}
	d.boxed = d.free | kernel.DualBoxed
	if s.Penalty != Indicator {
		d.boxed |= kernel.DualGeneral
	}
	for n := range s.tiles.Frames {
		for _, p := range d.parts {
			d.first = append(d.first, len(d.spans))
			d.addSpans(s.Coefficients, n*d.rowLength+p.Start, p.End-p.Start)
		}
	}
	d.first = append(d.first, len(d.spans))
	return d
}

// minFreeRuns is the length of the shortest free span that saves more time than its two extra kernel
// calls cost.
const minFreeRuns = 4

func (d *duals) addSpans(b Box, at, length int) {
	add := func(from, to int, boxed bool) {
		if to > from {
			d.spans = append(d.spans, span{int32(from), int32((to - from) / run), boxed})
		}
	}
	var from, to int // the boxed span so far
	for i := 0; i < length && b.Lo != nil; i += run {
		if !b.hasBound(at + i) {
			continue
		}
		if i-to >= minFreeRuns*run {
			add(from, to, true)
			add(to, i, false)
			from = i
		}
		to = i + run
	}
	add(from, to, true)
	add(to, length, false)
}

// hasBound reports whether a run has any finite bound.
func (b Box) hasBound(at int) bool {
	hi := b.Hi[at : at+run]
	for i, lo := range b.Lo[at : at+run] {
		if lo >= -math.MaxFloat64 || hi[i] <= math.MaxFloat64 {
			return true
		}
	}
	return false
}

// part returns one part of frame n's row.
func (d *duals) part(rows []float64, n, part int) []float64 {
	return rows[n*d.rowLength:][d.parts[part].Start:d.parts[part].End]
}

func (d *duals) spansOf(n, part int) []span {
	i := n*len(d.parts) + part
	return d.spans[d.first[i]:d.first[i+1]]
}

// setDuals chooses the scalars. With e the excess of v + σ·c over σ times the
// box, prox_{σh*} is ṽ = e for an indicator.
func (s *Solver) setDuals() {
	d := &s.duals
	d.keep = 1 - s.Rho
	d.take = s.Rho
	d.gain = 2
	switch s.Penalty {
	case Indicator:
	case Squared:
		d.take = 0
		d.gain = s.Lambda / s.sigma // v stays 0, so this is the gradient
	case Distance:
		d.keep, d.take, d.gain = 0, 1, 0 // e is stored, and its terms wait for its norm
	}
	d.tau = 0
	if s.timeIsG() {
		d.tau = s.tau
	}
}

// inPlace reports whether u itself is what the frame task transforms back.
func (d *duals) inPlace() bool { return d.free == kernel.DualSynthesis }

// dual takes one part of the frame that w has begun, and updates its variables. It
// returns what is to be transformed back, which is dst unless the duals work in place.
func (s *Solver) dual(w *worker, dst []float64, n, part int) []float64 {
	d := &s.duals
	box := &s.Coefficients
	offset := s.duals.parts[part].Start
	c := w.c
	if s.Synthesis {
		c = d.part(s.U, n, part)
		w.Add(c, part)
	} else {
		w.Give(c, part)
	}
	for _, sp := range d.spansOf(n, part) {
		i := int(sp.start)
		at := n*d.rowLength + offset + i
		variant := d.free
		var v2, next, lo, hi *float64
		if sp.boxed {
			variant = d.boxed
			v2 = &w.zeros[0]
			next = &w.zeros[0]
			lo = &box.Lo[at]
			hi = &box.Hi[at]
			if box.V != nil {
				v2, next = &box.V[at], &d.next[at]
			}
		}
		radius, step := s.radius(n, offset+i)
		kernel.Active.Dual[variant](&dst[i], &c[i], &s.V[at], radius, v2, next, lo, hi, &w.sums[0],
			s.sigma, s.Rho, 1-s.Rho, d.keep, d.take, d.gain, d.tau, s.Rho*s.tau, step, int(sp.runs))
	}
	if d.inPlace() {
		return c
	}
	return dst
}

func (s *Solver) radius(n, offset int) (first *float64, step int) {
	switch {
	case s.Radii == nil:
		return &s.duals.ones[0], 0
	case s.Real:
		return &s.Radii[n][offset], run
	}
	return &s.Radii[n][offset/2], run / 2
}
