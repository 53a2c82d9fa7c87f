package restore

import (
	"context"
	"errors"
	"io"
	"math"
	"slices"

	"audiorecon/data"
)

// layout gives the lengths of a block, in samples. A block repairs step + fade
// samples, seeing margin more on each side, and fades into the next over the
// last fade of them.
type layout struct{ window, step, fade, margin int64 }

func newLayout(rate int) layout {
	// The survey's 8192 samples at 44.1 kHz, as a power of two at any rate.
	w := int64(1) << int(min(max(math.Round(math.Log2(float64(rate)*8192/44100)), 7), 16))
	return layout{window: w, step: 40 * w, fade: w, margin: w}
}

// ramp is a block's weight at its i-th sample. Neighbours' weights sum to 1.
func (l layout) ramp(i int64, first bool) float64 {
	switch {
	case i < l.fade && !first:
		return (float64(i) + 0.5) / float64(l.fade)
	case i >= l.step:
		return 1 - (float64(i-l.step)+0.5)/float64(l.fade)
	}
	return 1
}

// A block is a stretch of every channel, as observed.
type block struct {
	// held is the part of the file in samples; own is the part to repair.
	held, own span
	samples   [][]float64
	// corrections are to be added to own. They start as the previous block left them.
	corrections [][]float64
}

// advance moves b to start at the given sample, reading what it lacks.
func (b *block) advance(r *data.Reader, l layout, start, frames int64) error {
	held := span{max(0, start-l.margin), min(frames, start+l.step+l.fade+l.margin)}
	for c, x := range b.samples {
		b.samples[c] = slices.Delete(x, 0, int(held.lo-b.held.lo))
		if b.corrections[c] == nil {
			b.corrections[c] = make([]float64, min(frames, l.step+l.fade))
		} else {
			clear(b.corrections[c][copy(b.corrections[c], b.corrections[c][l.step:]):])
		}
	}
	buffer := make([]float64, 4096*r.Channels)
	for lacking := held.hi - b.held.hi; lacking > 0; {
		n, err := r.Read(buffer[:min(lacking, 4096)*int64(r.Channels)])
		if errors.Is(err, io.EOF) {
			return errChanged
		} else if err != nil {
			return err
		}
		for i, v := range buffer[:n*r.Channels] {
			b.samples[i%r.Channels] = append(b.samples[i%r.Channels], v)
		}
		lacking -= int64(n)
	}
	b.held, b.own = held, span{start, min(frames, start+l.step+l.fade)}
	return nil
}

// repaired sums up the output.
type repaired struct {
	changed         int64
	lowest, highest float64
}

// finished returns the first n samples of own, corrected and interleaved.
func (b *block) finished(dst []float64, n int64, sum *repaired) []float64 {
	for i := range n {
		for c, x := range b.samples {
			v := x[b.own.lo-b.held.lo+i]
			if b.corrections[c][i] != 0 {
				v += b.corrections[c][i]
				sum.changed++
			}
			sum.lowest, sum.highest, dst = min(sum.lowest, v), max(sum.highest, v), append(dst, v)
		}
	}
	return dst
}

func (j Job) repair(ctx context.Context, d diagnosis, out io.WriteSeeker, encoding data.Encoding) (sum repaired, err error) {
	r, err := data.Open(j.In)
	if err != nil {
		return sum, err
	}
	defer func() { _ = r.Close() }() // only read
	w, err := data.NewWriter(out, r.Rate, r.Channels, encoding)
	if err != nil {
		return sum, err
	}
	m := mender{Job: j, diagnosis: d, layout: newLayout(d.rate)}
	b := &block{samples: make([][]float64, r.Channels), corrections: make([][]float64, r.Channels)}
	var output []float64
	for start := int64(0); start < d.frames; start += m.step {
		if err := b.advance(r, m.layout, start, d.frames); err != nil {
			return sum, err
		}
		if err := m.mend(ctx, b); err != nil {
			return sum, err
		}
		n := min(m.step, d.frames-start)
		output = b.finished(output[:0], n, &sum)
		if err := w.Write(output); err != nil {
			return sum, err
		}
		j.Progress(float64(start+n)/float64(d.rate), float64(d.frames)/float64(d.rate))
	}
	return sum, w.Close()
}
