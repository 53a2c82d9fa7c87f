package peaq

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/internal/kernel"
)

// A frame is how one segment of the test signal differs from the reference.
type frame struct {
	// The bandwidths are in bins; 0 where the frame has none.
	bandwidthR, bandwidthT int
	nmr, nmrMax            float64
	d1, d2, weight         float64
	noiseLoudness          float64
	// audible says that both signals are loud enough to be heard.
	audible bool
	// detection is the probability of hearing a difference, and steps its size in just noticeable differences.
	detection, steps pattern
	harmonic         float64
	hasHarmonic      bool
}

// A model compares one channel, from frame to frame.
type model struct {
	*tables
	adapter
	r, t        ear
	correlation periodogram
}

func newModel() *model {
	t := sharedTables()
	e := ear{tables: t, periodogram: newPeriodogram(t.spectrumPlan, t.window[:])}
	return &model{tables: t, r: e, t: e, correlation: newPeriodogram(t.lagPlan, t.lagWindow[:])}
}

// next must be called for n = 0, 1, 2 and so on.
func (m *model) next(c pair, n int) (f frame) {
	m.r.process(c.reference, n)
	m.t.process(c.test, n)
	f.audible = m.r.loudness() > 0.1 && m.t.loudness() > 0.1
	f.bandwidthR, f.bandwidthT = m.bandwidths()
	f.nmr, f.nmrMax = m.noiseToMask()
	f.d1, f.d2, f.weight = m.modulationDifference()
	f.noiseLoudness = m.noiseLoudness()
	for i := range bands {
		f.detection[i], f.steps[i] = detect(10*math.Log10(m.r.excitation[i]), 10*math.Log10(m.t.excitation[i]))
	}
	f.hasHarmonic = max(m.r.energy, m.t.energy) >= 8000
	if f.hasHarmonic {
		f.harmonic = m.harmonicStructure()
	}
	return f
}

// bandwidths finds where each spectrum last stands out from the test signal's top bins.
func (m *model) bandwidths() (r, t int) {
	floor := slices.Max(m.t.x[921:1024])
	last := func(x *spectrum, from, to int, level float64) int {
		for k := to - 1; k >= from; k-- {
			if x[k] >= level {
				return k + 1
			}
		}
		return 0
	}
	r = last(&m.r.x, 347, 921, 10*floor)
	return r, last(&m.t.x, 0, r, math.Sqrt(10)*floor)
}

func (m *model) noiseToMask() (average, largest float64) {
	var noise spectrum
	for k, w := range m.outerEar {
		d := math.Sqrt(m.r.x[k]) - math.Sqrt(m.t.x[k])
		noise[k] = w * d * d
	}
	ρ := m.group(&noise)
	for i := range ρ {
		ρ[i] *= m.maskOffset[i] / m.r.excitation[i]
	}
	return mean(ρ[:]), slices.Max(ρ[:])
}

func (m *model) modulationDifference() (d1, d2, weight float64) {
	for i, r := range m.r.modulation {
		δ := m.t.modulation[i] - r
		d1 += math.Abs(δ) / (1 + r)
		d2 += max(δ, -0.1*δ) / (0.01 + r)
		weight += m.r.average[i] / (m.r.average[i] + m.noiseWeight[i])
	}
	return 100 * d1 / bands, 100 * d2 / bands, weight
}

func (m *model) noiseLoudness() (sum float64) {
	r, t := m.adapt(&m.r.excitation, &m.t.excitation, &m.slow)
	for i, noise := range m.internalNoise {
		cr, ct := 0.15*m.r.modulation[i]+0.5, 0.15*m.t.modulation[i]+0.5
		if excess := ct*t[i] - cr*r[i]; excess > 0 {
			β := math.Exp(-1.5 * (t[i] - r[i]) / r[i])
			sum += power(noise/ct, 0.23) * (power(1+excess/(noise+β*cr*r[i]), 0.23) - 1)
		}
	}
	return 24 * sum / bands
}

// detect compares two levels in dB.
func detect(r, t float64) (probability, steps float64) {
	e := r - t
	λ := t
	if e > 0 {
		λ = 0.3*r + 0.7*t
	}
	step := 1e30
	if λ > 0 {
		step = 5.95072*power(6.39468/λ, 1.71332) - 0.198719 + λ*(0.0550197+λ*(-0.00102438+λ*(5.05622e-6+λ*9.01033e-11)))
	}
	square := e * e / (step * step)
	exponent := square * square
	if e <= 0 {
		exponent *= square
	}
	return 1 - math.Exp(-math.Ln2*exponent), math.Floor(math.Abs(e)) / step
}

// harmonicStructure is the peak in the spectrum of the autocorrelation of the log error spectrum.
func (m *model) harmonicStructure() float64 {
	d := make([]float64, 2*lags-1)
	c := make([]float64, lags)
	s := make([]float64, lags/2+1)
	for k := range d {
		if m.r.x[k] == 0 || m.t.x[k] == 0 {
			return 0
		}
		d[k] = math.Log(m.t.x[k] / m.r.x[k])
	}
	first := kernel.Dot(d[:lags], d[:lags])
	shifted := first
	for l := range c {
		if l > 0 {
			shifted += d[l+lags-1]*d[l+lags-1] - d[l-1]*d[l-1]
		}
		c[l] = 1
		if first*shifted > 0 {
			c[l] = kernel.Dot(d[:lags], d[l:l+lags]) / math.Sqrt(first*shifted)
		}
	}
	floats.AddConst(-mean(c), c)
	m.correlation.compute(s, c)
	if peak := slices.Max(s[1:]); peak > s[0] {
		return peak
	}
	return 0
}
