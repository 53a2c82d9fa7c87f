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

// maxSolves bounds the channels in flight, and so the memory. Further cores help
// inside each.
const maxSolves = 4

// mend adds the block's share to its corrections.
func (j Job) mend(ctx context.Context, s *source, b *block) error {
	parallel := min(j.Workers, maxSolves, s.Channels)
	return eachChannel(ctx, s.Channels, parallel, func(c int) error {
		m := mender{damage: j.examine(s, b, c), x: slices.Clone(b.samples[c]), rate: s.Rate, margin: int(b.margin), workers: (j.Workers + parallel - 1) / parallel}
		if j.Bits > 0 {
			m.step = math.Ldexp(1, 1-j.Bits)
		}
		for _, stage := range []func(context.Context) error{m.declip, m.fillGaps, m.dequantize} {
			if err := stage(ctx); err != nil {
				return err
			}
		}
		for i := b.own.lo; i < b.own.hi; i++ {
			b.corrections[c][i-b.own.lo] += b.ramp(i-b.own.lo, b.own.lo == 0) * (m.x[i-b.held.lo] - b.samples[c][i-b.held.lo])
		}
		return nil
	})
}

// A mender repairs one channel of a block in x. Each stage changes only the
// samples of its own kind of damage, and builds on the stages before it.
type mender struct {
	damage
	x                     []float64
	step                  float64 // the quantizer's, or 0
	rate, margin, workers int
}

// clippedStretches lists where there is clipping, with a margin on each side.
// Near ones are joined, since each solve has its padding to pay for.
func (m mender) clippedStretches() (stretches [][2]int) {
	for i, t := range m.tops {
		if t.sign == 0 {
			continue
		}
		if n := len(stretches); n == 0 || i-3*m.margin > stretches[n-1][1] {
			stretches = append(stretches, [2]int{max(0, i-m.margin)})
		}
		stretches[len(stretches)-1][1] = min(len(m.x), i+1+m.margin)
	}
	return stretches
}

func (m mender) declip(ctx context.Context) error {
	for _, s := range m.clippedStretches() {
		x, tops, lost := m.x[s[0]:s[1]], m.tops[s[0]:s[1]], m.lost[s[0]:s[1]]
		box := dsp.NewBox(dsp.Real(len(x)))
		for i, v := range x {
			if lost[i] || tops[i].stray {
				continue
			}
			slack := m.step/2 + float64(tops[i].slack)
			if tops[i].sign >= 0 {
				box.Lo[i] = v - slack
			}
			if tops[i].sign <= 0 {
				box.Hi[i] = v + slack
			}
		}
		y, _, err := annealed.Solve(ctx, x, box, annealed.Options{Rate: m.rate, Iterations: 600, Workers: m.workers})
		if err != nil {
			return err
		}
		for i, t := range tops {
			if t.sign != 0 {
				x[i] = y[i]
			}
		}
	}
	return nil
}

func (m mender) fillGaps(ctx context.Context) error {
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

// dequantize takes what the other stages have repaired as known to within a step too.
func (m mender) dequantize(ctx context.Context) error {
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
