package main

import "math/big"

// dft emits put(k, Σ get(j)·exp(sign·2πi·jk/n)). It calls every get before its
// first put, so it may work in place.
func (b *builder) dft(n, sign int, get func(j int) complexValue, put func(k int, z complexValue)) {
	inner, coprime := factor(n)
	outer := n / inner
	if outer == 1 {
		b.primeDFT(n, sign, get, put)
		return
	}
	// Cooley and Tukey's indices, or for coprime factors Good's, which need no twiddles.
	input, output := func(i, j int) int { return outer*i + j }, func(k, i int) int { return k + inner*i }
	if coprime {
		input = func(i, j int) int { return (outer*i + inner*j) % n }
		output = func(k, i int) int {
			for k%outer != i {
				k += inner
			}
			return k
		}
	}
	partial := make([]complexValue, n)
	for j := range outer {
		b.dft(inner, sign, func(i int) complexValue { return get(input(i, j)) },
			func(k int, z complexValue) { partial[j*inner+k] = z })
	}
	for k := range inner {
		b.dft(outer, sign, func(j int) complexValue {
			if coprime {
				return partial[j*inner+k]
			}
			return b.rotate(partial[j*inner+k], sign*j*k, n)
		}, func(i int, z complexValue) { put(output(k, i), z) })
	}
}

// factor returns the size of the first transforms that one of size n splits into.
func factor(n int) (inner int, coprime bool) {
	for _, p := range []int{2, 3, 5, 7} {
		power := 1
		for n%(power*p) == 0 {
			power *= p
		}
		switch {
		case power == 1:
		case power < n:
			return power, true
		case n%8 == 0:
			return 4, false
		default:
			return p, false
		}
	}
	return n, false
}

// primeDFT pairs term j with term n − j, which halves the multiplications.
func (b *builder) primeDFT(n, sign int, get func(j int) complexValue, put func(k int, z complexValue)) {
	first := get(0)
	if n == 2 {
		second := get(1)
		sum, difference := b.sum(first, second), b.sum(first, second.neg())
		// On x86 a quarter of the additions go, exactly, to the less busy multipliers.
		if b.butterflies++; b.width >= 4 && b.butterflies%2 == 0 && first.re.size() == 1 && second.re.size() == 1 {
			sum = b.scaleAdd(b.constant(1), first, second)
		}
		put(0, sum)
		put(1, difference)
		return
	}
	total := first
	var sums, differences []complexValue
	for j := 1; 2*j < n; j++ {
		x, y := get(j), get(n-j)
		sums, differences = append(sums, b.sum(x, y)), append(differences, b.sum(x, y.neg()))
		total = b.sum(total, sums[j-1])
	}
	put(0, total)
	for k := 1; 2*k < n; k++ {
		even, odd := first, complexValue{}
		for j := range sums {
			cos, sin := root(sign*(j+1)*k, n)
			if even = b.sum(even, sums[j].times(cos)); j == 0 {
				odd = differences[j].times(sin)
			} else {
				odd = b.sum(odd, differences[j].times(sin))
			}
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
	term, sums := number(1), [2]*big.Float{number(0), number(0)}
	for i := range 80 {
		sums[i%2].Add(sums[i%2], term)
		if term.Quo(term.Mul(term, angle), number(i+1)); i%2 == 1 {
			term.Neg(term)
		}
	}
	cos, _ = sums[0].Float64()
	sin, _ = sums[1].Float64()
	return cos, sin
}
