package main

// Of the bins of n real values, those above n/2 are conjugates of those below.
type (
	binSink   func(k int, z complexValue)
	binSource func(k int) complexValue
)

// lower lets put be given either of two conjugate bins.
func (put binSink) lower(n int) binSink {
	return func(k int, z complexValue) {
		if 2*k > n {
			k = n - k
			z = z.conj()
		}
		put(k, z)
	}
}

// lower lets get be asked for either of two conjugate bins.
func (get binSource) lower(n int) binSource {
	return func(k int) complexValue {
		if 2*k > n {
			return get(n - k).conj()
		}
		return get(k)
	}
}

// realDFT emits put(k, Σ get(j)·exp(−2πi·jk/n)) for k ≤ n/2, in under half the operations of dft.
func (b *builder) realDFT(n int, get func(j int) value, put binSink) {
	s := oddFirst(n)
	either := put.lower(n)
	switch {
	case s.inner > 1 && s.outer > 1:
		partial := make([]complexValue, n)
		for j := range s.outer {
			b.realDFT(s.inner, func(i int) value { return get(s.input(i, j)) }, func(k int, z complexValue) { partial[j*s.inner+k] = z })
		}
		b.realDFT(s.outer, func(j int) value { return partial[j*s.inner].re }, func(i int, z complexValue) { either(s.output(0, i), z) })
		for k := 1; 2*k < s.inner; k++ {
			b.dft(s.outer, -1, func(j int) complexValue { return b.rotate(partial[j*s.inner+k], -s.turn(j, k), n) },
				func(i int, z complexValue) { either(s.output(k, i), z) })
		}
	case n%4 == 0: // the split radix: bins 2k, and bins 4k + 1
		sums := make([]value, n/2)
		quarter := n / 4
		difference := func(j int) (d value) {
			sums[j], d = b.butterfly(get(j), get(j+n/2))
			return d
		}
		b.dft(quarter, -1, func(j int) complexValue {
			return b.rotate(complexValue{difference(j), difference(j + quarter).neg()}, -j, n)
		}, func(k int, z complexValue) { either(4*k+1, z) })
		b.realDFT(n/2, func(j int) value { return sums[j] }, func(k int, z complexValue) { put(2*k, z) })
	default:
		b.primeDFT(n, -1, func(j int) complexValue { return complexValue{re: get(j)} }, func(k int, z complexValue) {
			if 2*k <= n {
				put(k, z)
			}
		})
	}
}

// realDFTAdjoint emits put(j, Re Σ get(k)·exp(2πi·jk/n)), over k ≤ n/2.
func (b *builder) realDFTAdjoint(n int, get binSource, put func(j int, x value)) {
	s := oddFirst(n)
	either := get.lower(n)
	switch {
	case s.inner > 1 && s.outer > 1:
		partial := make([]complexValue, n)
		b.realDFTAdjoint(s.outer, func(i int) complexValue { return either(s.output(0, i)) }, func(j int, x value) { partial[j*s.inner].re = x })
		for k := 1; 2*k < s.inner; k++ {
			b.dft(s.outer, 1, func(i int) complexValue { return either(s.output(k, i)) },
				func(j int, z complexValue) { partial[j*s.inner+k] = b.rotate(z, s.turn(j, k), n) })
		}
		for j := range s.outer {
			b.realDFTAdjoint(s.inner, func(k int) complexValue { return partial[j*s.inner+k] }, func(i int, x value) { put(s.input(i, j), x) })
		}
	case n%4 == 0:
		sums := make([]value, n/2)
		quarter := n / 4
		b.realDFTAdjoint(n/2, func(k int) complexValue { return get(2 * k) }, func(j int, x value) { sums[j] = x })
		difference := func(j int, d value) {
			first, second := b.butterfly(sums[j], d)
			put(j, first)
			put(j+n/2, second)
		}
		b.dft(quarter, 1, func(k int) complexValue { return either(4*k + 1) }, func(j int, z complexValue) {
			z = b.rotate(z, j, n)
			difference(j, z.re)
			difference(j+quarter, z.im.neg())
		})
	default:
		b.primeDFT(n, 1, func(k int) (z complexValue) {
			if 2*k <= n {
				z = get(k)
			}
			return z
		}, func(j int, z complexValue) { put(j, z.re) })
	}
}

// oddFirst splits off an odd factor, if n has one: bin 0 is then the only real one of the first transforms.
func oddFirst(n int) splitting { return splitBy(n, 3, 5, 7) }
