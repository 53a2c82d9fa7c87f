package study

import (
	"cmp"
	"container/heap"
	"slices"
)

// Shard returns part index, from 1, of count disjoint and evenly loaded parts
// of cases. Each case in turn, dearest first, goes to the lightest part.
func (p *Plan) Shard(cases []int, index, count int) (own []int) {
	type job struct {
		index int
		cost  int64 // whole numbers, so that every machine deals alike
	}
	jobs := make([]job, len(cases))
	for n, i := range cases {
		jobs[n] = job{i, int64(p.Cost(i))}
	}
	slices.SortFunc(jobs, func(a, b job) int { return cmp.Or(cmp.Compare(b.cost, a.cost), a.index-b.index) })
	loads := make(parts, min(count, len(cases)))
	for n := range loads {
		loads[n].number = n + 1
	}
	for _, j := range jobs {
		if loads[0].number == index {
			own = append(own, j.index)
		}
		loads[0].load += float64(j.cost)
		heap.Fix(loads, 0)
	}
	slices.Sort(own)
	return own
}

// parts is a heap of fixed size, lightest first.
type parts []struct {
	number int
	load   float64
}

func (h parts) Len() int      { return len(h) }
func (h parts) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (parts) Push(any)        { panic("study: parts has a fixed size") }
func (parts) Pop() any        { panic("study: parts has a fixed size") }

func (h parts) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(h[i].load, h[j].load), h[i].number-h[j].number) < 0
}
