package kernel

import (
	"testing"

	"audiorecon/internal/testkit"
)

// BenchmarkFloor times the kernel calls of the paper's solve with nothing between
// them, as ratios to the solve in C on FFTW. Every call is on the same frame, which
// stays in the L2 cache as the solve's 44 cannot. So the solve cannot be faster.
func BenchmarkFloor(b *testing.B) {
	const calls, hop, edge, inner = 300 * 44, 1024, 10 * Block, 120 * Block
	baseline, vector := testkit.Baseline(b), func(n int) *float64 { return &Aligned(n)[0] }
	row := func() []float64 { return Aligned(edge + inner) }
	z, c, v1, v2, lo, hi, twiddles := Aligned(17*8*Block), row(), row(), row(), row(), row(), Aligned(17*8*Block)
	window, folds, gains := vector(2*hop), vector(8*32), vector(4*Block)
	carry, first, x, low, high := vector(hop), vector(hop), vector(hop), vector(hop), vector(hop)
	const whole, rest, boxed = Lanes + CrossLeaf, 2 * 8 * Block, edge + inner/2
	solve := func(k *Set, turn func(z, twiddles, window, carry, x, v, lo, hi, e, first, second *float64, b float64, stride, n int), add, model int) func() {
		return func() {
			for range calls {
				turn(&z[0], folds, window, carry, x, nil, low, high, nil, first, x, 1, 8*Lanes, 8)
				k.Cross[whole+CrossEdge+add](&c[0], &z[0], &twiddles[0], gains, 2*Block, 2)
				k.Cross[whole+add](&c[edge], &z[rest], &twiddles[rest], gains, 15*Block, 15)
				k.Dual[model|DualBoxed](&c[0], &c[0], &v1[0], nil, &v2[0], &v2[0], &lo[0], &hi[0], nil, 1, 1, 0, 0, 1, 2, 1, 1, 0, boxed/DualRun)
				k.Dual[model](&c[boxed], &c[boxed], &v1[boxed], nil, nil, nil, nil, nil, nil, 1, 1, 0, 0, 1, 2, 1, 1, 0, inner/2/DualRun)
				k.CrossAdjoint[whole+CrossEdge](&c[0], &z[0], &twiddles[0], gains, 2*Block, 2)
				k.CrossAdjoint[whole](&c[edge], &z[rest], &twiddles[rest], gains, 15*Block, 15)
			}
		}
	}
	sets := Available()
	for _, k := range sets[:len(sets)-1] { // portable Go runs other kernels
		b.Run(k.Name, func(b *testing.B) {
			ratios := testkit.Baselines(b, baseline, solve(k, k.TurnProject[32], 0, 0), solve(k, k.TurnCorrect[32], CrossAdd, DualSynthesis))
			b.ReportMetric(ratios[0], "analysis")
			b.ReportMetric(ratios[1], "synthesis")
		})
	}
}
