package posterior

import (
	"audiorecon/dsp/internal/kernel"
)

// An iteration passes messages between the samples' cells and the prior. Each
// side takes what it was told out of its answer, so that nothing is heard twice.
//
//	b = samples(δ),   (x, v) = cell(μ, b, Γ_T),   α = frames(v/b)
//
// and then the prior turns a message about the coefficients into the next μ and δ.
type iteration struct {
	*evidence
	prior      *prior
	x, μ, b, v []float64
	// u is scratch space by sample, and α and missed by frame.
	u, α, missed []float64
}

const (
	// αleast keeps a message's variance above 0 where every sample is exact.
	αleast = 1e-12
	// αmost keeps it finite where the cells say nothing new.
	αmost = 0.95
	// slack is by how much the prediction may miss before its variance is raised.
	slack = 1.2
	// blownUp is the multiple of the boxes' energy that no sound iterate reaches.
	blownUp = 25
)

func newIteration(e *evidence, ρ float64) *iteration {
	signal, frames := e.Frame.Domain(), e.Frame.Frames()
	it := &iteration{
		evidence: e, x: e.start(signal.New()), μ: signal.New(), b: signal.New(), v: signal.New(), u: signal.New(),
		α: make([]float64, frames), missed: make([]float64, frames),
	}
	if r := e.redundancy; e.cells != nil {
		// A trip through both sides can turn e by −(R − 1) or −1/(R − 1), which ρ must damp.
		ρ *= min(1, 2/r, max(0.2, 2-2/r))
	}
	it.prior = newPrior(e, it.x, ρ)
	return it
}

// step reports whether the iterates are still sound.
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
	if !(kernel.Dot(x, x)+kernel.Dot(u, u) <= blownUp*it.energy+it.floor) {
		return false
	}

	if it.cells == nil {
		it.aboutSamples()
	} else {
		it.aboutCoefficients()
	}
	it.prior.answer(μ, u)
	return true
}

// aboutSamples takes the samples as the unknown, and the prior as their denoiser.
// If μ missed by more than δ foretold, the miss counts: too small a variance is what diverges.
//
//	u = μ + (x − μ)/(1 − samples(α)),   ε = max(δ, frames((x − μ)²)/(1 − α)/slack)·α/(1 − α)/R
func (it *iteration) aboutSamples() {
	p, u := it.prior, it.u
	kernel.Multiply(it.v, u, u)
	it.frames(it.missed, it.v)
	for n := range it.α {
		α := min(max(it.α[n], αleast), αmost)
		δ := max(p.δ[n], it.missed[n]/(1-α)/slack)
		it.α[n], p.messages[n] = α, message{ε: δ * α / (1 - α) / p.redundancy}
	}
	it.samples(it.v, it.α)
	for i, α := range it.v {
		u[i] = it.μ[i] + u[i]/(1-α)
	}
	// Where frames overlap, the α that was taken out is partly the neighbours'.
	it.frames(it.α, it.v)
	for n, α := range it.α {
		p.messages[n].α = α
	}
}

// aboutCoefficients takes the coefficients as the unknown. That also passes on
// how far they are from any signal's, which is what fills in the dropped ones.
//
//	u = x,   η = α/R,   ε = δ·η/(1 − η)
func (it *iteration) aboutCoefficients() {
	p := it.prior
	for n, α := range it.α {
		η := min(max(α/p.redundancy, αleast), αmost)
		p.messages[n] = message{ε: p.δ[n] * η / (1 - η), α: η, η: η}
	}
	copy(it.u, it.x)
}
