package fft

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"audiorecon/dsp/internal/kernel"
)

func TestTunedMatchesGonum(t *testing.T) {
	defer func(active *kernel.Set) { kernel.Active = active }(kernel.Active)
	r := rand.New(rand.NewPCG(5, 6))
	for _, kernel.Active = range kernel.Available() {
		for m := minTuned; m <= 1<<16; m *= 2 {
			x := make([]float64, m)
			for i := range x {
				x[i] = r.NormFloat64()
			}
			tuned, reference := New(m), newGeneral(m)
			got, want, back := make([]float64, tuned.RowLength()), make([]float64, reference.RowLength()), make([]float64, m)
			tuned.Forward(got, slices.Clone(x))
			reference.Forward(want, slices.Clone(x))
			tuned.Adjoint(back, got)
			var worst float64
			for bin := range m/2 + 1 {
				for _, part := range []int{0, lanes} {
					worst = max(worst, math.Abs(got[tuned.Index(bin)+part]-want[reference.Index(bin)+part])/math.Sqrt(float64(m)))
				}
			}
			for i := range x {
				worst = max(worst, math.Abs(2*back[i]/float64(m)-x[i]))
			}
			if !(worst < 1e-13) {
				t.Errorf("%s, size %d: error %g", kernel.Active.Name, m, worst)
			}
		}
	}
}
