package posterior

import (
	"math"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/kernel"
)

// observations is a Problem, with the quantities that depend only on its boxes.
type observations struct {
	Problem
	windows
	// lo and hi are Γ_T, with the upper bound set to zero in digital silence.
	lo, hi     []float64
	fade       []float64
	intervals  []intervals
	redundancy float64
	// energy is a high estimate of the signal's energy, and floor is the least variance.
	energy, floor float64
}

func newObservations(p Problem) *observations {
	e := &observations{Problem: p, windows: newWindows(p.Design), lo: p.Time.Lo, intervals: newIntervals(p), redundancy: p.Design.Redundancy()}
	e.hi = boundSilence(p.Time, p.Rate)
	e.energy = energyBound(p.Time, len(e.lo))
	if p.Coefficients != nil {
		e.energy += 2 * energyBound(p.Coefficients, 2*p.Frame.Bins()*p.Frame.Frames())
	}
	e.floor = 1e-28*e.energy/float64(len(e.lo)) + 1e-250
	e.fade = fadeQuiet(p.Time, e.coefficientCoverage(), p.Rate)
	return e
}

func kept(lo, hi float64) bool { return !math.IsInf(lo, -1) || !math.IsInf(hi, 1) }

// energyBound is the energy that the values would have if each kept one lay at its bound of larger
// magnitude, and the dropped ones had the same mean energy. values is the number of entries in the box
// that are not padding.
func energyBound(b *dsp.Box, values int) float64 {
	var sum, intervals float64
	dropped := float64(values)
	for i, lo := range b.Lo {
		hi := b.Hi[i]
		if !kept(lo, hi) {
			continue
		}
		dropped--
		if lo != 0 || hi != 0 {
			if math.IsInf(lo, -1) {
				lo = hi
			} else if math.IsInf(hi, 1) {
				hi = lo
			}
			sum += max(lo*lo, hi*hi)
			intervals++
		}
	}
	return sum * (1 + max(dropped, 0)/max(intervals, 1))
}

// start sets x to the first estimate: the point of Γ_T nearest to the synthesis
// of the point of Γ_TF nearest to zero.
func (e *observations) start(x []float64) []float64 {
	clear(x)
	if box := e.Coefficients; box != nil {
		c := e.Frame.Range().New()
		kernel.Clamp(c, c, box.Lo, box.Hi)
		e.Frame.Adjoint(x, c)
	}
	kernel.Clamp(x, x, e.lo, e.hi)
	return x
}

// finish returns x faded where it is quiet. The intervals there contain zero, so it stays in Γ_T.
func (e *observations) finish(x []float64) []float64 {
	faded := make([]float64, len(x))
	kernel.Multiply(faded, x, e.fade)
	return faded
}

// coefficientCoverage is positive on the samples of the frames that have a kept coefficient.
func (e *observations) coefficientCoverage() []float64 {
	parts := make([]float64, e.Frame.Frames())
	under := e.Frame.Domain().New()
	for n, c := range e.intervals {
		parts[n] = c.kept
	}
	e.samples(under, parts)
	return under
}
