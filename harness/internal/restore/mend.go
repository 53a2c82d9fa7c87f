package restore

import (
	"context"
	"fmt"

	"golang.org/x/sync/errgroup"
	"gonum.org/v1/gonum/floats"

	"audiorecon/experiments"
)

// A mender solves the damaged stretches of blocks.
type mender struct {
	Job
	diagnosis
	layout
}

// A patch is a stretch of one channel whose damage lies close together.
type patch struct {
	channel int
	span
	clipped bool
}

// maxPatches bounds the solves in flight, and so the memory. Further cores help
// inside each.
const maxPatches = 4

func (m mender) mend(ctx context.Context, b *block) error {
	lost := make([]bool, b.held.hi-b.held.lo)
	for _, g := range m.gaps {
		for i := max(g.lo, b.held.lo); i < min(g.hi, b.held.hi); i++ {
			lost[i-b.held.lo] = true
		}
	}
	var patches []patch
	for c := range b.samples {
		patches = append(patches, m.patches(b, c, lost)...)
	}
	group, groupCtx := errgroup.WithContext(ctx)
	parallel := max(1, min(m.Workers, maxPatches, len(patches)))
	group.SetLimit(parallel)
	for _, p := range patches {
		group.Go(func() error { return m.solve(groupCtx, b, p, lost, (m.Workers+parallel-1)/parallel) })
	}
	if err := group.Wait(); ctx.Err() == nil {
		return err
	}
	return context.Cause(ctx)
}

func (m mender) patches(b *block, c int, lost []bool) (patches []patch) {
	sensor := m.sensors[c]
	for i := b.own.lo; i < b.own.hi; i++ {
		v, missing := b.samples[c][i-b.held.lo], lost[i-b.held.lo]
		clipped := !missing && (v <= sensor.Low || v >= sensor.High)
		if !clipped && !missing && m.Bits == 0 {
			continue
		}
		if len(patches) == 0 || i-patches[len(patches)-1].hi > 2*m.margin+m.window {
			patches = append(patches, patch{channel: c, span: span{i, i}})
		}
		last := &patches[len(patches)-1]
		last.hi, last.clipped = i+1, last.clipped || clipped
	}
	return patches
}

// setting is the declipping survey's window, with weights to suit the damage.
// Twice the channels, as the survey has, gain less than twice the iterations.
func (m mender) setting(p patch) (experiments.Setting, error) {
	weights := "energy"
	if p.clipped {
		weights = "parabola"
	}
	return experiments.ParseSetting(fmt.Sprintf("window=hann length=%d hop=%d init=observed tau=auto iterations=900 weights=%s", m.window, m.window/4, weights))
}

func (m mender) solve(ctx context.Context, b *block, p patch, lost []bool, workers int) error {
	seen := span{max(b.held.lo, p.lo-m.margin), min(b.held.hi, p.hi+m.margin)}
	// The solver's signal is periodic. A free stretch at its end lets it wrap
	// round without a jump.
	length := (seen.hi - seen.lo + 3*m.window/2 - 1) / m.window * m.window
	o := experiments.Observation{Values: make([]float64, length), Kept: make([]bool, length), Sensor: m.sensors[p.channel]}
	x := b.samples[p.channel][seen.lo-b.held.lo : seen.hi-b.held.lo]
	for i, v := range x {
		if !lost[seen.lo-b.held.lo+int64(i)] {
			o.Values[i], o.Kept[i] = v, true
		}
	}
	setting, err := m.setting(p)
	if err != nil {
		return err
	}
	runner := experiments.Runner{Workers: workers}
	estimate, err := runner.Reconstruct(ctx, setting, o)
	if err != nil {
		return err
	}
	// The solve is consistent, so an undamaged sample's correction is exactly 0.
	correction := floats.SubTo(make([]float64, len(x)), estimate[:len(x)], x)
	if m.Bits > 0 {
		temper(correction, x, o.Kept, o.Sensor, int(m.window/2))
	}
	for i := p.lo; i < p.hi; i++ {
		b.corrections[p.channel][i-b.own.lo] += m.ramp(i-b.own.lo, b.own.lo == 0) * correction[i-seen.lo]
	}
	return nil
}
