package main

import "slices"

// solverKernels are the lines of Algorithm 1, fused. Package fused explains their scalars.
func solverKernels() []kernel {
	var duals []int
	for variant := range 2 * dualReal {
		if variant&dualReal == 0 || variant&dualGeneral != 0 {
			duals = append(duals, variant)
		}
	}
	return slices.Concat(
		family(duals, dual), []kernel{overBlocks(project), overBlocks(correct), overBlocks(step), stepApart(), excessEnergy()},
		family(windowRadices, turn(project)), family(windowRadices, turn(correct)), family(windowRadices, turn(step)),
	)
}

// A timeUpdate turns a value y of an inverse transform into the next x.
type timeUpdate struct {
	name, doc string
	scalars   []string
	emit      func(b *builder, y value, x, v, lo, hi address)
}

var project = timeUpdate{
	"Project", "sets x = clamp(x + b·y, lo, hi)", []string{"b"},
	func(b *builder, y value, x, _, lo, hi address) {
		b.store(x, b.clamp(b.mulAdd(b.scalar("b"), y, b.load(x)), b.load(lo), b.load(hi)))
	},
}

var correct = timeUpdate{
	"Correct", "sets x = clamp(b·y, lo, hi) − b·y", []string{"b"},
	func(b *builder, y value, x, _, lo, hi address) {
		p := b.mul(b.scalar("b"), y)
		b.store(x, b.sub(b.clamp(p, b.load(lo), b.load(hi)), p))
	},
}

var step = timeUpdate{
	"Step", "takes the Excess e of v + a·x + b·y, sets x = c·x + d·y + f·e + h·v and v = keep·v + take·e",
	[]string{"a", "b", "s", "c", "d", "f", "h", "keep", "take"},
	func(b *builder, y value, xAt, vAt, lo, hi address) {
		v := b.load(vAt)
		e, rest := b.stepTerms(b.load(xAt), y, v, lo, hi)
		b.store(xAt, b.mulAdd(b.scalar("f"), e, rest))
		b.store(vAt, b.products(b.scalar("take"), e, b.scalar("keep"), v))
	},
}

// stepTerms returns Step's e, and the rest of its x.
func (b *builder) stepTerms(x, y, v value, lo, hi address) (e, rest value) {
	e = b.excess(b.mulAdd(b.scalar("b"), y, b.mulAdd(b.scalar("a"), x, v)), lo, hi, b.scalar("s"))
	return e, b.mulAdd(b.scalar("d"), y, b.products(b.scalar("c"), x, b.scalar("h"), v))
}

func overBlocks(u timeUpdate) kernel {
	x, y, v, lo, hi := out("x", lanes), out("y", lanes), out("v", lanes), in("lo", lanes), in("hi", lanes)
	return kernel{
		name: u.name, doc: u.doc + ", and clears y.",
		pointers: []*pointer{x, y, v, lo, hi}, scalars: u.scalars,
		body: func(b *builder) {
			u.emit(b, b.load(y.at(0)), x.at(0), v.at(0), lo.at(0), hi.at(0))
			b.store(y.at(0), b.constant(0))
		},
	}
}

// turn serves frames that overlap by half.
func turn(u timeUpdate) func(radix int) kernel {
	return func(radix int) kernel {
		f, half := newFolding(radix), radix/2
		run := half * lanes
		window, carry, halves := in("window", run), out("carry", run), []*pointer{in("first", run), in("second", run)}
		x, v, lo, hi := out("x", run), out("v", run), in("lo", run), in("hi", run)
		doc := "is, by radix, Unfold times window, and then FoldWindowed of first and second, which may be x.\n" +
			"// In between, the first half plus carry is " + u.name + "'s y, and the second half is the next carry.\n" +
			"// Each half holds the rows of one run after those of another."
		k := f.kernel("Turn"+u.name, doc, func(b *builder) {
			g := func(j int) value { return b.load(window.strided(j - j%half).plus(j % half * lanes)) }
			samples := make([]value, radix)
			f.adjoint(b, func(j int, sample value) {
				samples[j] = sample
				if j, at := j%half, j%half*lanes; samples[j].node != nil && samples[j+half].node != nil {
					y := b.mulAdd(samples[j], g(j), b.load(carry.at(at)))
					b.store(carry.at(at), b.mul(samples[j+half], g(j+half)))
					u.emit(b, y, x.at(at), v.at(at), lo.at(at), hi.at(at))
				}
			})
			f.forward(b, func(j int) value { return b.mul(b.load(halves[j/half].at(j%half*lanes)), g(j)) })
		}, window, carry, x, v, lo, hi, halves[0], halves[1])
		k.scalars = u.scalars
		return k
	}
}

func excessEnergy() kernel {
	run := dualRun * block
	sums, c, v, lo, hi := out("sums", 0), in("c", run), in("v", run), in("lo", run), in("hi", run)
	return kernel{
		name: "ExcessEnergy", doc: "adds the squared Excess of v + s·c to DualRun sums.",
		pointers: []*pointer{sums, c, v, lo, hi}, scalars: []string{"s"},
		body: func(b *builder) {
			for i := 0; i < run; i += lanes {
				b.addSquare(sums.at(i), b.excess(b.mulAdd(b.scalar("s"), b.load(c.at(i)), b.load(v.at(i))), lo.at(i), hi.at(i), b.scalar("s")))
			}
		},
	}
}

