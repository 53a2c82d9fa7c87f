package posterior

import (
	"math"
	"slices"

	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// A prior is the coefficients' side of the iteration. It receives a signal u and a message for each
// frame, and returns μ = A*·d and its variances δ.
//
//	e ← e + ρ·((A·u − η·d)/(1 − η) − e),   and √ε likewise
//	γ = κs/(κs + ε),   s = smooth(a)²
//	(m, w) = truncate(γ·e, γ·ε, Γ_TF)
//	a = √(|m|² + w)
//	d = (m − β·e)/(1 − β),   δ = ε·β/(1 − β),   β = mean(w)/ε
type prior struct {
	*observations
	pipeline *lapped.Pipeline
	// mean averages a row over its bins, leaving out the padding entries.
	mean []float64
	bins lapped.Bins

	updates  int
	messages []message
	ρ, ε, δ  []float64
	// move is the last step of e, before damping.
	e, d, move lapped.Rows
	// a is the amplitudes of the last iteration, which neighbours read, and next those of this one.
	a, next lapped.Rows
	// smoothed and w are by worker.
	smoothed, w lapped.Rows
}

// A message describes the new e of one frame. ε is its variance. α is the fraction of the samples'
// estimate that came from d, and η is the fraction of d that A·u still contains.
type message struct{ ε, α, η float64 }

// A frame is oscillating if its step reverses more than the fraction maxReversal of its previous step.
// Its ρ is then reduced to the value that would have stopped the oscillation in one step, but not
// below ρmin.
const maxReversal, ρmin = 0.7, 0.05

// newPrior starts from the spectrum of x, over a floor of a tenth of each frame's mean.
func newPrior(observed *observations, x []float64, ρ float64) *prior {
	f := observed.Frame
	frames := f.Frames()
	workers := len(f.Bank().Transforms)
	size := f.Range().Len() / f.Frames()
	p := &prior{
		observations: observed, mean: kernel.Aligned(size), bins: lapped.NewBins(f.Bins(), f.Index), messages: make([]message, frames),
		ρ: slices.Repeat([]float64{ρ}, frames), ε: make([]float64, frames), δ: make([]float64, frames),
		e: lapped.Cut(f.Analyse(x), frames), d: lapped.NewRows(frames, size), move: lapped.NewRows(frames, size),
		a: lapped.NewRows(frames, size/2), next: lapped.NewRows(frames, size/2),
		smoothed: lapped.NewRows(workers, size/2), w: lapped.NewRows(workers, size),
	}
	p.pipeline = f.Bank().Pipeline(p)
	for bin := range f.Bins() {
		re, im := f.Index(bin, 0)
		p.mean[re] = 1 / float64(f.Bins())
		p.mean[im] = 1 / float64(f.Bins())
	}
	for n, c := range p.e {
		if observed.intervals != nil {
			kernel.Clamp(c, c, observed.intervals[n].lo, observed.intervals[n].hi)
		}
		energy := kernel.Dot(c, c)
		w := p.w[0]
		kernel.Combine(w, energy/10/2, p.mean, 0, p.mean)
		kernel.Active.Amplitude(&p.a[n][0], &c[0], &w[0], size/kernel.Block)
		p.δ[n] = p.redundancy*energy/float64(f.Bins()) + p.floor
	}
	return p
}

// update sets μ, given u.
func (p *prior) update(μ, u []float64) {
	p.pipeline.Run(μ, u)
	p.a, p.next = p.next, p.a
	p.updates++
}

// Lag implements lapped.RowFilter.
func (*prior) Lag() int { return 0 }

// Take sets e and ε.
func (p *prior) Take(_, n int, move []float64) {
	e := p.e[n]
	last := p.move[n]
	η := p.messages[n].η
	kernel.Combine(move, 1/(1-η), move, -1, e)
	kernel.Combine(move, 1, move, -η/(1-η), p.d[n])
	if back, size := -kernel.Dot(move, last), kernel.Dot(last, last); back > maxReversal*size {
		p.ρ[n] = max(p.ρ[n]/(1+back/size), ρmin)
	}
	ρ := p.ρ[n]
	if p.updates == 0 {
		ρ = 1
	} else {
		copy(last, move)
	}
	kernel.Combine(e, 1, e, ρ, move)
	root := ρ*math.Sqrt(p.messages[n].ε) + (1-ρ)*math.Sqrt(p.ε[n])
	p.ε[n] = root * root
}

// Give sets a, d and δ.
func (p *prior) Give(worker, n int) []float64 {
	a := p.smoothed[worker]
	w := p.w[worker]
	e := p.e[n]
	m := p.d[n]
	ε := p.ε[n]
	p.smooth(a, w[:len(a)], n)
	// With the samples as the unknown, δ is a sample's variance: R times a coefficient's.
	κ := 1.0
	gain := p.redundancy
	if p.intervals != nil {
		κ = p.intervals[n].κ
		gain = 1
	}
	kernel.Active.Denoise(&m[0], &w[0], &e[0], &a[0], κ, p.floor, ε, len(e)/kernel.Block)
	if p.intervals != nil {
		kernel.Cell(m, w, p.intervals[n].lo, p.intervals[n].hi)
	}
	kernel.Active.Amplitude(&p.next[n][0], &m[0], &w[0], len(e)/kernel.Block)
	β := min(max(kernel.Dot(w, p.mean)/ε, 1e-9), 0.99)
	p.δ[n] = gain*ε*β/(1-β) + p.floor
	// At a fixed point β + α ≤ 1. A larger sum would amplify e in each iteration.
	β = min(β, 1-p.messages[n].α)
	kernel.Combine(p.d[n], 1/(1-β), m, -β/(1-β), e)
	return p.d[n]
}
