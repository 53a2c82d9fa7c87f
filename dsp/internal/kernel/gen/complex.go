package main

// A complexValue is stored as eight real parts, then eight imaginary parts.
type complexValue struct{ re, im value }

func (z complexValue) conj() complexValue   { return complexValue{z.re, z.im.neg()} }
func (z complexValue) timesI() complexValue { return complexValue{z.im.neg(), z.re} }
func (z complexValue) neg() complexValue    { return complexValue{z.re.neg(), z.im.neg()} }

func (z complexValue) times(c float64) complexValue {
	return complexValue{z.re.times(c), z.im.times(c)}
}

func (b *builder) loadComplex(a address) complexValue {
	return complexValue{b.load(a), b.load(a.plus(lanes))}
}

func (b *builder) storeComplex(a address, z complexValue) {
	b.store(a, z.re)
	b.store(a.plus(lanes), z.im)
}

// putComplex stores z, or adds it to what is there.
func (b *builder) putComplex(a address, z complexValue, add bool) {
	if add {
		z = b.sum(b.loadComplex(a), z)
	}
	b.storeComplex(a, z)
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
	return complexValue{b.products(x.re, y.re, x.im.neg(), y.im), b.products(x.re, y.im, x.im, y.re)}
}

// productAdd returns x·y + z.
func (b *builder) productAdd(x, y, z complexValue) complexValue {
	return complexValue{
		b.mulAdd(x.re, y.re, b.mulAdd(x.im.neg(), y.im, z.re)),
		b.mulAdd(x.re, y.im, b.mulAdd(x.im, y.re, z.im)),
	}
}
