// Package testsignal makes the degraded signals that the solvers' tests share.
package testsignal

import (
	"math"
	"math/rand/v2"

	"audiorecon/dsp"
)

// Tones returns three partials, with a peak under 1, over faint seeded noise.
func Tones(n int) []float64 {
	x := make([]float64, n)
	random := rand.New(rand.NewPCG(uint64(n), 1))
	for i := range x {
		t := float64(i)
		x[i] = 0.5*math.Sin(0.1627*t) + 0.3*math.Sin(0.411*t+1) + 0.1*math.Sin(0.93*t+2) + 1e-3*random.NormFloat64()
	}
	return x
}

// Observe returns x as the sensor gives it, and the box that this leaves.
func Observe(x []float64, s dsp.Sensor) (y []float64, box *dsp.Box) {
	y = make([]float64, len(x))
	box = dsp.NewBox(dsp.Real(len(x)))
	for i, v := range x {
		y[i] = s.Observe(v)
		box.Lo[i], box.Hi[i] = s.Interval(y[i])
	}
	return y, box
}

// Clipped returns Tones, and their observation when clipped at ±level.
func Clipped(n int, level float64) (x, y []float64, box *dsp.Box) {
	x = Tones(n)
	y, box = Observe(x, dsp.Sensor{Low: -level, High: level})
	return x, y, box
}

// Drop forgets the samples from ≤ i < to.
func Drop(y []float64, box *dsp.Box, from, to int) {
	for i := from; i < to; i++ {
		y[i] = 0
		box.Lo[i] = math.Inf(-1)
		box.Hi[i] = math.Inf(1)
	}
}

// A Damage is one way of degrading Tones.
type Damage struct {
	Name               string
	Original, Observed []float64
	Box                *dsp.Box
}

// Damages returns n samples clipped, quantized and with short gaps, at the ends too.
func Damages(n int) []Damage {
	x, clipped, clippedBox := Clipped(n, 0.5)
	open := dsp.Sensor{Low: math.Inf(-1), High: math.Inf(1), Scale: 1}
	gapped, gappedBox := Observe(x, open)
	for _, gap := range [][2]int{{0, 2}, {n / 3, n/3 + 12}, {n / 2, n/2 + 9}, {n - 1, n}} {
		Drop(gapped, gappedBox, gap[0], gap[1])
	}
	open.Bits = 3
	quantized, quantizedBox := Observe(x, open)
	return []Damage{{"clipped", x, clipped, clippedBox}, {"gaps", x, gapped, gappedBox}, {"quantized", x, quantized, quantizedBox}}
}
