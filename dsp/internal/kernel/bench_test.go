package kernel

import (
	"testing"

	"audiorecon/internal/testkit"
)

// BenchmarkFloor times the kernel calls of the paper's solve with nothing between
// them and all their operands in the L1 cache, as a ratio to the solve in C on
// FFTW. The solve itself cannot be faster.
func BenchmarkFloor(b *testing.B) {
	const frames, repeats = 300 * 44, 100
	baseline := testkit.Baseline(b)
	z, c, state, table := &Aligned(2048)[0], Aligned(1024), Aligned(1024), &Aligned(1024)[0]
	rows := make([]int64, 4*Block)
	for i := range rows {
		rows[i] = int64(i * Block)
	}
	frame := func(k *Set, model int) {
		k.TurnProject[16](z, table, z, &c[0], &state[0], nil, table, table, &state[0], &state[0], 1, 128, 8)
		k.Leaf[8](z, 16)
		k.Dense(&c[0], z, table, Block, Block, 2)
		for range 2 {
			k.Cross[16](&c[0], z, &rows[0], table, 4*Block, 4)
			for _, boxed := range []int{DualBoxed, 0} {
				k.Dual[model|boxed](&c[0], &c[0], z, &state[0], nil, &state[512], table, table, 1, 1, 0, 1, 2, 1, 1, 0, 16)
			}
			k.CrossAdjoint[16](&c[0], z, &rows[0], table, 4*Block, 4)
		}
		k.Dense(z, &c[0], table, Block, Block, 2)
		k.LeafAdjoint[8](z, 16)
	}
	ms := baseline() // the least so far, as a shared machine's speed drifts
	for _, k := range Available() {
		for i, name := range []string{"analysis", "synthesis"} {
			b.Run(k.Name+"/"+name, func(b *testing.B) {
				best := testkit.Best(b, func() {
					for range repeats {
						frame(k, i*DualSynthesis)
					}
				})[0] * frames / repeats
				ms = min(ms, baseline())
				b.ReportMetric(best, "best-ms")
				b.ReportMetric(best/ms, "×baseline")
				b.ReportMetric(ms, "baseline-ms")
			})
		}
	}
}
