package main

import (
	"math"
	"slices"

	"github.com/mmcloughlin/avo/operand"
)

// An allocator assigns vector registers to straight-line code. avo's own
// cannot spill, and the larger FFT bodies need more values than there are
// registers. It evicts the value whose next use is furthest away.
type allocator struct {
	target   target
	holds    []*node // by register
	pinned   int     // registers below this hold loop invariants
	uses     map[*node][]int
	slot     map[*node]int
	free     []int
	slots    int
	evicted  int
	address  func(n *node) operand.Op // where a re-readable value lives
	spillsAt func(slot int) operand.Op
	emit     func(instruction, ...operand.Op)
}

// rereadable values never need a spill slot.
func rereadable(n *node) bool {
	return invariant(n) || n.op == opBroadcast || n.op == opLoad && !n.address.p.written
}

func invariant(n *node) bool { return n.op == opConstant || n.op == opScalar }

func (a *allocator) begin(nodes []*node, pin bool) {
	a.holds = make([]*node, a.target.registers)
	a.uses, a.slot = map[*node][]int{}, map[*node]int{}
	for _, n := range nodes {
		for _, arg := range n.args {
			a.uses[arg] = append(a.uses[arg], n.id)
		}
	}
	for _, n := range nodes {
		if pin && invariant(n) && a.pinned < a.target.registers-6 {
			a.register(n)
			a.pinned++
		}
	}
}

// dies reports whether the instruction at is the last to read n.
func (a *allocator) dies(n *node, at int) bool {
	if r := slices.Index(a.holds, n); r >= 0 && r < a.pinned {
		return false
	}
	return a.uses[n][len(a.uses[n])-1] <= at
}

// claim returns a register that holds none of keep.
func (a *allocator) claim(keep ...*node) int {
	if r := slices.Index(a.holds, nil); r >= 0 {
		return r
	}
	victim, furthest := -1, math.MinInt
	for r := a.pinned; r < len(a.holds); r++ {
		n := a.holds[r]
		next := a.uses[n][0]
		if rereadable(n) {
			next += 16
		}
		if next > furthest && !slices.Contains(keep, n) {
			victim, furthest = r, next
		}
	}
	n := a.holds[victim]
	if _, saved := a.slot[n]; !saved && !rereadable(n) {
		if len(a.free) == 0 {
			a.free = append(a.free, a.slots)
			a.slots++
		}
		a.slot[n], a.free = a.free[0], a.free[1:]
		a.emit(move, a.target.register(victim), a.spillsAt(a.slot[n]))
	}
	a.evicted++
	a.holds[victim] = nil
	return victim
}

func (a *allocator) memory(n *node) operand.Op {
	if s, saved := a.slot[n]; saved {
		return a.spillsAt(s)
	}
	return a.address(n)
}

// register brings n into a register.
func (a *allocator) register(n *node, keep ...*node) operand.Op {
	r := slices.Index(a.holds, n)
	if r < 0 {
		r = a.claim(keep...)
		load := move
		if invariant(n) || n.op == opBroadcast {
			load = broadcast
		}
		a.emit(load, a.memory(n), a.target.register(r))
		a.holds[r] = n
	}
	return a.target.register(r)
}

// foldable reports whether n is best read by the instruction itself.
func (a *allocator) foldable(n *node, at int) bool {
	return !slices.Contains(a.holds, n) && len(a.uses[n]) == 1 && a.dies(n, at) && !invariant(n) && n.op != opBroadcast
}

// source returns n as a register or, if it can be, a memory operand.
func (a *allocator) source(n, user *node) operand.Op {
	if a.foldable(n, user.id) {
		return a.memory(n)
	}
	return a.register(n, user.args...)
}

// release records that n has read its arguments.
func (a *allocator) release(n *node) {
	for _, arg := range n.args {
		if len(a.uses[arg]) == 1 && a.dies(arg, n.id) {
			if r := slices.Index(a.holds, arg); r >= 0 {
				a.holds[r] = nil
			}
			if s, saved := a.slot[arg]; saved {
				a.free = append(a.free, s)
			}
		}
		a.uses[arg] = a.uses[arg][1:]
	}
}

// result picks the register for n, reusing that of a dying argument.
func (a *allocator) result(n *node) operand.Op {
	r := slices.IndexFunc(a.holds, func(h *node) bool { return slices.Contains(n.args, h) && a.dies(h, n.id) })
	if r < 0 {
		r = a.claim(n.args...)
	}
	a.release(n)
	a.holds[r] = n
	return a.target.register(r)
}
