package cli

import (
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

// BenchmarkRestore clips the survey's ten recordings to 10 dB, saves them in 16
// bits and repairs them, with restore and with ffmpeg's adeclip.
func BenchmarkRestore(b *testing.B) {
	sources, err := data.Resolve([]string{testkit.Survey(b)}, ".")
	check(b, err)
	clipping, err := experiments.ParseSetting("clip_sdr=10 iterations=0")
	check(b, err)
	for _, tool := range []string{"restore", "adeclip"} {
		b.Run(tool, func(b *testing.B) {
			var gain, audio, spent float64
			for _, source := range sources {
				s, _, err := source.Load("", data.Excerpt{})
				check(b, err)
				o, err := new(experiments.Runner).Run(b.Context(), experiments.Case{Subject: experiments.NewSubject(s), Setting: clipping})
				check(b, err)
				in, out := writeAudio(b, filepath.Join(b.TempDir(), "in.wav"), s.Rate, data.PCM16, o.Observed), filepath.Join(b.TempDir(), "out.wav")
				start := time.Now()
				if tool == "restore" {
					expect(b, 0, "Restored", "restore", in, out)
				} else {
					check(b, exec.Command(testkit.Program(b, "ffmpeg"), "-i", in, "-af", "adeclip", "-c:a", "pcm_f32le", out).Run())
				}
				spent, audio = spent+time.Since(start).Seconds(), audio+float64(len(s.Samples))/float64(s.Rate)
				level := slices.Max(o.Observed)
				clipped := func(i int) bool { return math.Abs(s.Samples[i]) > level }
				gain += dsp.SDR(s.Samples, readAudio(b, out).channels[0], clipped) - dsp.SDR(s.Samples, readAudio(b, in).channels[0], clipped)
			}
			b.ReportMetric(gain/float64(len(sources)), "dB-gain")
			b.ReportMetric(audio/spent, "×real-time")
		})
	}
}
