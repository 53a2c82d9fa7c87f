package annealed

import (
	"math"

	"audiorecon/dsp"
	"audiorecon/dsp/internal/kernel"
)

// An observation is a degraded signal y, whose original lies between lo and hi.
type observation struct{ y, lo, hi []float64 }

// clippedAbove and clippedBelow say that a sample has a bound on one side only.
func (o observation) clippedAbove(i int) bool {
	return math.IsInf(o.hi[i], 1) && !math.IsInf(o.lo[i], -1)
}

func (o observation) clippedBelow(i int) bool {
	return math.IsInf(o.lo[i], -1) && !math.IsInf(o.hi[i], 1)
}

// dropped says that a sample has no bound.
func (o observation) dropped(i int) bool {
	return math.IsInf(o.lo[i], -1) && math.IsInf(o.hi[i], 1)
}

// project moves x into the intervals, in place.
func (o observation) project(x []float64) []float64 {
	kernel.Clamp(x, x, o.lo, o.hi)
	return x
}

// An excerpt lists parts of a signal, in order. A descent works on them joined end to end.
type excerpt []span

// A span is the samples from ≤ i < to.
type span struct{ from, to int }

// nearDamage is the samples that are at most margin away from one that is not known exactly.
func (o observation) nearDamage(margin int) (e excerpt) {
	for i := range o.y {
		if o.lo[i] == o.hi[i] {
			continue
		}
		if len(e) == 0 || i-margin > e[len(e)-1].to {
			e = append(e, span{from: max(0, i-margin)})
		}
		e[len(e)-1].to = min(len(o.y), i+1+margin)
	}
	return e
}

func (e excerpt) samples() (n int) {
	for _, s := range e {
		n += s.to - s.from
	}
	return n
}

// cut returns the excerpt of o, padded to the given length with unconstrained zeros.
func (e excerpt) cut(o observation, length int) observation {
	box := dsp.NewBox(dsp.Real(length))
	joined := observation{y: make([]float64, length), lo: box.Lo, hi: box.Hi}
	at := 0
	for _, s := range e {
		copy(joined.lo[at:], o.lo[s.from:s.to])
		copy(joined.hi[at:], o.hi[s.from:s.to])
		at += copy(joined.y[at:], o.y[s.from:s.to])
	}
	return joined
}

// paste copies the joined samples back to their places in signal.
func (e excerpt) paste(signal, joined []float64) {
	at := 0
	for _, s := range e {
		at += copy(signal[s.from:s.to], joined[at:])
	}
}
