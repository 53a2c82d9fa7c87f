// Package lapped applies windowed transforms to a periodic signal, one frame
// at a time, and distributes the frames among goroutines.
package lapped

import (
	"sync"
	"sync/atomic"

	"audiorecon/dsp/internal/fft"
	"audiorecon/dsp/internal/kernel"
)

// A Transform maps frames of a signal to rows of coefficients, a part at a time
// as in [fft.Stages]. It owns scratch space, so each goroutine needs its own.
type Transform interface {
	RowLength() int
	Parts() []fft.Part
	// Begin starts on frame n of x, and Give writes one part of its row to c, or Add adds it.
	Begin(x []float64, n int)
	Give(c []float64, part int)
	Add(c []float64, part int)
	// Take reads one part of a row from c. After them all, End adds the adjoint to y.
	Take(c []float64, part int)
	End(y []float64, n int)
	Clone() Transform
}

// Analyse writes frame n of x to row.
func Analyse(t Transform, row, x []float64, n int) {
	t.Begin(x, n)
	for i, p := range t.Parts() {
		t.Give(row[p.Start:p.End], i)
	}
}

// Synthesise adds the adjoint of Analyse to y.
func Synthesise(t Transform, y, row []float64, n int) {
	for i, p := range t.Parts() {
		t.Take(row[p.Start:p.End], i)
	}
	t.End(y, n)
}

// PartScratch returns room for any one part of a row.
func PartScratch(t Transform) []float64 {
	longest := 0
	for _, p := range t.Parts() {
		longest = max(longest, p.End-p.Start)
	}
	return kernel.Aligned(longest)
}

// Windowing cuts frames out of a signal: frame n is centred on sample n·Hop.
type Windowing struct {
	Hop                 int
	Analysis, Synthesis []float64
}

// Start is the first sample of frame n in a signal of the given length.
func (w *Windowing) Start(n, length int) int {
	return (n*w.Hop - len(w.Analysis)/2 + length) % length
}

// Reach is the number of later frames that a frame overlaps.
func (w *Windowing) Reach() int { return (len(w.Analysis) - 1) / w.Hop }

func (w *Windowing) cut(frame, x []float64, n int) {
	start := w.Start(n, len(x))
	k := min(len(frame), len(x)-start)
	kernel.Multiply(frame[:k], x[start:start+k], w.Analysis[:k])
	kernel.Multiply(frame[k:], x[:len(frame)-k], w.Analysis[k:])
}

func (w *Windowing) overlapAdd(y, frame []float64, n int) {
	start := w.Start(n, len(y))
	k := min(len(frame), len(y)-start)
	kernel.MultiplyAdd(y[start:start+k], frame[:k], w.Synthesis[:k])
	kernel.MultiplyAdd(y[:len(frame)-k], frame[k:], w.Synthesis[k:])
}

func newWindowing(window []float64, hop int, synthesisGain float64) Windowing {
	w := Windowing{hop, kernel.Aligned(len(window)), kernel.Aligned(len(window))}
	for i, g := range window {
		w.Analysis[i] = g
		w.Synthesis[i] = synthesisGain * g
	}
	return w
}

// Tiles cuts the frames into segments of at least the given size. The cut
// never depends on the number of goroutines: it fixes the order in which
// overlapping frames are added, and so every bit of the result.
type Tiles struct{ Frames, Count int }

// NewTiles returns one tile, or an even number.
func NewTiles(frames, size int) Tiles { return Tiles{frames, max(1, frames/size&^1)} }

// Bounds returns the frames lo ≤ n < hi of tile i.
func (t Tiles) Bounds(i int) (lo, hi int) {
	return i * t.Frames / t.Count, (i + 1) * t.Frames / t.Count
}

// A Job is work in independent pieces. worker tells whose scratch space to use.
type Job interface{ Do(worker, piece int) }

// JobFunc makes a Job of a function.
type JobFunc func(worker, piece int)

// Do implements Job.
func (f JobFunc) Do(worker, piece int) { f(worker, piece) }

// ParallelFor runs every piece of job on at most the given number of goroutines.
func ParallelFor(job Job, pieces, workers int) {
	if min(pieces, workers) <= 1 {
		for i := range pieces {
			job.Do(0, i)
		}
		return
	}
	var next atomic.Int64
	work := func(worker int) {
		for i := int(next.Add(1)) - 1; i < pieces; i = int(next.Add(1)) - 1 {
			job.Do(worker, i)
		}
	}
	var group sync.WaitGroup
	for worker := 1; worker < min(pieces, workers); worker++ {
		group.Go(func() { work(worker) })
	}
	work(0)
	group.Wait()
}
