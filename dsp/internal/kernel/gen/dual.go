package main

// dualKernels are the middle of a frame task. Package fused explains their scalars.
func dualKernels() []kernel {
	var duals []int
	for variant := range 2 * dualReal {
		if variant&dualReal == 0 || variant&dualGeneral != 0 {
			duals = append(duals, variant)
		}
	}
	return append(family(duals, dual), excessEnergy())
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
