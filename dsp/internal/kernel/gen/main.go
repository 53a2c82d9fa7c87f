// Command gen writes the vector kernels. Each is described once, as a loop
// body over eight lanes, and emitted three times: AVX-512 and AVX2 through
// avo, and a portable Go twin.
package main

import (
	"log"
	"os"
	"slices"
)

func main() {
	kernels := slices.Concat(vectorKernels(), solverKernels(), fftKernels(), auditoryKernels(), sparsityKernels(), sumKernels())
	for name, source := range map[string][]byte{
		"portable_gen.go":  formatted(portableFile(kernels)),
		"set_gen.go":       formatted(setFile(kernels)),
		"set_gen_amd64.go": formatted(x86SetFile(kernels)),
	} {
		if err := os.WriteFile("../"+name, source, 0o644); err != nil {
			log.Fatal(err)
		}
	}
	writeX86Assembly(kernels)
}
