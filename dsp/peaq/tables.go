package peaq

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/internal/fft"
)

const (
	frameLength = 2048
	hop         = frameLength / 2
	bins        = frameLength/2 + 1
	binWidth    = float64(modelRate) / frameLength
	frameRate   = float64(modelRate) / hop
	// lags is the length of the autocorrelation that shows harmonics in the error.
	lags = 256
)

type (
	// A spectrum has a value for each bin, and a pattern one for each band.
	spectrum [bins]float64
	pattern  [bands]float64
)

// tables are the model's constants.
type tables struct {
	window    [frameLength]float64
	lagWindow [lags]float64
	// outerEar is W, the power gain of the outer and middle ear.
	outerEar spectrum
	// shares are those that a band has of the bins from firstBin on.
	firstBin  [bands]int
	fractions [bands][]float64
	// internalNoise is I, and noiseWeight 100·I^0.3.
	internalNoise, noiseWeight pattern
	// logSlope is the upward leak at a power of 1, and downward is the sum of the leaks below a band.
	logSlope, downward, spreadGain pattern
	// fast and slow are the poles for 30 and 50 ms.
	fast, slow                               pattern
	threshold, thresholdIndex, loudnessScale pattern
	maskOffset                               pattern
	spectrumPlan, lagPlan                    fft.Plan
}

// logLeak is ln a, for the fraction a that leaks down by one band.
const logLeak = -0.675 * math.Ln10

var sharedTables = sync.OnceValue(func() *tables {
	t := &tables{spectrumPlan: fft.New(frameLength), lagPlan: fft.New(lags)}
	// This gain puts a full-scale sine of 1019.5 Hz at 92 dB SPL.
	hann(t.window[:], 0.002793943287657192)
	hann(t.lagWindow[:], math.Sqrt(8.0/3)/lags)
	for k := 1; k < bins; k++ {
		v := float64(k) * binWidth / 1000
		t.outerEar[k] = fromDB(-2.184*math.Pow(v, -0.8) + 6.5*math.Exp(-0.6*(v-3.3)*(v-3.3)) - 0.001*math.Pow(v, 3.6))
	}
	var ones pattern
	for i, band := range edges {
		t.firstBin[i] = int(band.low/binWidth + 0.5)
		for k := float64(t.firstBin[i]); (k-0.5)*binWidth < band.high; k++ {
			t.fractions[i] = append(t.fractions[i], (min(band.high, (k+0.5)*binWidth)-max(band.low, (k-0.5)*binWidth))/binWidth)
		}
		f := band.centre
		pole := func(τ float64) float64 { return math.Exp(-1 / (frameRate * (0.008 + 100/f*(τ-0.008)))) }
		t.fast[i], t.slow[i] = pole(0.03), pole(0.05)
		t.internalNoise[i] = fromDB(1.456 * math.Pow(f/1000, -0.8))
		t.noiseWeight[i] = 100 * math.Pow(t.internalNoise[i], 0.3)
		t.logSlope[i] = (-0.6 - 5.75/f) * math.Ln10
		t.downward[i] = math.Expm1(float64(i+1)*logLeak)/math.Expm1(logLeak) - 1
		t.threshold[i] = fromDB(3.64 * math.Pow(f/1000, -0.8))
		t.thresholdIndex[i] = fromDB(-2 - 2.05*math.Atan(f/4000) - 0.75*math.Atan(f*f/(1600*1600)))
		t.loudnessScale[i] = 1.07664 * math.Pow(t.threshold[i]/(1e4*t.thresholdIndex[i]), 0.23)
		t.maskOffset[i] = fromDB(max(3, float64(i)/16))
		ones[i] = 1
	}
	t.spreadGain = t.spread(&ones)
	return t
})

func hann(w []float64, gain float64) {
	for j := range w {
		w[j] = gain * (1 - math.Cos(2*math.Pi*float64(j)/float64(len(w)-1))) / 2
	}
}

func fromDB(dB float64) float64 { return math.Pow(10, dB/10) }

// power is x^y for x > 0, faster than math.Pow.
func power(x, y float64) float64 { return math.Exp(y * math.Log(x)) }

// group gives each band its share of each bin.
func (t *tables) group(y *spectrum) (p pattern) {
	for i, fractions := range t.fractions {
		p[i] = max(1e-12, floats.Dot(fractions, y[t.firstBin[i]:][:len(fractions)]))
	}
	return p
}

// spread lets band j leak downwards by a factor a a step, and upwards by b[j],
// which grows with its level. The leaks add up with the exponent 0.4.
func (t *tables) spread(p *pattern) (u pattern) {
	var term, ratio pattern // (P/Z)^0.4 and b^0.4
	for j := range p {
		logB := t.logSlope[j] + 0.05*math.Log(p[j])
		z := t.downward[j] + (1-math.Exp(float64(bands-j)*logB))/(1-math.Exp(logB))
		term[j] = power(p[j]/z, 0.4)
		ratio[j] = math.Exp(0.4 * logB)
	}
	a := math.Exp(0.4 * logLeak)
	below := 0.0
	for i := bands - 1; i >= 0; i-- {
		below = a*below + term[i]
		u[i] = below
	}
	for i := range u {
		for j := range i {
			term[j] *= ratio[j]
		}
		sum := u[i] + floats.Sum(term[:i])
		u[i] = sum * sum * math.Sqrt(sum)
	}
	return u
}
