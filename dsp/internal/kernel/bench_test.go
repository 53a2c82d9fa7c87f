package kernel

import (
	"testing"

	"audiorecon/internal/testkit"
)

// written returns zeros with memory of their own. Pages that are only read may all be one.
func written(n int) []float64 {
	x := Aligned(n)
	clear(x)
	return x
}

// BenchmarkFloor times the kernel calls of the paper's solve with nothing between
// them, as ratios to the solve in C on FFTW. They go through its 44 frames in its
// order, five iterations at a time, or else through one that stays in the L2 cache.
func BenchmarkFloor(b *testing.B) {
	const frames, depth, hop, edge, row = 44, 5, 1024, 10 * Block, 130 * Block
	const whole, inner, boxed = Lanes + CrossLeaf, 2 * 8 * Block, (edge + row) / 2
	baseline := testkit.Baseline(b)
	rows := func() []float64 { return written(frames * row) }
	hops := func() []float64 { return written((frames + 1) * hop) }
	u := rows()
	v1 := rows()
	v2 := rows()
	lo := rows()
	hi := rows()
	x := hops()
	low := hops()
	high := hops()
	carries := hops()
	z := written(17 * 8 * Block)
	twiddles := written(17 * 8 * Block)
	scratch := written(row)
	window := &written(2 * hop)[0]
	folds := &written(8 * 32)[0]
	gains := &written(4 * Block)[0]
	solve := func(k *Set, model, distinct int) func() {
		return func() {
			for i := range 300 * frames {
				n := (i/depth + depth - i%depth) % distinct
				turn := k.TurnProject[32]
				add := 0
				c := scratch
				r := n * row
				h := (n + 1) * hop
				if model == DualSynthesis {
					turn = k.TurnCorrect[32]
					add = CrossAdd
					c = u[r:]
				}
				turn(&z[0], folds, window, &carries[i%depth*hop], &x[h], nil, &low[h], &high[h], nil, &x[h-hop], &x[h], 1, 8*Lanes, 8)
				k.Cross[whole+CrossEdge+add](&c[0], &z[0], &twiddles[0], gains, 2*Block, 2)
				k.Cross[whole+add](&c[edge], &z[inner], &twiddles[inner], gains, 15*Block, 15)
				k.Dual[model|DualBoxed](&c[0], &c[0], &v1[r], nil, &v2[r], &v2[r], &lo[r], &hi[r], nil, 1, 1, 0, 0, 1, 2, 1, 1, 0, boxed/DualRun)
				k.Dual[model](&c[boxed], &c[boxed], &v1[r+boxed], nil, nil, nil, nil, nil, nil, 1, 1, 0, 0, 1, 2, 1, 1, 0, (row-boxed)/DualRun)
				k.CrossAdjoint[whole+CrossEdge](&c[0], &z[0], &twiddles[0], gains, 2*Block, 2)
				k.CrossAdjoint[whole](&c[edge], &z[inner], &twiddles[inner], gains, 15*Block, 15)
			}
		}
	}
	sets := Available()
	for _, k := range sets[:len(sets)-1] { // portable Go runs other kernels
		b.Run(k.Name, func(b *testing.B) {
			ratios := testkit.Baselines(b, baseline, solve(k, 0, frames), solve(k, DualSynthesis, frames), solve(k, 0, 1), solve(k, DualSynthesis, 1))
			for i, name := range []string{"analysis", "synthesis", "analysis-L2", "synthesis-L2"} {
				b.ReportMetric(ratios[i], name)
			}
		})
	}
}
