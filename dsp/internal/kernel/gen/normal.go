package main

import (
	"math"
	"slices"
)

// normalKernels serve the posterior mean. A complex value's variances w lie as
// the value does, one for each part.
func normalKernels() []kernel {
	m := out("m", block)
	w := out("w", block)
	e := in("e", block)
	a := in("a", lanes)
	mean := in("m", block)
	variance := in("w", block)
	amplitude := out("a", lanes)
	return []kernel{cell(), {
		name: "Denoise", doc: "sets m = γ·e and w = γ·eps/2, where γ = s/(s + eps) and s = kappa·a² + floor.",
		pointers: []*pointer{m, w, e, a}, scalars: []string{"kappa", "floor", "eps"},
		body: func(b *builder) {
			root := b.load(a.at(0))
			ε := b.scalar("eps")
			s := b.mulAdd(b.mul(root, root), b.scalar("kappa"), b.scalar("floor"))
			γ := b.apply(opDiv, s, b.add(s, ε))
			half := b.mul(b.mul(γ, ε), b.constant(0.5))
			b.storeComplex(m.at(0), b.scale(b.loadComplex(e.at(0)), γ))
			b.storeComplex(w.at(0), complexValue{half, half})
		},
	}, {
		name: "Amplitude", doc: "sets a = √(|m|² + w), with the w of both parts.",
		pointers: []*pointer{amplitude, mean, variance},
		body: func(b *builder) {
			v := b.loadComplex(variance.at(0))
			power := b.add(b.energy(b.loadComplex(mean.at(0))), b.add(v.re, v.im))
			b.store(amplitude.at(0), b.apply(opSqrt, b.apply(opMax, power, b.constant(0))))
		},
	}}
}

// cell gives the moments of a truncated normal variable by arithmetic alone.
// In units of σ, and mirrored so that |a| ≤ z, the interval is [a, z].
func cell() kernel {
	const (
		whole  = 9   // an end this many σ beyond the mean cuts nothing off
		far    = 30  // a farther interval is taken at this distance, where the variance has not yet cancelled
		narrow = 0.1 // bounds the change of the log density over half an interval, for the series
	)
	x := out("x", lanes)
	v := out("v", lanes)
	lo := in("lo", lanes)
	hi := in("hi", lanes)
	return kernel{
		name: "Cell", doc: "replaces the mean x and variance v of a normal variable by those given that it lies from lo to hi.",
		pointers: []*pointer{x, v, lo, hi},
		body: func(b *builder) {
			k := b.constant
			μ := b.load(x.at(0))
			l := b.load(lo.at(0))
			u := b.load(hi.at(0))
			σ2 := b.apply(opMax, b.load(v.at(0)), k(1e-300))
			inverse := b.overSqrt(k(1), σ2)
			σ := b.mul(σ2, inverse)
			below := b.sub(l, μ)
			above := b.sub(μ, u)
			distance := b.mul(b.apply(opMax, below, above), inverse)
			a := b.apply(opMin, b.apply(opMin, distance.neg(), k(whole)).neg(), k(far))
			h := b.mul(b.clamp(b.mul(b.sub(u, l), inverse), k(0), k(4*whole)), k(0.5))
			c := b.add(a, h)
			z := b.add(c, h)

			// The densities p at the ends, and the mass, are relative to the highest density inside.
			inside := b.apply(opMin, a, k(0))
			outside := b.apply(opMax, a, k(0))
			pa := b.gauss(b.mul(inside, inside))
			pz := b.gauss(b.apply(opMin, b.mul(b.sub(z, outside), b.add(z, outside)), k(whole*whole)))
			tail := b.mul(pa, b.mills(b.sub(outside, inside)))
			mass := b.selectLess(a, k(0), b.sub(k(math.Sqrt(2*math.Pi)), tail), tail)
			share := b.apply(opDiv, k(1), b.mulAdd(pz.neg(), b.mills(b.apply(opMax, z, k(0))), mass))
			mean := b.mul(b.sub(pa, pz), share)
			variance := b.mulAdd(b.products(a, pa, z.neg(), pz), share, b.mulAdd(mean.neg(), mean, k(1)))

			// That cancels in a narrow interval, where the density is nearly a slope.
			hh, cc := b.mul(h, h), b.mul(c, c)
			series := func(n float64) value { // h²/3·(1 − h²·(n·c² + 2)/15)
				return b.mul(hh, b.mulAdd(hh.neg(), b.mulAdd(cc, k(n/45), k(2.0/45)), k(1.0/3)))
			}
			change := b.mulAdd(h, c, h)
			mean = b.selectLess(change, k(narrow), b.mulAdd(c.neg(), series(1), c), mean)
			variance = b.selectLess(change, k(narrow), series(3), variance)

			move := b.mul(σ, b.add(mean, b.apply(opMax, b.sub(distance, k(far)), k(0))))
			b.store(x.at(0), b.clamp(b.selectLess(above, below, b.add(μ, move), b.sub(μ, move)), l, u))
			b.store(v.at(0), b.mul(σ2, b.clamp(variance, k(0), k(1))))
		},
	}
}

// polynomial returns Σ c[i]·tⁱ.
func (b *builder) polynomial(t value, c ...float64) value {
	sum := b.constant(c[len(c)-1])
	for _, ci := range slices.Backward(c[:len(c)-1]) {
		sum = b.mulAdd(sum, t, b.constant(ci))
	}
	return sum
}

// gauss returns exp(−q/2) within 10⁻¹³ for 0 ≤ q ≤ 81, as the 64th power of a Taylor polynomial.
func (b *builder) gauss(q value) value {
	y := b.polynomial(b.mul(q, b.constant(1.0/128)), 1, -1, 1.0/2, -1.0/6, 1.0/24, -1.0/120, 1.0/720, -1.0/5040)
	for range 6 {
		y = b.mul(y, y)
	}
	return y
}

// mills returns the normal tail beyond x ≥ 0 over the density at x, within
// 4·10⁻¹² of itself. The polynomial meets (x + 4) times that at 16 Chebyshev points.
func (b *builder) mills(x value) value {
	r := b.apply(opDiv, b.constant(1), b.add(x, b.constant(4)))
	return b.mul(r, b.polynomial(b.mulAdd(r, b.constant(-8), b.constant(1)),
		1.8932190633029249, -1.523770910812634, 0.9704095555816841, -0.46754096394013994,
		0.15139174706488887, -0.018900430966189548, -0.00872216930391778, 0.004087694679921842,
		0.00033372243025378383, -0.0005786246041507278, -3.5665915002021253e-06, 8.667671075631916e-05,
		1.2270691318767377e-07, -1.3073325239452437e-05, -2.0056405249142546e-07, 1.3576330169337914e-06))
}
