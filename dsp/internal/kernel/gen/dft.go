package main

import "math/big"

// dft emits put(k, Σ get(j)·exp(sign·2πi·jk/n)). It calls every get before its
// first put, so it may work in place.
func (b *builder) dft(n, sign int, get func(j int) complexValue, put func(k int, z complexValue)) {
	s := splitBy(n, 2, 3, 5, 7)
	if s.inner == 1 || s.outer == 1 {
		b.primeDFT(n, sign, get, put)
		return
	}
	partial := make([]complexValue, n)
	for j := range s.outer {
		b.dft(s.inner, sign, func(i int) complexValue { return get(s.input(i, j)) },
			func(k int, z complexValue) { partial[j*s.inner+k] = z })
	}
	for k := range s.inner {
		b.dft(s.outer, sign, func(j int) complexValue { return b.rotate(partial[j*s.inner+k], sign*s.turn(j, k), n) },
			func(i int, z complexValue) { put(s.output(k, i), z) })
	}
}

// A splitting does a transform as outer ones of size inner, and then inner of size outer.
// Its indices are Cooley and Tukey's, or for coprime factors Good's, which need no twiddles.
type splitting struct {
	inner, outer int
	coprime      bool
}

// splitBy takes for inner a power of the first prime that divides n, or else 1.
func splitBy(n int, primes ...int) splitting {
	for _, p := range primes {
		power := 1
		for n%(power*p) == 0 {
			power *= p
		}
		switch {
		case power == 1:
		case power < n:
			return splitting{power, n / power, true}
		case n%8 == 0:
			return splitting{4, n / 4, false}
		default:
			return splitting{p, n / p, false}
		}
	}
	return splitting{1, n, false}
}

// input is term i of the j-th first transform.
func (s splitting) input(i, j int) int {
	if s.coprime {
		return (s.outer*i + s.inner*j) % (s.inner * s.outer)
	}
	return s.outer*i + j
}

// turn is the power of the root that multiplies bin k of the j-th first transform.
func (s splitting) turn(j, k int) int {
	if s.coprime {
		return 0
	}
	return j * k
}

// output is bin i of the k-th second transform.
func (s splitting) output(k, i int) int {
	if !s.coprime {
		return k + s.inner*i
	}
	for k%s.outer != i {
		k += s.inner
	}
	return k
}

// butterfly returns x + y and x − y. On x86 the sum is computed by a fused multiply-add, with the same
// result, if the multipliers have had less work than the adders.
func (b *builder) butterfly(x, y value) (sum, difference value) {
	if b.width >= 4 && b.surplus > 0 && x.size() == 1 && y.size() == 1 {
		difference = b.sub(x, y)
		return b.mulAdd(b.constant(1), x, y), difference
	}
	return b.add(x, y), b.sub(x, y)
}

// primeDFT pairs term j with term n − j, which halves the multiplications.
func (b *builder) primeDFT(n, sign int, get func(j int) complexValue, put func(k int, z complexValue)) {
	first := get(0)
	if n == 2 {
		var sum, difference complexValue
		second := get(1)
		sum.re, difference.re = b.butterfly(first.re, second.re)
		sum.im, difference.im = b.butterfly(first.im, second.im)
		put(0, sum)
		put(1, difference)
		return
	}
	total := first
	var sums, differences []complexValue
	for j := 1; 2*j < n; j++ {
		x, y := get(j), get(n-j)
		sums = append(sums, b.sum(x, y))
		differences = append(differences, b.sum(x, y.neg()))
		total = b.sum(total, sums[j-1])
	}
	put(0, total)
	for k := 1; 2*k < n; k++ {
		even := first
		odd := complexValue{}
		for j := range sums {
			cos, sin := root(sign*(j+1)*k, n)
			even = b.sum(even, sums[j].times(cos))
			odd = b.sum(odd, differences[j].times(sin))
		}
		put(k, b.sum(even, odd.timesI()))
		put(n-k, b.sum(even, odd.timesI().neg()))
	}
}

// rotate multiplies z by exp(2πi·k/n).
func (b *builder) rotate(z complexValue, k, n int) complexValue {
	if 4*k%n == 0 {
		for range 4 * k / n & 3 {
			z = z.timesI()
		}
		return z
	}
	// The larger part stays a factor of the result.
	cos, sin := root(k, n)
	if cos*cos < sin*sin {
		return b.sum(z.timesI().times(sin), z.times(cos))
	}
	return b.sum(z.times(cos), z.timesI().times(sin))
}

// root returns exp(2πi·k/n), correctly rounded, so that the output is the same on every machine.
func root(k, n int) (cos, sin float64) {
	number := func(i int) *big.Float { return new(big.Float).SetPrec(200).SetInt64(int64(i)) }
	angle, _ := number(0).SetString("6.28318530717958647692528676655900576839433879875")
	angle.Quo(angle.Mul(angle, number(k%n)), number(n))
	term := number(1)
	sums := [2]*big.Float{number(0), number(0)}
	for i := range 80 {
		sums[i%2].Add(sums[i%2], term)
		term.Quo(term.Mul(term, angle), number(i+1))
		if i%2 == 1 {
			term.Neg(term)
		}
	}
	cos, _ = sums[0].Float64()
	sin, _ = sums[1].Float64()
	return cos, sin
}