func (b *builder) addSquare(sum address, e value) { b.store(sum, b.mulAdd(e, e, b.load(sum))) }

func stepApart() kernel {
	run := dualRun * block
	sums, x, y, v, lo, hi := out("sums", 0), out("x", run), out("y", run), in("v", run), in("lo", run), in("hi", run)
	return kernel{
		name: "StepApart", doc: "is Step up to its use of e, which it leaves in y. It adds e² to DualRun sums.",
		pointers: []*pointer{sums, x, y, v, lo, hi}, scalars: []string{"a", "b", "s", "c", "d", "h"},
		body: func(b *builder) {
			for i := 0; i < run; i += lanes {
				e, rest := b.stepTerms(b.load(x.at(i)), b.load(y.at(i)), b.load(v.at(i)), lo.at(i), hi.at(i))
				b.store(x.at(i), rest)
				b.store(y.at(i), e)
				b.addSquare(sums.at(i), e)
			}
		},
	}
}

// dualRun is the number of complex blocks in one run of a dual kernel.
const dualRun = 2

// The variants of the dual kernel are sums of these.
const (
	dualBoxed = 1 << iota
	dualSynthesis
	dualGeneral
	dualReal
)

const dualVariants = `
// The variants of Dual are sums of these.
const (
	// DualBoxed has a box, and so v2.
	DualBoxed = 1 << iota
	// DualSynthesis leaves c − rho·tau·Σ in c. Only with DualGeneral does it write dst, as c − tau·Σ.
	DualSynthesis
	// DualGeneral reads radius, rho, keep, take and gain. Without it they are 1, 1, 0, 1 and 2.
	DualGeneral
	// DualReal, which needs DualGeneral, has real coefficients.
	DualReal
)
`

func dual(variant int) kernel {
	run := dualRun * block
	dst, c, v1, v2 := out("dst", run), out("c", run), out("v1", run), out("v2", run)
	lo, hi, radius := in("lo", run), in("hi", run), &pointer{name: "radius", stepArg: "radiusStep", laneStep: 1}
	is := func(flag int) bool { return variant&flag != 0 }
	update := func(b *builder, at int) {
		sigma, u := b.scalar("sigma"), b.loadComplex(c.at(at))
		// relax stores v = keep·v + take·ṽ.
		relax := func(v address, before, after complexValue, take string) {
			if is(dualGeneral) {
				after = b.scaleAdd(b.scalar(take), after, b.scale(before, b.scalar("keep")))
			}
			b.storeComplex(v, after)
		}
		before := b.loadComplex(v1.at(at))
		after := b.scaleAdd(sigma, u, before)
		switch {
		case is(dualReal):
			r := b.loadComplex(radius.at(at))
			after = complexValue{b.clamp(after.re, r.re.neg(), r.re), b.clamp(after.im, r.im.neg(), r.im)}
		case is(dualGeneral):
			after = b.disc(after, b.load(radius.at(at/2)))
		default:
			after = b.unitDisc(after)
		}
		relax(v1.at(at), before, after, "rho")
		sum := b.sum(after.times(2), before.neg())
		if is(dualBoxed) {
			before2 := b.loadComplex(v2.at(at))
			p := b.scaleAdd(sigma, u, before2)
			e := complexValue{b.excess(p.re, lo.at(at), hi.at(at), sigma), b.excess(p.im, lo.at(at+lanes), hi.at(at+lanes), sigma)}
			relax(v2.at(at), before2, e, "take")
			if is(dualGeneral) {
				sum = b.scaleAdd(b.scalar("gain"), e, b.sum(sum, before2.neg()))
			} else {
				sum = b.sum(b.sum(after, e).times(2), b.sum(before, before2).neg())
			}
		}
		if is(dualSynthesis) {
			if b.storeComplex(c.at(at), b.scaleAdd(b.scalar("rhoTau").neg(), sum, u)); !is(dualGeneral) {
				return
			}
			sum = b.scaleAdd(b.scalar("tau").neg(), sum, u)
		}
		b.storeComplex(dst.at(at), sum)
	}
	return kernel{
		name: "Dual",
		doc: "updates, by variant, the dual variables from c, and leaves their extrapolated sum Σ in dst,\n" +
			"// DualRun values at a time. With e the Excess of v2 + sigma·c, v2 becomes keep·v2 + take·e and adds gain·e − v2 to Σ.",
		pointers: []*pointer{dst, c, v1, radius, v2, lo, hi},
		scalars:  []string{"sigma", "rho", "keep", "take", "gain", "tau", "rhoTau"}, integers: []string{"radiusStep"},
		body: func(b *builder) { b.interleave(dualRun, func(i int) { update(b, i*block) }) },
	}
}
