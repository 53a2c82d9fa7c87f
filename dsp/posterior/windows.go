package posterior

import (
	"audiorecon/dsp"
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// windows converts variances between samples and frames, by means weighted with g². Both directions
// leave a constant unchanged.
type windows struct {
	lapped.Windowing // of M·g², which sums to the hop over a frame and to 1 over the frames
}

func newWindows(d dsp.Design) windows {
	g := d.Window()
	for j := range g {
		g[j] *= g[j] * float64(d.Channels())
	}
	return windows{lapped.Windowing{Hop: d.Hop(), Analysis: g}}
}

// split returns the samples of frame n, before and after the signal wraps round.
func (w *windows) split(u []float64, n int) (head, tail []float64) {
	start := w.Start(n, len(u))
	head = u[start:min(start+len(w.Analysis), len(u))]
	return head, u[:len(w.Analysis)-len(head)]
}

// frames sets dst to each frame's mean of u.
func (w *windows) frames(dst, u []float64) {
	for n := range dst {
		head, tail := w.split(u, n)
		dst[n] = (kernel.Dot(head, w.Analysis[:len(head)]) + kernel.Dot(tail, w.Analysis[len(head):])) / float64(w.Hop)
	}
}

// samples sets dst to each sample's mean of the frames' values.
func (w *windows) samples(dst, values []float64) {
	clear(dst)
	for n, value := range values {
		head, tail := w.split(dst, n)
		kernel.Combine(head, 1, head, value, w.Analysis[:len(head)])
		kernel.Combine(tail, 1, tail, value, w.Analysis[len(head):])
	}
}
