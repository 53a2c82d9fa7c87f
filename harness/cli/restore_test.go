package cli

import (
	"context"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"audiorecon/data"
	"audiorecon/dsp"
	"audiorecon/harness/internal/restore"
)

// At 8 kHz a block is 81,920 samples, so this signal has one join, and is quick.
const restoreRate, join = 8000, 40 * 2048

func steadyTones(n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		t := float64(i)
		x[i] = 0.5*math.Sin(0.11*t) + 0.25*math.Sin(0.237*t) + 0.1*math.Sin(0.41*t)
	}
	return x
}

func mapped(x []float64, f func(float64) float64) []float64 {
	y := make([]float64, len(x))
	for i, v := range x {
		y[i] = f(v)
	}
	return y
}

func TestRestoreDeclipsAcrossBlocks(t *testing.T) {
	t.Chdir(t.TempDir())
	x := steadyTones(join + 20000)
	writeAudio(t, "in.wav", restoreRate, data.PCM16, mapped(x, func(v float64) float64 { return min(max(v, -0.6), 0.45) }), x)
	expect(t, 0, "Channel 2: no clipping found", "restore", "in.wav", "out.wav")
	in, out := readAudio(t, "in.wav"), readAudio(t, "out.wav")
	if out.rate != restoreRate || !slices.Equal(out.channels[1], in.channels[1]) {
		t.Fatal("the rate or the undamaged channel changed")
	}
	damaged, y := in.channels[0], out.channels[0]
	for i, v := range damaged {
		if v > -0.5999 && v < 0.4499 && y[i] != v {
			t.Fatalf("undamaged sample %d changed", i)
		}
	}
	if gain := dsp.SDR(x, y, nil) - dsp.SDR(x, damaged, nil); gain < 20 {
		t.Errorf("the gain is %.1f dB", gain)
	}
	// The signal is steady, so the error at the join should be like that before it.
	worst := func(lo, hi int) (e float64) {
		for i := lo; i < hi; i++ {
			e = max(e, math.Abs(x[i]-y[i]))
		}
		return e
	}
	if at, away := worst(join-2048, join+4096), worst(20000, 60000); at > 1.5*away {
		t.Errorf("the error is %g at the join and %g away from it", at, away)
	}
}

func TestRestoreCombinesDamage(t *testing.T) {
	t.Chdir(t.TempDir())
	x := steadyTones(12000)
	damaged := mapped(x, func(v float64) float64 { return math.Round(min(max(v, -0.625), 0.625)*32) / 32 })
	clear(damaged[4000:4160])
	writeAudio(t, "in.wav", restoreRate, data.PCM16, damaged)
	write(t, "labels.txt", "0.500000\t0.520000\tdrop-out\n")
	expect(t, 0, "Gaps to fill: 1,", "restore", "in.wav", "out.wav", "--clip=0.625", "--bits=6", "--gaps=labels.txt")
	y := readAudio(t, "out.wav").channels[0]
	for name, among := range map[string]func(int) bool{
		"gap":       func(i int) bool { return i >= 4000 && i < 4160 },
		"clipped":   func(i int) bool { return math.Abs(damaged[i]) == 0.625 },
		"quantized": func(i int) bool { return i > 4160 && math.Abs(damaged[i]) < 0.625 },
	} {
		if gain := dsp.SDR(x, y, among) - dsp.SDR(x, damaged, among); !(gain > 3) {
			t.Errorf("the %s samples gain %.1f dB", name, gain)
		}
	}
	expect(t, 1, "no level of a quantizer with 4 bits", "restore", "in.wav", "other.wav", "--bits=4")
	expect(t, 1, "in seconds", "restore", "in.wav", "other.wav", "--gaps", write(t, "late.txt", "4000 4160\n"))
}

func TestRestoreDoesNotWorsenWhatItCannotDequantize(t *testing.T) {
	t.Chdir(t.TempDir())
	// Noise well above the quantizer's leaves nothing to recover.
	random := rand.New(rand.NewPCG(1, 2))
	x := mapped(steadyTones(12000), func(v float64) float64 { return v + 0.01*random.NormFloat64() })
	damaged := mapped(x, func(v float64) float64 { return math.Round(v*2048) / 2048 })
	expect(t, 0, "(100 %)", "restore", writeAudio(t, "in.wav", restoreRate, data.PCM16, damaged), "out.wav", "--bits=12")
	if gain := dsp.SDR(x, readAudio(t, "out.wav").channels[0], nil) - dsp.SDR(x, damaged, nil); !(gain > -0.05) {
		t.Errorf("the gain is %.2f dB", gain)
	}
}

func TestRestoreToPCMLowersTheGain(t *testing.T) {
	t.Chdir(t.TempDir())
	x := steadyTones(12000)
	writeAudio(t, "in.wav", restoreRate, data.PCM16, mapped(x, func(v float64) float64 { return 2 * v }))
	expect(t, 0, "Lowered the gain by 4.", "restore", "in.wav", "out.wav", "--pcm=16")
	y := readAudio(t, "out.wav").channels[0]
	if peak := max(slices.Max(y), -slices.Min(y)); peak < 0.999 || dsp.SDR(x, mapped(y, func(v float64) float64 { return v * 0.85 }), nil) < 25 {
		t.Errorf("the output is not the restored signal at full scale; its peak is %v", peak)
	}
}

func TestRestoreLeavesFilesAlone(t *testing.T) {
	t.Chdir(t.TempDir())
	x := steadyTones(5000)
	writeAudio(t, "in.wav", restoreRate, data.Float64, x)
	expect(t, 1, "--force", "restore", "in.wav", write(t, "out.wav", "precious"))
	if read(t, "out.wav") != "precious" {
		t.Fatal("out.wav was overwritten")
	}
	expect(t, 0, "No damage found", "restore", "in.wav", "out.wav", "--force")
	if !slices.Equal(readAudio(t, "out.wav").channels[0], x) {
		t.Error("an undamaged file changed")
	}

	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	job := restore.Job{
		In: writeAudio(t, "in.wav", restoreRate, data.PCM16, append(make([]float64, join+9000), x...)), Out: "cut.wav", Clip: 0.5, PCM: 16, Workers: 1,
		Say: func(string) {}, Warn: func(string) {}, Progress: func(done, _ float64) {
			if done > 0 {
				interrupt()
			}
		},
	}
	err := job.Run(ctx)
	if entries, _ := os.ReadDir("."); err == nil || len(entries) != 2 {
		t.Errorf("an interrupted run returns %v and leaves %v", err, entries)
	}
}
