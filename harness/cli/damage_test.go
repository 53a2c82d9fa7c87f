package cli

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"audiorecon/data"
	"audiorecon/dsp"
	"audiorecon/internal/testkit"
)

// A process is something that happens to audio, in a test's folder.
type process func(t *testing.T, x []float64) []float64

const musicRate = 22050

// music is two thirds of a second of three notes of wavering loudness, with peaks near 0.85.
func music() []float64 {
	x := make([]float64, 2*musicRate/3)
	for i := range x {
		t := float64(i) / musicRate
		for n, hertz := range []float64{131, 196.7, 311.3} {
			for k := 1.0; k <= 4; k++ {
				x[i] += 0.17 / k * (1 + 0.3*math.Sin(float64(7+4*n)*t)) * math.Sin(2*math.Pi*k*hertz*t+k*k) * min(1, 50*t, 50*(0.667-t))
			}
		}
	}
	return x
}

func sampleBySample(f func(i int, v float64) float64) process {
	return func(_ *testing.T, x []float64) []float64 {
		y := make([]float64, len(x))
		for i, v := range x {
			y[i] = f(i, v)
		}
		return y
	}
}

func noise(i int) float64 { return rand.New(rand.NewPCG(uint64(i), 18)).NormFloat64() }

// through passes audio through ffmpeg with the given options, and back to its rate and length.
func through(options string) process {
	return func(t *testing.T, x []float64) []float64 {
		dir := t.TempDir()
		between := filepath.Join(dir, "between")
		out := filepath.Join(dir, "out.wav")
		for _, args := range [][]string{
			slices.Concat([]string{writeAudio(t, filepath.Join(dir, "in.wav"), musicRate, data.Float32, x)}, strings.Fields(options), []string{between}),
			{between, "-ar", fmt.Sprint(musicRate), "-c:a", "pcm_f32le", out},
		} {
			if output, err := exec.Command(testkit.Program(t, "ffmpeg"), append([]string{"-v", "error", "-i"}, args...)...).CombinedOutput(); err != nil {
				t.Fatalf("%v: %s", err, output)
			}
		}
		return append(readAudio(t, out).channels[0], make([]float64, len(x))...)[:len(x)]
	}
}

var untouched = sampleBySample(func(_ int, v float64) float64 { return v })

func TestClippingIsRepairedWhateverCameAfter(t *testing.T) {
	for name, c := range map[string]struct {
		after process
		// lossy says that the reference is the original, not the original after the same process.
		lossy bool
		gain  float64
	}{
		"nothing":     {untouched, false, 30},
		"a click":     {sampleBySample(func(i int, v float64) float64 { return cmp.Or(map[int]float64{7000: 0.9, 7001: -0.7}[i], v) }), false, 25},
		"faint noise": {sampleBySample(func(i int, v float64) float64 { return v + noise(i)/(1<<15) }), true, 30},
		"noise":       {sampleBySample(func(i int, v float64) float64 { return v + noise(i)*1e-4 }), true, 30},
		"shaped dither": {sampleBySample(func(i int, v float64) float64 {
			return v + (noise(i+2)-2*noise(i+1)+noise(i))*1e-4
		}), true, 30},
		"resampling":    {through("-ar 16000 -f wav -c:a pcm_f32le"), false, 20},
		"MP3":           {through("-b:a 96k -f mp3"), false, 8},
		"a high-pass":   {through("-af highpass=10 -f wav -c:a pcm_f32le"), false, 10},
		"a lower level": {sampleBySample(func(i int, v float64) float64 { return v * min(1, 0.7+float64(i/6000)) }), false, 20},
		"a fade":        {sampleBySample(func(i int, v float64) float64 { return v * (1 - float64(i)/1e5) }), false, 15},
		"µ-law":         {through("-f wav -c:a pcm_mulaw"), true, 12},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			dir := t.TempDir()
			reference := music()
			damaged := c.after(t, mapped(reference, func(v float64) float64 { return min(max(v, -0.4), 0.4) }))
			if !c.lossy {
				reference = c.after(t, reference)
			}
			in := writeAudio(t, filepath.Join(dir, "in.wav"), musicRate, data.PCM16, damaged)
			out := filepath.Join(dir, "out.wav")
			expect(t, 0, "Restored", "restore", in, out, "--workers=1")
			if gain := dsp.SDR(reference, readAudio(t, out).channels[0], nil) - dsp.SDR(reference, damaged, nil); !(gain > c.gain) {
				t.Errorf("the gain is %.1f dB, want %g", gain, c.gain)
			}
		})
	}
}

