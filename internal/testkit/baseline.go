package testkit

import (
	_ "embed"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

//go:embed baseline/fftw_baseline.c
var baselineSource string

// Baseline builds the C solve on FFTW, or skips the benchmark. The function it
// returns runs it and gives its solve_ms.
func Baseline(b *testing.B) func() float64 {
	b.Helper()
	program := filepath.Join(b.TempDir(), "baseline")
	cc := exec.Command(Program(b, "cc"), "-O3", "-march=native", "-ffast-math", "-x", "c", "-", "-lfftw3", "-lm", "-o", program)
	cc.Stdin = strings.NewReader(baselineSource)
	if output, err := cc.CombinedOutput(); err != nil {
		b.Skipf("the baseline needs FFTW (libfftw3-dev): %s", output)
	}
	return func() (ms float64) {
		output, err := exec.Command(program).Output()
		if err == nil {
			_, err = fmt.Sscanf(string(output), "solve_ms %f", &ms)
		}
		if err != nil {
			b.Fatalf("running the baseline: %v", err)
		}
		return ms
	}
}
