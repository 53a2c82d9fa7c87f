package main

import (
	"fmt"
	"slices"
	"strings"
)

// lanes is the width of the data layout. Narrower machines run a body once
// per part of a block, so that every CPU path shares one layout.
const lanes = 8

// A kernel runs its body n times, moving each pointer between runs.
type kernel struct {
	name, doc string
	// Kernels that share a name are a family: an array, indexed by member.
	family   bool
	member   int
	pointers []*pointer
	integers []string // in float64 elements; the count n comes after them
	scalars  []string
	// whole is set if the body goes through the parts of a block itself.
	whole bool
	body  func(b *builder)
}

// family describes one kernel for each member.
func family(members []int, describe func(member int) kernel) (kernels []kernel) {
	for _, m := range members {
		k := describe(m)
		k.family, k.member = true, m
		kernels = append(kernels, k)
	}
	return kernels
}

// symbol is the name of the kernel's function on one CPU path.
func (k kernel) symbol(suffix string) string {
	name := strings.ToLower(k.name[:1]) + k.name[1:]
	if k.family {
		name += fmt.Sprint(k.member)
	}
	return name + suffix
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

// An address is a row plus an offset.
type address struct {
	row
	offset int
}

// A row is p + index·stride, stride being an argument.
type row struct {
	p     *pointer
	index int
}

func (p *pointer) at(offset int) address     { return address{row{p: p}, offset} }
func (p *pointer) strided(index int) address { return address{row: row{p: p, index: index}} }
func (a address) plus(offset int) address    { return address{a.row, a.offset + offset} }

// A program is a kernel's body for one vector width.
type program struct {
	kernel
	nodes []*node
	// parts is how many times the nodes run for each block.
	parts int
}

// unrolledNodes bounds a body that is written out for all the parts of a block.
const unrolledNodes = 400

func record(k kernel, width int) program {
	parts := lanes / width
	nodes := newBuilder(width).record(k, 1)
	if k.whole {
		return program{k, nodes, 1}
	}
	if width > 1 && len(nodes)*parts <= unrolledNodes {
		return program{k, newBuilder(width).record(k, parts), 1}
	}
	return program{k, nodes, parts}
}

// used lists the pointers that the body needs. A family's members may not need them all.
func (p program) used() []*pointer {
	return slices.DeleteFunc(slices.Clone(p.pointers), func(q *pointer) bool {
		return !slices.ContainsFunc(p.nodes, func(n *node) bool { return n.address.p == q })
	})
}

// partStep is how far q moves after each part, and blockStep how far after the last.
func (p program) partStep(q *pointer) int { return lanes / p.parts * q.laneStep }

func (p program) blockStep(q *pointer) int {
	if p.parts == 1 {
		return q.step
	}
	return q.step - lanes*q.laneStep
}
