package cli

import (
	"math"
	"testing"

	"audiorecon/data"
	"audiorecon/dsp"
	"audiorecon/experiments"
)

func TestSpectrogramsUseTheDisplayWindow(t *testing.T) {
	x := make([]float64, 4000)
	x[2000] = 1
	subject := experiments.NewSubject(data.Signal{Samples: x, Rate: 8000})
	design, err := dsp.Gabor(dsp.Sine, 2048, 1024, 2048)
	if err != nil {
		t.Fatal(err)
	}
	frame := design.Frame(len(x), 1)
	for _, c := range []struct {
		coefficients          []float64
		asked, ms, observedMS float64
	}{{nil, 0, 32, 32}, {nil, 10, 10, 10}, {frame.Analyse(x), 0, 256, 256}, {frame.Analyse(x), 10, 10, 256}} {
		f, err := inspectionFigures("", subject, experiments.Outcome{Observed: x, Reconstructed: x, Frame: frame, Coefficients: c.coefficients}, c.asked)
		near := func(hertzPerBin, ms float64) bool { return math.Abs(1000/hertzPerBin-ms) < 1e-9 }
		ownReference := f.OriginalTF.Magnitude != nil
		if err != nil || !near(f.Original.HertzPerBin, c.ms) || !near(f.Result.HertzPerBin, c.ms) || !near(f.ObservedTF.HertzPerBin, c.observedMS) ||
			ownReference != (c.ms != c.observedMS) {
			t.Errorf("with --window-ms %g: %+v, %+v, %v", c.asked, f.Original, f.ObservedTF, err)
		}
	}
	expect(t, 2, "--window-ms: 0 is not from 1 to 1000", "inspect", "quick", "--out", t.TempDir(), "--window-ms", "0")
}
