package main

// columnCounts are the widths of the matrix that a frame is read as.
var columnCounts = []int{1, 3, 5, 6, 7, 8}

// The variants of the cross kernels are a number of columns plus any of these.
const (
	crossLeaf = 1 // only with eight columns
	crossEdge = 10
	crossAdd  = 20 // only forwards
)

const crossVariants = `
// The variants of Cross are a number of columns plus any of these.
const (
	// CrossLeaf, which needs eight columns, does Leaf[8] on the way.
	CrossLeaf = 1
	// CrossEdge gives the outputs up to the middle one, and no conjugates.
	CrossEdge = 10
	// CrossAdd adds to c. It has no adjoint.
	CrossAdd = 20
)
`

func crossKernels() []kernel {
	var variants []int
	for _, flags := range []int{0, crossEdge, crossAdd, crossAdd + crossEdge} {
		for _, columns := range columnCounts {
			variants = append(variants, flags+columns)
		}
		variants = append(variants, flags+lanes+crossLeaf)
	}
	return append(family(variants, cross), family(variants[:len(variants)/2], crossAdjoint)...)
}

// A crossing is the last pass of an FFT: across the columns, for eight rows of z at a time.
type crossing struct {
	columns               int
	leaf, edge, add       bool
	c, z, twiddles, gains *pointer
}

func newCrossing(variant int) crossing {
	columns := min(variant%crossEdge, lanes)
	leaf := variant%crossEdge > lanes
	z := in("z", lanes*block)
	if !leaf {
		z.laneStep = block // a lane is then a row from the start
	}
	return crossing{
		columns, leaf, variant%crossAdd > crossEdge, variant > crossAdd,
		in("c", block), z, in("twiddles", columns*block), in("gains", 2*block),
	}
}

func (x crossing) kernel(name, doc string, body func(b *builder)) kernel {
	return kernel{
		name: name, doc: doc, pointers: []*pointer{x.c, x.z, x.twiddles, x.gains}, integers: []string{"stride"}, whole: x.leaf, body: body,
	}
}

// band is the row of c that holds output j, so that the rows rise in frequency.
func (x crossing) band(j int) (row address, stored bool) {
	if x.edge {
		return x.c.strided(j), 2*j <= x.columns
	}
	return x.c.strided(min(2*j, 2*(x.columns-j)-1)), true
}

// asStored turns output j into what c holds, or back. Above M/2 a bin is the conjugate
// of a stored one, and where that depends on the lane, gains has the factors.
func (x crossing) asStored(b *builder, j int, v complexValue) complexValue {
	times := func(at int) complexValue {
		gain := b.loadComplex(x.gains.at(at))
		return complexValue{b.mul(v.re, gain.re), b.mul(v.im, gain.im)}
	}
	switch {
	case j == x.columns/2 && (x.edge || x.columns%2 == 1):
		return times(0)
	case j == 0 && x.edge:
		return times(block)
	case 2*j >= x.columns:
		return v.conj()
	}
	return v
}

func (x crossing) forward(b *builder, rows *laneMatrix) {
	b.dft(x.columns, -1, func(l int) complexValue {
		return b.product(rows.loadComplex(l), b.loadComplex(x.twiddles.at(l*block)))
	}, func(j int, v complexValue) {
		if row, stored := x.band(j); stored {
			b.putComplex(row, x.asStored(b, j, v), x.add)
		}
	})
}

func (x crossing) adjoint(b *builder, rows *laneMatrix) {
	b.dft(x.columns, 1, func(j int) (v complexValue) {
		if row, stored := x.band(j); stored {
			v = x.asStored(b, j, b.loadComplex(row))
		}
		return v
	}, func(l int, v complexValue) {
		rows.storeComplex(l, b.product(v, b.loadComplex(x.twiddles.at(l*block)).conj()))
	})
	for l := x.columns; l < lanes; l++ {
		rows.storeComplex(l, complexValue{})
	}
}

func cross(variant int) kernel {
	x := newCrossing(variant)
	x.c.written = true
	return x.kernel("Cross", "transforms, by variant, across the columns of each eight rows of z, into rows of c.", func(b *builder) {
		if !x.leaf {
			x.forward(b, b.laneMatrix(x.z))
			return
		}
		var held heldRows
		b.eachPart(func() {
			b.dft(lanes, -1, func(j int) complexValue { return b.loadComplex(x.z.at(j * block)) },
				func(k int, v complexValue) { held[k][b.lane], held[k][lanes+b.lane] = v.re, v.im })
		})
		b.eachPart(func() { x.forward(b, b.heldLaneMatrix(&held)) })
	})
}

func crossAdjoint(variant int) kernel {
	x := newCrossing(variant)
	x.z.written = true
	return x.kernel("CrossAdjoint", "is the adjoint of Cross.", func(b *builder) {
		if !x.leaf {
			x.adjoint(b, b.laneMatrix(x.z))
			return
		}
		var held heldRows
		b.eachPart(func() { x.adjoint(b, b.heldLaneMatrix(&held)) })
		b.eachPart(func() {
			b.dft(lanes, 1, func(k int) complexValue { return complexValue{held[k][b.lane], held[k][lanes+b.lane]} },
				func(j int, v complexValue) { b.storeComplex(x.z.at(j*block), v) })
		})
	})
}
