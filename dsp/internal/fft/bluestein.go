package fft

import (
	"math"
	"math/cmplx"

	"audiorecon/dsp/internal/kernel"
)

// bluestein serves any size M. With χ(n) = exp(−πi·n²/M), bin k is
//
//	χ(k)·Σ_j x[j]·χ(j) / χ(k − j),
//
// which is a convolution. Only half the bins are needed, so a cyclic convolution of length 1.5·M is
// enough. It is stored as a matrix of eight complex columns, and transformed along the columns and
// then along the rows.
type bluestein struct {
	columns
	size                        int
	parts                       []Part
	before, after, afterAdjoint []float64
	twiddles, filter            []float64
	z                           []float64
}

// cheapestRows returns the number of rows that costs least: a multiple of eight, not below least.
func cheapestRows(least int) (best int) {
	lowest := math.Inf(1)
	for n := Fast((least + lanes - 1) / lanes); best == 0 || n*lanes < least*5/4; n = Fast(n + 1) {
		cost := 8.0
		for _, radix := range radices(n*lanes, true) {
			cost += passCost(radix)
		}
		cost *= float64(n)
		if cost < lowest {
			best = n * lanes
			lowest = cost
		}
	}
	return best
}

func newBluestein(m int) *bluestein {
	rowLength := roundUp(2*(m/2+1), kernel.DualRun)
	b := &bluestein{
		columns: newColumns(radices(cheapestRows((m+m/2+lanes-1)/lanes), true)), size: m,
		before: kernel.Aligned(2 * roundUp(m, lanes)), after: kernel.Aligned(rowLength), afterAdjoint: kernel.Aligned(rowLength),
	}
	for start := 0; start < rowLength; start += partBlocks * block {
		b.parts = append(b.parts, Part{start, min(start+partBlocks*block, rowLength)})
	}
	χ := func(n int) complex128 { return Root(int64(n)*int64(n), 2*int64(m)) }
	for s := range m {
		set(b.before, place(s), χ(s-m/2))
	}
	for k := range m/2 + 1 {
		w := χ(k)
		set(b.after, place(k), w)
		if k == 0 || 2*k == m {
			w /= 2 // these bins have no conjugate partner
		}
		set(b.afterAdjoint, place(k), cmplx.Conj(w))
	}
	cycle := b.rows * lanes
	response := kernel.Aligned(b.rows * block)
	for lag := 1 - m; lag <= m/2; lag++ {
		set(response, place((lag+cycle)%cycle), cmplx.Conj(χ(lag+m/2)))
	}
	b.makeFilter(response)
	return b.Clone().(*bluestein)
}

// makeFilter transforms the response into the order in which Convolve meets its frequencies.
func (b *bluestein) makeFilter(response []float64) {
	cycle := b.rows * lanes
	b.twiddles = kernel.Aligned(2 * cycle)
	b.filter = kernel.Aligned(2 * cycle)
	b.split(response, 0)
	var eighths [lanes]complex128
	for j := range eighths {
		eighths[j] = Root(int64(j), lanes) / complex(float64(cycle), 0)
	}
	for k := range b.rows {
		row := b.offset(k) / block
		at := row/lanes*lanes*block + row%lanes
		var spectrum [lanes]complex128
		for l := range lanes {
			w := Root(int64(k*l), int64(cycle))
			set(b.twiddles, at+l*block, w)
			w *= complex(response[row*block+l], response[row*block+lanes+l])
			for j := range spectrum {
				spectrum[j] += w * eighths[j*l%lanes]
			}
		}
		for j, gain := range spectrum {
			set(b.filter, at+j*block, gain)
		}
	}
}

func (b *bluestein) Clone() Plan {
	c := *b
	c.z = kernel.Aligned(b.rows * block)
	return &c
}

func (b *bluestein) RowLength() int               { return len(b.after) }
func (b *bluestein) Index(bin int) int            { return place(bin) }
func (b *bluestein) Parts() []Part                { return b.parts }
func (b *bluestein) Forward(row, frame []float64) { forward(b, row, frame) }
func (b *bluestein) Adjoint(frame, row []float64) { adjoint(b, frame, row) }

// convolve goes depth first, so that each segment is transformed, filtered and
// transformed back while it is in the cache. at is the segment's place in z.
func (b *bluestein) convolve(at, length, from int, filter func(z, twiddles, filter *float64, n int)) {
	z := b.z[at : at+length]
	if length <= maxCachedLength || from == len(b.passes) || b.passes[from].stride%(lanes*block) != 0 {
		b.split(z, from)
		filter(&z[0], &b.twiddles[at], &b.filter[at], length/(lanes*block))
		b.merge(z, from)
		return
	}
	p := &b.passes[from]
	kernel.Active.Split[p.radix](&z[0], &p.twiddles[0], p.stride, p.runs())
	for i := range p.radix {
		b.convolve(at+i*p.stride, p.stride, from+1, filter)
	}
	kernel.Active.Merge[p.radix](&z[0], &p.twiddles[0], p.stride, p.runs())
}

func (b *bluestein) Begin(frame, x, window []float64) {
	if x != nil {
		kernel.Multiply(frame, x, window)
	}
	whole := b.size / lanes
	kernel.Active.Chirp(&b.z[0], &frame[:b.size][0], &b.before[0], whole)
	clear(b.z[whole*block:])
	for s := whole * lanes; s < b.size; s++ {
		at := place(s)
		b.z[at] = frame[s] * b.before[at]
		b.z[at+lanes] = frame[s] * b.before[at+lanes]
	}
	b.convolve(0, len(b.z), 0, kernel.Active.Convolve)
}

func (b *bluestein) Give(c []float64, part int) {
	p := b.parts[part]
	kernel.Active.Product(&c[:p.End-p.Start][0], &b.z[p.Start], &b.after[p.Start], (p.End-p.Start)/block)
	// Real bins must have an imaginary part of exactly zero, because a quantizer is sensitive to its sign.
	if part == 0 {
		c[lanes] = 0
	}
	if part == len(b.parts)-1 && b.size%2 == 0 {
		c[place(b.size/2)+lanes-p.Start] = 0
	}
}

func (b *bluestein) Add(c []float64, part int) {
	given := b.z[b.parts[part].Start:b.parts[part].End]
	b.Give(given, part)
	kernel.Combine(c[:len(given)], 1, c[:len(given)], 1, given)
}

func (b *bluestein) Take(c []float64, part int) {
	p := b.parts[part]
	kernel.Active.Product(&b.z[p.Start], &c[:p.End-p.Start][0], &b.afterAdjoint[p.Start], (p.End-p.Start)/block)
}

func (b *bluestein) End(frame, y, window []float64) {
	clear(b.z[b.RowLength():])
	b.convolve(0, len(b.z), 0, kernel.Active.ConvolveAdjoint)
	whole := b.size / lanes
	kernel.Active.ChirpAdjoint(&frame[:b.size][0], &b.z[0], &b.before[0], whole)
	for s := whole * lanes; s < b.size; s++ {
		at := place(s)
		frame[s] = b.z[at]*b.before[at] + b.z[at+lanes]*b.before[at+lanes]
	}
	if y != nil {
		kernel.MultiplyAdd(y, frame, window)
	}
}
