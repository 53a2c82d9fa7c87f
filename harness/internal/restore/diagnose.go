package restore

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"audiorecon/data"
	"audiorecon/dsp/detect"
)

// A source is the input file, with the facts that concern all of it.
type source struct {
	*data.Reader
	frames int64
	peak   float64
	// levels says, for each channel, where it is clipped throughout.
	levels []detect.Levels
	// gaps are those that the user listed, by channel.
	gaps [][]span
}

// A span is the samples from lo up to hi.
type span struct{ lo, hi int64 }

var errChanged = errors.New("the input changed while it was being read")

// scan passes a file's interleaved samples to each, a piece at a time.
func scan(ctx context.Context, r *data.Reader, each func(samples []float64) error) error {
	if err := r.Rewind(); err != nil {
		return err
	}
	for buffer := make([]float64, 4096*r.Channels); ctx.Err() == nil; {
		n, err := r.Read(buffer)
		if errors.Is(err, io.EOF) {
			return nil
		} else if err == nil {
			err = each(buffer[:n*r.Channels])
		}
		if err != nil {
			return err
		}
	}
	return context.Cause(ctx)
}

// measure reads the whole input, to find its length, its peak and its clipping levels.
func (j Job) measure(ctx context.Context, r *data.Reader) (*source, error) {
	s := &source{Reader: r}
	ranges := make([]sampleRange, r.Channels)
	err := scan(ctx, r, func(samples []float64) error {
		for i, v := range samples {
			channel := &ranges[i%r.Channels]
			channel.lowest = min(channel.lowest, v)
			channel.highest = max(channel.highest, v)
			s.peak = max(s.peak, math.Abs(v))
		}
		s.frames += int64(len(samples) / r.Channels)
		return j.checkQuantized(samples)
	})
	if err != nil {
		return nil, err
	}
	for _, w := range r.Warnings() {
		j.Warn(w)
	}
	if err := j.placeGaps(s); err != nil || j.Clip > 0 {
		return s, err
	}
	return s, s.findClippingLevels(ctx, ranges, j.Workers)
}

// A sampleRange has the extreme samples of a channel, or 0 on a side that has none.
type sampleRange struct{ lowest, highest float64 }

func (s *source) findClippingLevels(ctx context.Context, ranges []sampleRange, workers int) error {
	var scanners []*detect.Scanner
	for _, r := range ranges {
		scanners = append(scanners, detect.NewScanner(r.lowest, r.highest))
	}
	err := s.eachBlock(ctx, func(b *block) error {
		return eachChannel(ctx, s.Channels, workers, func(c int) error {
			x := withoutLost(b.samples[c], s.findGaps(b, c).lost)
			for _, v := range x[b.done.lo-b.loaded.lo : b.done.hi-b.loaded.lo] {
				if !scanners[c].Add(v) {
					return errChanged
				}
			}
			return nil
		})
	})
	for _, scanner := range scanners {
		s.levels = append(s.levels, scanner.Levels())
	}
	return err
}

// damage is what is wrong with one channel of a block, by sample.
type damage struct {
	marks []detect.Mark
	lost  []bool
	// dropouts are the gaps that were detected, and that the user did not list.
	dropouts []dropout
}

// A dropout is a detected gap. Its samples repeat the last good one if held is set, and are silent otherwise.
type dropout struct {
	span
	held bool
}

// findGaps returns the damage of one channel without its clipping.
func (s *source) findGaps(b *block, c int) damage {
	x := b.samples[c]
	offset := b.loaded.lo
	d := damage{lost: make([]bool, len(x))}
	markLost := func(g span) {
		for i := max(g.lo, offset); i < min(g.hi, b.loaded.hi); i++ {
			d.lost[i-offset] = true
		}
	}
	for _, g := range s.gaps[c] {
		markLost(g)
	}
	for _, found := range detect.Dropouts(x, s.Rate) {
		g := span{offset + int64(found.Start), offset + int64(found.End)}
		if !d.lost[(found.Start+found.End)/2] {
			d.dropouts = append(d.dropouts, dropout{g, found.Held})
		}
		markLost(g)
	}
	return d
}

