package main

import "slices"

// lanes is the width of the data layout. Narrower machines run a body once
// per part of a block, so that every CPU path shares one layout.
const lanes = 8

// A kernel runs its body n times, moving each pointer between runs.
type kernel struct {
	name, doc string
	pointers  []*pointer
	integers  []string // in float64 elements; the count n comes after them
	scalars   []string
	body      func(b *builder)
}

// A pointer is a kernel argument. All distances are in float64 elements.
type pointer struct {
	name     string
	step     int    // per run
	stepArg  string // or the integer argument that holds the step
	laneStep int    // from one lane to the next
	written  bool
}

func in(name string, step int) *pointer    { return &pointer{name: name, step: step, laneStep: 1} }
func table(name string, step int) *pointer { return &pointer{name: name, step: step} }
func out(name string, step int) *pointer {
	return &pointer{name: name, step: step, laneStep: 1, written: true}
}

// An address is pointer + row·stride + offset, stride being an argument.
type address struct {
	p           *pointer
	row, offset int
}

func (p *pointer) at(offset int) address   { return address{p: p, offset: offset} }
func (p *pointer) strided(row int) address { return address{p: p, row: row} }

type opcode int

const (
	opLoad opcode = iota
	opBroadcast
	opConstant
	opScalar
	opStore
	opAdd
	opSub
	opMul
	opDiv
	opMin
	opMax
	opSqrt
	opRsqrt14
	opMulAdd    // a·b + c
	opMulSub    // a·b − c
	opNegMulAdd // c − a·b
	opLess      // AVX2 mask
	opBlend     // AVX2: mask ? x : y
	opSelect    // a < b ? x : y
	opUnpackLow
	opUnpackHigh
	opShuffle128
)

type node struct {
	op       opcode
	args     []*node
	address  address
	constant float64
	scalar   string
	selector uint8
	id       int
}

// A value carries its sign apart, so that multiplying by −1 or ±i is free.
type value struct {
	*node
	negative bool
}

func (v value) neg() value { return value{v.node, !v.negative} }

// A builder records a body as straight-line code for one vector width.
type builder struct {
	width       int
	butterflies int
	nodes       []*node
	constants   map[float64]value
}

func record(k kernel, width int) []*node {
	b := &builder{width: width, constants: map[float64]value{}}
	k.body(b)
	return b.nodes
}

func (b *builder) emit(n node) value {
	n.id = len(b.nodes)
	b.nodes = append(b.nodes, &n)
	return value{node: &n}
}

// apply emits an operation that needs the true signs of its arguments.
func (b *builder) apply(op opcode, args ...value) value {
	n := node{op: op}
	for _, a := range args {
		if a.negative {
			a = b.apply(opSub, b.constant(0), a.neg())
		}
		n.args = append(n.args, a.node)
	}
	return b.emit(n)
}

func (b *builder) load(a address) value      { return b.emit(node{op: opLoad, address: a}) }
func (b *builder) broadcast(a address) value { return b.emit(node{op: opBroadcast, address: a}) }
func (b *builder) scalar(name string) value  { return b.emit(node{op: opScalar, scalar: name}) }
func (b *builder) store(a address, v value)  { b.apply(opStore, v).address = a }

// interleave records independent copies of a body and alternates their
// instructions. A CPU's scheduler is too small to overlap long chains itself.
func (b *builder) interleave(copies int, body func(i int)) {
	start := len(b.nodes)
	position := map[*node]int{}
	for i := range copies {
		first := len(b.nodes)
		body(i)
		steps := 0
		for _, n := range b.nodes[first:] {
			if position[n] = steps; !invariant(n) && b.width > 1 {
				steps++
			}
		}
	}
	slices.SortStableFunc(b.nodes[start:], func(x, y *node) int { return position[x] - position[y] })
	for id, n := range b.nodes {
		n.id = id
	}
}

func (b *builder) constant(c float64) value {
	if c < 0 {
		return b.constant(-c).neg()
	}
	if _, ok := b.constants[c]; !ok {
		b.constants[c] = b.emit(node{op: opConstant, constant: c})
	}
	return b.constants[c]
}

func (b *builder) add(x, y value) value {
	switch {
	case x.negative && y.negative:
		return b.apply(opAdd, x.neg(), y.neg()).neg()
	case x.negative:
		return b.apply(opSub, y, x.neg())
	case y.negative:
		return b.apply(opSub, x, y.neg())
	}
	return b.apply(opAdd, x, y)
}

func (b *builder) sub(x, y value) value { return b.add(x, y.neg()) }

func (b *builder) mul(x, y value) value {
	return value{b.apply(opMul, value{node: x.node}, value{node: y.node}).node, x.negative != y.negative}
}

// mulAdd returns x·y + z.
func (b *builder) mulAdd(x, y, z value) value {
	args := []value{{node: x.node}, {node: y.node}, {node: z.node}}
	switch product := x.negative != y.negative; {
	case product == z.negative:
		return value{b.apply(opMulAdd, args...).node, product}
	case product:
		return b.apply(opNegMulAdd, args...)
	}
	return b.apply(opMulSub, args...)
}

func (b *builder) clamp(x, lo, hi value) value { return b.apply(opMin, b.apply(opMax, x, lo), hi) }

// selectLess returns x where p < q and y elsewhere.
func (b *builder) selectLess(p, q, x, y value) value {
	if b.width == 4 {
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

// transpose exchanges the rows and lanes of a square of vectors.
func (b *builder) transpose(v []value) []value {
	for distance := 1; distance < b.width; distance *= 2 {
		next := make([]value, b.width)
		for i := range v {
			if i&distance == 0 {
				next[i], next[i+distance] = b.exchange(v[i], v[i+distance], distance)
			}
		}
		v = next
	}
	return v
}

func (b *builder) exchange(x, y value, distance int) (value, value) {
	if distance == 1 {
		return b.apply(opUnpackLow, x, y), b.apply(opUnpackHigh, x, y)
	}
	low, high := b.apply(opShuffle128, x, y), b.apply(opShuffle128, x, y)
	low.selector, high.selector = 0x88, 0xdd
	if b.width == 4 {
		low.selector, high.selector = 0x20, 0x31
	}
	return low, high
}

// loadColumns reads a block whose rows, not columns, are the lanes.
func (b *builder) loadColumns(p *pointer, offset int) []value {
	rows := make([]value, b.width)
	for r := range rows {
		rows[r] = b.load(p.at(offset + r*p.laneStep))
	}
	return b.transpose(rows)
}

func (b *builder) storeColumns(p *pointer, offset int, columns []value) {
	for i, c := range columns {
		if c.negative {
			columns[i] = b.apply(opSub, b.constant(0), c.neg())
		}
	}
	for r, v := range b.transpose(columns) {
		b.store(p.at(offset+r*p.laneStep), v)
	}
}
