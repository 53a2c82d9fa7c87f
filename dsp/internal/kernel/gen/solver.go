package main

// solverKernels are the lines of Algorithm 3 at ρ = 1, fused.
func solverKernels() []kernel {
	x, y, lo, hi := out("x", lanes), out("y", lanes), in("lo", lanes), in("hi", lanes)
	return []kernel{
		dual("DualAnalysis", false, false), dual("DualAnalysisBoxed", false, true),
		dual("DualSynthesis", true, false), dual("DualSynthesisBoxed", true, true),
		{
			name: "Descend", doc: "sets x = clamp(x − tau·y, lo, hi) and clears y.",
			pointers: []*pointer{x, y, lo, hi}, scalars: []string{"tau"},
			body: func(b *builder) {
				w := b.mulAdd(b.scalar("tau").neg(), b.load(y.at(0)), b.load(x.at(0)))
				b.store(x.at(0), b.clamp(w, b.load(lo.at(0)), b.load(hi.at(0))))
				b.store(y.at(0), b.constant(0))
			},
		}, {
			name: "Correct", doc: "sets x = clamp(y, lo, hi) − y and clears y.",
			pointers: []*pointer{x, y, lo, hi},
			body: func(b *builder) {
				v := b.load(y.at(0))
				b.store(x.at(0), b.sub(b.clamp(v, b.load(lo.at(0)), b.load(hi.at(0))), v))
				b.store(y.at(0), b.constant(0))
			},
		},
	}
}

func dual(name string, synthesis, boxed bool) kernel {
	c, w, v1, v2 := out("c", block), out("w", block), out("v1", block), out("v2", block)
	lo, hi := in("lo", block), in("hi", block)
	radius := &pointer{name: "radius", stepArg: "radiusStep", laneStep: 1}
	k := kernel{
		name: name, doc: "updates the dual variables from c and leaves Σ(2ṽ − v) in c.",
		pointers: []*pointer{c, v1, radius}, scalars: []string{"sigma"}, integers: []string{"radiusStep"},
	}
	if boxed {
		k.pointers = append(k.pointers, v2, lo, hi)
	}
	if synthesis {
		k.doc = "updates the dual variables from u = w + c and leaves u − tau·Σ(2ṽ − v) in both."
		k.pointers, k.scalars = append(k.pointers, w), append(k.scalars, "tau")
	}
	k.body = func(b *builder) {
		sigma, u := b.scalar("sigma"), b.loadComplex(c.at(0))
		if synthesis {
			u = b.sum(u, b.loadComplex(w.at(0)))
		}
		ascend := func(v complexValue) complexValue {
			return complexValue{b.mulAdd(sigma, u.re, v.re), b.mulAdd(sigma, u.im, v.im)}
		}
		before := b.loadComplex(v1.at(0))
		after := b.disc(ascend(before), b.load(radius.at(0)))
		if boxed {
			v := b.loadComplex(v2.at(0))
			p := ascend(v)
			p = complexValue{b.excess(p.re, lo.at(0), hi.at(0), sigma), b.excess(p.im, lo.at(lanes), hi.at(lanes), sigma)}
			b.storeComplex(v1.at(0), after)
			b.storeComplex(v2.at(0), p)
			before, after = b.sum(before, v), b.sum(after, p)
		} else {
			b.storeComplex(v1.at(0), after)
		}
		two := b.constant(2)
		result := complexValue{b.mulAdd(two, after.re, before.re.neg()), b.mulAdd(two, after.im, before.im.neg())}
		if synthesis {
			tau := b.scalar("tau").neg()
			result = complexValue{b.mulAdd(tau, result.re, u.re), b.mulAdd(tau, result.im, u.im)}
			b.storeComplex(w.at(0), result)
		}
		b.storeComplex(c.at(0), result)
	}
	return k
}
