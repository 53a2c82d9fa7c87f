package posterior

import (
	"audiorecon/dsp/internal/kernel"
)

// An iteration passes messages between the samples' intervals and the prior. Each side removes the
// message that it received from its estimate, so that only extrinsic information is passed on.
// truncate gives the mean and variance of a normal distribution restricted to an interval.
//
//	b = samples(δ),   (x, v) = truncate(μ, b, Γ_T),   α = frames(v/b)
//
// and then the prior turns a message about the coefficients into the next μ and δ.
type iteration struct {
	*observations
	prior      *prior
	x, μ, b, v []float64
	// u is scratch space by sample, and α and predictionError by frame.
	u, α, predictionError []float64
}

const (
	// αmin keeps a message's variance above 0 where every sample is exact.
	αmin = 1e-12
	// αmax keeps it finite where the intervals add no information.
	αmax = 0.95
	// errorTolerance is the factor by which the prediction error may exceed its variance before that is
	// raised.
	errorTolerance = 1.2
	// divergenceFactor is the multiple of the boxes' energy that no stable iteration reaches.
	divergenceFactor = 25
)

func newIteration(e *observations, ρ float64) *iteration {
	signal := e.Frame.Domain()
	frames := e.Frame.Frames()
	it := &iteration{
		observations: e, x: e.start(signal.New()), μ: signal.New(), b: signal.New(), v: signal.New(), u: signal.New(),
		α: make([]float64, frames), predictionError: make([]float64, frames),
	}
	r := e.redundancy
	if e.intervals != nil {
		// One iteration can multiply e by −(R − 1) or −1/(R − 1), which ρ must damp.
		ρ *= min(1, 2/r, max(0.2, 2-2/r))
	}
	it.prior = newPrior(e, it.x, ρ)
	return it
}

// step reports whether the iteration is still stable.
func (it *iteration) step() bool {
	x, μ, b, v, u := it.x, it.μ, it.b, it.v, it.u
	it.samples(b, it.prior.δ)
	copy(x, μ)
	copy(v, b)
	kernel.Cell(x, v, it.lo, it.hi)
	for i := range v {
		v[i] /= b[i]
	}
	it.frames(it.α, v)
	kernel.Combine(u, 1, x, -1, μ)
	if !(kernel.Dot(x, x)+kernel.Dot(u, u) <= divergenceFactor*it.energy+it.floor) {
		return false
	}

	if it.intervals == nil {
		it.messagesFromSamples()
	} else {
		it.messagesFromCoefficients()
	}
	it.prior.update(μ, u)
	return true
}

// messagesFromSamples treats the samples as the unknown, and the prior as their denoiser. If the error
// of μ is larger than δ predicts, the measured error is used, because an underestimated variance
// causes divergence.
//
//	u = μ + (x − μ)/(1 − samples(α)),   ε = max(δ, frames((x − μ)²)/(1 − α)/errorTolerance)·α/(1 − α)/R
func (it *iteration) messagesFromSamples() {
	p, u := it.prior, it.u
	kernel.Multiply(it.v, u, u)
	it.frames(it.predictionError, it.v)
	for n := range it.α {
		α := min(max(it.α[n], αmin), αmax)
		δ := max(p.δ[n], it.predictionError[n]/(1-α)/errorTolerance)
		it.α[n] = α
		p.messages[n] = message{ε: δ * α / (1 - α) / p.redundancy}
	}
	it.samples(it.v, it.α)
	for i, α := range it.v {
		u[i] = it.μ[i] + u[i]/(1-α)
	}
	// Where frames overlap, the α that was removed comes partly from the neighbouring frames.
	it.frames(it.α, it.v)
	for n, α := range it.α {
		p.messages[n].α = α
	}
}

// messagesFromCoefficients treats the coefficients as the unknown. The message then also carries their
// distance from the range of the analysis operator, which is the information that fills in the dropped
// ones.
//
//	u = x,   η = α/R,   ε = δ·η/(1 − η)
func (it *iteration) messagesFromCoefficients() {
	p := it.prior
	for n, α := range it.α {
		η := min(max(α/p.redundancy, αmin), αmax)
		p.messages[n] = message{ε: p.δ[n] * η / (1 - η), α: η, η: η}
	}
	copy(it.u, it.x)
}
