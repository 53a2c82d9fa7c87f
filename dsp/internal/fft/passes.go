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

type (
	inPlace  = func(z, twiddles *float64, stride, n int)
	windowed = func(z, twiddles, x, window *float64, stride, n int)
)

func (p *pass) split() (inPlace, windowed) {
	switch k := kernel.Active; p.radix {
	case 2:
		return k.Split2, k.Split2Windowed
	case 4:
		return k.Split4, k.Split4Windowed
	case 8:
		return k.Split8, k.Split8Windowed
	default:
		return k.Split16, k.Split16Windowed
	}
}

func (p *pass) merge() (inPlace, windowed) {
	switch k := kernel.Active; p.radix {
	case 2:
		return k.Merge2, k.Merge2Windowed
	case 4:
		return k.Merge4, k.Merge4Windowed
	case 8:
		return k.Merge8, k.Merge8Windowed
	default:
		return k.Merge16, k.Merge16Windowed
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
		if plain, first := p.split(); x == nil {
			plain(&z[0], &p.twiddles[0], p.stride, p.stride/block)
		} else {
			first(&z[0], &p.twiddles[0], &x[:len(z)][0], &window[:len(z)][0], p.stride, p.stride/block)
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
		if plain, last := p.merge(); y == nil {
			plain(&z[0], &p.twiddles[0], p.stride, p.stride/block)
		} else {
			last(&z[0], &p.twiddles[0], &y[:len(z)][0], &window[:len(z)][0], p.stride, p.stride/block)
		}
	}
}
