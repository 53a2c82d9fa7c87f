package main

import "slices"

// block is one complex vector. See package fft for how the passes fit together.
const block = 2 * lanes

var (
	radices = []int{2, 3, 4, 5, 7, 8, 9, 16}
	// evenRadices are those of a pass that can read the signal itself.
	evenRadices = []int{2, 4, 8, 16}
	leafRadices = []int{2, 3, 4, 5, 7, 8, 9}
	// columnCounts are the widths of the matrix that a frame is read as.
	columnCounts = []int{1, 4, 5, 7, 8, 9, 10, 12, 14, 15, 16}
)

func fftKernels() []kernel {
	return slices.Concat(
		family(radices, split), family(evenRadices, splitWindowed), family(radices, merge), family(evenRadices, mergeWindowed),
		family(leafRadices, leaf("Leaf", -1)), family(leafRadices, leaf("LeafAdjoint", 1)),
		family(columnCounts, cross), family(columnCounts, crossAdjoint), []kernel{dense(), copyRows()},
	)
}

func passTwiddles(radix int) *pointer { return table("twiddles", 2*radix-2) }

func (b *builder) passTwiddle(p *pointer, k int) complexValue {
	return complexValue{b.broadcast(p.at(2*k - 2)), b.broadcast(p.at(2*k - 1))}
}

// splitPass is a decimation-in-frequency pass down the lanes, into z.
func (b *builder) splitPass(radix int, z, twiddles *pointer, get func(j int) complexValue) {
	b.dft(radix, -1, get, func(j int, v complexValue) {
		if j > 0 {
			v = b.product(v, b.passTwiddle(twiddles, j))
		}
		b.storeComplex(z.strided(j), v)
	})
}

// mergePass is the adjoint of splitPass. It puts row j before row j + radix/2.
func (b *builder) mergePass(radix int, z, twiddles *pointer, put func(j int, v complexValue)) {
	b.dft(radix, 1, func(j int) complexValue {
		v := b.loadComplex(z.strided(j))
		if j > 0 {
			v = b.product(v, b.passTwiddle(twiddles, j).conj())
		}
		return v
	}, put)
}

func (b *builder) windowed(x, window address) complexValue {
	s, g := b.loadComplex(x), b.loadComplex(window)
	return complexValue{b.mul(s.re, g.re), b.mul(s.im, g.im)}
}

func split(radix int) kernel {
	z, twiddles := out("z", block), passTwiddles(radix)
	return kernel{
		name: "Split", doc: "is, by radix, one forward pass in place.",
		pointers: []*pointer{z, twiddles}, integers: []string{"stride"},
		body: func(b *builder) {
			b.splitPass(radix, z, twiddles, func(j int) complexValue { return b.loadComplex(z.strided(j)) })
		},
	}
}

func splitWindowed(radix int) kernel {
	z, twiddles, x, window := out("z", block), passTwiddles(radix), in("x", block), in("window", block)
	return kernel{
		name: "SplitWindowed", doc: "is, by radix, the first forward pass, reading x·window.",
		pointers: []*pointer{z, twiddles, x, window}, integers: []string{"stride"},
		body: func(b *builder) {
			b.splitPass(radix, z, twiddles, func(j int) complexValue { return b.windowed(x.strided(j), window.strided(j)) })
		},
	}
}

func merge(radix int) kernel {
	z, twiddles := out("z", block), passTwiddles(radix)
	return kernel{
		name: "Merge", doc: "is, by radix, one inverse pass in place.",
		pointers: []*pointer{z, twiddles}, integers: []string{"stride"},
		body: func(b *builder) {
			b.mergePass(radix, z, twiddles, func(j int, v complexValue) { b.storeComplex(z.strided(j), v) })
		},
	}
}

func mergeWindowed(radix int) kernel {
	z, twiddles, y, window := in("z", block), passTwiddles(radix), out("y", block), in("window", block)
	return kernel{
		name: "MergeWindowed", doc: "is, by radix, the last inverse pass, adding its result times window to y.",
		pointers: []*pointer{z, twiddles, y, window}, integers: []string{"stride"},
		body: func(b *builder) {
			b.mergePass(radix, z, twiddles, func(j int, v complexValue) {
				s, g := b.loadComplex(y.strided(j)), b.loadComplex(window.strided(j))
				b.storeComplex(y.strided(j), complexValue{b.mulAdd(v.re, g.re, s.re), b.mulAdd(v.im, g.im, s.im)})
			})
		},
	}
}

func leaf(name string, sign int) func(radix int) kernel {
	return func(radix int) kernel {
		z := out("z", radix*block)
		return kernel{
			name: name, doc: "transforms, by radix, each run of that many complex vectors down the lanes, in place.",
			pointers: []*pointer{z},
			body: func(b *builder) {
				b.dft(radix, sign, func(j int) complexValue { return b.loadComplex(z.at(j * block)) },
					func(j int, v complexValue) { b.storeComplex(z.at(j*block), v) })
			},
		}
	}
}

