package restore

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"audiorecon/data"
	"audiorecon/internal/testkit"
)

// found returns the positive clipping level of f(x), rounded to 16 bits.
func found(x []float64, f func(float64) float64) float64 {
	const step = 1.0 / (1 << 15)
	y := make([]float64, len(x))
	for i, v := range x {
		y[i] = math.Round(f(v)/step) * step
	}
	p, level := newPeak(1, slices.Max(y)), math.Inf(1)
	for _, v := range y {
		p.add(v)
	}
	var marked []float64
	for i, t := range findTops(y, 44100, [2]pile{p.verdict()}) {
		if t.sign > 0 {
			marked = append(marked, y[i])
		}
	}
	if slices.Sort(marked); marked != nil {
		level = marked[len(marked)/2]
	}
	return level
}

func checkDetection(t *testing.T, name string, x []float64) {
	r, peak := rand.New(rand.NewPCG(1, 1)), slices.Max(x)
	for _, bits := range []int{4, 6, 8, 16} {
		if level := found(x, func(v float64) float64 { return math.Ldexp(math.Round(math.Ldexp(v, bits-1)), 1-bits) }); !math.IsInf(level, 1) {
			t.Errorf("%s at %d bits is taken as clipped at %v", name, bits, level)
		}
	}
	for _, share := range []float64{0.1, 0.4, 0.7} {
		for _, dither := range []float64{0, 1.0 / (1 << 15)} {
			level := found(x, func(v float64) float64 { return min(v, share*peak) + dither*(r.Float64()-r.Float64()) })
			if !(math.Abs(level-share*peak) < 1e-4) && (dither == 0 || share < 0.7) {
				t.Errorf("%s clipped at %v with dither %g: found %v", name, share*peak, dither, level)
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

func TestTonesAreNotClipping(t *testing.T) {
	for _, hertz := range []float64{0, 20, 50, 440, 1000, 6000, 12000} {
		x := make([]float64, 48000)
		for i := range x {
			x[i] = math.Sin(2 * math.Pi * hertz * float64(i) / 48000)
		}
		for _, amplitude := range []float64{1e-4, 0.001, 0.01, 0.99} {
			tone := found(x, func(v float64) float64 { return amplitude * v })
			square := found(x, func(v float64) float64 { return math.Copysign(amplitude, v) })
			if !math.IsInf(min(tone, square), 1) {
				t.Errorf("%v Hz at %v: the tone gives %v and the square %v", hertz, amplitude, tone, square)
			}
		}
	}
}

func TestOneClippedPeakIsFound(t *testing.T) {
	x := make([]float64, 20000)
	for i := range x {
		x[i] = math.Sin(0.21*float64(i)) * 0.5 * (1 + 0.1*math.Sin(0.003*float64(i)))
	}
	copy(x[5000:], []float64{0.6, 0.75, 0.85, 0.9, 0.85, 0.75, 0.6})
	if level := found(x, func(v float64) float64 { return min(v, 0.8125) }); level != 0.8125 {
		t.Errorf("found %v", level)
	}
}

func TestReadGaps(t *testing.T) {
	const two = "[{1.25 1.5} {62 62.5}]"
	for text, want := range map[string]string{
		"1.250000\t1.500000\tcaf\xe9 3\r\n\\\t100\t200\r\n62\t62.5\t\r\n": two,
		"62,0\t62,5\tx\n1,25\t1,5\ty":                                     two,
		"\ufeffstart,end\n1.25,1.5,first\n\"62\",\"62.5\"\n,\n":           two,
		"# s\n1,25;1,4\n1.3 1.5\n1:02 1:02.5":                             two,
		"1.25, 1.5\n62, 62.5":                                             two,
		"\xff\xfe1\x00 \x002\x00":                                         "[{1 2}]",
		"1 2\n3\t3\tpoint":                                                ":2: the gap ends",
		"1,25,1,5":                                                        ":1: \"1,25,1,5\" is not",
		"start,duration\n1,2":                                             ":1:",
		"1.25e+00 1.5E0\n6.2e+01,6.25e+01":                                two,
		"1 2\n#DIV/0!\t4":                                                 ":2: \"#DIV/0!",
		"-1 2":                                                            ":1:",
		"\n":                                                              "no gaps",
	} {
		path := filepath.Join(t.TempDir(), "gaps.txt")
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		if gaps, err := ReadGaps(path); !strings.Contains(fmt.Sprint(gaps, err), want) {
			t.Errorf("%q gives %v, %v; want %s", text, gaps, err, want)
		}
	}
}