func (j Job) examine(s *source, b *block, c int) damage {
	d := s.findGaps(b, c)
	d.marks = j.findClipping(s, c, withoutLost(b.samples[c], d.lost))
	for i, lost := range d.lost {
		if lost {
			d.marks[i] = detect.Mark{}
		}
	}
	return d
}

func (j Job) findClipping(s *source, c int, x []float64) []detect.Mark {
	if j.Clip > 0 {
		return detect.ClippingAt(x, j.clipLevel(s))
	}
	return detect.Clipping(x, s.Rate, s.levels[c])
}

// withoutLost returns x with zeros for the lost samples, whose values could be mistaken for a clipping level.
func withoutLost(x []float64, lost []bool) []float64 {
	if !slices.Contains(lost, true) {
		return x
	}
	x = slices.Clone(x)
	for i := range x {
		if lost[i] {
			x[i] = 0
		}
	}
	return x
}

// clipLevel allows for clipped samples that were rounded to just under the user's level.
func (j Job) clipLevel(s *source) float64 {
	if s.Float {
		return j.Clip * (1 - 1e-7)
	}
	step := math.Ldexp(1, 1-s.Bits)
	return max(j.Clip/2, min(j.Clip-step/2, max(j.Clip, 1)-step))
}

// longGap is the duration, in seconds, from which the middle of a filled gap fades out.
const longGap = 0.1

func (j Job) placeGaps(s *source) error {
	rate := float64(s.Rate)
	total := 0.0
	longest := 0.0
	s.gaps = make([][]span, s.Channels)
	for _, g := range j.Gaps {
		if g.Channel > s.Channels {
			return fmt.Errorf("the gap at %g s is labelled channel %d, but the last channel of %s is %d", g.Start, g.Channel, j.In, s.Channels)
		}
		if g.Start*rate >= float64(s.frames) {
			return fmt.Errorf("a gap starts at %g s, but %s is %.3f s long; gap times are in seconds", g.Start, j.In, float64(s.frames)/rate)
		}
		// Label times have six decimals, so allow for their rounding.
		lost := span{int64(math.Floor(g.Start*rate + 0.25)), int64(min(math.Ceil(g.End*rate-0.25), float64(s.frames)))}
		for c := range s.gaps {
			if g.Channel == 0 || g.Channel == c+1 {
				s.gaps[c] = append(s.gaps[c], lost)
			}
		}
		total += float64(lost.hi-lost.lo) / rate
		longest = max(longest, float64(lost.hi-lost.lo)/rate)
		if g.End*rate > float64(s.frames)+1 {
			j.Warn(fmt.Sprintf("a gap ends at %g s, past the end of %s at %.3f s", g.End, j.In, float64(s.frames)/rate))
		}
	}
	if len(j.Gaps) > 0 {
		j.Say(fmt.Sprintf("Gaps to fill: %d, %.0f ms in all.", len(j.Gaps), 1000*total))
	}
	if longest > longGap {
		j.Warn(fmt.Sprintf("the longest gap is %.0f ms; past about %.0f ms the middle of a gap fades out", 1000*longest, 1000*longGap))
	}
	return nil
}

// checkQuantized refuses a sample that is not a level of the quantizer, mid-tread
// (as PCM is) or mid-riser (as the paper's is).
func (j Job) checkQuantized(samples []float64) error {
	if j.Bits == 0 {
		return nil
	}
	// Allow for a later rounding to 16 bits, whose largest code stands for full scale.
	tolerance := min(0.25, math.Ldexp(1, j.Bits-15))
	for _, v := range samples {
		if halves := math.Ldexp(v, j.Bits); math.Abs(halves-math.Round(halves)) > tolerance {
			return fmt.Errorf("%s has the sample %g, which is no level of a quantizer with %d bits; check --bits, and undo any later change of gain", j.In, v, j.Bits)
		}
	}
	return nil
}
