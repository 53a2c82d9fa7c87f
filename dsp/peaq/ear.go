package peaq

import (
	"math"

	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
)

// A periodogram takes the squared magnitudes of windowed DFTs.
type periodogram struct {
	plan               fft.Plan
	window, frame, row []float64
}

func newPeriodogram(plan fft.Plan, window []float64) periodogram {
	return periodogram{plan.Clone(), window, kernel.Aligned(len(window)), kernel.Aligned(plan.RowLength())}
}

// compute extends x with zeros to the window's length.
func (p periodogram) compute(dst, x []float64) {
	clear(p.frame[copy(p.frame, x):])
	kernel.Multiply(p.frame, p.frame, p.window)
	p.plan.Forward(p.row, p.frame)
	for k := range dst {
		i := p.plan.Index(k)
		dst[k] = p.row[i]*p.row[i] + p.row[i+kernel.Lanes]*p.row[i+kernel.Lanes]
	}
}

// smooth advances the low-pass state by x, and returns it.
func smooth(state *float64, pole, x float64) float64 {
	*state = pole**state + (1-pole)*x
	return *state
}

// An ear follows one signal from frame to frame.
type ear struct {
	*tables
	periodogram periodogram
	// x is the spectrum X, and energy that of the frame's second half.
	x      spectrum
	energy float64
	// excitation is E, modulation M and average V̄.
	excitation, modulation, average pattern
	forwardMasking, v, change       pattern
}

func (e *ear) process(s []float64, n int) {
	s = s[min(len(s), n*hop):min(len(s), n*hop+frameLength)]
	half := s[min(len(s), hop):]
	e.energy = kernel.Dot(half, half)
	e.periodogram.compute(e.x[:], s)
	var weighted spectrum
	for k, x := range e.x {
		weighted[k] = e.outerEar[k] * x
	}
	p := e.group(&weighted)
	for i := range p {
		p[i] += e.internalNoise[i]
	}
	for i, u := range e.spread(&p) {
		u /= e.spreadGain[i]
		e.excitation[i] = max(u, smooth(&e.forwardMasking[i], e.fast[i], u))
		v := power(u, 0.3)
		e.modulation[i] = smooth(&e.change[i], e.slow[i], frameRate*math.Abs(v-e.v[i])) / (1 + smooth(&e.average[i], e.slow[i], v)/0.3)
		e.v[i] = v
	}
}

func (e *ear) loudness() (sum float64) {
	for i, g := range e.thresholdIndex {
		sum += max(0, e.loudnessScale[i]*(power(1-g+g*e.excitation[i]/e.threshold[i], 0.23)-1))
	}
	return 24 * sum / bands
}

// An adapter matches two excitations to each other, in level and then band by band.
type adapter struct{ levelR, levelT, cross, energy, gainR, gainT pattern }

func (a *adapter) adapt(r, t *pattern, pole *pattern) (adaptedR, adaptedT pattern) {
	var common, test float64
	for i, α := range pole {
		common += math.Sqrt(smooth(&a.levelR[i], α, r[i]) * smooth(&a.levelT[i], α, t[i]))
		test += a.levelT[i]
	}
	c := common * common / (test * test)
	var lowerR, lowerT pattern
	for i, α := range pole {
		jr, jt := r[i]/max(c, 1), t[i]*min(c, 1)
		ratio := smooth(&a.cross[i], α, jr*jt) / smooth(&a.energy[i], α, jr*jr)
		adaptedR[i] = jr
		adaptedT[i] = jt
		lowerR[i] = min(ratio, 1)
		lowerT[i] = min(1/ratio, 1)
	}
	for i, α := range pole {
		from, to := max(0, i-3), min(bands, i+5)
		adaptedR[i] *= smooth(&a.gainR[i], α, mean(lowerR[from:to]))
		adaptedT[i] *= smooth(&a.gainT[i], α, mean(lowerT[from:to]))
	}
	return adaptedR, adaptedT
}
