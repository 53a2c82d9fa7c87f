//go:build linux

package cli

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"audiorecon/data"
)

// usage is what one command took.
type usage struct{ seconds, cpuSeconds, megabytes float64 }

func measureUsage(b *testing.B, cmd *exec.Cmd) usage {
	start := time.Now()
	if output, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v: %v\n%s", cmd.Args, err, output)
	}
	state := cmd.ProcessState
	return usage{
		seconds:    time.Since(start).Seconds(),
		cpuSeconds: (state.UserTime() + state.SystemTime()).Seconds(),
		megabytes:  float64(state.SysUsage().(*syscall.Rusage).Maxrss) / 1000,
	}
}

// writeManyFiles saves three-second files at 16 kHz in 100 folders. Each is a different part of one noisy tone.
func writeManyFiles(b *testing.B, dir string, count int) {
	const rate, samples = 16000, 3 * 16000
	random := rand.New(rand.NewPCG(1, 1))
	x := make([]float64, samples+count)
	for n := range x {
		x[n] = 0.2 * math.Sin(float64(n)/1500) * (math.Sin(0.08*float64(n)) + 0.5*random.NormFloat64())
	}
	for n := range count {
		path := filepath.Join(dir, fmt.Sprintf("speaker%02d", n%100), fmt.Sprintf("%05d.wav", n))
		write(b, path, string(must(data.EncodeWAV(x[n:][:samples], rate, data.PCM16))))
	}
}

// BenchmarkManyFiles runs two trivial cases on each of 10,000 files. It gives a rerun with nothing to do as
// a ratio to plot. If AUDIORECON_RELEASE names an earlier program, it also gives the first run's CPU time as a ratio to that.
func BenchmarkManyFiles(b *testing.B) {
	home := b.TempDir()
	writeManyFiles(b, filepath.Join(home, "speech"), 10_000)
	config := write(b, filepath.Join(home, "many.yaml"), `
signals: ["speech/**"]
metrics: [sdr]
grid: {solver: observed, clip_sdr: [5, 10]}
`)
	const untilStampsAreTrusted = 2100 * time.Millisecond
	time.Sleep(untilStampsAreTrusted)
	for b.Loop() {
		out := b.TempDir()
		first := measureUsage(b, program(b, "run", config, "--out", out))
		rerun := measureUsage(b, program(b, "run", config, "--out", out))
		plot := measureUsage(b, program(b, "plot", out))
		b.ReportMetric(first.cpuSeconds, "first-cpu-s")
		b.ReportMetric(rerun.seconds, "rerun-s")
		b.ReportMetric(rerun.seconds/plot.seconds, "rerun/plot")
		b.ReportMetric(rerun.cpuSeconds/plot.cpuSeconds, "rerun/plot-cpu")
		b.ReportMetric(max(first.megabytes, rerun.megabytes, plot.megabytes), "peak-MB")
		if release := os.Getenv("AUDIORECON_RELEASE"); release != "" {
			earlier := measureUsage(b, exec.Command(release, "run", config, "--out", b.TempDir()))
			b.ReportMetric(first.cpuSeconds/earlier.cpuSeconds, "first/release-cpu")
		}
	}
}
