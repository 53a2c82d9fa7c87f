package main

import "slices"

var (
	foldRadices = []int{1, 2, 4, 5, 7, 8, 9, 15, 16, 21, 24, 25, 30, 32}
	// windowRadices are those of a fold that can work on the signal itself. They are even.
	windowRadices = []int{2, 4, 8, 16, 30, 32}
)

func foldKernels() []kernel {
	return slices.Concat(
		family(foldRadices, fold), family(windowRadices, foldWindowed), family(foldRadices, unfold), family(windowRadices, unfoldWindowed),
		[]kernel{copyRows()},
	)
}

// A folding is the first pass of an FFT, from real rows to the complex rows of z.
type folding struct {
	radix       int
	z, twiddles *pointer
}

func newFolding(radix int) folding { return folding{radix, out("z", block), passTwiddles(radix/2 + 1)} }

// row is where output k goes. Those that are their own conjugates come first.
func (f folding) row(k int) address {
	switch {
	case 2*k == f.radix:
		k = 1
	case k > 0 && f.radix%2 == 0:
		k++
	}
	return f.z.strided(2 * k) // the stride is that of the real rows
}

func (f folding) forward(b *builder, get func(j int) value) {
	b.realDFT(f.radix, get, func(k int, v complexValue) { b.storeComplex(f.row(k), b.twiddled(v, f.twiddles, k, -1)) })
}

func (f folding) adjoint(b *builder, put func(j int, x value)) {
	b.realDFTAdjoint(f.radix, func(k int) complexValue { return b.twiddled(b.loadComplex(f.row(k)), f.twiddles, k, 1) }, put)
}

func (f folding) kernel(name, doc string, body func(b *builder), signals ...*pointer) kernel {
	return kernel{name: name, doc: doc, pointers: append([]*pointer{f.z, f.twiddles}, signals...), integers: []string{"stride"}, body: body}
}

func fold(radix int) kernel {
	f := newFolding(radix)
	x := in("x", lanes)
	return f.kernel("Fold", "is, by radix, the first pass down the lanes: from the real x to outputs 0, radix/2, 1, 2 … in z.", func(b *builder) {
		f.forward(b, func(j int) value { return b.load(x.strided(j)) })
	}, x)
}

func foldWindowed(radix int) kernel {
	f := newFolding(radix)
	x := in("x", lanes)
	window := in("window", lanes)
	return f.kernel("FoldWindowed", "is Fold of x·window.", func(b *builder) {
		f.forward(b, func(j int) value { return b.mul(b.load(x.strided(j)), b.load(window.strided(j))) })
	}, x, window)
}

func unfold(radix int) kernel {
	f := newFolding(radix)
	y := out("y", lanes)
	f.z.written = false
	return f.kernel("Unfold", "is the adjoint of Fold.", func(b *builder) {
		f.adjoint(b, func(j int, x value) { b.store(y.strided(j), x) })
	}, y)
}

func unfoldWindowed(radix int) kernel {
	f := newFolding(radix)
	y := out("y", lanes)
	window := in("window", lanes)
	f.z.written = false
	return f.kernel("UnfoldWindowed", "adds Unfold times window to y.", func(b *builder) {
		f.adjoint(b, func(j int, x value) {
			b.store(y.strided(j), b.mulAdd(x, b.load(window.strided(j)), b.load(y.strided(j))))
		})
	}, y, window)
}

func copyRows() kernel {
	dst := &pointer{name: "dst", stepArg: "dstStep", laneStep: 1, written: true}
	x := &pointer{name: "x", stepArg: "xStep", laneStep: 1}
	return kernel{
		name: "CopyRows", doc: "copies rows of eight values, in order.",
		pointers: []*pointer{dst, x}, integers: []string{"dstStep", "xStep"},
		body: func(b *builder) { b.store(dst.at(0), b.load(x.at(0))) },
	}
}
