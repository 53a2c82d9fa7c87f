package solve

import (
	"math"

	"audiorecon/harness/internal/config"
)

// maxBatchSamples bounds the temporary files of a batch, and the signals that it holds in memory.
const maxBatchSamples = 1 << 24

// batches groups the cases that go to a program in one call, in the order of each batch's
// first case. A batch has one method. A case that needs no program is a batch of its own.
func (r Run) batches(cases []int) [][]int {
	counts := map[*config.Method]int{}
	for _, i := range cases {
		counts[r.Variant(i).Method]++
	}
	type openBatch struct{ position, samples int }
	open := map[*config.Method]*openBatch{}
	var batches [][]int
	for _, i := range cases {
		signal, v := r.Case(i)
		// Smaller batches are better than idle cores.
		size := min(r.batchSize(v.Method), (counts[v.Method]+r.Workers-1)/r.Workers)
		b := open[v.Method]
		if b == nil || b.samples+signal.Samples > maxBatchSamples || len(batches[b.position]) >= size {
			b = &openBatch{position: len(batches)}
			open[v.Method] = b
			batches = append(batches, nil)
		}
		b.samples += signal.Samples
		batches[b.position] = append(batches[b.position], i)
	}
	return batches
}

// batchSize is the smallest batch size among the programs that a method's cases need, or 1 if they need none.
func (r Run) batchSize(m *config.Method) int {
	size := math.MaxInt
	if m.Program != nil {
		size = m.Program.BatchSize()
	}
	for _, name := range r.Config.Metrics {
		if s := r.Config.Scorer(name); s != nil {
			size = min(size, s.Program.BatchSize())
		}
	}
	if size == math.MaxInt {
		return 1
	}
	return size
}
