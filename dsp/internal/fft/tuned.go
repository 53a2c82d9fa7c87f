package fft

import (
	"math"

	"audiorecon/dsp/internal/kernel"
)

const (
	lanes    = kernel.Lanes
	block    = kernel.Block
	group    = lanes * block
	minTuned = group
)

// Tuned is the transform for powers of two from 128.
//
// It reads the frame as R = M/16 rows of 16 samples, which is R complex
// vectors. Passes down the lanes transform all 16 columns with no shuffles.
// They leave groups of eight rows, group κ holding frequencies κ + j·R/8.
// Cross then takes a group with its mirror image, R/8 − κ, and transforms
// across the columns. Nothing is ever put in natural order.
type Tuned struct {
	size    int
	passes  []pass
	parts   []Part
	index   []int
	scratch []float64 // for the groups that mirror themselves
	zeros   []float64
}

// A Part is the stretch of a spectrum that one call of Cross makes. Its blocks
// rise in frequency.
type Part struct {
	Start, End int
	z, mirror  int // offsets of its two groups
	twiddles   []float64
}

func newTuned(m int) *Tuned {
	t := &Tuned{size: m, index: make([]int, m/2+1), zeros: kernel.Aligned(group)}
	rows := m / block
	t.passes = planPasses(rows)
	groups := rows / lanes
	for kappa, start := 0, 0; 2*kappa <= groups; kappa++ {
		p := Part{
			Start: start, End: start + 2*group, twiddles: kernel.Aligned(2 * group),
			z: t.groupOffset(kappa), mirror: t.groupOffset((groups - kappa) % groups),
		}
		if p.z == p.mirror {
			p.End -= group
		}
		if kappa == 0 {
			t.index[m/2] = p.End
			p.End += kernel.DualRun
		}
		for j := range lanes {
			k1 := kappa + j*groups
			for l := range block {
				sin, cos := math.Sincos(-2 * math.Pi * float64(l*k1) / float64(m))
				// Separating two real transforms halves; centring alternates signs.
				scale := 0.5 - float64(k1%2)
				p.twiddles[l*block+j], p.twiddles[l*block+lanes+j] = scale*cos, scale*sin
				switch bin := k1 + rows*l; {
				case p.z == p.mirror && l < lanes:
					t.index[bin] = start + l*block + j
				case p.z != p.mirror:
					t.index[min(bin, m-bin)] = start + min(2*l, 2*(block-l)-1)*block + j
				}
			}
		}
		t.parts, start = append(t.parts, p), p.End
	}
	return t.Clone().(*Tuned)
}

// groupOffset reverses the digits of κ, as the passes do.
func (t *Tuned) groupOffset(kappa int) (offset int) {
	for _, p := range t.passes {
		offset += kappa % p.radix * p.stride
		kappa /= p.radix
	}
	return offset
}

// Clone implements Plan.
func (t *Tuned) Clone() Plan {
	c := *t
	c.scratch = kernel.Aligned(2*group + block)
	return &c
}

// RowLength implements Plan.
func (t *Tuned) RowLength() int { return t.size + kernel.DualRun }

// Index implements Plan.
func (t *Tuned) Index(bin int) int { return t.index[bin] }

// Parts lists the stretches of a spectrum, in order.
func (t *Tuned) Parts() []Part { return t.parts }

// Forward implements Plan.
func (t *Tuned) Forward(row, frame []float64) {
	t.Split(frame, nil, nil)
	for i := range t.parts {
		p := &t.parts[i]
		t.Cross(row[p.Start:p.End], frame, p)
	}
}

// Adjoint implements Plan.
func (t *Tuned) Adjoint(frame, row []float64) {
	for i := range t.parts {
		p := &t.parts[i]
		t.CrossAdjoint(frame, row[p.Start:p.End], p)
	}
	t.Merge(frame, nil, nil)
}

// Cross writes one part of the spectrum to c, from z as Split left it.
func (t *Tuned) Cross(c, z []float64, p *Part) {
	c, rows, mirror := c[:p.End-p.Start], z[p.z:p.z+group], z[p.mirror:p.mirror+group]
	high, stride := t.scratch[group+block:], block
	switch {
	case p.z != p.mirror:
		high, stride = c[block:], 2*block
	case p.Start == 0:
		// In group 0, row j mirrors row (8 − j) mod 8.
		mirror = t.scratch[:group]
		copy(mirror[copy(mirror, rows[block:]):], rows[:block])
		r := (*[block]float64)(rows)
		*(*[kernel.DualRun]float64)(c[group:]) = [kernel.DualRun]float64{}
		c[group] = (r[0] - r[1] + (r[2] - r[3])) + (r[4] - r[5] + (r[6] - r[7])) + (r[8] - r[9] + (r[10] - r[11])) + (r[12] - r[13] + (r[14] - r[15]))
	}
	kernel.Active.Cross(&c[0], &high[0], &rows[0], &mirror[group-block], &p.twiddles[0], stride, 1)
}

// CrossAdjoint writes the rows of z that one part, c, of the spectrum gives.
func (t *Tuned) CrossAdjoint(z, c []float64, p *Part) {
	c, rows := c[:p.End-p.Start], z[p.z:p.z+group]
	if p.z != p.mirror {
		kernel.Active.CrossAdjoint(&c[0], &c[block], &rows[0], &z[p.mirror+group-block], &p.twiddles[0], 2*block, 1)
		return
	}
	mirror := t.scratch[:group]
	kernel.Active.CrossAdjoint(&c[0], &t.zeros[0], &rows[0], &mirror[group-block], &p.twiddles[0], block, 1)
	if p.Start != 0 {
		kernel.Combine(rows, 1, rows, 1, mirror)
		return
	}
	kernel.Combine(rows[block:], 1, rows[block:], 1, mirror[:group-block])
	// Bins 0 and M/2 have no conjugate partner, so they count half as much.
	even, odd := (c[group]-c[0])/2, (-c[group]-c[0])/2
	for l := 0; l < block; l += 2 {
		rows[l] += mirror[group-block+l] + even
		rows[l+1] += mirror[group-block+l+1] + odd
	}
}
