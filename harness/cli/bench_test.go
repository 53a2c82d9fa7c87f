package cli

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"audiorecon/data"
	"audiorecon/dsp"
	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/study"
	"audiorecon/internal/testkit"
)

// A trial is one recording, damaged and saved in 16 bits.
type trial struct {
	in, out  string
	original *experiments.Subject
	experiments.Outcome
}

// repairSurvey degrades the survey's ten recordings, and reports what repair
// gains on the samples that counts picks.
func repairSurvey(b *testing.B, degradation string, counts func(t trial, i int) bool, repair func(trial)) {
	testkit.Survey(b)
	dataDir := testkit.Published(b)
	c := must(config.Parse("damage.yaml", []byte("signals: sqam-full\nparameters: {solver: observed, "+degradation+"}")))
	p := must(study.NewPlan(c, dataDir, func(string) {}))
	var gain, audio, spent float64
	least := math.Inf(1)
	for i := range p.Len() {
		signal, v := p.Case(i)
		t := trial{original: must(p.Load(signal, dataDir)), out: filepath.Join(b.TempDir(), "out.wav")}
		t.Outcome = must(new(experiments.Runner).Run(b.Context(), experiments.Case{Subject: t.original, Setting: v.Setting}))
		t.in = writeAudio(b, filepath.Join(b.TempDir(), "in.wav"), signal.Rate, data.PCM16, t.Observed)
		start := time.Now()
		repair(t)
		spent, audio = spent+time.Since(start).Seconds(), audio+float64(signal.Samples)/float64(signal.Rate)
		sdr := func(path string) float64 {
			return dsp.SDR(t.original.Samples, readAudio(b, path).channels[0], func(i int) bool { return counts(t, i) })
		}
		g := sdr(t.out) - sdr(t.in)
		gain, least = gain+g, min(least, g)
	}
	b.ReportMetric(gain/float64(p.Len()), "dB-gain")
	b.ReportMetric(least, "dB-least")
	b.ReportMetric(audio/spent, "×real-time")
}

// gapLabels writes where a trial's samples were dropped.
func gapLabels(b *testing.B, t trial) string {
	var text []byte
	for i := 1; i < len(t.Kept); i++ {
		if t.Kept[i] != t.Kept[i-1] {
			text = fmt.Appendf(text, "%.6f%s", float64(i)/float64(t.original.Rate), map[bool]string{false: "\t", true: "\n"}[t.Kept[i]])
		}
	}
	return write(b, filepath.Join(b.TempDir(), "gaps.txt"), string(text))
}

// BenchmarkRestore declips beside ffmpeg's adeclip, fills gaps and dequantizes.
func BenchmarkRestore(b *testing.B) {
	clipped := func(t trial, i int) bool { return t.original.Samples[i] != t.Observed[i] }
	b.Run("declip", func(b *testing.B) {
		repairSurvey(b, "clip_sdr: 10", clipped, func(t trial) { expect(b, 0, "Restored", "restore", t.in, t.out) })
	})
	b.Run("adeclip", func(b *testing.B) {
		repairSurvey(b, "clip_sdr: 10", clipped, func(t trial) {
			check(b, exec.Command(testkit.Program(b, "ffmpeg"), "-i", t.in, "-af", "adeclip", "-c:a", "pcm_f32le", t.out).Run())
		})
	})
	for _, ms := range []int{20, 50} {
		damage, missing := fmt.Sprint("gap_table: published, gap_ms: ", ms), func(t trial, i int) bool { return !t.Kept[i] }
		b.Run(fmt.Sprint(ms, "ms"), func(b *testing.B) {
			repairSurvey(b, damage, missing, func(t trial) { expect(b, 0, "Restored", "restore", t.in, t.out, "--gaps", gapLabels(b, t)) })
		})
		b.Run(fmt.Sprint(ms, "ms-unlabelled"), func(b *testing.B) {
			repairSurvey(b, damage, missing, func(t trial) { succeed(b, "restore", t.in, t.out) })
		})
	}
	for _, bits := range []int{4, 8, 12} {
		b.Run(fmt.Sprint(bits, "bits"), func(b *testing.B) {
			repairSurvey(b, fmt.Sprint("bT: ", bits), func(trial, int) bool { return true }, func(t trial) {
				expect(b, 0, "moved", "restore", t.in, t.out, fmt.Sprint("--bits=", bits))
			})
		})
	}
}

// BenchmarkIdleMethod gives the whole cost of a case, scoring included, for a
// method that returns its input, over the C baseline's solve.
func BenchmarkIdleMethod(b *testing.B) {
	baseline, home := testkit.Baseline(b), b.TempDir()
	write(b, filepath.Join(home, "idle.py"), `import os, scipy.io as io
for folder in open(os.environ["AUDIORECON_CASES"]).read().splitlines():
    io.savemat(folder + "/result.mat", {"reconstructed": io.loadmat(folder + "/case.mat")["observed"]})
`)
	for _, language := range []string{"go", "python"} {
		b.Run(language, func(b *testing.B) {
			command := fakeCommand("none")
			if language == "python" {
				testkit.SciPy(b)
				command = "[python3, idle.py]"
			}
			const cases = 4 * 32
			config := write(b, filepath.Join(home, "idle.yaml"),
				"signals: builtin\ngrid: {pT: 0.5, bits: 8, seed: {from: 1, to: 32, step: 1}}\nmethods: {Idle: {command: "+command+"}}")
			for b.Loop() {
				succeed(b, "run", config, "--out", b.TempDir(), "--no-plots", "--workers=1")
			}
			b.ReportMetric(b.Elapsed().Seconds()*1000/float64(b.N*cases)/baseline(), "baselines/case")
		})
	}
}

// BenchmarkSweep gives the CPU time of the paper's whole study, figures included,
// over that of the C baseline for as many solves. It runs a signal at a time with the
// baseline between them, as a shared machine's speed drifts.
func BenchmarkSweep(b *testing.B) {
	const solves = 9900
	signals := strings.Fields("a08 a16 a18 a25 a35 a41 a42 a58 a60 a66")
	baseline, dataDir := testkit.Baseline(b), testkit.Published(b)
	var seconds, ms float64
	timed := func(out string, args ...string) {
		cmd := program(b, append([]string{"run", "paper", "--data", dataDir, "--out", out}, args...)...)
		check(b, cmd.Run())
		seconds, ms = seconds+(cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime()).Seconds(), ms+baseline()/float64(len(signals)+1)
	}
	for b.Loop() {
		out := b.TempDir()
		for _, signal := range signals {
			timed(out, "signals=sqam:"+signal, "--no-plots")
		}
		timed(out)
	}
	b.ReportMetric(seconds/float64(b.N), "CPU-s")
	b.ReportMetric(ms/float64(b.N), "baseline-ms")
	b.ReportMetric(1000*seconds/(solves*ms), "baselines/solve")
}
