package restore

import (
	"context"
	"math"
	"slices"

	"audiorecon/dsp/detect"
	"audiorecon/internal/degradation"
	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
	"audiorecon/internal/solver"
)

// maxSolves limits how many channels are repaired at once, and so the memory. Any further cores work
// inside each solve.
const maxSolves = 4

// gapIterations is the number of iterations of solver janssen on a drop-out.
const gapIterations = 5

// repairBlock adds the weighted changes of one block to its corrections.
func (j Job) repairBlock(ctx context.Context, s *source, b *block) error {
	parallel := min(j.Workers, maxSolves, s.Channels)
	return eachChannel(ctx, s.Channels, parallel, func(c int) error {
		m := repairer{
			damage:  j.examine(s, b, c),
			x:       slices.Clone(b.samples[c]),
			rate:    s.Rate,
			margin:  int(b.margin),
			workers: (j.Workers + parallel - 1) / parallel,
		}
		if j.Bits > 0 {
			m.step = math.Ldexp(1, 1-j.Bits)
		}
		for _, stage := range []func(context.Context) error{m.declip, m.fillGaps, m.dequantize} {
			if err := stage(ctx); err != nil {
				return err
			}
		}
		for i := b.owned.lo; i < b.owned.hi; i++ {
			b.corrections[c][i-b.owned.lo] += b.ramp(i-b.owned.lo, b.owned.lo == 0) * (m.x[i-b.loaded.lo] - b.samples[c][i-b.loaded.lo])
		}
		return nil
	})
}

// A repairer repairs one channel of a block in x. Each stage changes only the
// samples of its own kind of damage, and builds on the stages before it.
type repairer struct {
	damage
	x                     []float64
	step                  float64 // the quantization step, or 0
	rate, margin, workers int
}

// clippedRegions lists where there is clipping, with a margin on each side. Regions that are close
// together are joined, because each solve also spends time on its padding.
func (m repairer) clippedRegions() (regions [][2]int) {
	for i, mark := range m.marks {
		if mark.Sign == 0 {
			continue
		}
		if n := len(regions); n == 0 || i-3*m.margin > regions[n-1][1] {
			regions = append(regions, [2]int{max(0, i-m.margin)})
		}
		regions[len(regions)-1][1] = min(len(m.x), i+1+m.margin)
	}
	return regions
}

func (m repairer) declip(ctx context.Context) error {
	v := solver.Annealed.DefaultValues()
	solver.AnnealedWindows.MustSet(&v, parameter.Value{Word: "auto"})
	for _, s := range m.clippedRegions() {
		x := m.x[s[0]:s[1]]
		marks := m.marks[s[0]:s[1]]
		lost := m.lost[s[0]:s[1]]
		o := degradation.Observation{Rate: m.rate, Samples: x, Kept: make([]bool, len(x))}
		for i := range x {
			o.Kept[i] = !lost[i] && !marks[i].Outlier
		}
		o.Interval = func(i int) (lo, hi float64) { return m.feasibleInterval(x[i], marks[i]) }
		y, err := solver.Annealed.Reconstruct(ctx, o, v, m.workers)
		if err != nil {
			return err
		}
		for i, mark := range marks {
			if mark.Sign != 0 {
				x[i] = y[i]
			}
		}
	}
	return nil
}

// feasibleInterval is open on the side on which a sample was clipped.
func (m repairer) feasibleInterval(sample float64, mark detect.Mark) (lo, hi float64) {
	tolerance := m.step/2 + float64(mark.Tolerance)
	switch {
	case mark.Sign > 0:
		return sample - tolerance, math.Inf(1)
	case mark.Sign < 0:
		return math.Inf(-1), sample + tolerance
	}
	return sample - tolerance, sample + tolerance
}

// atRate scales a size that suits 44.1 kHz to the recording's sample rate.
func (m repairer) atRate(size int) int { return size * m.rate / 44100 }

func (m repairer) fillGaps(ctx context.Context) error {
	if !slices.Contains(m.lost, true) {
		return nil
	}
	known := make([]bool, len(m.x))
	for i, lost := range m.lost {
		known[i] = !lost
	}
	v := solver.Janssen.DefaultValues()
	order := min(max(16, m.atRate(solver.AROrder.Of(&v))), 4096)
	contextPerOrder := solver.ARContext.Of(&v) / solver.AROrder.Of(&v)
	solver.AROrder.MustSet(&v, parameter.Value{Number: float64(order)})
	solver.ARContext.MustSet(&v, parameter.Value{Number: float64(contextPerOrder * order)})
	solver.Iterations.MustSet(&v, parameter.Value{Number: gapIterations})
	o := degradation.Observation{Rate: m.rate, Samples: m.x, Kept: known, Interval: m.quantizationInterval}
	y, err := solver.Janssen.Reconstruct(ctx, o, v, m.workers)
	copy(m.x, y)
	return err
}

// dequantize treats the samples that the other stages repaired like all others: as known to within one
// quantization step.
func (m repairer) dequantize(ctx context.Context) error {
	if m.step == 0 {
		return nil
	}
	v := solver.Posterior.DefaultValues()
	frame.Length.MustSet(&v, parameter.Value{Number: float64(m.margin / 4)}) // the default length at 44.1 kHz
	o := degradation.Observation{Rate: m.rate, Samples: m.x, Kept: slices.Repeat([]bool{true}, len(m.x)), Interval: m.quantizationInterval}
	y, err := solver.Posterior.Reconstruct(ctx, o, v, m.workers)
	copy(m.x, y)
	return err
}

func (m repairer) quantizationInterval(i int) (lo, hi float64) {
	return m.x[i] - m.step/2, m.x[i] + m.step/2
}