func TestDropOutsAreFoundLabelledAndFilled(t *testing.T) {
	t.Chdir(t.TempDir())
	x, damaged := music(), music()
	clear(damaged[4410:4630])
	clear(damaged[8820:8840])
	writeAudio(t, "in.wav", musicRate, data.PCM16, damaged, mapped(x, func(v float64) float64 { return min(v, 0.6) }))
	wantText(t, succeed(t, "restore", "in.wav", "--dry-run", "--labels", "found.txt"), "drop-outs of digital zeros: 2, 11 ms in all", "Channel 2:", "certain")
	wantText(t, read(t, "found.txt"), "0.200000\t0.209977\tdrop-out, channel 1\n", "\tclipping, channel 2\n")
	if len(must(os.ReadDir("."))) != 2 {
		t.Error("a dry run wrote audio")
	}
	expect(t, 1, "found.txt exists", "restore", "in.wav", "--dry-run", "--labels", "found.txt")
	expect(t, 0, "Gaps to fill: 2,", "restore", "in.wav", "--dry-run", "--gaps", "found.txt")
	expect(t, 0, "Restored", "restore", "in.wav", "out.wav")
	if gain := dsp.SDR(x, readAudio(t, "out.wav").channels[0], nil) - dsp.SDR(x, damaged, nil); !(gain > 25) {
		t.Errorf("the gain is %.1f dB", gain)
	}
}

func TestWhatCannotBeRepairedIsLeftAlone(t *testing.T) {
	for says, f := range map[string]func(float64) float64{
		"--clip or its times with --gaps": func(v float64) float64 { return 0.4 * math.Tanh(v/0.4) },
		"wrap round":                      func(v float64) float64 { return math.Mod(1.6*v+3, 2) - 1 },
	} {
		t.Chdir(t.TempDir())
		output := succeed(t, "restore", writeAudio(t, "in.wav", musicRate, data.PCM16, mapped(music(), f)), "out.wav")
		wantText(t, output, says, "Nothing was repaired")
		if !slices.Equal(readAudio(t, "in.wav").channels[0], readAudio(t, "out.wav").channels[0]) {
			t.Errorf("a sample changed:\n%s", output)
		}
	}
}

func TestUndamagedAudioRaisesNoAlarm(t *testing.T) {
	quiet := func(t *testing.T, path string) {
		wantText(t, succeed(t, "restore", path, "--dry-run"), "No damage found")
	}
	t.Run("survey", func(t *testing.T) {
		for _, path := range must(filepath.Glob(filepath.Join(testkit.Survey(t), "*.wav"))) {
			quiet(t, path)
			dir := t.TempDir()
			outputs := []string{"-b:a", "128k", "a.mp3", "-ar", "48000", "b.wav", "-af", "alimiter=level_in=16:limit=0.9:level=0", "c.wav"}
			cmd := exec.Command(testkit.Program(t, "ffmpeg"), append([]string{"-v", "error", "-i", must(filepath.Abs(path))}, outputs...)...)
			cmd.Dir = dir
			check(t, cmd.Run())
			for _, name := range []string{"a.mp3", "b.wav", "c.wav"} {
				quiet(t, filepath.Join(dir, name))
			}
		}
	})
	t.Run("speech", func(t *testing.T) {
		for _, voice := range []string{"en", "fr", "de+f3"} {
			path := filepath.Join(t.TempDir(), "speech.wav")
			check(t, exec.Command(testkit.Program(t, "espeak-ng"), "-v", voice, "-w", path, "Peter picked a packet of tickets. Strict texts ask exact facts, abrupt and loud.").Run())
			quiet(t, path)
		}
	})
	t.Run("tones and edits", func(t *testing.T) {
		sine := func(i int) float64 { return math.Sin(2 * math.Pi * 997 * float64(i) / musicRate) }
		for name, f := range map[string]func(i int, v float64) float64{
			"sine":   func(i int, _ float64) float64 { return sine(i) },
			"square": func(i int, _ float64) float64 { return math.Copysign(1, sine(i)) },
			"pulses": func(i int, _ float64) float64 { return float64(i / 50 % 2) },
			"gated":  func(i int, v float64) float64 { return v * float64(1-i/3000%2) },
			"faded":  func(i int, v float64) float64 { return v * min(max(math.Abs(float64(i-7000))/110-3, 0), 1) },
		} {
			quiet(t, writeAudio(t, filepath.Join(t.TempDir(), name+".wav"), musicRate, data.PCM16, sampleBySample(f)(t, music())))
		}
	})
}

func TestRestoreWorksInAPipeAndKeepsTags(t *testing.T) {
	t.Chdir(t.TempDir())
	writeAudio(t, "in.wav", musicRate, data.PCM16, music())
	flac := must(exec.Command(testkit.Program(t, "ffmpeg"), "-v", "error", "-i", "in.wav", "-metadata", "title=Kept", "-metadata", "mood=calm", "-f", "flac", "-").Output())
	var messages strings.Builder
	cmd := program(t, "restore", "-", "-", "--pcm=24")
	cmd.Stdin = bytes.NewReader(flac)
	cmd.Stderr = &messages
	wav := string(must(cmd.Output()))
	wantText(t, messages.String(), `Not carried over: the tag "MOOD"`)
	if !strings.Contains(wav, "INAM\x05\x00\x00\x00Kept") || !slices.Equal(readAudio(t, write(t, "out.wav", wav)).channels[0], readAudio(t, "in.wav").channels[0]) {
		t.Errorf("the title or the samples are lost: %.200q", wav)
	}
}
