package main

import "slices"

// stepKernels are the block task, alone or in the outer passes of an FFT. Package fused explains their scalars.
func stepKernels() []kernel {
	return slices.Concat(
		[]kernel{overBlocks(project), overBlocks(correct), overBlocks(step), overBlocks(apart), finish()},
		family(windowRadices, foldHalves), family(windowRadices, unfoldApart),
		family(windowRadices, turn(step)), family(windowRadices, turn(correct)), family(windowRadices, turn(project)),
	)
}

// samples are the variables of a block task.
type samples struct{ x, v, lo, hi, e *pointer }

func newSamples(step int) samples {
	return samples{out("x", step), out("v", step), in("lo", step), in("hi", step), out("e", step)}
}

func (s samples) pointers() []*pointer { return []*pointer{s.x, s.v, s.lo, s.hi, s.e} }

// A timeUpdate turns a value y of an inverse transform into the next x.
type timeUpdate struct {
	name, doc string
	scalars   []string
	emit      func(b *builder, y value, s samples, at int)
}

var project = timeUpdate{
	"Project", "sets x = clamp(x + b·y, lo, hi)", []string{"b"},
	func(b *builder, y value, s samples, at int) {
		b.store(s.x.at(at), b.clamp(b.mulAdd(b.scalar("b"), y, b.load(s.x.at(at))), b.load(s.lo.at(at)), b.load(s.hi.at(at))))
	},
}

var correct = timeUpdate{
	"Correct", "sets x = clamp(b·y, lo, hi) − b·y", []string{"b"},
	func(b *builder, y value, s samples, at int) {
		p := b.mul(b.scalar("b"), y)
		b.store(s.x.at(at), b.sub(b.clamp(p, b.load(s.lo.at(at)), b.load(s.hi.at(at))), p))
	},
}

var step = timeUpdate{
	"Step", "takes the Excess e of v + a·x + b·y, sets x = c·x + d·y + f·e + h·v and v = keep·v + take·e",
	[]string{"a", "b", "s", "c", "d", "f", "h", "keep", "take"},
	func(b *builder, y value, s samples, at int) {
		v, e, rest := b.stepTerms(y, s, at)
		b.store(s.x.at(at), b.mulAdd(b.scalar("f"), e, rest))
		b.store(s.v.at(at), b.products(b.scalar("take"), e, b.scalar("keep"), v))
	},
}

var apart = timeUpdate{
	"Apart", "is Step up to its use of e, which it stores", []string{"a", "b", "s", "c", "d", "h"},
	func(b *builder, y value, s samples, at int) {
		_, e, rest := b.stepTerms(y, s, at)
		b.store(s.x.at(at), rest)
		b.store(s.e.at(at), e)
	},
}

// stepTerms returns Step's v and e, and the rest of its x.
func (b *builder) stepTerms(y value, s samples, at int) (v, e, rest value) {
	x, v := b.load(s.x.at(at)), b.load(s.v.at(at))
	e = b.excess(b.mulAdd(b.scalar("b"), y, b.mulAdd(b.scalar("a"), x, v)), s.lo.at(at), s.hi.at(at), b.scalar("s"))
	return v, e, b.mulAdd(b.scalar("d"), y, b.products(b.scalar("c"), x, b.scalar("h"), v))
}

func overBlocks(u timeUpdate) kernel {
	y := out("y", lanes)
	s := newSamples(lanes)
	return kernel{
		name: u.name, doc: u.doc + ", and clears y.",
		pointers: append([]*pointer{y}, s.pointers()...), scalars: u.scalars,
		body: func(b *builder) {
			u.emit(b, b.load(y.at(0)), s, 0)
			b.store(y.at(0), b.constant(0))
		},
	}
}

func finish() kernel {
	x, v, e := out("x", lanes), out("v", lanes), out("e", lanes)
	return kernel{
		name: "Finish", doc: "adds f·e to x, and sets v = keep·v + take·e. v may be e.",
		pointers: []*pointer{x, v, e}, scalars: []string{"f", "keep", "take"},
		body: func(b *builder) {
			excess := b.load(e.at(0))
			b.store(x.at(0), b.mulAdd(b.scalar("f"), excess, b.load(x.at(0))))
			b.store(v.at(0), b.products(b.scalar("take"), excess, b.scalar("keep"), b.load(v.at(0))))
		},
	}
}

// A halving is a folding of frames that overlap by half. Each half holds the rows of one run after those of another.
type halving struct {
	folding
	samples
	half          int
	window, carry *pointer
	halves        []*pointer
}

func newHalving(radix int) halving {
	run := radix / 2 * lanes
	return halving{newFolding(radix), newSamples(run), radix / 2, in("window", run), out("carry", run), []*pointer{in("first", run), in("second", run)}}
}

func (h halving) gain(b *builder, j int) value {
	return b.load(h.window.strided(j - j%h.half).plus(j % h.half * lanes))
}

func (h halving) begin(b *builder) {
	h.forward(b, func(j int) value { return b.mul(b.load(h.halves[j/h.half].at(j%h.half*lanes)), h.gain(b, j)) })
}

func (h halving) end(b *builder, u timeUpdate) {
	frame := make([]value, h.radix)
	h.adjoint(b, func(j int, sample value) {
		frame[j] = sample
		j, at := j%h.half, j%h.half*lanes
		if frame[j].node != nil && frame[j+h.half].node != nil {
			y := b.mulAdd(frame[j], h.gain(b, j), b.load(h.carry.at(at)))
			b.store(h.carry.at(at), b.mul(frame[j+h.half], h.gain(b, j+h.half)))
			u.emit(b, y, h.samples, at)
		}
	})
}

func (h halving) ending(name, doc string, u timeUpdate, body func(b *builder), more ...*pointer) kernel {
	k := h.kernel(name, doc, body, slices.Concat([]*pointer{h.window, h.carry}, h.pointers(), more)...)
	k.scalars = u.scalars
	return k
}

func foldHalves(radix int) kernel {
	h := newHalving(radix)
	return h.kernel("FoldHalves", "is FoldWindowed of two halves. They and the window's hold the rows of one run after those of another.",
		h.begin, h.window, h.halves[0], h.halves[1])
}

func unfoldApart(radix int) kernel {
	h := newHalving(radix)
	sums := out("sums", 0)
	doc := "is the adjoint of FoldHalves. The first half plus carry is Apart's y, and the second is the next carry.\n// It adds e² to a block of sums."
	return h.ending("UnfoldApart", doc, apart, func(b *builder) {
		h.end(b, apart)
		var excess []value
		for j := range h.half {
			excess = append(excess, b.load(h.e.at(j*lanes)))
		}
		b.addSquares(sums.at(0), excess)
	}, sums)
}

func turn(u timeUpdate) func(radix int) kernel {
	return func(radix int) kernel {
		h := newHalving(radix)
		return h.ending("Turn"+u.name, "is UnfoldApart with "+u.name+" for Apart, and then FoldHalves, of which either may be x.", u, func(b *builder) {
			h.end(b, u)
			h.begin(b)
		}, h.halves...)
	}
}
