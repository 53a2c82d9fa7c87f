package main

import "slices"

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
	opNegMulSub // −a·b − c
	opLess      // a mask, for opBlend
	opBlend     // mask ? x : y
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
	// opposite computes the negative from the same arguments, right after this node.
	opposite *node
	id       int
}

// A builder records a body as straight-line code for one vector width.
type builder struct {
	width     int
	lane      int // the first of the part being recorded
	surplus   int // of the adders' work over the multipliers'
	nodes     []*node
	constants map[float64]value
	scalars   map[string]value
}

func newBuilder(width int) *builder {
	return &builder{width: width, constants: map[float64]value{}, scalars: map[string]value{}}
}

// record returns the nodes that the stores of so many parts depend on.
func (b *builder) record(k kernel, parts int) (nodes []*node) {
	for part := range parts {
		b.lane = part * b.width
		k.body(b)
	}
	needed := map[*node]bool{}
	for _, first := range slices.Backward(b.nodes) {
		for _, n := range []*node{first.opposite, first} {
			if n != nil && (needed[n] || n.op == opStore) {
				nodes = append(nodes, n)
				for _, arg := range n.args {
					needed[arg] = true
				}
			}
		}
	}
	slices.Reverse(nodes)
	for id, n := range nodes {
		n.id = id
	}
	return nodes
}

// eachPart records a stage of a whole kernel.
func (b *builder) eachPart(stage func()) {
	for b.lane = 0; b.lane < lanes; b.lane += b.width {
		stage()
	}
}

func (b *builder) emit(n node) value {
	if a := &n.address; a.p != nil {
		a.offset += b.lane * a.p.laneStep
	}
	switch n.op {
	case opAdd, opSub, opMin, opMax:
		b.surplus++
	case opMul, opMulAdd, opMulSub, opNegMulAdd, opNegMulSub:
		b.surplus--
	}
	b.nodes = append(b.nodes, &n)
	return value{&n, 1}
}

// apply emits an operation that needs the true values of its arguments.
func (b *builder) apply(op opcode, args ...value) value {
	n := node{op: op}
	for _, a := range args {
		n.args = append(n.args, b.materialize(a).node)
	}
	return b.emit(n)
}

func (b *builder) load(a address) value      { return b.emit(node{op: opLoad, address: a}) }
func (b *builder) broadcast(a address) value { return b.emit(node{op: opBroadcast, address: a}) }

func (b *builder) store(a address, v value) {
	b.emit(node{op: opStore, args: []*node{b.materialize(v).node}, address: a})
}

func (b *builder) scalar(name string) value {
	if _, ok := b.scalars[name]; !ok {
		b.scalars[name] = b.emit(node{op: opScalar, scalar: name})
	}
	return b.scalars[name]
}

// constant leaves the sign to the operation that uses it.
func (b *builder) constant(c float64) value {
	if c < 0 {
		return b.literal(-c).neg()
	}
	return b.literal(c)
}

func (b *builder) literal(c float64) value {
	if _, ok := b.constants[c]; !ok {
		b.constants[c] = b.emit(node{op: opConstant, constant: c})
	}
	return b.constants[c]
}

// interleave records independent copies of a body and alternates their
// instructions. A CPU's scheduler is too small to overlap long chains itself.
func (b *builder) interleave(copies int, body func(i int)) {
	start := len(b.nodes)
	position := map[*node]int{}
	for i := range copies {
		first := len(b.nodes)
		steps := 0
		body(i)
		for _, n := range b.nodes[first:] {
			if invariant(n) {
				position[n] = -1
				continue
			}
			position[n] = steps
			if b.width > 1 {
				steps++
			}
		}
	}
	slices.SortStableFunc(b.nodes[start:], func(x, y *node) int { return position[x] - position[y] })
}
