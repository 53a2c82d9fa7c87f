package fused

import (
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// A schedule orders the tasks of several iterations so that a frame's
// variables are updated again while they are still in the L2 cache.
//
// With reach r, frame n reads blocks n … n+r, and block n needs frames
// n−r … n. A tile can therefore run iteration t by itself on all but the t·r
// frames at each of its ends: a trapezoid. The triangles left between tiles
// follow. Within each phase the pieces are independent.
type schedule struct {
	tiles           lapped.Tiles
	phases          [2]lapped.Job
	reach           int
	depth, maxDepth int
}

// reach treats frames that only touch as if they overlapped.
func reach(w lapped.Windowing) int { return max(1, w.Reach()) }

// cachedValues is how many coefficient values a sweep may work on at once. Each takes about 48 bytes.
const cachedValues = 11000

// lastLevelValues is about how much fits in a last-level cache.
const lastLevelValues = 1 << 19

func newSchedule(frames, reach, rowLength int) schedule {
	depth := max(1, cachedValues/(rowLength*reach))
	if frames*rowLength > lastLevelValues {
		depth *= 3 // fewer passes through main memory gain more than overflowing the L2 cache costs
	}
	depth = min(depth, frames/(2*reach), 15)
	return schedule{tiles: lapped.NewTiles(frames, max(2*depth*reach, min(frames/2, 5*depth*reach))), reach: reach, maxDepth: depth}
}

func (s *Solver) prepareTasks() {
	s.y = kernel.Aligned(len(s.samples.x))
	s.phases = [2]lapped.Job{(*trapezoids)(s), (*triangles)(s)}
}

// forEachTile runs a job on every tile.
func (s *Solver) forEachTile(job lapped.Job) { lapped.ParallelFor(job, s.tiles.Count, len(s.workers)) }

func (s *Solver) sweep(depth int) {
	s.depth = depth
	for _, phase := range s.phases {
		s.forEachTile(phase)
	}
}

type (
	trapezoids Solver
	triangles  Solver
)

// Do moves a wavefront along the tile, each iteration r frames behind the last.
func (job *trapezoids) Do(worker, tile int) {
	s := (*Solver)(job)
	w := &job.workers[worker]
	r := job.reach
	lo, hi := s.tiles.Bounds(tile)
	// The last r frames reach into the next tile, and wait for the triangle.
	for front := lo; front < hi-r; front++ {
		for t := 0; t < s.depth && front-t*r >= lo+t*r; t++ {
			n := front - t*r
			s.frame(w, n)
			if n >= lo+(t+1)*r {
				s.block(w, n)
			}
		}
	}
}

// Do fills in the tasks around the end of the tile.
func (job *triangles) Do(worker, tile int) {
	s := (*Solver)(job)
	w := &job.workers[worker]
	r := job.reach
	frames := job.tiles.Frames
	_, boundary := s.tiles.Bounds(tile)
	for t := range s.depth {
		for n := boundary - (t+1)*r; n < boundary+(t+1)*r; n++ {
			if n < boundary+t*r {
				s.frame(w, n%frames)
			}
			s.block(w, n%frames)
		}
	}
}
