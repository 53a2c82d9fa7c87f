package restore

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"audiorecon/data"
	"audiorecon/dsp/detect"
	"audiorecon/internal/testkit"
)

// foundLevel returns the positive clipping level of f(x), rounded to 16 bits.
func foundLevel(x []float64, f func(float64) float64) float64 {
	const step = 1.0 / (1 << 15)
	y := make([]float64, len(x))
	for i, v := range x {
		y[i] = math.Round(f(v)/step) * step
	}
	scanner := detect.NewScanner(min(0, slices.Min(y)), max(0, slices.Max(y)))
	for _, v := range y {
		scanner.Add(v)
	}
	level := math.Inf(1)
	var marked []float64
	for i, mark := range detect.Clipping(y, 44100, scanner.Levels()) {
		if mark.Sign > 0 {
			marked = append(marked, y[i])
		}
	}
	slices.Sort(marked)
	if marked != nil {
		level = marked[len(marked)/2]
	}
	return level
}

func checkDetection(t *testing.T, name string, x []float64) {
	r := rand.New(rand.NewPCG(1, 1))
	peak := slices.Max(x)
	for _, bits := range []int{4, 6, 8, 16} {
		if level := foundLevel(x, func(v float64) float64 { return math.Ldexp(math.Round(math.Ldexp(v, bits-1)), 1-bits) }); !math.IsInf(level, 1) {
			t.Errorf("%s at %d bits is taken as clipped at %v", name, bits, level)
		}
	}
	for _, fraction := range []float64{0.1, 0.4, 0.7} {
		for _, dither := range []float64{0, 1.0 / (1 << 15)} {
			level := foundLevel(x, func(v float64) float64 { return min(v, fraction*peak) + dither*(r.Float64()-r.Float64()) })
			if !(math.Abs(level-fraction*peak) < 1e-4) && (dither == 0 || fraction < 0.7) {
				t.Errorf("%s clipped at %v with dither %g: found %v", name, fraction*peak, dither, level)
			}
		}
	}
}

func TestClippingInRecordings(t *testing.T) {
	for _, spec := range []string{"builtin", "survey"} {
		t.Run(spec, func(t *testing.T) {
			if spec == "survey" {
				spec = testkit.Survey(t)
			}
			sources, err := data.Resolve([]string{spec}, ".")
			if err != nil {
				t.Fatal(err)
			}
			for _, source := range sources {
				s, _, err := source.Load("", data.Excerpt{})
				if err != nil {
					t.Fatal(err)
				}
				checkDetection(t, s.Name, s.Samples)
			}
		})
	}
}
