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

type instruction func(...operand.Op)

var (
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
		opNegMulSub: {build.VFNMSUB231PD, build.VFNMSUB213PD},
	}
)

type constantPool map[float64]operand.Mem

func (p constantPool) at(c float64) operand.Mem {
	if _, ok := p[c]; !ok {
		p[c] = build.ConstData(fmt.Sprintf("constant%d", len(p)), operand.U64(math.Float64bits(c)))
	}
	return p[c]
}

func x86SetFile(kernels []kernel) string {
	return assemblyHeader + "package kernel\n" + setLiteral(kernels, "avx512", avx512.suffix) + setLiteral(kernels, "avx2", avx2.suffix)
}

// writeX86Assembly writes the files that avo's flags name.
func writeX86Assembly(kernels []kernel) {
	build.ConstraintExpr("!noasm")
	pool := constantPool{}
	// Kernels that run together lie together: far apart, they can clash in the instruction cache.
	for _, t := range []target{avx2, avx512} {
		for _, k := range kernels {
			(&x86{target: t, program: record(k, t.width), pool: pool}).function()
		}
	}
	build.Generate()
}

// x86 writes one kernel for one target.
type x86 struct {
	target
	program
	allocator
	pool       constantPool
	rehearsing bool
	arguments  map[string]reg.Register
	spills     reg.Register
	// latest holds the distances to the latest rows, in as many registers as are spare.
	latest []rowOffset
}

type rowOffset struct {
	strides int
	reg.Register
}

func (m *x86) function() {
	pin, slots := plan(func(pin bool) *allocator {
		r := &x86{target: m.target, program: m.program, rehearsing: true}
		r.begin(r, r.registers, r.nodes, pin)
		r.translate()
		return &r.allocator
	})
	build.TEXT(m.symbol(m.suffix), attr.Attribute(0), signature(m.kernel))
	build.Pragma("noescape")
	m.arguments = map[string]reg.Register{}
	for _, p := range m.used() {
		m.arguments[p.name] = build.Load(build.Param(p.name), build.GP64())
	}
	for _, name := range m.integers {
		m.arguments[name] = build.Load(build.Param(name), build.GP64())
		build.SHLQ(operand.U8(3), m.arguments[name])
	}
	m.spills = build.GP64()
	if slots > 0 {
		build.LEAQ(build.AllocLocal(8*m.width*slots+64).Offset(63), m.spills)
		build.ANDQ(operand.I8(-64), m.spills)
	}
	m.begin(m, m.registers, m.nodes, pin)
	m.loop()
	build.VZEROUPPER()
	build.RET()
}

func (m *x86) loop() {
	advance := func(p *pointer, elements int) {
		if elements != 0 {
			build.ADDQ(operand.I32(8*elements), m.arguments[p.name])
		}
	}
	count := build.Load(build.Param("n"), build.GP64())
	part := build.GP64()
	build.Label("block")
	if m.parts > 1 {
		build.MOVQ(operand.U32(m.parts), part)
		build.Label("part")
	}
	m.translate()
	if m.parts > 1 {
		for _, p := range m.used() {
			advance(p, m.partStep(p))
		}
		build.DECQ(part)
		build.JNZ(operand.LabelRef("part"))
	}
	for _, p := range m.used() {
		advance(p, m.blockStep(p))
		if p.stepArg != "" {
			build.ADDQ(m.arguments[p.stepArg], m.arguments[p.name])
		}
	}
	build.DECQ(count)
	build.JG(operand.LabelRef("block"))
}

func (m *x86) emit(i instruction, operands ...operand.Op) {
	if !m.rehearsing {
		i(operands...)
	}
}

func (m *x86) vector(r int) operand.Op { return reg.Vector.Lookup(reg.Index(r), m.spec) }

func (m *x86) slotAt(slot int) operand.Op {
	return operand.Mem{Base: m.spills, Disp: 8 * m.width * slot}
}

func (m *x86) spill(r, slot int) { m.emit(build.VMOVUPD, m.vector(r), m.slotAt(slot)) }

func (m *x86) fetch(n *node, r int) {
	if invariant(n) || n.op == opBroadcast {
		m.emit(build.VBROADCASTSD, m.memory(n), m.vector(r))
	} else {
		m.emit(build.VMOVUPD, m.memory(n), m.vector(r))
	}
}

