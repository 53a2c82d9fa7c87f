package main

import (
	"math"
	"slices"
)

// An allocator assigns vector registers to straight-line code. avo's own
// cannot spill, and the larger FFT bodies need more values than there are
// registers. It evicts the value whose next use is furthest away.
type allocator struct {
	machine
	holds   []*node // by register
	pinned  int     // registers below this hold loop invariants
	uses    map[*node][]int
	slot    map[*node]int
	free    []int
	slots   int
	evicted int
}

// A machine moves values between registers and memory.
type machine interface {
	spill(r, slot int)
	// fetch reads n from its slot if it has one, and else from where it came.
	fetch(n *node, r int)
}

// plan allocates registers for a body without emitting code. It finds whether the loop invariants can
// stay in registers without causing spills, and how many spill slots are needed.
func plan(rehearse func(pin bool) *allocator) (pin bool, slots int) {
	pin = rehearse(true).evicted == 0
	return pin, rehearse(pin).slots
}

// reloadable values never need a spill slot.
func reloadable(n *node) bool {
	return invariant(n) || n.op == opBroadcast || n.op == opLoad && !n.address.p.written
}

func invariant(n *node) bool { return n.op == opConstant || n.op == opScalar }

func (a *allocator) begin(m machine, registers int, nodes []*node, pin bool) {
	a.machine = m
	a.holds = make([]*node, registers)
	a.uses, a.slot = map[*node][]int{}, map[*node]int{}
	for _, n := range nodes {
		for _, arg := range n.args {
			a.uses[arg] = append(a.uses[arg], n.id)
		}
	}
	for _, n := range nodes {
		if pin && invariant(n) && a.pinned < registers-6 {
			a.register(n)
			a.pinned++
		}
	}
}

// isLastUse reports whether the instruction at is the last to read n.
func (a *allocator) isLastUse(n *node, at int) bool {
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
	victim := -1
	furthest := math.MinInt
	for r := a.pinned; r < len(a.holds); r++ {
		n := a.holds[r]
		next := a.uses[n][0]
		if reloadable(n) {
			next += 16
		}
		if next > furthest && !slices.Contains(keep, n) {
			victim, furthest = r, next
		}
	}
	n := a.holds[victim]
	if _, saved := a.slot[n]; !saved && !reloadable(n) {
		if len(a.free) == 0 {
			a.free = append(a.free, a.slots)
			a.slots++
		}
		a.slot[n] = a.free[0]
		a.free = a.free[1:]
		a.spill(victim, a.slot[n])
	}
	a.evicted++
	a.holds[victim] = nil
	return victim
}

// register brings n into a register.
func (a *allocator) register(n *node, keep ...*node) int {
	r := slices.Index(a.holds, n)
	if r < 0 {
		r = a.claim(keep...)
		a.fetch(n, r)
		a.holds[r] = n
	}
	return r
}

// argument brings n's i-th argument into a register.
func (a *allocator) argument(n *node, i int) int { return a.register(n.args[i], n.args...) }

// release records that n has read its arguments.
func (a *allocator) release(n *node) {
	for _, arg := range n.args {
		if len(a.uses[arg]) == 1 && a.isLastUse(arg, n.id) {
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
func (a *allocator) result(n *node) int {
	r := slices.IndexFunc(a.holds, func(h *node) bool { return slices.Contains(n.args, h) && a.isLastUse(h, n.id) })
	if r < 0 {
		r = a.claim(n.args...)
	}
	return a.assign(n, r)
}

// assign records that n has read its arguments and left its value in r.
func (a *allocator) assign(n *node, r int) int {
	a.release(n)
	a.holds[r] = n
	return r
}
