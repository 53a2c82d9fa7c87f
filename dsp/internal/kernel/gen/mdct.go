package main

// mdctKernels take the MDCT to two real FFTs and back. See package lapped.
func mdctKernels() []kernel {
	return []kernel{mix(), mixAdjoint(), cosines(false), cosines(true), cosinesAdjoint()}
}

// loadMatrix reads four blocks.
func (b *builder) loadMatrix(p *pointer) (m [4]value) {
	for i := range m {
		m[i] = b.load(p.at(i * lanes))
	}
	return m
}

func mix() kernel {
	p := out("p", lanes)
	q := out("q", lanes)
	x := in("x", lanes)
	y := in("y", lanes)
	matrix := in("m", 4*lanes)
	return kernel{
		name: "Mix", doc: "sets p = m₀·x + m₁·y and q = m₂·x + m₃·y. m has a block of each in turn.",
		pointers: []*pointer{p, q, x, y, matrix},
		body: func(b *builder) {
			u := b.load(x.at(0))
			v := b.load(y.at(0))
			m := b.loadMatrix(matrix)
			b.store(p.at(0), b.products(m[0], u, m[1], v))
			b.store(q.at(0), b.products(m[2], u, m[3], v))
		},
	}
}

func mixAdjoint() kernel {
	p := in("p", lanes)
	q := in("q", lanes)
	x := out("x", lanes)
	y := out("y", lanes)
	matrix := in("m", 4*lanes)
	return kernel{
		name: "MixAdjoint", doc: "adds the adjoint of Mix to x and y.",
		pointers: []*pointer{p, q, x, y, matrix},
		body: func(b *builder) {
			u := b.load(p.at(0))
			v := b.load(q.at(0))
			m := b.loadMatrix(matrix)
			b.store(x.at(0), b.mulAdd(m[0], u, b.mulAdd(m[2], v, b.load(x.at(0)))))
			b.store(y.at(0), b.mulAdd(m[1], u, b.mulAdd(m[3], v, b.load(y.at(0)))))
		},
	}
}

func cosines(add bool) kernel {
	c := out("c", block)
	p := in("p", block)
	q := in("q", block)
	phases := in("phases", 2*block)
	k := kernel{
		name: "Cosines", doc: "sets two blocks of c to Re φ·(p + iq) and Re ψ·(p − iq). phases has a block of φ and of ψ in turn.",
		pointers: []*pointer{c, p, q, phases},
		body: func(b *builder) {
			u := b.loadComplex(p.at(0))
			v := b.loadComplex(q.at(0)).timesI()
			even := b.product(b.sum(u, v), b.loadComplex(phases.at(0)))
			odd := b.product(b.sum(u, v.neg()), b.loadComplex(phases.at(block)))
			b.putComplex(c.at(0), complexValue{even.re, odd.re}, add)
		},
	}
	if add {
		k.name, k.doc = "AddCosines", "adds Cosines to c."
	}
	return k
}

func cosinesAdjoint() kernel {
	c := in("c", block)
	p := out("p", block)
	q := out("q", block)
	phases := in("phases", 2*block)
	return kernel{
		name: "CosinesAdjoint", doc: "sets p and q to the adjoint of Cosines.",
		pointers: []*pointer{c, p, q, phases},
		body: func(b *builder) {
			even := b.scale(b.loadComplex(phases.at(0)).conj(), b.load(c.at(0)))
			odd := b.scale(b.loadComplex(phases.at(block)).conj(), b.load(c.at(lanes)))
			b.storeComplex(p.at(0), b.sum(even, odd))
			b.storeComplex(q.at(0), b.sum(odd, even.neg()).timesI())
		},
	}
}
