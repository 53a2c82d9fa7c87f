package study

import (
	"cmp"
	"container/heap"
	"slices"
)

// Shard returns part index, from 1, of count disjoint and evenly loaded parts of
// the cases. Each case in turn, the most costly first, goes to the least loaded part.
func (p *Plan) Shard(cases []int, index, count int) []int {
	type job struct {
		caseIndex int
		cost      int64 // a whole number, so that every machine makes the same parts
	}
	jobs := make([]job, len(cases))
	for n, i := range cases {
		jobs[n] = job{i, int64(p.Cost(i))}
	}
	slices.SortFunc(jobs, func(a, b job) int { return cmp.Or(cmp.Compare(b.cost, a.cost), a.caseIndex-b.caseIndex) })
	shards := make(shardHeap, min(count, len(cases)))
	for n := range shards {
		shards[n].index = n + 1
	}
	var own []int
	for _, j := range jobs {
		if shards[0].index == index {
			own = append(own, j.caseIndex)
		}
		shards[0].load += float64(j.cost)
		heap.Fix(shards, 0)
	}
	slices.Sort(own)
	return own
}

// shardHeap has a fixed size, and the least loaded shard first.
type shardHeap []struct {
	index int
	load  float64
}

func (h shardHeap) Len() int      { return len(h) }
func (h shardHeap) Swap(i, j int) { h[i], h[j] = h[j], h[i] }
func (shardHeap) Push(any)        { panic("study: a shardHeap has a fixed size") }
func (shardHeap) Pop() any        { panic("study: a shardHeap has a fixed size") }

func (h shardHeap) Less(i, j int) bool {
	return cmp.Or(cmp.Compare(h[i].load, h[j].load), h[i].index-h[j].index) < 0
}
