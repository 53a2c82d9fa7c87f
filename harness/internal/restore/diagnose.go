package restore

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"audiorecon/data"
)

// A source is the input, with what holds for the whole of it.
type source struct {
	*data.Reader
	frames int64
	peak   float64
	// piles has, by channel and polarity, where it is clipped throughout.
	piles [][2]pile
	gaps  []span // those that the user gave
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

func (j Job) survey(ctx context.Context, r *data.Reader) (*source, error) {
	s, peaks := &source{Reader: r}, make([][2]float64, r.Channels)
	if err := scan(ctx, r, func(samples []float64) error {
		for i, v := range samples {
			p := &peaks[i%r.Channels]
			p[0], p[1], s.peak = max(p[0], v), max(p[1], -v), max(s.peak, math.Abs(v))
		}
		s.frames += int64(len(samples) / r.Channels)
		return j.checkGrid(samples)
	}); err != nil {
		return nil, err
	}
	for _, w := range r.Warnings() {
		j.Warn(w)
	}
	if err := j.placeGaps(s); err != nil || j.Clip > 0 {
		return s, err
	}
	return s, s.findPiles(ctx, peaks)
}

func (s *source) findPiles(ctx context.Context, levels [][2]float64) error {
	peaks := make([][2]*peak, s.Channels)
	for c := range peaks {
		peaks[c] = [2]*peak{newPeak(1, levels[c][0]), newPeak(-1, levels[c][1])}
	}
	err := scan(ctx, s.Reader, func(samples []float64) error {
		for i, v := range samples {
			for _, p := range peaks[i%s.Channels] {
				if v*p.sign > p.level {
					return errChanged
				}
				p.add(v)
			}
		}
		return nil
	})
	for _, pair := range peaks {
		s.piles = append(s.piles, verdicts(pair))
	}
	return err
}

// damage is what is wrong with one channel of a block, by sample.
type damage struct {
	tops []top
	lost []bool
	// dropouts are the lost stretches that were found, not given.
	dropouts []span
}

func (j Job) examine(s *source, b *block, c int) damage {
	x := b.samples[c]
	d := damage{lost: make([]bool, len(x))}
	lose := func(lo, hi int64) {
		for i := max(lo, 0); i < min(hi, int64(len(x))); i++ {
			d.lost[i], d.tops[i] = true, top{}
		}
	}
	if j.Clip == 0 {
		d.tops = findTops(x, s.Rate, s.piles[c])
	} else {
		d.tops = topsBeyond(x, j.clipLevel(s))
	}
	for _, g := range s.gaps {
		lose(g.lo-b.held.lo, g.hi-b.held.lo)
	}
	for _, g := range findDropouts(x, s.Rate) {
		if !d.lost[(g.lo+g.hi)/2] {
			d.dropouts = append(d.dropouts, span{b.held.lo + g.lo, b.held.lo + g.hi})
		}
		lose(g.lo, g.hi)
	}
	return d
}

// clipLevel allows for clipped samples that were rounded to just under the user's level.
func (j Job) clipLevel(s *source) float64 {
	if s.Float {
		return j.Clip * (1 - 1e-7)
	}
	step := math.Ldexp(1, 1-s.Bits)
	return max(j.Clip/2, min(j.Clip-step/2, max(j.Clip, 1)-step))
}

// longGap is where inpainting starts to leave a hole, in seconds.
const longGap = 0.1

func (j Job) placeGaps(s *source) error {
	rate, total, longest := float64(s.Rate), 0.0, 0.0
	for _, g := range j.Gaps {
		if g.Start*rate >= float64(s.frames) {
			return fmt.Errorf("a gap starts at %g s, but %s is %.3f s long; gap times are in seconds", g.Start, j.In, float64(s.frames)/rate)
		}
		// Label times have six decimals, so allow for their rounding.
		lost := span{int64(math.Floor(g.Start*rate + 0.25)), int64(min(math.Ceil(g.End*rate-0.25), float64(s.frames)))}
		s.gaps, total, longest = append(s.gaps, lost), total+float64(lost.hi-lost.lo)/rate, max(longest, float64(lost.hi-lost.lo)/rate)
		if g.End*rate > float64(s.frames)+1 {
			j.Warn(fmt.Sprintf("a gap ends at %g s, past the end of %s at %.3f s", g.End, j.In, float64(s.frames)/rate))
		}
	}
	if len(s.gaps) > 0 {
		j.Say(fmt.Sprintf("Gaps to fill: %d, %.0f ms in all.", len(s.gaps), 1000*total))
	}
	if longest > longGap {
		j.Warn(fmt.Sprintf("the longest gap is %.0f ms; past about %.0f ms the middle of a gap fades out", 1000*longest, 1000*longGap))
	}
	return nil
}

// checkGrid refuses a sample that is not a level of the quantizer, mid-tread
// (as PCM is) or mid-riser (as the paper's is).
func (j Job) checkGrid(samples []float64) error {
	if j.Bits == 0 {
		return nil
	}
	// Allow for a later rounding to 16 bits, whose top code stands for full scale.
	slack := min(0.25, math.Ldexp(1, j.Bits-15))
	for _, v := range samples {
		if halves := math.Ldexp(v, j.Bits); math.Abs(halves-math.Round(halves)) > slack {
			return fmt.Errorf("%s has the sample %g, which is no level of a quantizer with %d bits; check --bits, and undo any later change of gain", j.In, v, j.Bits)
		}
	}
	return nil
}