// crossPointers are the arguments of cross and its adjoint. For each run, rows
// has the places in z of eight frequencies, and then of their mirror images.
func crossPointers(columns int) (c, z, rows, twiddles *pointer) {
	rows = &pointer{name: "rows", step: block, laneStep: 1, offsets: true}
	return in("c", block), table("z", 0), rows, in("twiddles", columns*block)
}

// band is the row of c that output k goes to, so that the rows rise in frequency. The upper
// half are conjugates of stored bins.
func band(k, columns int) (row int, conjugate bool) {
	if 2*k < columns {
		return 2 * k, false
	}
	return 2*(columns-k) - 1, true
}

func cross(columns int) kernel {
	c, z, rows, twiddles := crossPointers(columns)
	c.written = true
	return kernel{
		name: "Cross", doc: "separates, by number of columns, the real transforms held in z, and transforms across them.",
		pointers: []*pointer{c, z, rows, twiddles}, integers: []string{"stride"},
		body: func(b *builder) {
			up, down := b.scatteredSheet(z, rows, 0), b.scatteredSheet(z, rows, lanes)
			var separated [block]complexValue
			b.dft(columns, -1, func(l int) complexValue {
				if pair := l % lanes; separated[l].re.node == nil {
					p, q := up.loadComplex(pair), down.loadComplex(pair).conj()
					separated[pair], separated[pair+lanes] = b.sum(p, q), b.sum(q, p.neg()).timesI()
				}
				return b.product(separated[l], b.loadComplex(twiddles.at(l*block)))
			}, func(k int, v complexValue) {
				at, conjugate := band(k, columns)
				if conjugate {
					v = v.conj()
				}
				b.storeComplex(c.strided(at), v)
			})
		},
	}
}

func crossAdjoint(columns int) kernel {
	c, z, rows, twiddles := crossPointers(columns)
	z.written = true
	return kernel{
		name: "CrossAdjoint", doc: "is the adjoint of Cross. Of lanes that share a row, the last one writes it.",
		pointers: []*pointer{c, z, rows, twiddles}, integers: []string{"stride"},
		body: func(b *builder) {
			up, down := b.scatteredSheet(z, rows, 0), b.scatteredSheet(z, rows, lanes)
			var separated [block]complexValue
			b.dft(columns, 1, func(k int) complexValue {
				at, conjugate := band(k, columns)
				if conjugate {
					return b.loadComplex(c.strided(at)).conj()
				}
				return b.loadComplex(c.strided(at))
			}, func(l int, v complexValue) {
				separated[l] = b.product(v, b.loadComplex(twiddles.at(l*block)).conj())
				pair := l % lanes
				switch p, q := separated[pair], separated[pair+lanes].timesI(); {
				case pair+lanes >= columns:
					up.storeComplex(pair, p)
					down.storeComplex(pair, p.conj())
				case p.re.node != nil && q.re.node != nil:
					up.storeComplex(pair, b.sum(p, q))
					down.storeComplex(pair, b.sum(p.conj(), q.conj().neg()))
				}
			})
			for l := columns; l < lanes; l++ {
				zero := complexValue{b.constant(0), b.constant(0)}
				up.storeComplex(l, zero)
				down.storeComplex(l, zero)
			}
		},
	}
}

func dense() kernel {
	dst := &pointer{name: "dst", stepArg: "dstStep", laneStep: 1, written: true}
	x, matrix := &pointer{name: "x", stepArg: "xStep"}, in("matrix", block*block)
	return kernel{
		name: "Dense", doc: "sets 16 values of dst to a matrix, stored by columns, times 16 of x.",
		pointers: []*pointer{dst, x, matrix}, integers: []string{"dstStep", "xStep"},
		body: func(b *builder) {
			var sums [2]complexValue // two, to shorten the chain
			for j := range block {
				if column, v := b.loadComplex(matrix.at(j*block)), b.broadcast(x.at(j)); j < len(sums) {
					sums[j] = b.scale(column, v)
				} else {
					sums[j%2] = complexValue{b.mulAdd(column.re, v, sums[j%2].re), b.mulAdd(column.im, v, sums[j%2].im)}
				}
			}
			b.storeComplex(dst.at(0), b.sum(sums[0], sums[1]))
		},
	}
}

func copyRows() kernel {
	dst := &pointer{name: "dst", stepArg: "dstStep", laneStep: 1, written: true}
	x := &pointer{name: "x", stepArg: "xStep", laneStep: 1}
	return kernel{
		name: "CopyRows", doc: "copies rows of 16 values, in order.",
		pointers: []*pointer{dst, x}, integers: []string{"dstStep", "xStep"},
		body: func(b *builder) { b.storeComplex(dst.at(0), b.loadComplex(x.at(0))) },
	}
}
