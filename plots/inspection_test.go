package plots

import (
	"bytes"
	"image/png"
	"math"
	"os/exec"
	"path/filepath"
	"testing"

	"audiorecon/internal/testkit"
)

func TestInspection(t *testing.T) {
	t.Parallel()
	signal := make([]float64, 60*44100)
	for n := range signal {
		signal[n] = math.Sin(float64(n)/9) * math.Exp(-float64(n)/44100) // a steady tone is slow to rasterize
	}
	low := Spectrogram{Frames: 2584, Bins: 1025, Magnitude: func(bin, _ int) float64 { return math.Exp(-float64(bin) / 100) }, SecondsPerFrame: 0.023, HertzPerBin: 21.5}
	dir := t.TempDir()
	files, warnings, err := Inspection{Rate: 44100, Reference: signal, Observed: signal, Reconstructed: signal,
		Original: low, ObservedTF: low, Result: low, Iterations: []int{1, 2}, Objective: []float64{2, 1}, SDR: []float64{3, math.Inf(1)}}.Write(dir)
	if len(files) != 9 || warnings != nil || err != nil {
		t.Fatal(files, warnings, err)
	}
	for _, file := range files {
		if size := len(read(t, file)); size > 1<<20 {
			t.Errorf("%s has %d bytes", file, size)
		}
	}
	if files, _, err := (Inspection{}).Write(t.TempDir()); len(files) != 6 || err != nil {
		t.Errorf("an empty inspection gave %q, %v", files, err)
	}

	fromPDF, err := exec.CommandContext(t.Context(), testkit.Program(t, "pdftoppm"), "-png", "-r", "50", filepath.Join(dir, "observation.pdf")).Output()
	if err != nil {
		t.Fatal(err)
	}
	for format, data := range map[string][]byte{"PDF": fromPDF, "PNG": []byte(read(t, dir, "observation.png"))} {
		img, err := png.Decode(bytes.NewReader(data))
		if err != nil {
			t.Fatal(err)
		}
		size := img.Bounds().Size()
		_, top, _, _ := img.At(size.X/2, size.Y/3).RGBA()
		if _, bottom, _, _ := img.At(size.X/2, size.Y*2/3).RGBA(); bottom <= top {
			t.Errorf("%s: low frequencies are not at the bottom", format)
		}
	}
}
