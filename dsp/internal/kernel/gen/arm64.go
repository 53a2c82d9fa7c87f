package main

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
)

const (
	neonSuffix    = "NEON"
	neonWidth     = 2
	neonRegisters = 32
)

// An encoding is an instruction with its registers left at zero. Go's assembler
// knows few of the floating-point vector instructions.
type encoding struct {
	name string
	word int
}

var (
	neonPlain = map[opcode]encoding{
		opAdd: {"fadd", 0x4e60d400}, opSub: {"fsub", 0x4ee0d400}, opDiv: {"fdiv", 0x6e60fc00},
		opMin: {"fmin", 0x4ee0f400}, opMax: {"fmax", 0x4e60f400}, opSqrt: {"fsqrt", 0x6ee1f800},
		opUnpackLow: {"zip1", 0x4ec03800}, opUnpackHigh: {"zip2", 0x4ec07800},
	}
	// A product's second form takes its last operand from lane 0.
	fmul         = [2]encoding{{"fmul", 0x6e60dc00}, {"fmul[0]", 0x4fc09000}}
	fmla         = [2]encoding{{"fmla", 0x4e60cc00}, {"fmla[0]", 0x4fc01000}}
	fmls         = [2]encoding{{"fmls", 0x4ee0cc00}, {"fmls[0]", 0x4fc05000}}
	neonProducts = map[opcode][2]encoding{opMul: fmul, opMulAdd: fmla, opMulSub: fmla, opNegMulAdd: fmls, opNegMulSub: fmls}

	fneg, fcmgt = encoding{"fneg", 0x6ee0f800}, encoding{"fcmgt", 0x6ee0e400}
	bsl, orr    = encoding{"bsl", 0x6e601c00}, encoding{"orr", 0x4ea01c00}
)

func neonSetFile(kernels []kernel) string {
	s := assemblyHeader + "package kernel\n" + setLiteral(kernels, "neon", neonSuffix)
	for _, k := range kernels {
		s += "\n//go:noescape\n" + declaration(k, neonSuffix) + "\n"
	}
	return s
}

func neonAssembly(kernels []kernel) []byte {
	text := []byte(assemblyHeader + "#include \"textflag.h\"\n")
	constants := new([]float64)
	for _, k := range kernels {
		p := record(k, neonWidth)
		pin, slots := plan(func(pin bool) *allocator { return &newNEON(p, constants, pin, 0).allocator })
		text = append(text, newNEON(p, constants, pin, slots).text...)
	}
	// Each constant fills a vector, so that one instruction loads it.
	text = append(text, '\n')
	for i := range neonWidth * len(*constants) {
		text = fmt.Appendf(text, "DATA constants<>+%d(SB)/8, $%#016x\n", 8*i, math.Float64bits((*constants)[i/neonWidth]))
	}
	return fmt.Appendf(text, "GLOBL constants<>(SB), RODATA|NOPTR, $%d\n", 16*len(*constants))
}

// neon writes one kernel for arm64.
type neon struct {
	program
	allocator
	text      []byte
	constants *[]float64
	// named holds the general registers that keep one value throughout. The
	// spare ones hold the addresses of the latest rows.
	named     map[string]string
	spare     []string
	rows      []row
	rowsFound int
	// elements are the broadcasts that need to fill only their first lane.
	elements map[*node]bool
}

func newNEON(p program, constants *[]float64, pin bool, slots int) *neon {
	m := &neon{program: p, constants: constants, named: map[string]string{}, elements: elements(p.nodes)}
	for r := range 26 {
		if r != 18 { // the platform's
			m.spare = append(m.spare, fmt.Sprint("R", r))
		}
	}
	m.prologue(slots)
	m.begin(m, neonRegisters, m.nodes, pin)
	m.loop()
	m.line("RET")
	return m
}

