package testkit

import (
	"bytes"
	"embed"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

//go:embed baseline/*.c
var sources embed.FS

// compile builds one of the C files, or skips the benchmark.
func compile(b *testing.B, name string, flags ...string) string {
	b.Helper()
	source, err := sources.ReadFile("baseline/" + name + ".c")
	if err != nil {
		b.Fatal(err)
	}
	program := filepath.Join(b.TempDir(), name)
	cc := exec.Command(Program(b, "cc"), append([]string{"-O3", "-march=native", "-x", "c", "-", "-o", program}, flags...)...)
	cc.Stdin = bytes.NewReader(source)
	if output, err := cc.CombinedOutput(); err != nil {
		b.Skipf("%s.c does not build; the baselines need FFTW (libfftw3-dev): %s", name, output)
	}
	return program
}

// readNumber runs a program and reads the number that follows label in its output.
func readNumber(b *testing.B, cmd *exec.Cmd, label string) (x float64) {
	b.Helper()
	output, err := cmd.CombinedOutput()
	if err == nil {
		_, rest, _ := strings.Cut(string(output), label)
		_, err = fmt.Sscan(rest, &x)
	}
	if err != nil {
		b.Fatalf("%v: %v: %s", cmd, err, output)
	}
	return x
}

// Baseline builds the C solve on FFTW, or skips the benchmark. The function it
// returns runs it and gives its solve_ms.
func Baseline(b *testing.B) func() float64 {
	b.Helper()
	program := compile(b, "fftw_baseline", "-ffast-math", "-lfftw3", "-lm")
	return func() float64 { return readNumber(b, exec.Command(program), "solve_ms") }
}

// FFTW returns a function that times FFTW's real transform and its inverse
// together, in nanoseconds, or skips the benchmark.
func FFTW(b *testing.B) func(size int) float64 {
	b.Helper()
	program := compile(b, "fftw_transforms", "-lfftw3", "-lm")
	return func(size int) float64 { return readNumber(b, exec.Command(program, fmt.Sprint(size)), "pair_ns") }
}

// Instructions builds the current package's tests for arm64, or skips the
// benchmark. The function it returns counts, under QEMU, the instructions of a
// process that runs the matching benchmarks once on the given CPU path.
func Instructions(b *testing.B) func(path, benchmarks string) float64 {
	b.Helper()
	qemu := Program(b, "qemu-aarch64")
	tests := filepath.Join(b.TempDir(), "tests")
	build := exec.Command(Program(b, "go"), "test", "-c", "-o", tests)
	build.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS=linux", "GOARCH=arm64")
	if output, err := build.CombinedOutput(); err != nil {
		b.Fatalf("building for arm64: %s", output)
	}
	for version := 1; version <= 8; version++ {
		plugin := compile(b, "count_instructions", "-shared", "-fPIC", fmt.Sprint("-DVERSION=", version))
		command := func(path, benchmarks string) *exec.Cmd {
			cmd := exec.Command(qemu, "-plugin", plugin, tests, "-test.run=^$", "-test.benchtime=1x", "-test.bench="+benchmarks)
			cmd.Env = append(os.Environ(), "AUDIORECON_CPU="+path, "GOMAXPROCS=1")
			return cmd
		}
		if command("", "^$").Run() == nil {
			return func(path, benchmarks string) float64 { return readNumber(b, command(path, benchmarks), "instructions") }
		}
	}
	b.Skip("needs a QEMU that loads plugins")
	return nil
}

// fastest is the least time so far of each job, in milliseconds.
type fastest []float64

func newFastest(jobs int) fastest { return slices.Repeat([]float64{math.Inf(1)}, jobs) }

func (f fastest) run(jobs []func()) {
	for i, job := range jobs {
		start := time.Now()
		job()
		f[i] = min(f[i], time.Since(start).Seconds()*1e3)
	}
}

// Best runs the jobs in turn for as long as the benchmark lasts, so that they
// run under the same load, and returns the least time of each in milliseconds.
func Best(b *testing.B, jobs ...func()) []float64 {
	least := newFastest(len(jobs))
	for b.Loop() {
		least.run(jobs)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(least[0], "best-ms")
	return least
}

// Baselines is like Best, but returns each time as a ratio to the baseline's least
// time. The jobs run as often as the baseline does.
func Baselines(b *testing.B, baseline func() float64, jobs ...func()) []float64 {
	const runs = 7 // in one process of the baseline
	least := newFastest(len(jobs))
	ms := math.Inf(1)
	for b.Loop() {
		ms = min(ms, baseline())
		for range runs {
			least.run(jobs)
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(ms, "baseline-ms")
	for i := range least {
		least[i] /= ms
	}
	return least
}
