package dsp_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"

	"audiorecon/dsp"
)

func chord(n int) []float64 {
	x := make([]float64, n)
	for i := range x {
		t := 2 * math.Pi * float64(i) / float64(n)
		x[i] = 0.5*math.Sin(83*t) + 0.3*math.Sin(205*t)
	}
	return x
}

func check[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

// Declip a signal.
func ExampleReconstruction() {
	x := chord(8192)
	frame := check(dsp.Gabor(dsp.Hann, 1024, 256, 1024)).Frame(len(x), 1)
	sensor := dsp.Sensor{Low: -0.5, High: 0.5}
	clipped := make([]float64, len(x))
	box := dsp.NewBox(frame.Domain())
	for i, v := range x {
		clipped[i] = sensor.Observe(v)
		box.Lo[i], box.Hi[i] = sensor.Interval(clipped[i])
	}

	r := dsp.Reconstruction{Frame: frame, Time: box, AutoSteps: true}
	estimate, _, err := r.Solve(context.Background(), dsp.Options{Iterations: 300})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f dB before, %.0f dB after\n", dsp.SDR(x, clipped, nil), dsp.SDR(x, estimate.Signal, nil))
	// Output: 13 dB before, 74 dB after
}

// Reconstruct from three domains: coarse samples, Gabor coefficients and MDCT
// coefficients. Each further domain narrows the solution down.
func ExampleReconstruction_threeDomains() {
	x := chord(4096)
	gabor := check(dsp.Gabor(dsp.Sine, 512, 256, 512)).Frame(len(x), 1)
	mdct := check(dsp.MDCT(dsp.Sine, 256)).Frame(len(x), 1)
	random := rand.New(rand.NewPCG(1, 2))
	// observe quantizes a random eighth of the values that it is offered.
	observe := func(box *dsp.Box, i int, v float64, bits int, scale float64) {
		sensor := (dsp.Sensor{Low: -scale, High: scale, Bits: bits, Scale: scale})
		if random.IntN(8) == 0 {
			box.Lo[i], box.Hi[i] = sensor.Interval(sensor.Observe(v))
		}
	}
	coefficients := func(f *dsp.Frame) *dsp.Box {
		c := f.Analyse(x)
		box := dsp.NewBox(f.Range())
		for n := range f.Frames() {
			for bin := range f.Bins() {
				re, im := f.Index(bin, n)
				observe(box, re, c[re], 10, 8)
				if f.Multiplicity(bin) == 2 {
					observe(box, im, c[im], 10, 8)
				}
			}
		}
		return box
	}
	r := dsp.Reconstruction{Frame: gabor, AutoSteps: true}
	report := func(domains string) {
		estimate, _, err := r.Solve(context.Background(), dsp.Options{Iterations: 1000})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %.0f dB\n", domains, dsp.SDR(x, estimate.Signal, nil))
	}

	r.Time = dsp.NewBox(gabor.Domain())
	for i, v := range x {
		observe(r.Time, i, v, 2, 1)
	}
	report("time")
	r.Coefficients = coefficients(gabor)
	report("and Gabor")
	r.Others = []dsp.Constraint{{Operator: mdct, Box: coefficients(mdct)}}
	report("and MDCT")
	// Output:
	// time: 10 dB
	// and Gabor: 13 dB
	// and MDCT: 15 dB
}

// Any problem of the form f + g + Σ h∘L goes to Minimize. This one finds the
// sparsest coefficients, in the ℓ1 sense, whose first one is at least 2.
func ExampleMinimize() {
	frame := check(dsp.MDCT(dsp.Sine, 8)).Frame(8, 1)
	box := dsp.NewBox(frame.Range())
	first, _ := frame.Index(0, 0)
	box.Lo[first] = 2
	p := dsp.Problem{Space: frame.Range(), G: dsp.NewL1(frame, nil), Terms: []dsp.Term{{H: box, L: dsp.Identity(frame.Range())}}}
	u, stats, err := dsp.Minimize(context.Background(), p, nil, dsp.Options{Iterations: 1000, Tolerance: 1e-9})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("first %.3f, norm %.3f, stopped by the %v\n", u[first], p.G.Value(u), stats.Status)
	// Output: first 2.000, norm 2.000, stopped by the tolerance
}

func ExampleGrader() {
	x := chord(8000)
	grader := check(dsp.NewGrader(x, 16000))
	for _, bits := range []int{4, 10} {
		sensor := dsp.Sensor{Low: -1, High: 1, Bits: bits, Scale: 1}
		y := make([]float64, len(x))
		for i, v := range x {
			y[i] = sensor.Observe(v)
		}
		fmt.Printf("%d bits: %.1f\n", bits, check(grader.Grade(y)))
	}
	// Output:
	// 4 bits: -3.7
	// 10 bits: -0.5
}
