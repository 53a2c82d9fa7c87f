package main

import "fmt"

// block is one complex vector. See package fft for how the passes fit together.
const block = 2 * lanes

var radices = []int{2, 4, 8, 16}

func fftKernels() []kernel {
	var kernels []kernel
	for _, radix := range radices {
		kernels = append(kernels, split(radix, false), split(radix, true), merge(radix, false), merge(radix, true))
	}
	return append(kernels, leaf("Leaf", -1), leaf("LeafAdjoint", 1), cross(), crossAdjoint())
}

func (b *builder) passTwiddle(p *pointer, k int) complexValue {
	return complexValue{b.broadcast(p.at(2*k - 2)), b.broadcast(p.at(2*k - 1))}
}

// split is a decimation-in-frequency pass down the lanes.
func split(radix int, windowed bool) kernel {
	z, twiddles, x, window := out("z", block), table("twiddles", 2*radix-2), in("x", block), in("window", block)
	k := kernel{
		name: fmt.Sprint("Split", radix), doc: "is one forward pass, in place.",
		pointers: []*pointer{z, twiddles}, integers: []string{"stride"},
	}
	if windowed {
		k.name, k.doc = k.name+"Windowed", "is the first forward pass, reading x·window."
		k.pointers = append(k.pointers, x, window)
	}
	k.body = func(b *builder) {
		b.dft(radix, -1, func(j int) complexValue {
			if !windowed {
				return b.loadComplex(z.strided(j))
			}
			s, g := b.loadComplex(x.strided(j)), b.loadComplex(window.strided(j))
			return complexValue{b.mul(s.re, g.re), b.mul(s.im, g.im)}
		}, func(j int, v complexValue) {
			if j > 0 {
				v = b.product(v, b.passTwiddle(twiddles, j))
			}
			b.storeComplex(z.strided(j), v)
		})
	}
	return k
}

// merge is the adjoint of split.
func merge(radix int, windowed bool) kernel {
	z, twiddles, y, window := out("z", block), table("twiddles", 2*radix-2), out("y", block), in("window", block)
	k := kernel{
		name: fmt.Sprint("Merge", radix), doc: "is one inverse pass, in place.",
		pointers: []*pointer{z, twiddles}, integers: []string{"stride"},
	}
	if windowed {
		k.name, k.doc = k.name+"Windowed", "is the last inverse pass, adding its result times window to y."
		k.pointers = append(k.pointers, y, window)
		z.written = false
	}
	k.body = func(b *builder) {
		b.mergePass(radix, z, twiddles, func(j int, v complexValue) {
			if !windowed {
				b.storeComplex(z.strided(j), v)
				return
			}
			s, g := b.loadComplex(y.strided(j)), b.loadComplex(window.strided(j))
			b.storeComplex(y.strided(j), complexValue{b.mulAdd(v.re, g.re, s.re), b.mulAdd(v.im, g.im, s.im)})
		})
	}
	return k
}

// mergePass puts row j before row j + radix/2.
func (b *builder) mergePass(radix int, z, twiddles *pointer, put func(j int, v complexValue)) {
	b.dft(radix, 1, func(j int) complexValue {
		v := b.loadComplex(z.strided(j))
		if j > 0 {
			v = b.product(v, b.passTwiddle(twiddles, j).conj())
		}
		return v
	}, put)
}

func leaf(name string, sign int) kernel {
	z := out("z", lanes*block)
	return kernel{
		name: name, doc: "transforms each run of eight complex vectors down the lanes, in place.",
		pointers: []*pointer{z},
		body: func(b *builder) {
			b.dft(lanes, sign, func(j int) complexValue { return b.loadComplex(z.at(j * block)) },
				func(j int, v complexValue) { b.storeComplex(z.at(j*block), v) })
		},
	}
}

// crossPointers are the arguments of cross and its adjoint. The lanes are
// rows of z going up and of mirror going down. low and high each have eight
// vectors, stride apart, in rising bands of frequency.
func crossPointers(adjoint bool) (low, high, z, mirror, twiddles *pointer) {
	low, high, twiddles = in("low", lanes*block), in("high", lanes*block), in("twiddles", block*block)
	z = &pointer{name: "z", step: lanes * block, laneStep: block, written: adjoint}
	mirror = &pointer{name: "mirror", step: -lanes * block, laneStep: -block, written: adjoint}
	low.written, high.written = !adjoint, !adjoint
	return low, high, z, mirror, twiddles
}

func cross() kernel {
	low, high, z, mirror, twiddles := crossPointers(false)
	return kernel{
		name: "Cross", doc: "separates the 16 real transforms held in z and mirror, and transforms across them.",
		pointers: []*pointer{low, high, z, mirror, twiddles}, integers: []string{"stride"},
		body: func(b *builder) {
			up, down := b.sheet(z), b.sheet(mirror)
			separated := make([]complexValue, block)
			b.dft(block, -1, func(l int) complexValue {
				if l < lanes {
					p, q := up.loadComplex(l), down.loadComplex(l).conj()
					separated[l], separated[l+lanes] = b.sum(p, q), b.sum(q, p.neg()).timesI()
				}
				return b.product(separated[l], b.loadComplex(twiddles.at(l*block)))
			}, func(k int, v complexValue) {
				if k < lanes {
					b.storeComplex(low.strided(k), v)
				} else {
					b.storeComplex(high.strided(block-1-k), v.conj())
				}
			})
		},
	}
}

func crossAdjoint() kernel {
	low, high, z, mirror, twiddles := crossPointers(true)
	return kernel{
		name: "CrossAdjoint", doc: "is the adjoint of Cross.",
		pointers: []*pointer{low, high, z, mirror, twiddles}, integers: []string{"stride"},
		body: func(b *builder) {
			separated := make([]complexValue, block)
			up, down := b.sheet(z), b.sheet(mirror)
			b.dft(block, 1, func(k int) complexValue {
				if k < lanes {
					return b.loadComplex(low.strided(k))
				}
				return b.loadComplex(high.strided(block - 1 - k)).conj()
			}, func(l int, v complexValue) {
				separated[l] = b.product(v, b.loadComplex(twiddles.at(l*block)).conj())
				if l -= lanes; l >= 0 {
					p, q := separated[l], separated[l+lanes].timesI()
					up.storeComplex(l, b.sum(p, q))
					down.storeComplex(l, b.sum(p.conj(), q.conj().neg()))
				}
			})
		},
	}
}
