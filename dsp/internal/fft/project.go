package fft

import "audiorecon/dsp/internal/kernel"

// A Projection turns a stretch y of an inverse transform into
// X = clamp(A·X + B·y, Lo, Hi) + C·y.
type Projection struct {
	X, Lo, Hi []float64
	A, B, C   float64
}

// Apply projects y, a whole number of blocks, and clears it.
func (p Projection) Apply(y []float64) {
	kernel.Active.Project(&p.X[:len(y)][0], &y[0], &p.Lo[:len(y)][0], &p.Hi[:len(y)][0], p.A, p.B, p.C, len(y)/lanes)
}

// CanProject reports whether MergeProject has a pass to work in, and gains by it.
func (t *Tuned) CanProject() bool { return t.windows() && !smallBodies() }

// MergeProject is Merge for frames that overlap by half. Of its result times
// window, the first half plus carry goes through p, and the second half is the
// new carry.
func (t *Tuned) MergeProject(z, window, carry []float64, p Projection) {
	t.merge(z[:t.size], 1)
	half, top := t.size/2, &t.passes[0]
	kernel.Active.MergeProject[top.radix](&z[0], &top.twiddles[0], &window[:t.size][0], &carry[:half][0],
		&p.X[:half][0], &p.Lo[:half][0], &p.Hi[:half][0], p.A, p.B, p.C, top.stride, top.stride/block)
}
