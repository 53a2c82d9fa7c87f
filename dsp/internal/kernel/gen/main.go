// Command gen writes the vector kernels. Each is described once, as a loop
// body over eight lanes, and emitted four times: AVX-512 and AVX2 through
// avo, NEON, and portable Go.
package main

import (
	"log"
	"os"
	"slices"
)

func main() {
	kernels := slices.Concat(
		auditoryKernels(), sparsityKernels(), normalKernels(), sumKernels(), vectorKernels(), chirpKernels(), mdctKernels(),
		fftKernels(), dualKernels(), stepKernels(),
	)
	for name, source := range map[string][]byte{
		"portable_gen.go":     formatted(portableFile(kernels)),
		"set_gen.go":          formatted(setFile(kernels)),
		"set_gen_amd64.go":    formatted(x86SetFile(kernels)),
		"set_gen_arm64.go":    formatted(neonSetFile(kernels)),
		"kernels_gen_arm64.s": neonAssembly(kernels),
	} {
		if err := os.WriteFile("../"+name, source, 0o644); err != nil {
			log.Fatal(err)
		}
	}
	writeX86Assembly(kernels)
}
