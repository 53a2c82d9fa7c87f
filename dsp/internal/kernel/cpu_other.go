//go:build !(amd64 || arm64) || noasm

package kernel

// Available lists the sets that this CPU can run, fastest first.
func Available() []*Set { return []*Set{&portable} }
