package cli

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"audiorecon/data"
	"audiorecon/dsp"
	"audiorecon/experiments"
	"audiorecon/internal/testkit"
)

// repairSurvey degrades the survey's ten recordings, saves them in 16 bits and
// reports what repair gains on the samples that counts picks.
func repairSurvey(b *testing.B, degradation string, counts func(original, peak float64) bool, repair func(in, out string)) {
	sources, err := data.Resolve([]string{testkit.Survey(b)}, ".")
	check(b, err)
	setting, err := experiments.ParseSetting(degradation + " iterations=0")
	check(b, err)
	var gain, audio, spent float64
	least := math.Inf(1)
	for _, source := range sources {
		s, _, err := source.Load("", data.Excerpt{})
		check(b, err)
		o, err := new(experiments.Runner).Run(b.Context(), experiments.Case{Subject: experiments.NewSubject(s), Setting: setting})
		check(b, err)
		in, out := writeAudio(b, filepath.Join(b.TempDir(), "in.wav"), s.Rate, data.PCM16, o.Observed), filepath.Join(b.TempDir(), "out.wav")
		start := time.Now()
		repair(in, out)
		spent, audio = spent+time.Since(start).Seconds(), audio+float64(len(s.Samples))/float64(s.Rate)
		peak := slices.Max(o.Observed)
		among := func(i int) bool { return counts(s.Samples[i], peak) }
		g := dsp.SDR(s.Samples, readAudio(b, out).channels[0], among) - dsp.SDR(s.Samples, readAudio(b, in).channels[0], among)
		gain, least = gain+g, min(least, g)
	}
	b.ReportMetric(gain/float64(len(sources)), "dB-gain")
	b.ReportMetric(least, "dB-least")
	b.ReportMetric(audio/spent, "×real-time")
}

// BenchmarkRestore declips beside ffmpeg's adeclip, and dequantizes.
func BenchmarkRestore(b *testing.B) {
	clipped := func(original, peak float64) bool { return math.Abs(original) > peak }
	b.Run("declip", func(b *testing.B) {
		repairSurvey(b, "clip_sdr=10", clipped, func(in, out string) { expect(b, 0, "Restored", "restore", in, out) })
	})
	b.Run("adeclip", func(b *testing.B) {
		repairSurvey(b, "clip_sdr=10", clipped, func(in, out string) {
			check(b, exec.Command(testkit.Program(b, "ffmpeg"), "-i", in, "-af", "adeclip", "-c:a", "pcm_f32le", out).Run())
		})
	})
	for _, bits := range []int{4, 8, 12} {
		b.Run(fmt.Sprint(bits, "bits"), func(b *testing.B) {
			repairSurvey(b, fmt.Sprint("bT=", bits), func(_, _ float64) bool { return true }, func(in, out string) {
				expect(b, 0, "Restored", "restore", in, out, fmt.Sprint("--bits=", bits))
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
