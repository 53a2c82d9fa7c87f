package main

import "fmt"

// sparsityKernels serve social sparsity and SPADE. An energy e has one value
// for each complex one.
func sparsityKernels() []kernel {
	v := out("v", block)
	c := out("c", block)
	x := in("x", block)
	y := in("y", block)
	e := in("e", lanes)
	energy := out("e", lanes)
	// fraction is min(1, t/e), which is 1 where e is 0.
	fraction := func(b *builder) value {
		return b.apply(opMin, b.apply(opDiv, b.scalar("t"), b.load(e.at(0))), b.constant(1))
	}
	keep := func(b *builder, z complexValue) complexValue {
		return b.scale(z, b.selectLess(b.load(e.at(0)), b.scalar("t"), b.constant(0), b.constant(1)))
	}
	return []kernel{sumOf(3), sumOf(7), residual(), bracket(), {
		name: "Energy", doc: "sets e = |a·x + b·y|².",
		pointers: []*pointer{energy, x, y}, scalars: []string{"a", "b"},
		body: func(b *builder) {
			z := b.scaleAdd(b.scalar("a"), b.loadComplex(x.at(0)), b.scale(b.loadComplex(y.at(0)), b.scalar("b")))
			b.store(energy.at(0), b.energy(z))
		},
	}, {
		name: "AddEnergy", doc: "sets v += x, and then e = |v|².",
		pointers: []*pointer{energy, v, x},
		body: func(b *builder) {
			z := b.sum(b.loadComplex(v.at(0)), b.loadComplex(x.at(0)))
			b.storeComplex(v.at(0), z)
			b.store(energy.at(0), b.energy(z))
		},
	}, {
		name: "Wiener", doc: "sets c⁺ = v·max(0, 1 − t/e), v = c⁺ + beta·(c⁺ − c) and c = c⁺, for t > 0.",
		pointers: []*pointer{c, v, e}, scalars: []string{"t", "beta"},
		body: func(b *builder) {
			next := b.scale(b.loadComplex(v.at(0)), b.sub(b.constant(1), fraction(b)))
			b.storeComplex(v.at(0), b.scaleAdd(b.scalar("beta"), b.sum(next, b.loadComplex(c.at(0)).neg()), next))
			b.storeComplex(c.at(0), next)
		},
	}, {
		name: "WienerRest", doc: "sets v = v·min(1, t/e), which is what Wiener takes away.",
		pointers: []*pointer{v, e}, scalars: []string{"t"},
		body: func(b *builder) { b.storeComplex(v.at(0), b.scale(b.loadComplex(v.at(0)), fraction(b))) },
	}, {
		name: "Keep", doc: "sets v = 0 where e < t.",
		pointers: []*pointer{v, e}, scalars: []string{"t"},
		body: func(b *builder) { b.storeComplex(v.at(0), keep(b, b.loadComplex(v.at(0)))) },
	}, {
		name: "KeepReflected", doc: "takes z = 2c − v, or 0 where e < t, and sets c = z − c and then v += c.",
		pointers: []*pointer{v, c, e}, scalars: []string{"t"},
		body: func(b *builder) {
			before, point := b.loadComplex(v.at(0)), b.loadComplex(c.at(0))
			difference := b.sum(keep(b, b.scaleAdd(b.constant(2), point, before.neg())), point.neg())
			b.storeComplex(c.at(0), difference)
			b.storeComplex(v.at(0), b.sum(before, difference))
		},
	}}
}

func (b *builder) energy(z complexValue) value { return b.mulAdd(z.im, z.im, b.mul(z.re, z.re)) }

func sumOf(terms int) kernel {
	k := kernel{name: fmt.Sprint("Sum", terms), doc: "sets dst to the sum of the others.", pointers: []*pointer{out("dst", lanes)}}
	for i := range terms {
		k.pointers = append(k.pointers, in(fmt.Sprint("x", i), lanes))
	}
	k.body = func(b *builder) {
		sum := b.load(k.pointers[1].at(0))
		for _, p := range k.pointers[2:] {
			sum = b.add(sum, b.load(p.at(0)))
		}
		b.store(k.pointers[0].at(0), sum)
	}
	return k
}

func residual() kernel {
	dst := out("dst", lanes)
	x := in("x", lanes)
	lo := in("lo", lanes)
	hi := in("hi", lanes)
	limit := in("limit", lanes)
	return kernel{
		name: "Residual", doc: "sets dst = clamp(x, lo, hi) − x, or 0 where |x| > limit.",
		pointers: []*pointer{dst, x, lo, hi, limit},
		body: func(b *builder) {
			v := b.load(x.at(0))
			r := b.sub(b.clamp(v, b.load(lo.at(0)), b.load(hi.at(0))), v)
			b.store(dst.at(0), b.selectLess(b.load(limit.at(0)), b.apply(opMax, v, v.neg()), b.constant(0), r))
		},
	}
}

func bracket() kernel {
	counts := out("counts", lanes)
	x := in("x", sumRun*lanes)
	return kernel{
		name: "Bracket", doc: "counts down each lane of SumRun values: 1 for an x above hi, 0 for one below lo, and SumRun for any other.",
		pointers: []*pointer{counts, x}, scalars: []string{"lo", "hi"},
		body: func(b *builder) {
			lo := b.scalar("lo")
			hi := b.scalar("hi")
			sum := b.constant(0)
			for i := range sumRun {
				v := b.load(x.at(i * lanes))
				sum = b.add(sum, b.selectLess(v, lo, b.constant(0), b.selectLess(hi, v, b.constant(1), b.constant(sumRun*lanes))))
			}
			b.store(counts.at(0), sum)
		},
	}
}
