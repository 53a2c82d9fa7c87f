package posterior

import (
	"math"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/kernel"
)

// evidence is a Problem, with what follows from its boxes alone.
type evidence struct {
	Problem
	windows
	// lo and hi are Γ_T, closed at zero in digital silence.
	lo, hi     []float64
	fade       []float64
	cells      []cells
	redundancy float64
	// energy is generous for the signal's, and floor is the least variance.
	energy, floor float64
}

func newEvidence(p Problem) *evidence {
	e := &evidence{Problem: p, windows: newWindows(p.Design), lo: p.Time.Lo, cells: newCells(p), redundancy: p.Design.Redundancy()}
	e.hi = closeSilence(p.Time, p.Rate)
	e.energy = energyAtMost(p.Time, len(e.lo))
	if p.Coefficients != nil {
		e.energy += 2 * energyAtMost(p.Coefficients, 2*p.Frame.Bins()*p.Frame.Frames())
	}
	e.floor = 1e-28*e.energy/float64(len(e.lo)) + 1e-250
	e.fade = fadeQuiet(p.Time, e.underCoefficients(), p.Rate)
	return e
}

func kept(lo, hi float64) bool { return !math.IsInf(lo, -1) || !math.IsInf(hi, 1) }

// energyAtMost is the energy if each kept value lay at its farther bound, and the dropped ones were like them.
// The box has so many values, and otherwise spare places.
func energyAtMost(b *dsp.Box, values int) float64 {
	var sum, cells float64
	dropped := float64(values)
	for i, lo := range b.Lo {
		hi := b.Hi[i]
		if !kept(lo, hi) {
			continue
		}
		if dropped--; lo != 0 || hi != 0 {
			if math.IsInf(lo, -1) {
				lo = hi
			} else if math.IsInf(hi, 1) {
				hi = lo
			}
			sum, cells = sum+max(lo*lo, hi*hi), cells+1
		}
	}
	return sum * (1 + max(dropped, 0)/max(cells, 1))
}

// start sets x to the first estimate: the point of Γ_T nearest to the synthesis
// of the point of Γ_TF nearest to zero.
func (e *evidence) start(x []float64) []float64 {
	clear(x)
	if box := e.Coefficients; box != nil {
		c := e.Frame.Range().New()
		kernel.Clamp(c, c, box.Lo, box.Hi)
		e.Frame.Adjoint(x, c)
	}
	kernel.Clamp(x, x, e.lo, e.hi)
	return x
}

// finish returns x faded where it is quiet. Cells there hold zero, so it stays in Γ_T.
func (e *evidence) finish(x []float64) []float64 {
	faded := make([]float64, len(x))
	kernel.Multiply(faded, x, e.fade)
	return faded
}

// underCoefficients is positive on the samples of the frames that have a kept coefficient.
func (e *evidence) underCoefficients() []float64 {
	parts, under := make([]float64, e.Frame.Frames()), e.Frame.Domain().New()
	for n, c := range e.cells {
		parts[n] = c.kept
	}
	e.samples(under, parts)
	return under
}
