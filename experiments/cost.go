package experiments

import (
	"math"

	"audiorecon/dsp"
)

// usualRate stands in where a caller gives no sample rate.
const usualRate = 44100

// A Load is roughly what a computation takes.
type Load struct {
	// Work is time, in what the paper's solve spends on one coefficient in one iteration.
	Work float64
	// Bytes is memory.
	Bytes float64
}

// free is the cost of a solver that hardly adds to degrading and scoring.
func free(*Params, int, int) Load { return Load{} }

// vectors is the memory of so many signals and sets of coefficients.
func (p *Params) vectors(signals, spectra float64, samples int) float64 {
	return 8 * (signals*float64(samples) + spectra*p.coefficients(samples))
}

// transformWeight is how many times longer than in the paper's frame a
// coefficient takes. BenchmarkLoad compares the estimates with the clock.
func (p *Params) transformWeight() float64 {
	m, weight := p.channelCount(), 1.0
	if p.transform == mdct {
		m, weight = p.lengthSamples()/2, 2 // two FFTs of that size
	}
	switch {
	case dsp.FastSize(m) != m:
		weight *= 5 // Bluestein's algorithm
	case m%2 == 1:
		weight *= 1.9
	case m&(m-1) != 0:
		weight *= 1.3
	}
	// Short frames pay for their calls, and long ones for leaving the cache.
	return weight*max(1, math.Pow(float64(m)/4096, 0.2)) + 150/float64(m)
}

// Load estimates one case on a signal of this size.
func (s Setting) Load(samples, rate int) Load {
	p := &s.params
	l := p.solver.cost(p, samples, rate)
	l.Work, l.Bytes = l.Work+60*float64(samples), l.Bytes+p.vectors(8, 0, samples) // degrading and scoring
	if inTransform(p) {
		l.Work, l.Bytes = l.Work+(4+p.transformWeight())*p.coefficients(samples), l.Bytes+p.vectors(0, 5, samples)
	}
	return l
}

// Cost is the setting's rough running time on a signal, in no particular unit.
func (s Setting) Cost(samples int) float64 { return s.Load(samples, usualRate).Work }
