package posterior

import (
	"math"

	"audiorecon/dsp/internal/kernel"
)

// A spectrum's change is 1 − cos of its angle to the sum of the two beside it.
// Held notes stay under steady, and speech is mostly above moving.
const steady, moving = 0.05, 0.15

// startupIterations is the number of iterations in which the change mostly reflects the error of the
// first estimate.
const startupIterations = 25

// smooth sets dst to the local mean of frame n's amplitudes. That runs over five
// frames where the spectrum is steady, and over three bins where it moves.
func (p *prior) smooth(dst, scratch []float64, n int) {
	a := p.a
	here := p.a[n]
	beside := scratch
	kernel.Combine(beside, 1, a.At(n-1), 1, a.At(n+1))
	norms := math.Sqrt(kernel.Dot(here, here)) * math.Sqrt(kernel.Dot(beside, beside))
	change := 1 - kernel.Dot(here, beside)/(norms+1e-300)
	θ := min(max((change-steady)/(moving-steady), 0), 1)
	if p.updates < startupIterations {
		θ = 0
	}

	clear(dst) // the padding entries too
	p.bins.SumAround(dst, here)
	kernel.Combine(dst, θ/3, dst, (1-θ)*4/12, here)
	kernel.Combine(dst, 1, dst, (1-θ)*3/12, beside)
	kernel.Combine(scratch, 1, a.At(n-2), 1, a.At(n+2))
	kernel.Combine(dst, 1, dst, (1-θ)*1/12, scratch)
}