// memory is where n's value lies, or for a store where it goes.
func (m *x86) memory(n *node) operand.Op {
	switch slot, saved := m.slot[n]; {
	case saved || m.rehearsing:
		return m.slotAt(slot)
	case n.op == opConstant:
		return m.pool.at(n.constant)
	case n.op == opScalar:
		basic, err := build.Param(n.scalar).Resolve()
		if err != nil {
			panic(err)
		}
		return basic.Addr
	}
	a := n.address
	at := operand.Mem{Base: m.arguments[a.p.name], Disp: 8 * a.offset}
	if a.index > 0 {
		at.Scale = uint8(min(a.index&-a.index, 8))
		at.Index = m.strides(a.index / int(at.Scale))
	}
	return at
}

// strides returns a register with so many times the stride.
func (m *x86) strides(count int) reg.Register {
	if count == 1 {
		return m.arguments["stride"]
	}
	if i := slices.IndexFunc(m.latest, func(o rowOffset) bool { return o.strides == count }); i >= 0 {
		return m.latest[i].Register
	}
	offset := build.GP64()
	build.IMUL3Q(operand.U8(count), m.arguments["stride"], offset)
	// Of 15 registers, the loop's two counts and the spills take three.
	m.latest = append(m.latest[max(0, len(m.latest)+1-(12-len(m.arguments))):], rowOffset{count, offset})
	return offset
}

// foldable reports whether n is best read by the instruction itself.
func (m *x86) foldable(n *node, at int) bool {
	return !slices.Contains(m.holds, n) && len(m.uses[n]) == 1 && m.isLastUse(n, at) && !invariant(n) && n.op != opBroadcast
}

// source returns n as a register or, if it can be, a memory operand.
func (m *x86) source(n, user *node) operand.Op {
	if m.foldable(n, user.id) {
		return m.memory(n)
	}
	return m.vector(m.register(n, user.args...))
}

func (m *x86) translate() {
	for _, n := range m.nodes {
		arg := func(i int) operand.Op { return m.vector(m.argument(n, i)) }
		result := func() operand.Op { return m.vector(m.result(n)) }
		_, isFused := fused[n.op]
		switch {
		case reloadable(n): // read where it is first needed
		case n.op == opLoad:
			m.register(n)
		case n.op == opStore:
			m.emit(build.VMOVUPD, arg(0), m.memory(n))
			m.release(n)
		case isFused:
			m.translateFused(n)
		case n.op == opLess:
			m.emit(build.VCMPPD, operand.U8(1), arg(1), arg(0), result())
		case n.op == opBlend:
			m.emit(func(o ...operand.Op) { build.VBLENDVPD(o[0], o[1], o[2], o[3]) }, arg(0), arg(1), arg(2), result())
		case n.op == opSelect:
			m.emit(build.VCMPPD, operand.U8(1), arg(1), arg(0), reg.K1)
			m.emit(build.VBLENDMPD, arg(2), arg(3), reg.K1, result())
		case n.op == opShuffle128 && m.target == avx2:
			m.emit(func(o ...operand.Op) { build.VPERM2F128(o[0], o[1], o[2], o[3]) }, operand.U8(n.selector), arg(1), arg(0), result())
		case n.op == opShuffle128:
			m.emit(build.VSHUFF64X2, operand.U8(n.selector), arg(1), arg(0), result())
		case len(n.args) == 1:
			m.emit(plain[n.op], arg(0), result())
		default:
			x, y := n.args[0], n.args[1]
			if (n.op == opAdd || n.op == opMul) && m.foldable(x, n.id) {
				x, y = y, x
			}
			first := m.vector(m.register(x, n.args...))
			m.emit(plain[n.op], m.source(y, n), first, result())
		}
	}
}

// translateFused picks the form that overwrites an argument no longer needed.
func (m *x86) translateFused(n *node) {
	x, y, z := n.args[0], n.args[1], n.args[2]
	spent := func(v *node) bool { return m.isLastUse(v, n.id) && !m.foldable(v, n.id) }
	if spent(y) && !spent(z) || m.foldable(x, n.id) {
		x, y = y, x
	}
	form := 0
	overwritten := z
	second := x
	third := y
	if spent(x) && !spent(z) {
		form = 1
		overwritten = x
		second = y
		third = z
	}
	r := m.register(overwritten, n.args...)
	middle := m.register(second, n.args...)
	if !m.foldable(third, n.id) {
		m.register(third, n.args...)
	}
	kept := r
	if !m.isLastUse(overwritten, n.id) {
		r = m.claim(n.args...)
		m.emit(build.VMOVAPD, m.vector(kept), m.vector(r))
	}
	m.emit(fused[n.op][form], m.source(third, n), m.vector(middle), m.vector(r))
	m.assign(n, r)
}
