package restore

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"audiorecon/internal/atomicfile"
)

// findings sum up the damage of one channel.
type findings struct {
	clipped [2]clippedSide
	// stretches join the clipped samples that lie close together.
	stretches, dropouts []span
	wraps               int
}

type clippedSide struct {
	samples, sure   int64
	lowest, highest float64 // in size
	slack           float64 // summed, as a share of the level
}

// diagnose examines every block, as the repair will, and solves nothing.
func (j Job) diagnose(ctx context.Context, s *source) ([]findings, error) {
	all := make([]findings, s.Channels)
	return all, s.eachBlock(ctx, func(b *block) error {
		return eachChannel(ctx, s.Channels, j.Workers, func(c int) error {
			all[c].add(b, c, j.examine(s, b, c), s.Rate)
			return nil
		})
	})
}

func (f *findings) add(b *block, c int, d damage, rate int) {
	f.wraps += countWraps(b.samples[c][b.done.lo-b.held.lo : b.done.hi-b.held.lo])
	for _, g := range d.dropouts {
		if g.lo >= b.done.lo && g.lo < b.done.hi {
			f.dropouts = append(f.dropouts, g)
		}
	}
	for i := b.done.lo; i < b.done.hi; i++ {
		t, level := d.tops[i-b.held.lo], math.Abs(b.samples[c][i-b.held.lo])
		if t.sign == 0 {
			continue
		}
		side := &f.clipped[slices.Index(signs[:], float64(t.sign))]
		side.lowest, side.highest = min(cmp.Or(side.lowest, level), level), max(side.highest, level)
		if side.samples, side.slack = side.samples+1, side.slack+float64(t.slack)/level; t.contrast > sureContrast {
			side.sure++
		}
		if n := len(f.stretches); n == 0 || i-f.stretches[n-1].hi > int64(rate/20) {
			f.stretches = append(f.stretches, span{lo: i})
		}
		f.stretches[len(f.stretches)-1].hi = i + 1
	}
}

func (f findings) damaged() bool { return len(f.stretches)+len(f.dropouts) > 0 }

func (f findings) describe(rate int) string {
	var parts []string
	for n, side := range f.clipped {
		if side.samples > 0 {
			parts = append(parts, side.describe(signs[n]))
		}
	}
	if parts == nil {
		parts = append(parts, "no clipping found")
	}
	if n := len(f.dropouts); n > 0 {
		var samples int64
		for _, g := range f.dropouts {
			samples += g.hi - g.lo
		}
		parts = append(parts, fmt.Sprintf("drop-outs of digital zeros: %d, %.0f ms in all (likely)", n, 1000*float64(samples)/float64(rate)))
	}
	return strings.Join(parts, "; ")
}

func (s clippedSide) describe(sign float64) string {
	text := fmt.Sprintf("%d samples clipped at %+.5g (%.1f dBFS", s.samples, sign*s.highest, decibels(s.highest))
	if s.highest > 1.01*s.lowest {
		text = fmt.Sprintf("%d samples clipped at %+.3g to %+.3g (up to %.1f dBFS", s.samples, sign*s.lowest, sign*s.highest, decibels(s.highest))
	}
	if s.slack > 0 {
		text += fmt.Sprintf(", blurred by %.2g %%", 100*s.slack/float64(s.samples))
	}
	if 2*s.sure > s.samples {
		return text + ", certain)"
	}
	return text + ", likely)"
}

func (j Job) report(s *source, all []findings) {
	if j.Bits > 0 {
		j.Say(fmt.Sprintf("Dequantizing from %d bits.", j.Bits))
	}
	if j.Clip > 0 {
		j.Say(fmt.Sprintf("Taking samples at or beyond ±%.5g as clipped; the peak is %.5g.", j.Clip, s.peak))
	}
	wraps := 0
	for c, f := range all {
		j.Say(fmt.Sprintf("Channel %d: %s.", c+1, f.describe(s.Rate)))
		wraps += f.wraps
	}
	if wraps > 0 {
		j.Warn(fmt.Sprintf("peaks that seem to wrap round from one end of the range to the other: %d; restore does not repair such overload, "+
			"so export the audio again at a lower level", wraps))
	}
}

// clippingLabel starts the labels that ReadGaps must not take for gaps.
const clippingLabel = "clipping"

// writeLabels stores the findings as an Audacity label track.
func writeLabels(path string, all []findings, rate int) error {
	type label struct {
		span
		text string
	}
	var labels []label
	for c, f := range all {
		for _, s := range f.stretches {
			labels = append(labels, label{s, fmt.Sprintf("%s, channel %d", clippingLabel, c+1)})
		}
		for _, s := range f.dropouts {
			labels = append(labels, label{s, fmt.Sprintf("drop-out, channel %d", c+1)})
		}
	}
	slices.SortStableFunc(labels, func(a, b label) int { return cmp.Compare(a.lo, b.lo) })
	var text []byte
	for _, l := range labels {
		text = fmt.Appendf(text, "%.6f\t%.6f\t%s\n", float64(l.lo)/float64(rate), float64(l.hi)/float64(rate), l.text)
	}
	return atomicfile.Write(path, text)
}
