package restore

import (
	"context"
	"math"
	"slices"

	"audiorecon/dsp"
	"audiorecon/dsp/annealed"
	"audiorecon/dsp/ar"
	"audiorecon/dsp/janssen"
	"audiorecon/dsp/posterior"
)

// maxSolves limits how many channels are repaired at once, and so the memory. Any further cores work
// inside each solve.
const maxSolves = 4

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
	for _, s := range m.clippedRegions() {
		x := m.x[s[0]:s[1]]
		marks := m.marks[s[0]:s[1]]
		lost := m.lost[s[0]:s[1]]
		box := dsp.NewBox(dsp.Real(len(x)))
		for i, v := range x {
			if lost[i] || marks[i].Outlier {
				continue
			}
			tolerance := m.step/2 + float64(marks[i].Tolerance)
			if marks[i].Sign >= 0 {
				box.Lo[i] = v - tolerance
			}
			if marks[i].Sign <= 0 {
				box.Hi[i] = v + tolerance
			}
		}
		y, _, err := annealed.Solve(ctx, x, box, annealed.Options{Rate: m.rate, Iterations: 600, Workers: m.workers})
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

func (m repairer) fillGaps(ctx context.Context) error {
	if !slices.Contains(m.lost, true) {
		return nil
	}
	known := make([]bool, len(m.x))
	for i, lost := range m.lost {
		known[i] = !lost
	}
	// The best published setting at 44.1 kHz, in proportion at other rates.
	order := min(max(16, m.rate*1024/44100), 4096)
	model := ar.Model{Estimator: ar.Burg, Order: order, Context: 4 * order}
	y, _, err := janssen.Solve(ctx, m.x, known, janssen.Options{Model: model, Iterations: 5, Workers: m.workers})
	copy(m.x, y)
	return err
}

// dequantize treats the samples that the other stages repaired like all others: as known to within one
// quantization step.
func (m repairer) dequantize(ctx context.Context) error {
	if m.step == 0 {
		return nil
	}
	length := m.margin / 4 // the paper's frame at 44.1 kHz
	design, err := dsp.Gabor(dsp.Sine, length, length/2, length)
	if err != nil {
		return err
	}
	p := posterior.Problem{Design: design, Frame: design.Frame(len(m.x), m.workers), Rate: m.rate}
	p.Time = dsp.NewBox(p.Frame.Domain())
	for i := range p.Time.Lo {
		v := 0.0
		if i < len(m.x) {
			v = m.x[i]
		}
		p.Time.Lo[i], p.Time.Hi[i] = v-m.step/2, v+m.step/2
	}
	y, _, err := p.Solve(ctx, posterior.Options{Iterations: 100})
	copy(m.x, y)
	return err
}
