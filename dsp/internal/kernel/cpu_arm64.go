//go:build !noasm

package kernel

// Available lists the sets that this CPU can run, fastest first. Every arm64 has NEON.
func Available() []*Set { return []*Set{&neon, &portable} }
