package main

// chirpKernels are the steps of Bluestein's algorithm.
func chirpKernels() []kernel {
	chirp := in("chirp", block)
	x, z := in("x", lanes), in("z", block)
	realOut, complexOut := out("dst", lanes), out("dst", block)
	return []kernel{{
		name: "Chirp", doc: "sets dst = x·chirp, for a real x.",
		pointers: []*pointer{complexOut, x, chirp},
		body: func(b *builder) {
			b.storeComplex(complexOut.at(0), b.scale(b.loadComplex(chirp.at(0)), b.load(x.at(0))))
		},
	}, {
		name: "ChirpAdjoint", doc: "sets dst to the real part of z times the conjugate of chirp.",
		pointers: []*pointer{realOut, z, chirp},
		body: func(b *builder) {
			b.store(realOut.at(0), b.product(b.loadComplex(z.at(0)), b.loadComplex(chirp.at(0)).conj()).re)
		},
	}, {
		name: "Product", doc: "sets dst = z·chirp.",
		pointers: []*pointer{complexOut, z, chirp},
		body: func(b *builder) {
			b.storeComplex(complexOut.at(0), b.product(b.loadComplex(z.at(0)), b.loadComplex(chirp.at(0))))
		},
	}, convolve("Convolve", false), convolve("ConvolveAdjoint", true)}
}

func convolve(name string, adjoint bool) kernel {
	z := &pointer{name: "z", step: lanes * block, laneStep: block, written: true}
	twiddles := in("twiddles", lanes*block)
	filter := in("filter", lanes*block)
	k := kernel{
		name: name, doc: "transforms across each eight rows of z, multiplies by filter and transforms back.",
		pointers: []*pointer{z, twiddles, filter},
		body: func(b *builder) {
			from, to := b.laneMatrix(z), b.laneMatrix(z)
			var spectrum [lanes]complexValue
			b.dft(lanes, -1, func(l int) complexValue {
				if l == 0 {
					return from.loadComplex(l)
				}
				return b.product(from.loadComplex(l), b.loadComplex(twiddles.at(l*block)))
			}, func(k int, v complexValue) {
				gain := b.loadComplex(filter.at(k * block))
				if adjoint {
					gain = gain.conj()
				}
				spectrum[k] = b.product(v, gain)
			})
			b.dft(lanes, 1, func(k int) complexValue { return spectrum[k] }, func(l int, v complexValue) {
				if l > 0 {
					v = b.product(v, b.loadComplex(twiddles.at(l*block)).conj())
				}
				to.storeComplex(l, v)
			})
		},
	}
	if adjoint {
		k.doc = "is Convolve with the conjugate of filter."
	}
	return k
}
