package main

// vectorKernels are the elementwise operations, on blocks of eight values.
func vectorKernels() []kernel {
	dst := out("dst", lanes)
	x := in("x", lanes)
	y := in("y", lanes)
	lo, hi := in("lo", lanes), in("hi", lanes)
	return []kernel{{
		name: "Combine", doc: "sets dst = a·x + b·y.",
		pointers: []*pointer{dst, x, y}, scalars: []string{"a", "b"},
		body: func(b *builder) {
			b.store(dst.at(0), b.mulAdd(b.scalar("a"), b.load(x.at(0)), b.mul(b.scalar("b"), b.load(y.at(0)))))
		},
	}, {
		name: "Multiply", doc: "sets dst = x·y.",
		pointers: []*pointer{dst, x, y},
		body:     func(b *builder) { b.store(dst.at(0), b.mul(b.load(x.at(0)), b.load(y.at(0)))) },
	}, {
		name: "MultiplyAdd", doc: "sets dst += x·y.",
		pointers: []*pointer{dst, x, y},
		body: func(b *builder) {
			b.store(dst.at(0), b.mulAdd(b.load(x.at(0)), b.load(y.at(0)), b.load(dst.at(0))))
		},
	}, {
		name: "Clamp", doc: "sets dst = clamp(x, lo, hi).",
		pointers: []*pointer{dst, x, lo, hi},
		body: func(b *builder) {
			b.store(dst.at(0), b.clamp(b.load(x.at(0)), b.load(lo.at(0)), b.load(hi.at(0))))
		},
	}, {
		name: "Excess", doc: "sets dst = x − clamp(x, s·lo, s·hi).",
		pointers: []*pointer{dst, x, lo, hi}, scalars: []string{"s"},
		body: func(b *builder) {
			b.store(dst.at(0), b.excess(b.load(x.at(0)), lo.at(0), hi.at(0), b.scalar("s")))
		},
	}, {
		name: "Limit", doc: "sets dst = clamp(x, −s·y, s·y).",
		pointers: []*pointer{dst, x, y}, scalars: []string{"s"},
		body: func(b *builder) {
			r := b.mul(b.scalar("s"), b.load(y.at(0)))
			b.store(dst.at(0), b.clamp(b.load(x.at(0)), r.neg(), r))
		},
	}, discKernel()}
}

func discKernel() kernel {
	dst := out("dst", 2*lanes)
	x := in("x", 2*lanes)
	radius := in("radius", lanes)
	return kernel{
		name: "Disc", doc: "shortens each complex x to a magnitude of at most s·radius.",
		pointers: []*pointer{dst, x, radius}, scalars: []string{"s"},
		body: func(b *builder) {
			b.storeComplex(dst.at(0), b.disc(b.loadComplex(x.at(0)), b.mul(b.scalar("s"), b.load(radius.at(0)))))
		},
	}
}

// excess is x − clamp(x, s·lo, s·hi), in one operation fewer.
func (b *builder) excess(x value, lo, hi address, s value) value {
	over := func(limit address) value { return b.mulAdd(s.neg(), b.load(limit), x) }
	return b.apply(opMax, b.apply(opMin, over(lo), b.constant(0)), over(hi))
}

func (b *builder) disc(z complexValue, radius value) complexValue {
	// The tiny term prevents 0/0, and is negligible beside any audible magnitude.
	squared := b.mulAdd(z.im, z.im, b.mulAdd(z.re, z.re, b.constant(1e-300)))
	return b.scale(z, b.apply(opMin, b.overSqrt(radius, squared), b.constant(1)))
}

// unitDisc is disc for a radius of 1.
func (b *builder) unitDisc(z complexValue) complexValue {
	return b.scale(z, b.overSqrt(b.constant(1), b.apply(opMax, b.products(z.im, z.im, z.re, z.re), b.constant(1))))
}
