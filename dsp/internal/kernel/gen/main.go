// Command gen writes the vector kernels. Each is described once, as a loop
// body over eight lanes, and emitted three times: AVX-512 and AVX2 through
// avo, and a portable Go twin.
package main

import (
	"log"
	"os"
	"slices"

	"github.com/mmcloughlin/avo/build"
)

func main() {
	kernels := slices.Concat(vectorKernels(), solverKernels(), fftKernels(), auditoryKernels(), sparsityKernels(), sumKernels())
	for name, source := range map[string]string{
		"portable_gen.go":  portableFile(kernels),
		"set_gen.go":       setFile(kernels),
		"set_gen_amd64.go": assemblySetFile(kernels),
	} {
		if err := os.WriteFile("../"+name, formatted(source), 0o644); err != nil {
			log.Fatal(err)
		}
	}
	build.ConstraintExpr("!noasm")
	pool := constantPool{}
	for _, k := range kernels {
		emitAssembly(k, avx512, pool)
		emitAssembly(k, avx2, pool)
	}
	build.Generate()
}
