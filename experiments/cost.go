package experiments

import "audiorecon/dsp"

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

// transformWeight is how many times slower than the paper's the frame's transform is.
func (p *Params) transformWeight() float64 {
	m := p.channelCount()
	if dsp.FastSize(m) == m {
		return 1
	}
	// The general FFT takes time in proportion to the sum of the prime factors.
	sum := 0
	for f := 2; m > 1; f++ {
		for ; m%f == 0; m /= f {
			sum += f
		}
	}
	return 7 + 0.36*float64(sum)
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
