package main

import "slices"

// block is one complex vector. See package fft for how the passes fit together.
const block = 2 * lanes

var (
	radices     = []int{2, 3, 4, 5, 7, 8, 9, 16}
	leafRadices = []int{2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 15}
)

func fftKernels() []kernel {
	return slices.Concat(
		foldKernels(), family(radices, split), family(radices, merge),
		family(leafRadices, leaf("Leaf", -1)), family(leafRadices, leaf("LeafAdjoint", 1)), crossKernels(),
	)
}

func passTwiddles(outputs int) *pointer { return table("twiddles", 2*outputs-2) }

// twiddled turns output k of a pass by its twiddle, which has the sign −1, or by the conjugate.
func (b *builder) twiddled(v complexValue, twiddles *pointer, k, sign int) complexValue {
	if k == 0 {
		return v
	}
	return b.product(v, complexValue{b.broadcast(twiddles.at(2*k - 2)), b.broadcast(twiddles.at(2*k - 1)).times(float64(-sign))})
}

func split(radix int) kernel {
	z := out("z", block)
	twiddles := passTwiddles(radix)
	return kernel{
		name: "Split", doc: "is, by radix, a decimation-in-frequency pass down the lanes, in place.",
		pointers: []*pointer{z, twiddles}, integers: []string{"stride"},
		body: func(b *builder) {
			b.dft(radix, -1, func(j int) complexValue { return b.loadComplex(z.strided(j)) },
				func(k int, v complexValue) { b.storeComplex(z.strided(k), b.twiddled(v, twiddles, k, -1)) })
		},
	}
}

func merge(radix int) kernel {
	z := out("z", block)
	twiddles := passTwiddles(radix)
	return kernel{
		name: "Merge", doc: "is the adjoint of Split.",
		pointers: []*pointer{z, twiddles}, integers: []string{"stride"},
		body: func(b *builder) {
			b.dft(radix, 1, func(k int) complexValue { return b.twiddled(b.loadComplex(z.strided(k)), twiddles, k, 1) },
				func(j int, v complexValue) { b.storeComplex(z.strided(j), v) })
		},
	}
}

func leaf(name string, sign int) func(radix int) kernel {
	return func(radix int) kernel {
		z := out("z", radix*block)
		return kernel{
			name: name, doc: "transforms, by radix, each run of that many complex vectors down the lanes, in place.",
			pointers: []*pointer{z},
			body: func(b *builder) {
				b.dft(radix, sign, func(j int) complexValue { return b.loadComplex(z.at(j * block)) },
					func(j int, v complexValue) { b.storeComplex(z.at(j*block), v) })
			},
		}
	}
}
