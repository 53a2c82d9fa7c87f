package main

import (
	"fmt"
	"math"
	"slices"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type target struct {
	suffix           string
	width, registers int
	spec             reg.Spec
}

var (
	avx512 = target{"AVX512", 8, 32, reg.S512}
	avx2   = target{"AVX2", 4, 16, reg.S256}
)

func (t target) register(i int) operand.Op { return reg.Vector.Lookup(reg.Index(i), t.spec) }

type instruction func(...operand.Op)

var (
	move      instruction = build.VMOVUPD
	broadcast instruction = build.VBROADCASTSD

	plain = map[opcode]instruction{
		opAdd: build.VADDPD, opSub: build.VSUBPD, opMul: build.VMULPD, opDiv: build.VDIVPD,
		opMin: build.VMINPD, opMax: build.VMAXPD, opSqrt: build.VSQRTPD, opRsqrt14: build.VRSQRT14PD,
		opUnpackLow: build.VUNPCKLPD, opUnpackHigh: build.VUNPCKHPD,
	}
	// The 231 form overwrites the addend, the 213 form a factor.
	fused = map[opcode][2]instruction{
		opMulAdd:    {build.VFMADD231PD, build.VFMADD213PD},
		opMulSub:    {build.VFMSUB231PD, build.VFMSUB213PD},
		opNegMulAdd: {build.VFNMADD231PD, build.VFNMADD213PD},
	}
)

type constantPool map[float64]operand.Mem

func (p constantPool) at(c float64) operand.Mem {
	if _, ok := p[c]; !ok {
		p[c] = build.ConstData(fmt.Sprintf("constant%d", len(p)), operand.U64(math.Float64bits(c)))
	}
	return p[c]
}

// emitAssembly writes one kernel for one target.
func emitAssembly(k kernel, t target, pool constantPool) {
	nodes := record(k, t.width)
	// Invariants stay in registers only if that forces nothing else out.
	pin := rehearse(nodes, t, true).evicted == 0
	slots := rehearse(nodes, t, pin).slots

	build.TEXT(lowerFirst(k.name)+t.suffix, attr.Attribute(0), signature(k))
	build.Pragma("noescape")
	registers := map[string]reg.Register{}
	for _, p := range k.pointers {
		registers[p.name] = build.Load(build.Param(p.name), build.GP64())
	}
	for _, name := range k.integers {
		registers[name] = build.Load(build.Param(name), build.GP64())
		build.SHLQ(operand.U8(3), registers[name])
	}
	count := build.Load(build.Param("n"), build.GP64())
	spills := build.GP64()
	if slots > 0 {
		build.LEAQ(build.AllocLocal(8*t.width*slots+64).Offset(63), spills)
		build.ANDQ(operand.I8(-64), spills)
	}

	var rowOffset reg.Register
	row := 0
	a := &allocator{
		target:   t,
		emit:     func(i instruction, operands ...operand.Op) { i(operands...) },
		spillsAt: func(slot int) operand.Op { return operand.Mem{Base: spills, Disp: 8 * t.width * slot} },
		address: func(n *node) operand.Op {
			switch n.op {
			case opConstant:
				return pool.at(n.constant)
			case opScalar:
				basic, err := build.Param(n.scalar).Resolve()
				if err != nil {
					panic(err)
				}
				return basic.Addr
			}
			m := operand.Mem{Base: registers[n.address.p.name], Disp: 8 * n.address.offset}
			if n.address.row != 0 {
				if row != n.address.row {
					row, rowOffset = n.address.row, build.GP64()
					build.IMUL3Q(operand.U8(row), registers["stride"], rowOffset)
				}
				m.Index, m.Scale = rowOffset, 1
			}
			return m
		},
	}
	a.begin(nodes, pin)
	loop(k, t, registers, count, func() { a.translate(nodes) })
	build.VZEROUPPER()
	build.RET()
}

// loop runs body once per part of each block.
func loop(k kernel, t target, registers map[string]reg.Register, count reg.Register, body func()) {
	advance := func(p *pointer, elements int) {
		if elements != 0 {
			build.ADDQ(operand.I32(8*elements), registers[p.name])
		}
	}
	parts, part := lanes/t.width, build.GP64()
	build.Label("block")
	if parts > 1 {
		build.MOVQ(operand.U32(parts), part)
		build.Label("part")
	}
	body()
	walked := 0
	if parts > 1 {
		walked = lanes
		for _, p := range k.pointers {
			advance(p, t.width*p.laneStep)
		}
		build.DECQ(part)
		build.JNZ(operand.LabelRef("part"))
	}
	for _, p := range k.pointers {
		advance(p, p.step-walked*p.laneStep)
		if p.stepArg != "" {
			build.ADDQ(registers[p.stepArg], registers[p.name])
		}
	}
	build.DECQ(count)
	build.JG(operand.LabelRef("block"))
}

// rehearse allocates without emitting, to learn what the body needs.
func rehearse(nodes []*node, t target, pin bool) *allocator {
	a := &allocator{
		target:   t,
		emit:     func(instruction, ...operand.Op) {},
		spillsAt: func(int) operand.Op { return nil },
		address:  func(*node) operand.Op { return nil },
	}
	a.begin(nodes, pin)
	a.translate(nodes)
	return a
}

func (a *allocator) translate(nodes []*node) {
	for _, n := range nodes {
		arg := func(i int) operand.Op { return a.register(n.args[i], n.args...) }
		_, isFused := fused[n.op]
		switch {
		case rereadable(n): // read where it is first needed
		case n.op == opLoad:
			a.register(n)
		case n.op == opStore:
			a.emit(move, arg(0), a.address(n))
			a.release(n)
		case isFused:
			a.translateFused(n)
		case n.op == opLess:
			a.emit(build.VCMPPD, operand.U8(1), arg(1), arg(0), a.result(n))
		case n.op == opBlend:
			a.emit(func(o ...operand.Op) { build.VBLENDVPD(o[0], o[1], o[2], o[3]) }, arg(0), arg(1), arg(2), a.result(n))
		case n.op == opSelect:
			a.emit(build.VCMPPD, operand.U8(1), arg(1), arg(0), reg.K1)
			a.emit(build.VBLENDMPD, arg(2), arg(3), reg.K1, a.result(n))
		case n.op == opShuffle128 && a.target == avx2:
			a.emit(func(o ...operand.Op) { build.VPERM2F128(o[0], o[1], o[2], o[3]) }, operand.U8(n.selector), arg(1), arg(0), a.result(n))
		case n.op == opShuffle128:
			a.emit(build.VSHUFF64X2, operand.U8(n.selector), arg(1), arg(0), a.result(n))
		case len(n.args) == 1:
			a.emit(plain[n.op], arg(0), a.result(n))
		default:
			x, y := n.args[0], n.args[1]
			if (n.op == opAdd || n.op == opMul) && a.foldable(x, n.id) {
				x, y = y, x
			}
			first := a.register(x, n.args...)
			a.emit(plain[n.op], a.source(y, n), first, a.result(n))
		}
	}
}

// translateFused picks the form that overwrites an argument no longer needed.
func (a *allocator) translateFused(n *node) {
	x, y, z := n.args[0], n.args[1], n.args[2]
	spent := func(v *node) bool { return a.dies(v, n.id) && !a.foldable(v, n.id) }
	if spent(y) && !spent(z) || a.foldable(x, n.id) {
		x, y = y, x
	}
	form, overwritten, second, third := 0, z, x, y
	if spent(x) && !spent(z) {
		form, overwritten, second, third = 1, x, y, z
	}
	destination, middle := a.register(overwritten, n.args...), a.register(second, n.args...)
	r := slices.Index(a.holds, overwritten)
	if !a.foldable(third, n.id) {
		a.register(third, n.args...)
	}
	if !a.dies(overwritten, n.id) {
		r = a.claim(n.args...)
		a.emit(build.VMOVAPD, destination, a.target.register(r))
	}
	a.emit(fused[n.op][form], a.source(third, n), middle, a.target.register(r))
	a.release(n)
	a.holds[r] = n
}
