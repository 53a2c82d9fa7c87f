package restore

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"audiorecon/data"
	"audiorecon/dsp"
)

// A diagnosis is what a first pass learns about the input.
type diagnosis struct {
	rate, bits int
	float      bool
	frames     int64
	sensors    []dsp.Sensor // by channel
	gaps       []span
}

// A span is the samples from lo up to hi.
type span struct{ lo, hi int64 }

// scan passes a file's interleaved samples to each, a piece at a time.
func scan(ctx context.Context, path string, each func(r *data.Reader, samples []float64) error) (warnings []string, err error) {
	r, err := data.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }() // only read
	for buffer := make([]float64, 4096*r.Channels); ctx.Err() == nil; {
		n, err := r.Read(buffer)
		if errors.Is(err, io.EOF) {
			return r.Warnings(), nil
		} else if err == nil {
			err = each(r, buffer[:n*r.Channels])
		}
		if err != nil {
			return nil, err
		}
	}
	return nil, context.Cause(ctx)
}

func (j Job) diagnose(ctx context.Context) (d diagnosis, err error) {
	var lowest, highest []float64
	warnings, err := scan(ctx, j.In, func(r *data.Reader, samples []float64) error {
		if lowest == nil {
			d, lowest, highest = diagnosis{rate: r.Rate, bits: r.Bits, float: r.Float}, make([]float64, r.Channels), make([]float64, r.Channels)
		}
		for i, v := range samples {
			c := i % r.Channels
			lowest[c], highest[c] = min(lowest[c], v), max(highest[c], v)
		}
		d.frames += int64(len(samples) / r.Channels)
		return j.checkGrid(samples)
	})
	if err != nil {
		return d, err
	}
	for _, w := range warnings {
		j.Warn(w)
	}
	if err := j.placeGaps(&d); err != nil {
		return d, err
	}
	if j.Bits > 0 {
		j.Say(fmt.Sprintf("Dequantizing from %d bits.", j.Bits))
	}
	if j.Clip == 0 {
		return d, j.findClipping(ctx, &d, lowest, highest)
	}
	// The clipped samples may have been rounded to just under the level.
	level := j.Clip * (1 - 1e-7)
	if !d.float {
		level = max(j.Clip/2, min(j.Clip-d.spacing()/2, max(j.Clip, 1)-d.spacing()))
	}
	j.Say(fmt.Sprintf("Taking samples at or beyond ±%.5g as clipped; the peak is %.5g.", j.Clip, max(slices.Max(highest), -slices.Min(lowest))))
	d.sensors = slices.Repeat([]dsp.Sensor{{Low: -level, High: level, Bits: j.Bits, Scale: 1}}, len(lowest))
	return d, nil
}

// spacing is the distance between the file's integer levels, or 0.
func (d diagnosis) spacing() float64 {
	if d.float {
		return 0
	}
	return math.Ldexp(1, 1-d.bits)
}

func (j Job) findClipping(ctx context.Context, d *diagnosis, lowest, highest []float64) error {
	sides := make([][2]*side, len(lowest))
	for c := range sides {
		sides[c] = [2]*side{newSide(1, highest[c], d.spacing()), newSide(-1, -lowest[c], d.spacing())}
	}
	if _, err := scan(ctx, j.In, func(_ *data.Reader, samples []float64) error {
		for i, v := range samples {
			c := i % len(sides)
			if v < lowest[c] || v > highest[c] {
				return errChanged
			}
			sides[c][0].add(v)
			sides[c][1].add(v)
		}
		return nil
	}); err != nil {
		return err
	}
	for c, pair := range sides {
		var levels [2]float64
		var findings []string
		for n, s := range pair {
			var count int64
			if levels[n], count = s.verdict(); count > 0 {
				findings = append(findings, fmt.Sprintf("%d samples clipped at %+.5g (%.1f dBFS)", count, levels[n], decibels(levels[n])))
			}
		}
		j.Say(fmt.Sprintf("Channel %d: %s.", c+1, cmp.Or(strings.Join(findings, ", "), "no clipping found")))
		d.sensors = append(d.sensors, dsp.Sensor{High: levels[0], Low: levels[1], Bits: j.Bits, Scale: 1})
	}
	return nil
}

var errChanged = errors.New("the input changed while it was being read")

// longGap is where sparse inpainting starts to leave a hole, in seconds.
const longGap = 0.1

func (j Job) placeGaps(d *diagnosis) error {
	rate, total, longest := float64(d.rate), 0.0, 0.0
	for _, g := range j.Gaps {
		if g.Start*rate >= float64(d.frames) {
			return fmt.Errorf("a gap starts at %g s, but %s is %.3f s long; gap times are in seconds", g.Start, j.In, float64(d.frames)/rate)
		}
		// Label times have six decimals, so allow for their rounding.
		s := span{int64(math.Floor(g.Start*rate + 0.25)), int64(min(math.Ceil(g.End*rate-0.25), float64(d.frames)))}
		d.gaps, total, longest = append(d.gaps, s), total+float64(s.hi-s.lo)/rate, max(longest, float64(s.hi-s.lo)/rate)
		if g.End*rate > float64(d.frames)+1 {
			j.Warn(fmt.Sprintf("a gap ends at %g s, past the end of %s at %.3f s", g.End, j.In, float64(d.frames)/rate))
		}
	}
	if len(d.gaps) > 0 {
		j.Say(fmt.Sprintf("Gaps to fill: %d, %.0f ms in all.", len(d.gaps), 1000*total))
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
