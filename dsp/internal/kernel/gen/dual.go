package main

// dualKernels are the middle of a frame task. Package fused explains their scalars.
func dualKernels() []kernel {
	var duals []int
	for variant := range 2 * dualReal {
		if variant&dualReal == 0 || variant&dualGeneral != 0 {
			duals = append(duals, variant)
		}
	}
	return family(duals, dual)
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
	// DualGeneral reads radius, rho, keep1, keep, take and gain. Without it they are 1, 1, 0, 0, 1 and 2.
	// With DualBoxed, it adds e² to a block of sums.
	DualGeneral
	// DualReal, which needs DualGeneral, has real coefficients.
	DualReal
)
`

func dual(variant int) kernel {
	run := dualRun * block
	dst := out("dst", run)
	c := out("c", run)
	v1 := out("v1", run)
	v2 := out("v2", run)
	next := out("next", run)
	lo := in("lo", run)
	hi := in("hi", run)
	radius := &pointer{name: "radius", stepArg: "radiusStep", laneStep: 1}
	sums := out("sums", 0)
	is := func(flag int) bool { return variant&flag != 0 }
	update := func(b *builder, at int) (e complexValue) {
		sigma := b.scalar("sigma")
		u := b.loadComplex(c.at(at))
		relaxed := func(keep string, before complexValue, take string, after complexValue) complexValue {
			if !is(dualGeneral) {
				return after
			}
			return b.scaleAdd(b.scalar(take), after, b.scale(before, b.scalar(keep)))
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
		b.storeComplex(v1.at(at), relaxed("keep1", before, "rho", after))
		sum := b.sum(after.times(2), before.neg())
		if is(dualBoxed) {
			before2 := b.loadComplex(v2.at(at))
			p := b.scaleAdd(sigma, u, before2)
			e = complexValue{b.excess(p.re, lo.at(at), hi.at(at), sigma), b.excess(p.im, lo.at(at+lanes), hi.at(at+lanes), sigma)}
			b.storeComplex(next.at(at), relaxed("keep", before2, "take", e))
			if is(dualGeneral) {
				sum = b.scaleAdd(b.scalar("gain"), e, b.sum(sum, before2.neg()))
			} else {
				sum = b.sum(b.sum(after, e).times(2), b.sum(before, before2).neg())
			}
		}
		if is(dualSynthesis) {
			b.storeComplex(c.at(at), b.scaleAdd(b.scalar("rhoTau").neg(), sum, u))
			if !is(dualGeneral) {
				return e
			}
			sum = b.scaleAdd(b.scalar("tau").neg(), sum, u)
		}
		b.storeComplex(dst.at(at), sum)
		return e
	}
	return kernel{
		name: "Dual",
		doc: "updates, by variant, the dual variables from c, and leaves their extrapolated sum Σ in dst,\n" +
			"// DualRun values at a time. With e the Excess of v2 + sigma·c, next is keep·v2 + take·e, and Σ has gain·e − v2.",
		pointers: []*pointer{dst, c, v1, radius, v2, next, lo, hi, sums},
		scalars:  []string{"sigma", "rho", "keep1", "keep", "take", "gain", "tau", "rhoTau"}, integers: []string{"radiusStep"},
		body: func(b *builder) {
			var excess []value
			b.interleave(dualRun, func(i int) {
				e := update(b, i*block)
				excess = append(excess, e.re, e.im)
			})
			if is(dualBoxed) && is(dualGeneral) {
				b.addSquares(sums.at(0), excess)
			}
		},
	}
}
