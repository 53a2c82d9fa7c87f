package fft

// An OuterPass is the arguments of the pass that comes first in Begin and last
// in End, for a kernel that does both in one trip.
type OuterPass struct {
	Twiddles            *float64
	Radix, Stride, Runs int
}

// CanTurn reports whether there is such a pass, and whether such a kernel gains.
func (t *Tuned) CanTurn() bool { return t.windows() && !smallBodies() }

// Turn ends an adjoint and begins the next transform, leaving their outer pass to the caller.
func (t *Tuned) Turn(frame []float64, outer func(OuterPass)) {
	p := &t.passes[0]
	t.merge(frame[:t.size], 1)
	outer(OuterPass{&p.twiddles[0], p.radix, p.stride, p.runs()})
	t.split(frame[:t.size], 1)
}
