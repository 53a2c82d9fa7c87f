package restore

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"audiorecon/dsp/detect"
	"audiorecon/internal/atomicfile"
)

// findings sum up the damage of one channel.
type findings struct {
	clipped [2]clippedSide
	// clippedRegions join the clipped samples that lie close together.
	clippedRegions []span
	dropouts       []dropout
	wraps          int
}

// signs are the polarities, in the order of findings.clipped.
var signs = [2]float64{1, -1}

// A clippedSide sums up the clipped samples of one polarity.
type clippedSide struct {
	samples, certain int64
	lowest, highest  float64 // magnitudes
	tolerance        float64 // the sum over the samples, each relative to its level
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
	f.wraps += detect.Wraps(b.samples[c][b.done.lo-b.loaded.lo : b.done.hi-b.loaded.lo])
	for _, g := range d.dropouts {
		if g.lo >= b.done.lo && g.lo < b.done.hi {
			f.dropouts = append(f.dropouts, g)
		}
	}
	for i := b.done.lo; i < b.done.hi; i++ {
		mark := d.marks[i-b.loaded.lo]
		level := math.Abs(b.samples[c][i-b.loaded.lo])
		if mark.Sign == 0 {
			continue
		}
		side := &f.clipped[slices.Index(signs[:], float64(mark.Sign))]
		side.lowest = min(cmp.Or(side.lowest, level), level)
		side.highest = max(side.highest, level)
		side.samples++
		side.tolerance += float64(mark.Tolerance) / level
		if mark.Certain() {
			side.certain++
		}
		if n := len(f.clippedRegions); n == 0 || i-f.clippedRegions[n-1].hi > int64(rate/20) {
			f.clippedRegions = append(f.clippedRegions, span{lo: i})
		}
		f.clippedRegions[len(f.clippedRegions)-1].hi = i + 1
	}
}

func (f findings) damaged() bool { return len(f.clippedRegions)+len(f.dropouts) > 0 }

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
	for _, kind := range []struct {
		held bool
		name string
	}{{false, "digital zeros"}, {true, "a held sample"}} {
		var count, samples int64
		for _, d := range f.dropouts {
			if d.held == kind.held {
				count++
				samples += d.hi - d.lo
			}
		}
		if count > 0 {
			parts = append(parts, fmt.Sprintf("drop-outs of %s: %d, %.0f ms in all (likely)", kind.name, count, 1000*float64(samples)/float64(rate)))
		}
	}
	return strings.Join(parts, "; ")
}

func (s clippedSide) describe(sign float64) string {
	text := fmt.Sprintf("%d samples clipped at %+.5g (%.1f dBFS", s.samples, sign*s.highest, decibels(s.highest))
	if s.highest > 1.01*s.lowest {
		text = fmt.Sprintf("%d samples clipped at %+.3g to %+.3g (up to %.1f dBFS", s.samples, sign*s.lowest, sign*s.highest, decibels(s.highest))
	}
	if s.tolerance > 0 {
		text += fmt.Sprintf(", blurred by %.2g %%", 100*s.tolerance/float64(s.samples))
	}
	if 2*s.certain > s.samples {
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
		for _, s := range f.clippedRegions {
			labels = append(labels, label{s, fmt.Sprintf("%s, channel %d", clippingLabel, c+1)})
		}
		for _, d := range f.dropouts {
			labels = append(labels, label{d.span, fmt.Sprintf("drop-out, channel %d", c+1)})
		}
	}
	slices.SortStableFunc(labels, func(a, b label) int { return cmp.Compare(a.lo, b.lo) })
	var text []byte
	for _, l := range labels {
		text = fmt.Appendf(text, "%.6f\t%.6f\t%s\n", float64(l.lo)/float64(rate), float64(l.hi)/float64(rate), l.text)
	}
	return atomicfile.Write(path, text)
}
