package posterior

import (
	"math"
	"slices"

	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// A prior is the coefficients' side of the iteration. It hears a signal u and a
// message for each frame, and answers with μ = A*·d and its variances δ.
//
//	e ← e + ρ·((A·u − η·d)/(1 − η) − e),   and √ε likewise
//	γ = κs/(κs + ε),   s = smooth(a)²
//	(m, w) = cell(γ·e, γ·ε, Γ_TF)
//	a = √(|m|² + w)
//	d = (m − β·e)/(1 − β),   δ = ε·β/(1 − β),   β = mean(w)/ε
type prior struct {
	*evidence
	pipeline *lapped.Pipeline
	// mean averages a row over its bins, leaving out the spare places.
	mean []float64
	bins lapped.Bins

	answers  int
	messages []message
	ρ, ε, δ  []float64
	// move is the last step of e, before damping.
	e, d, move lapped.Rows
	// a is the amplitudes of the last iteration, which neighbours read, and next those of this one.
	a, next lapped.Rows
	// smoothed and w are by worker.
	smoothed, w lapped.Rows
}

// A message has the variance ε of a frame's new e, the share α of the cells'
// answer that only repeated d, and the share η of A·u that still does.
type message struct{ ε, α, η float64 }

// A frame whose move takes back more than swing of the last one is oscillating.
// Its ρ falls to what would have ended that in one step, but not under ρleast.
const swing, ρleast = 0.7, 0.05

// newPrior starts from the spectrum of x, over a floor of a tenth of each frame's mean.
func newPrior(ev *evidence, x []float64, ρ float64) *prior {
	f := ev.Frame
	frames, workers, size := f.Frames(), len(f.Bank().Transforms), f.Range().Len()/f.Frames()
	p := &prior{
		evidence: ev, mean: kernel.Aligned(size), bins: lapped.NewBins(f.Bins(), f.Index), messages: make([]message, frames),
		ρ: slices.Repeat([]float64{ρ}, frames), ε: make([]float64, frames), δ: make([]float64, frames),
		e: lapped.Cut(f.Analyse(x), frames), d: lapped.NewRows(frames, size), move: lapped.NewRows(frames, size),
		a: lapped.NewRows(frames, size/2), next: lapped.NewRows(frames, size/2),
		smoothed: lapped.NewRows(workers, size/2), w: lapped.NewRows(workers, size),
	}
	p.pipeline = f.Bank().Pipeline(p)
	for bin := range f.Bins() {
		re, im := f.Index(bin, 0)
		p.mean[re], p.mean[im] = 1/float64(f.Bins()), 1/float64(f.Bins())
	}
	for n, c := range p.e {
		if ev.cells != nil {
			kernel.Clamp(c, c, ev.cells[n].lo, ev.cells[n].hi)
		}
		energy, w := kernel.Dot(c, c), p.w[0]
		kernel.Combine(w, energy/10/2, p.mean, 0, p.mean)
		kernel.Active.Amplitude(&p.a[n][0], &c[0], &w[0], size/kernel.Block)
		p.δ[n] = p.redundancy*energy/float64(f.Bins()) + p.floor
	}
	return p
}

// answer sets μ, given u.
func (p *prior) answer(μ, u []float64) {
	p.pipeline.Run(μ, u)
	p.a, p.next = p.next, p.a
	p.answers++
}

// Lag implements lapped.RowFilter.
func (*prior) Lag() int { return 0 }

// Take sets e and ε.
func (p *prior) Take(_, n int, move []float64) {
	e, last, η := p.e[n], p.move[n], p.messages[n].η
	kernel.Combine(move, 1/(1-η), move, -1, e)
	kernel.Combine(move, 1, move, -η/(1-η), p.d[n])
	if back, size := -kernel.Dot(move, last), kernel.Dot(last, last); back > swing*size {
		p.ρ[n] = max(p.ρ[n]/(1+back/size), ρleast)
	}
	ρ := p.ρ[n]
	if p.answers == 0 {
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
	a, w, e, m, ε := p.smoothed[worker], p.w[worker], p.e[n], p.d[n], p.ε[n]
	p.smooth(a, w[:len(a)], n)
	// With the samples as the unknown, δ is a sample's variance: R times a coefficient's.
	κ, gain := 1.0, p.redundancy
	if p.cells != nil {
		κ, gain = p.cells[n].κ, 1
	}
	kernel.Active.Denoise(&m[0], &w[0], &e[0], &a[0], κ, p.floor, ε, len(e)/kernel.Block)
	if p.cells != nil {
		kernel.Cell(m, w, p.cells[n].lo, p.cells[n].hi)
	}
	kernel.Active.Amplitude(&p.next[n][0], &m[0], &w[0], len(e)/kernel.Block)
	β := min(max(kernel.Dot(w, p.mean)/ε, 1e-9), 0.99)
	p.δ[n] = gain*ε*β/(1-β) + p.floor
	// At rest β + α ≤ 1. Above that, a trip from e through d to e would amplify.
	β = min(β, 1-p.messages[n].α)
	kernel.Combine(p.d[n], 1/(1-β), m, -β/(1-β), e)
	return p.d[n]
}
