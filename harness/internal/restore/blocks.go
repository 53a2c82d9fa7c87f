package restore

import (
	"cmp"
	"context"
	"errors"
	"io"
	"math"
	"slices"

	"golang.org/x/sync/errgroup"

	"audiorecon/data"
)

// A layout gives the lengths of a block, in samples. A block repairs step + fade samples, and reads
// margin more on each side. Its last fade samples are cross-faded with the next block.
type layout struct{ window, step, fade, margin int64 }

func newLayout(rate int) layout {
	// 8192 samples at 44.1 kHz, as a power of two at any rate.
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

// A block is a part of the input, with all its channels.
type block struct {
	layout
	// loaded is the part of the file that is in samples. owned is the part that this block repairs. done
	// is the beginning of owned, which the next block does not change.
	loaded, owned, done span
	samples             [][]float64
	// corrections are added to the owned samples. They start with the fade-out of the previous block.
	corrections [][]float64
}

// advance moves b to start at the given sample, reading what it lacks.
func (b *block) advance(r *data.Reader, start, frames int64) error {
	l := b.layout
	loaded := span{max(0, start-l.margin), min(frames, start+l.step+l.fade+l.margin)}
	for c, x := range b.samples {
		b.samples[c] = slices.Delete(x, 0, int(loaded.lo-b.loaded.lo))
		if b.corrections[c] == nil {
			b.corrections[c] = make([]float64, min(frames, l.step+l.fade))
		} else {
			overlap := copy(b.corrections[c], b.corrections[c][l.step:])
			clear(b.corrections[c][overlap:])
		}
	}
	buffer := make([]float64, 4096*r.Channels)
	for missing := loaded.hi - b.loaded.hi; missing > 0; {
		n, err := r.Read(buffer[:min(missing, 4096)*int64(r.Channels)])
		if errors.Is(err, io.EOF) {
			return errChanged
		} else if err != nil {
			return err
		}
		for i, v := range buffer[:n*r.Channels] {
			b.samples[i%r.Channels] = append(b.samples[i%r.Channels], v)
		}
		missing -= int64(n)
	}
	b.loaded = loaded
	b.owned = span{start, min(frames, start+l.step+l.fade)}
	b.done = span{start, min(frames, start+l.step)}
	return nil
}

// finished returns the samples that are done, corrected and interleaved.
func (b *block) finished(dst []float64, sum *summary) []float64 {
	for i := b.done.lo; i < b.done.hi; i++ {
		for c, x := range b.samples {
			v := x[i-b.loaded.lo]
			dst = append(dst, v+b.corrections[c][i-b.owned.lo])
			sum.add(v, dst[len(dst)-1])
		}
	}
	return dst
}

// eachBlock reads the source from its start.
func (s *source) eachBlock(ctx context.Context, visit func(*block) error) error {
	if err := s.Rewind(); err != nil {
		return err
	}
	b := &block{layout: newLayout(s.Rate), samples: make([][]float64, s.Channels), corrections: make([][]float64, s.Channels)}
	for start := int64(0); start < s.frames && ctx.Err() == nil; start += b.step {
		if err := b.advance(s.Reader, start, s.frames); err != nil {
			return err
		}
		if err := visit(b); err != nil {
			return err
		}
	}
	return context.Cause(ctx)
}

// eachChannel calls do for each channel, with at most parallel calls at once, until one fails or ctx
// ends.
func eachChannel(ctx context.Context, channels, parallel int, do func(c int) error) error {
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(parallel)
	for c := 0; c < channels && running.Err() == nil; c++ {
		group.Go(func() error { return do(c) })
	}
	return cmp.Or(group.Wait(), context.Cause(ctx))
}
