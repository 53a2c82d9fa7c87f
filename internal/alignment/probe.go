package alignment

import (
	"math"
	"math/bits"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"
)

// maxProbeLength bounds the cost on long signals.
const maxProbeLength = 1 << 17

// A probe is the part of the reference around its peak.
type probe struct {
	start int
	// referenceLength is that of the whole reference.
	referenceLength int
	// mask is 1 where a sample is known. Elsewhere it is 0, and so are the samples.
	samples, mask []float64
	energy        float64
}

func newProbe(reference []float64, known []bool) probe {
	if len(reference) == 0 {
		return probe{}
	}
	n := min(len(reference), maxProbeLength)
	p := probe{
		start:           min(max(0, floats.MaxIdx(reference)-n/2), len(reference)-n),
		referenceLength: len(reference),
		samples:         make([]float64, n),
		mask:            make([]float64, n),
	}
	for i := range n {
		if known == nil || known[p.start+i] {
			p.samples[i] = reference[p.start+i]
			p.mask[i] = 1
		}
	}
	p.energy = floats.Dot(p.samples, p.samples)
	return p
}

// A fit compares the test signal at one delay with the probe.
type fit struct {
	// gain is the factor by which the test signal holds the probe.
	gain float64
	// The errors are those of the test signal as it is, with the better sign, and with the best factor.
	errorWithoutGain, errorWithSign, errorWithGain float64
}

// fitAt leaves out the samples of the probe that lie beyond the ends of the test signal.
func (p probe) fitAt(test []float64, delay int) fit {
	var product, probeEnergy, testEnergy float64
	for i, x := range p.samples {
		if j := p.start + i + delay; j >= 0 && j < len(test) {
			product += x * test[j]
			probeEnergy += x * x
			testEnergy += p.mask[i] * test[j] * test[j]
		}
	}
	return fit{
		gain:             product / probeEnergy,
		errorWithoutGain: 1 + (testEnergy-2*product)/probeEnergy,
		errorWithSign:    1 + (testEnergy-2*math.Abs(product))/probeEnergy,
		errorWithGain:    1 - product*product/(probeEnergy*testEnergy),
	}
}

// bestDelay returns the delay at which some factor, of either sign, fits the test signal to
// the probe best. It is 0 unless another delay fits clearly better.
func (p probe) bestDelay(test []float64, maxDelay int) int {
	window := make([]float64, len(p.samples)+2*maxDelay)
	copy(window[max(0, maxDelay-p.start):], test[min(len(test), max(0, p.start-maxDelay)):])
	squares := floats.MulTo(make([]float64, len(window)), window, window)
	fft := fourier.NewFFT(1 << bits.Len(uint(len(window))))
	products := correlate(fft, window, p.samples)
	energies := correlate(fft, squares, p.mask)
	probeEnergy := cumulativeEnergy(p.samples)
	testEnergy := cumulativeEnergy(window[maxDelay:][:len(p.samples)])
	// The floor keeps the FFT's rounding errors from looking like a fit where a signal is silent.
	floor := 1e-6 * p.energy * floats.Sum(squares)
	errorAt := func(delay int) float64 {
		product := products[maxDelay+delay]
		// A delayed copy may lack an end of the reference, but it has no sound beyond the reference's other end.
		inOverlap := probeEnergy.between(-delay-p.start, len(test)-delay-p.start)
		beyondEnds := testEnergy.between(0, delay-p.start) + testEnergy.between(p.referenceLength+delay-p.start, len(p.samples))
		return 1 - product*product/max(inOverlap*(energies[maxDelay+delay]+beyondEnds), floor) + negligibleError
	}
	const clearlyBetter = 0.7
	best := 0
	leastError := clearlyBetter * errorAt(0)
	for delay := -maxDelay; delay <= maxDelay; delay++ {
		if e := errorAt(delay); e < leastError {
			best = delay
			leastError = e
		}
	}
	return best
}

// energySums has, at index n, the energy of a signal's first n samples.
type energySums []float64

func cumulativeEnergy(x []float64) energySums {
	sums := make(energySums, len(x)+1)
	for i, value := range x {
		sums[i+1] = sums[i] + value*value
	}
	return sums
}

// between is the energy of the samples from first to just before end, as far as they exist.
func (s energySums) between(first, end int) float64 {
	first = min(max(first, 0), len(s)-1)
	end = min(max(end, first), len(s)-1)
	return s[end] - s[first]
}

// correlate returns c[k] = Σ x[k+i]·pattern[i].
func correlate(fft *fourier.FFT, x, pattern []float64) []float64 {
	transform := func(signal []float64) []complex128 {
		padded := make([]float64, fft.Len())
		copy(padded, signal)
		return fft.Coefficients(nil, padded)
	}
	spectrum := transform(x)
	for k, c := range transform(pattern) {
		spectrum[k] *= cmplx.Conj(c) / complex(float64(fft.Len()), 0)
	}
	return fft.Sequence(nil, spectrum)
}
