package main

// sumRun is the number of blocks in one run of a kernel that computes sums. Its partial sums are kept
// in memory, and a long run hides the cost of loading and storing them.
const sumRun = 8

// sumKernels are inner products, and the lattice filter of Burg's method.
func sumKernels() []kernel {
	sums := out("sums", 0)
	x := in("x", sumRun*lanes)
	y := in("y", sumRun*lanes)
	f, g := out("x", lanes), out("y", lanes)
	return []kernel{{
		name: "Dot", doc: "adds x·y to a block of sums, SumRun values at a time.",
		pointers: []*pointer{sums, x, y},
		body: func(b *builder) {
			sum := b.mul(b.load(x.at(0)), b.load(y.at(0)))
			for i := 1; i < sumRun; i++ {
				sum = b.mulAdd(b.load(x.at(i*lanes)), b.load(y.at(i*lanes)), sum)
			}
			b.store(sums.at(0), b.add(b.load(sums.at(0)), sum))
		},
	}, {
		name: "Products", doc: "adds x·y to one block of sums and x² + y² to the next, SumRun values at a time.",
		pointers: []*pointer{sums, x, y},
		body: func(b *builder) {
			var cross, xx, yy value
			for i := range sumRun {
				p, q := b.load(x.at(i*lanes)), b.load(y.at(i*lanes))
				if i == 0 {
					cross, xx, yy = b.mul(p, q), b.mul(p, p), b.mul(q, q)
				} else {
					cross = b.mulAdd(p, q, cross)
					xx = b.mulAdd(p, p, xx)
					yy = b.mulAdd(q, q, yy)
				}
			}
			b.store(sums.at(0), b.add(b.load(sums.at(0)), cross))
			b.store(sums.at(lanes), b.add(b.load(sums.at(lanes)), b.add(xx, yy)))
		},
	}, {
		name: "Lattice", doc: "sets x, y = x + k·y, y + k·x.",
		pointers: []*pointer{f, g}, scalars: []string{"k"},
		body: func(b *builder) {
			p := b.load(f.at(0))
			q := b.load(g.at(0))
			k := b.scalar("k")
			b.store(f.at(0), b.mulAdd(k, q, p))
			b.store(g.at(0), b.mulAdd(k, p, q))
		},
	}}
}

func (b *builder) addSquares(sums address, terms []value) {
	sum := b.mul(terms[0], terms[0])
	for _, term := range terms[1:] {
		sum = b.mulAdd(term, term, sum)
	}
	b.store(sums, b.add(b.load(sums), sum))
}
