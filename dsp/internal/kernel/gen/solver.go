package main

// solverKernels are the lines of Algorithm 3 at ρ = 1, fused.
func solverKernels() []kernel {
	x, y, lo, hi := out("x", lanes), out("y", lanes), in("lo", lanes), in("hi", lanes)
	kernels := []kernel{
		dual("DualAnalysis", false, false), dual("DualAnalysisBoxed", false, true),
		dual("DualSynthesis", true, false), dual("DualSynthesisBoxed", true, true),
		{
			name: "Project", doc: "sets x = clamp(a·x + b·y, lo, hi) + c·y and clears y.",
			pointers: []*pointer{x, y, lo, hi}, scalars: []string{"a", "b", "c"},
			body: func(b *builder) {
				b.project(x.at(0), b.load(y.at(0)), lo.at(0), hi.at(0))
				b.store(y.at(0), b.constant(0))
			},
		},
	}
	return append(kernels, family(evenRadices, mergeProject)...)
}

func (b *builder) project(x address, y value, lo, hi address) {
	w := b.mulAdd(b.scalar("b"), y, b.mul(b.scalar("a"), b.load(x)))
	b.store(x, b.mulAdd(b.scalar("c"), y, b.clamp(w, b.load(lo), b.load(hi))))
}

// mergeProject serves frames that overlap by half.
func mergeProject(radix int) kernel {
	z, twiddles, window := in("z", block), table("twiddles", 2*radix-2), in("window", block)
	carry, x, lo, hi := out("carry", block), out("x", block), in("lo", block), in("hi", block)
	return kernel{
		name:     "MergeProject",
		doc:      "is the last inverse pass, times window. The first half plus carry is Project's y; the second is the next carry.",
		pointers: []*pointer{z, twiddles, window, carry, x, lo, hi}, scalars: []string{"a", "b", "c"}, integers: []string{"stride"},
		body: func(b *builder) {
			b.mergePass(radix, z, twiddles, func(j int, v complexValue) {
				for i, v := range []value{v.re, v.im} {
					at := func(p *pointer, row int) address { return p.strided(row).plus(i * lanes) }
					if g := b.load(at(window, j)); j < radix/2 {
						b.project(at(x, j), b.mulAdd(v, g, b.load(at(carry, j))), at(lo, j), at(hi, j))
					} else {
						b.store(at(carry, j-radix/2), b.mul(v, g))
					}
				}
			})
		},
	}
}

// dualRun is the number of complex blocks in one run of a dual kernel.
const dualRun = 2

func dual(name string, synthesis, boxed bool) kernel {
	step := dualRun * block
	c, w, v1, v2, lo, hi := out("c", step), out("w", step), out("v1", step), out("v2", step), in("lo", step), in("hi", step)
	radius := &pointer{name: "radius", stepArg: "radiusStep", laneStep: 1}
	k := kernel{
		name: name, doc: "updates the dual variables from c and leaves Σ(2ṽ − v) in c, DualRun values at a time.",
		pointers: []*pointer{c, v1, radius}, scalars: []string{"sigma"}, integers: []string{"radiusStep"},
	}
	if boxed {
		k.pointers = append(k.pointers, v2, lo, hi)
	}
	if synthesis {
		k.doc = "updates the dual variables from u = w + c and leaves u − tau·Σ(2ṽ − v) in both, DualRun values at a time."
		k.pointers, k.scalars = append(k.pointers, w), append(k.scalars, "tau")
	}
	k.body = func(b *builder) {
		sigma, two := b.scalar("sigma"), b.constant(2)
		var tau value
		if synthesis {
			tau = b.scalar("tau")
		}
		b.interleave(dualRun, func(i int) {
			at := i * block
			u := b.loadComplex(c.at(at))
			if synthesis {
				u = b.sum(u, b.loadComplex(w.at(at)))
			}
			before := b.loadComplex(v1.at(at))
			after := b.disc(b.scaleAdd(sigma, u, before), b.load(radius.at(at/2)))
			b.storeComplex(v1.at(at), after)
			sum := b.scaleAdd(two, after, before.neg())
			if boxed {
				before = b.loadComplex(v2.at(at))
				p := b.scaleAdd(sigma, u, before)
				after = complexValue{b.excess(p.re, lo.at(at), hi.at(at), sigma), b.excess(p.im, lo.at(at+lanes), hi.at(at+lanes), sigma)}
				b.storeComplex(v2.at(at), after)
				sum = b.sum(sum, b.scaleAdd(two, after, before.neg()))
			}
			if synthesis {
				sum = b.scaleAdd(tau.neg(), sum, u)
				b.storeComplex(w.at(at), sum)
			}
			b.storeComplex(c.at(at), sum)
		})
	}
	return k
}
