package main

import "math"

// A complexValue is stored as eight real parts, then eight imaginary parts.
type complexValue struct{ re, im value }

func (z complexValue) conj() complexValue   { return complexValue{z.re, z.im.neg()} }
func (z complexValue) timesI() complexValue { return complexValue{z.im.neg(), z.re} }
func (z complexValue) neg() complexValue    { return complexValue{z.re.neg(), z.im.neg()} }

func (a address) plus(offset int) address { return address{a.p, a.row, a.offset + offset} }

func (b *builder) loadComplex(a address) complexValue {
	return complexValue{b.load(a), b.load(a.plus(lanes))}
}

func (b *builder) storeComplex(a address, z complexValue) {
	b.store(a, z.re)
	b.store(a.plus(lanes), z.im)
}

func (b *builder) sum(x, y complexValue) complexValue {
	return complexValue{b.add(x.re, y.re), b.add(x.im, y.im)}
}

func (b *builder) scale(z complexValue, s value) complexValue {
	return complexValue{b.mul(z.re, s), b.mul(z.im, s)}
}

// scaleAdd returns s·x + y.
func (b *builder) scaleAdd(s value, x, y complexValue) complexValue {
	return complexValue{b.mulAdd(s, x.re, y.re), b.mulAdd(s, x.im, y.im)}
}

func (b *builder) product(x, y complexValue) complexValue {
	return complexValue{
		b.mulAdd(x.re, y.re, b.mul(x.im, y.im).neg()),
		b.mulAdd(x.re, y.im, b.mul(x.im, y.re)),
	}
}

// productAdd returns x·y + z.
func (b *builder) productAdd(x, y, z complexValue) complexValue {
	return complexValue{
		b.mulAdd(x.re, y.re, b.mulAdd(x.im.neg(), y.im, z.re)),
		b.mulAdd(x.re, y.im, b.mulAdd(x.im, y.re, z.im)),
	}
}

// rotate multiplies z by exp(2πi·k/n).
func (b *builder) rotate(z complexValue, k, n int) complexValue {
	for k = (k + n*n) % n; 4*k >= n; k -= n / 4 {
		z = z.timesI()
	}
	switch {
	case k == 0:
		return z
	case 8*k == n:
		return b.scale(b.sum(z, z.timesI()), b.constant(math.Sqrt2/2))
	}
	// The only other angles are π/8 and 3π/8; square roots keep the output
	// the same on every machine.
	cos, sin := math.Sqrt(2+math.Sqrt2)/2, math.Sqrt(2-math.Sqrt2)/2
	if 8*k > n {
		cos, sin = sin, cos
	}
	return b.product(z, complexValue{b.constant(cos), b.constant(sin)})
}

// dft emits put(k, Σ get(j)·exp(sign·2πi·jk/n)) for n of 2, 4, 8 or 16. It
// reads everything before its first put, so it may work in place.
func (b *builder) dft(n, sign int, get func(j int) complexValue, put func(k int, z complexValue)) {
	if n == 2 {
		x, y := get(0), get(1)
		difference := b.sum(x, y.neg())
		// A quarter of the additions go, exactly, to the otherwise idle multipliers.
		if b.butterflies++; b.width > 1 && b.butterflies%2 == 0 {
			put(0, b.scaleAdd(b.constant(1), x, y))
		} else {
			put(0, b.sum(x, y))
		}
		put(1, difference)
		return
	}
	inner := min(n/2, 4)
	outer := n / inner
	partial := make([]complexValue, n)
	for j := range outer {
		b.dft(inner, sign, func(i int) complexValue { return get(j + outer*i) },
			func(k int, z complexValue) { partial[j*inner+k] = z })
	}
	for k := range inner {
		b.dft(outer, sign, func(j int) complexValue { return b.rotate(partial[j*inner+k], sign*j*k, n) },
			func(i int, z complexValue) { put(k+inner*i, z) })
	}
}