// elements finds the broadcasts that are only ever a product's second factor.
// Multiplications can take that from one lane.
func elements(nodes []*node) map[*node]bool {
	found := map[*node]bool{}
	for _, n := range nodes {
		found[n] = n.op == opBroadcast
		_, multiplies := neonProducts[n.op]
		for i, arg := range n.args {
			found[arg] = found[arg] && multiplies && i == 1
		}
	}
	return found
}

func (m *neon) line(format string, args ...any) {
	m.text = fmt.Appendf(m.text, "\t"+format+"\n", args...)
}

func (m *neon) reserve(name string) string {
	m.named[name] = m.spare[0]
	m.spare = m.spare[1:]
	return m.named[name]
}

// parameters lists the arguments, which take eight bytes each.
func (m *neon) parameters() (names []string) {
	for _, p := range m.pointers {
		names = append(names, p.name)
	}
	return slices.Concat(names, m.scalars, m.integers, []string{"n"})
}

func (m *neon) parameter(name string) string {
	return fmt.Sprintf("%s+%d(FP)", name, 8*slices.Index(m.parameters(), name))
}

func (m *neon) prologue(slots int) {
	frame := 0
	if slots > 0 {
		frame = slotOffset(slots)
	}
	m.text = fmt.Appendf(m.text, "\nTEXT ·%s(SB), $%d-%d\n", m.symbol(neonSuffix), frame, 8*len(m.parameters()))
	for _, p := range m.used() {
		m.line("MOVD %s, %s", m.parameter(p.name), m.reserve(p.name))
	}
	for _, name := range m.integers {
		m.line("MOVD %s, %s", m.parameter(name), m.reserve(name))
		m.line("LSL $3, %s", m.named[name])
	}
	m.line("MOVD %s, %s", m.parameter("n"), m.reserve("n"))
	m.reserve("part")
	for _, n := range m.nodes {
		if n.op == opConstant && m.named["the constants"] == "" {
			m.line("MOVD $constants<>(SB), %s", m.reserve("the constants"))
		}
	}
	m.rows = make([]row, len(m.spare))
}

func (m *neon) loop() {
	advance := func(p *pointer, elements int) {
		if elements != 0 {
			m.line("ADD $%d, %s", 8*elements, m.named[p.name])
		}
	}
	m.text = append(m.text, "block:\n"...)
	if m.parts > 1 {
		m.line("MOVD $%d, %s", m.parts, m.named["part"])
		m.text = append(m.text, "part:\n"...)
	}
	m.translate()
	if m.parts > 1 {
		for _, p := range m.used() {
			advance(p, m.partStep(p))
		}
		m.line("SUB $1, %s", m.named["part"])
		m.line("CBNZ %s, part", m.named["part"])
	}
	for _, p := range m.used() {
		advance(p, m.blockStep(p))
		if p.stepArg != "" {
			m.line("ADD %s, %s", m.named[p.stepArg], m.named[p.name])
		}
	}
	m.line("SUBS $1, %s", m.named["n"])
	m.line("BGT block")
}

// slotOffset leaves room for the link register.
func slotOffset(slot int) int { return 16 + 16*slot }

func (m *neon) spill(r, slot int) { m.line("FMOVQ F%d, %d(RSP)", r, slotOffset(slot)) }

func (m *neon) fetch(n *node, r int) {
	replicate := func(from string) {
		m.line("FMOVD %s, F%d", from, r)
		if !m.elements[n] {
			m.line("VDUP V%d.D[0], V%[1]d.D2", r)
		}
	}
	switch slot, saved := m.slot[n]; {
	case saved:
		m.line("FMOVQ %d(RSP), F%d", slotOffset(slot), r)
	case n.op == opConstant:
		if !slices.Contains(*m.constants, n.constant) {
			*m.constants = append(*m.constants, n.constant)
		}
		m.line("FMOVQ %d(%s), F%d", 16*slices.Index(*m.constants, n.constant), m.named["the constants"], r)
	case n.op == opScalar:
		replicate(m.parameter(n.scalar))
	case n.op == opBroadcast:
		replicate(m.memory(n.address))
	default:
		m.line("FMOVQ %s, F%d", m.memory(n.address), r)
	}
}

