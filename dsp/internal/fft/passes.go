package fft

import (
	"math"
	"math/bits"

	"audiorecon/dsp/internal/kernel"
)

// A pass splits each stretch of radix·stride values into radix shorter transforms.
type pass struct {
	radix, stride int
	twiddles      []float64
}

// smallBodies holds for kernels in Go, whose compiler spills too much in large ones.
func smallBodies() bool { return kernel.Active.Name == "portable" }

// planPasses takes a transform of the given rows down to leaves of eight.
func planPasses(rows int) []pass {
	var passes []pass
	most := 4 // bits of radix
	if smallBodies() {
		most = 2
	}
	for rows > lanes {
		left := bits.TrailingZeros(uint(rows / lanes))
		count := (left + most - 1) / most
		radix := 1 << ((left + count - 1) / count)
		p := pass{radix: radix, stride: rows / radix * block}
		for i := range rows / radix {
			for k := 1; k < radix; k++ {
				sin, cos := math.Sincos(-2 * math.Pi * float64(i*k) / float64(rows))
				p.twiddles = append(p.twiddles, cos, sin)
			}
		}
		passes, rows = append(passes, p), rows/radix
	}
	return passes
}

// passKernels are those of one radix.
type passKernels struct {
	split, merge                 func(z, twiddles *float64, stride, n int)
	splitWindowed, mergeWindowed func(z, twiddles, x, window *float64, stride, n int)
	mergeProject                 func(z, twiddles, window, carry, x, lo, hi *float64, a, b, c float64, stride, n int)
}

func (p *pass) kernels() passKernels {
	switch k := kernel.Active; p.radix {
	case 2:
		return passKernels{k.Split2, k.Merge2, k.Split2Windowed, k.Merge2Windowed, k.Merge2Project}
	case 4:
		return passKernels{k.Split4, k.Merge4, k.Split4Windowed, k.Merge4Windowed, k.Merge4Project}
	case 8:
		return passKernels{k.Split8, k.Merge8, k.Split8Windowed, k.Merge8Windowed, k.Merge8Project}
	default:
		return passKernels{k.Split16, k.Merge16, k.Split16Windowed, k.Merge16Windowed, k.Merge16Project}
	}
}

// Split runs the passes down the lanes, on x·window into z, or on z itself if
// x is nil.
func (t *Tuned) Split(z, x, window []float64) {
	z = z[:t.size]
	if x != nil && len(t.passes) == 0 {
		kernel.Multiply(z, x, window)
	}
	split(z, x, window, t.passes)
}

// split goes depth first, so that large transforms stay in the cache.
func split(z, x, window []float64, passes []pass) {
	if len(passes) > 0 {
		p := &passes[0]
		if k := p.kernels(); x == nil {
			k.split(&z[0], &p.twiddles[0], p.stride, p.stride/block)
		} else {
			k.splitWindowed(&z[0], &p.twiddles[0], &x[:len(z)][0], &window[:len(z)][0], p.stride, p.stride/block)
		}
	}
	if len(passes) <= 1 {
		kernel.Active.Leaf(&z[0], len(z)/group)
		return
	}
	for stride := passes[0].stride; len(z) > 0; z = z[stride:] {
		split(z[:stride], nil, nil, passes[1:])
	}
}

// Merge is the adjoint of Split. It adds its result times window to y, or
// leaves it in z if y is nil.
func (t *Tuned) Merge(z, y, window []float64) {
	z = z[:t.size]
	merge(z, y, window, t.passes)
	if y != nil && len(t.passes) == 0 {
		kernel.MultiplyAdd(y, z, window)
	}
}

// mergeBelow runs all but passes[0].
func mergeBelow(z []float64, passes []pass) {
	if len(passes) <= 1 {
		kernel.Active.LeafAdjoint(&z[0], len(z)/group)
		return
	}
	for stride := passes[0].stride; len(z) > 0; z = z[stride:] {
		merge(z[:stride], nil, nil, passes[1:])
	}
}

func merge(z, y, window []float64, passes []pass) {
	mergeBelow(z, passes)
	if len(passes) > 0 {
		p := &passes[0]
		if k := p.kernels(); y == nil {
			k.merge(&z[0], &p.twiddles[0], p.stride, p.stride/block)
		} else {
			k.mergeWindowed(&z[0], &p.twiddles[0], &y[:len(z)][0], &window[:len(z)][0], p.stride, p.stride/block)
		}
	}
}
