package main

import "math"

// A value is a node times a constant. The multiplication is delayed until the next addition, where it
// is free: a sign becomes a subtraction, and any other constant a fused multiply-add. The zero value
// is the number 0, which costs no operation.
type value struct {
	*node
	factor float64
}

func (v value) times(c float64) value { return value{v.node, c * v.factor} }
func (v value) neg() value            { return v.times(-1) }
func (v value) bare() value           { return value{v.node, 1} }
func (v value) size() float64         { return math.Abs(v.factor) }

var opposites = map[opcode]opcode{opMulAdd: opNegMulSub, opNegMulSub: opMulAdd, opMulSub: opNegMulAdd, opNegMulAdd: opMulSub}

// materialize returns v with a factor of 1.
func (b *builder) materialize(v value) value {
	if v.node == nil {
		return b.constant(0)
	}
	if v.op == opConstant {
		return b.literal(v.constant * v.factor)
	}
	if v.size() != 1 {
		return b.materialize(b.mul(v.bare(), b.constant(v.factor)))
	}
	if v.factor == 1 {
		return v
	}
	op, fused := opposites[v.op]
	if v.opposite == nil {
		switch {
		case fused:
			v.opposite = &node{op: op, args: v.args}
		case v.op == opSub:
			v.opposite = &node{op: opSub, args: []*node{v.args[1], v.args[0]}}
		default:
			return b.apply(opSub, b.constant(0), v.bare())
		}
	}
	return value{v.opposite, 1}
}

func (b *builder) add(x, y value) value {
	if x.node == nil || y.size() == 1 && x.size() != 1 {
		x, y = y, x
	}
	switch size := x.size(); {
	case y.node == nil:
		return x
	case y.size() != size:
		return b.mulAdd(y.bare(), b.constant(y.factor/size), value{x.node, x.factor / size}).times(size)
	case x.factor == y.factor:
		return b.apply(opAdd, x.bare(), y.bare()).times(x.factor)
	case x.factor < 0:
		return b.apply(opSub, y.bare(), x.bare()).times(size)
	default:
		return b.apply(opSub, x.bare(), y.bare()).times(size)
	}
}

func (b *builder) sub(x, y value) value { return b.add(x, y.neg()) }

func (b *builder) mul(x, y value) value {
	if x.op == opConstant && x.constant == 1 {
		return y.times(x.factor)
	}
	return b.apply(opMul, x.bare(), y.bare()).times(x.factor * y.factor)
}

// mulAdd returns x·y + z.
func (b *builder) mulAdd(x, y, z value) value {
	if x.size()*y.size() != z.size() {
		x, y, z = b.materialize(x), b.materialize(y), b.materialize(z)
	}
	op := opMulAdd
	switch product := x.factor * y.factor; {
	case product < 0 && z.factor < 0:
		op = opNegMulSub
	case product < 0:
		op = opNegMulAdd
	case z.factor < 0:
		op = opMulSub
	}
	return b.apply(op, x.bare(), y.bare(), z.bare()).times(z.size())
}

// products returns p·q + r·s. It starts from a positive product if it can, as
// NEON has no instruction that subtracts the addend.
func (b *builder) products(p, q, r, s value) value {
	if r.node == nil {
		return b.mul(p, q)
	}
	if r.factor*s.factor < 0 {
		p, q, r, s = r, s, p, q
	}
	return b.mulAdd(p, q, b.mul(r, s))
}

func (b *builder) clamp(x, lo, hi value) value { return b.apply(opMin, b.apply(opMax, x, lo), hi) }

// selectLess returns x where p < q and y elsewhere.
func (b *builder) selectLess(p, q, x, y value) value {
	if b.width == 2 || b.width == 4 {
		return b.apply(opBlend, b.apply(opLess, p, q), x, y)
	}
	return b.apply(opSelect, p, q, x, y)
}

// overSqrt returns r/√m for a positive, normal m. AVX-512 refines its 14-bit
// estimate by a cubic, to rounding error, and so avoids the slow divider.
func (b *builder) overSqrt(r, m value) value {
	if b.width < 8 {
		return b.apply(opDiv, r, b.apply(opSqrt, m))
	}
	y := b.apply(opRsqrt14, m)
	e := b.mulAdd(b.mul(m, y).neg(), y, b.constant(1))
	series := b.mulAdd(b.mulAdd(e, b.constant(5.0/16), b.constant(3.0/8)), e, b.constant(0.5))
	ry := b.mul(r, y)
	return b.mulAdd(b.mul(ry, e), series, ry)
}