func (m *neon) memory(a address) string {
	base := m.named[a.p.name]
	if a.row != (row{p: a.p}) {
		base = m.rowRegister(a.row)
	}
	return fmt.Sprintf("%d(%s)", 8*a.offset, base)
}

func (m *neon) rowRegister(r row) string {
	if i := slices.Index(m.rows, r); i >= 0 {
		return m.spare[i]
	}
	i := m.rowsFound % len(m.rows)
	m.rowsFound++
	m.reach(r, m.spare[i])
	m.rows[i] = r
	return m.spare[i]
}

// reach finds r's address: in one instruction, if a known row is a power of two away.
func (m *neon) reach(r row, register string) {
	registers := append([]string{m.named[r.p.name]}, m.spare...)
	for i, known := range append([]row{{p: r.p}}, m.rows...) {
		op := "ADD"
		distance := r.index - known.index
		if distance < 0 {
			op = "SUB"
			distance = -distance
		}
		if known.p == r.p && bits.OnesCount(uint(distance)) == 1 {
			m.line("%s %s<<%d, %s, %s", op, m.named["stride"], bits.TrailingZeros(uint(distance)), registers[i], register)
			return
		}
	}
	m.line("MOVD $%d, %s", r.index, register)
	m.line("MADD %s, %s, %s, %[3]s", m.named["stride"], m.named[r.p.name], register)
}

// vector emits an instruction. Its operands are in Arm's order, the destination first.
func (m *neon) vector(e encoding, operands ...int) {
	word, text := e.word, e.name
	for i, r := range operands {
		word |= r << []int{0, 5, 16}[i]
		text = fmt.Sprintf("%s v%d,", text, r)
	}
	m.line("WORD $%#08x // %s", word, text[:len(text)-1])
}

func (m *neon) translate() {
	for _, n := range m.nodes {
		if reloadable(n) {
			continue // read where it is first needed
		}
		var args []int
		for i := range n.args {
			args = append(args, m.argument(n, i))
		}
		switch n.op {
		case opLoad:
			m.register(n)
		case opStore:
			m.line("FMOVQ F%d, %s", args[0], m.memory(n.address))
			m.release(n)
		case opMul:
			m.vector(m.product(n), m.result(n), args[0], args[1])
		case opMulAdd, opNegMulAdd:
			m.vector(m.product(n), m.overwrite(n, 2), args[0], args[1])
		case opMulSub, opNegMulSub:
			m.vector(m.product(n), m.negatedAddend(n), args[0], args[1])
		case opLess:
			m.vector(fcmgt, m.result(n), args[1], args[0])
		case opBlend:
			m.vector(bsl, m.overwrite(n, 0), args[1], args[2])
		default:
			e, ok := neonPlain[n.op]
			if !ok {
				panic(fmt.Sprint("NEON has no operation ", n.op))
			}
			m.vector(e, slices.Insert(args, 0, m.result(n))...)
		}
	}
}

func (m *neon) product(n *node) encoding {
	if m.elements[n.args[1]] {
		return neonProducts[n.op][1]
	}
	return neonProducts[n.op][0]
}

// overwrite returns n's register, which starts as its i-th argument.
func (m *neon) overwrite(n *node, i int) int {
	r := m.argument(n, i)
	kept := r
	if !m.isLastUse(n.args[i], n.id) {
		r = m.claim(n.args...)
		m.vector(orr, r, kept, kept)
	}
	return m.assign(n, r)
}

// negatedAddend returns n's register, which starts as minus its addend.
func (m *neon) negatedAddend(n *node) int {
	addend := m.argument(n, 2)
	r := m.claim(n.args...)
	m.vector(fneg, r, addend)
	return m.assign(n, r)
}
