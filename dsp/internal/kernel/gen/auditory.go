package main

import "math"

// auditoryKernels step the auditory model through time, a channel in each
// lane. The layouts of their arguments are the structs of package auditory.
func auditoryKernels() []kernel { return []kernel{periphery(), modulate(), moments()} }

const (
	channelVectors  = 5
	adaptationLoops = 5
	bands           = 8
)

func periphery() kernel {
	state := out("state", 0)
	filter := in("filter", 0)
	x := table("x", 1)
	constants := table("constants", 0)
	const stateLength, filterLength = 4*block + (adaptationLoops+2)*lanes, 3 * lanes
	return kernel{
		name: "Periphery", doc: "feeds n samples through gammatone filter, hair cell and adaptation, and sums the output, for all channels.",
		pointers: []*pointer{state, filter, x, constants},
		body: func(b *builder) {
			hear := func(v int) { b.hear(state.at(v*stateLength), filter.at(v*filterLength), x, constants) }
			if b.width == lanes {
				// The operations on one sample form a long dependency chain, so only different channels can run in
				// parallel.
				b.interleave(channelVectors, hear)
				return
			}
			for v := range channelVectors {
				hear(v)
			}
		},
	}
}

func (b *builder) hear(state, filter address, x, constants *pointer) {
	pole := b.loadComplex(filter)
	z := complexValue{b.mul(b.load(filter.plus(block)), b.broadcast(x.at(0))), b.constant(0)}
	for stage := range 4 {
		z = b.productAdd(pole, b.loadComplex(state.plus(stage*block)), z)
		b.storeComplex(state.plus(stage*block), z)
	}
	// smooth is a·previous + (1−a)·v for the i-th one-pole filter.
	smooth := func(i int, previous, v value) value {
		return b.mulAdd(b.broadcast(constants.at(3*i+1)), v, b.mul(b.broadcast(constants.at(3*i)), previous))
	}
	floor := func(i int, v value) value { return b.apply(opMax, v, b.broadcast(constants.at(3*i+2))) }
	hair := state.plus(4 * block)
	h := smooth(0, b.load(hair), b.apply(opMax, z.re, b.constant(0)))
	b.store(hair, h)
	v := floor(0, h)
	for s := 1; s <= adaptationLoops; s++ {
		d := b.load(hair.plus(s * lanes))
		v = b.apply(opDiv, v, d)
		b.store(hair.plus(s*lanes), floor(s, smooth(s, d, v)))
	}
	total := hair.plus((adaptationLoops + 1) * lanes)
	b.store(total, b.add(b.load(total), v))
}

func modulate() kernel {
	dst := out("dst", bands*lanes)
	state := out("state", 0)
	u := in("u", lanes)
	filters := table("filters", 0)
	return kernel{
		name: "Modulate", doc: "feeds n samples through the modulation filterbank.",
		pointers: []*pointer{dst, state, u, filters},
		body: func(b *builder) {
			v := b.load(u.at(0))
			coefficient := func(band, i int) value { return b.broadcast(filters.at(3*band + i)) }
			// Band 0 is a biquad in transposed direct form II.
			s := b.loadComplex(state.at(0))
			fed := b.mul(coefficient(0, 0), v)
			y := b.add(fed, s.re)
			b.storeComplex(state.at(0), complexValue{
				b.mulAdd(coefficient(0, 1).neg(), y, b.mulAdd(b.constant(2), fed, s.im)),
				b.mulAdd(coefficient(0, 2).neg(), y, fed),
			})
			b.store(dst.at(0), y)
			for m := 1; m < bands; m++ {
				z := b.productAdd(complexValue{coefficient(m, 1), coefficient(m, 2)}, b.loadComplex(state.at(m*block)),
					complexValue{b.mul(coefficient(m, 0), v), b.constant(0)})
				b.storeComplex(state.at(m*block), z)
				y = z.re
				if m >= 3 {
					y = b.mul(b.constant(math.Sqrt2), b.apply(opSqrt, b.mulAdd(z.re, z.re, b.mul(z.im, z.im))))
				}
				b.store(dst.at(m*lanes), y)
			}
		},
	}
}

func moments() kernel {
	sums := out("sums", 0)
	reference := in("reference", bands*lanes)
	test := in("test", bands*lanes)
	return kernel{
		name: "Moments", doc: "assimilates test y to reference x and adds x, y, x², y² and xy to each band's sums.",
		pointers: []*pointer{sums, reference, test},
		body: func(b *builder) {
			for m := range bands {
				x, y := b.load(reference.at(m*lanes)), b.load(test.at(m*lanes))
				xx := b.mul(x, x)
				y = b.selectLess(b.mul(y, y), xx, b.mul(b.add(x, y), b.constant(0.5)), y)
				for i, v := range []value{x, y, xx, b.mul(y, y), b.mul(x, y)} {
					sum := sums.at((5*m + i) * lanes)
					b.store(sum, b.add(b.load(sum), v))
				}
			}
		},
	}
}
