// Package kernel holds the vector kernels and picks a set for this CPU.
//
// Data come in blocks of eight values. Complex data alternate eight real
// parts with their eight imaginary parts. The kernels are described in gen.
package kernel

import (
	"fmt"
	"os"
	"strings"
	"sync/atomic"
	"unsafe"
)

//go:generate go run -C gen . -out ../kernels_gen_amd64.s -stubs ../kernels_gen_amd64.go -pkg kernel

const (
	// Lanes is the number of values in a block.
	Lanes = 8
	// Block is the length of a block of complex values.
	Block = 2 * Lanes
)

// Active is the set in use: the fastest, or the one named by AUDIORECON_CPU.
// Only tests and benchmarks change it.
var Active = Available()[0]

// ErrChoice is set when AUDIORECON_CPU names no path that this CPU has.
var ErrChoice = choose(os.Getenv("AUDIORECON_CPU"))

func choose(name string) error {
	if name == "" {
		return nil
	}
	var names []string
	for _, set := range Available() {
		if strings.EqualFold(set.Name, name) {
			Active = set
			return nil
		}
		names = append(names, set.Name)
	}
	return fmt.Errorf("AUDIORECON_CPU=%s: this machine has %s", name, strings.Join(names, ", "))
}

// staggered counts the long vectors made so far.
var staggered atomic.Uintptr

// Aligned returns n zeros that start on a cache line. Long vectors start at
// different places in a page, or those that a kernel walks together would
// compete for the same cache sets.
func Aligned(n int) []float64 {
	const line, page = 8 * Lanes, 4096
	var offset, period uintptr = 0, line
	if 8*n >= 2*page {
		offset = 6 * line * staggered.Add(1)
		period = page
	}
	s := make([]float64, n+int(period/8)-1)
	skip := int((offset - uintptr(unsafe.Pointer(&s[0]))) % period / 8)
	return s[skip : skip+n : skip+n]
}

func selectLess(p, q, x, y float64) float64 {
	if p < q {
		return x
	}
	return y
}
