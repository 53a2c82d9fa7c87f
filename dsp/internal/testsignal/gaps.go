package testsignal

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp"
)

// Gapped returns x with zeros in the gaps, each from its first index up to its second, and the mask.
func Gapped(x []float64, gaps [][2]int) (y []float64, known []bool) {
	y = slices.Clone(x)
	known = slices.Repeat([]bool{true}, len(x))
	for _, g := range gaps {
		clear(y[g[0]:g[1]])
		clear(known[g[0]:g[1]])
	}
	return y, known
}

// A GapCase is a task for a gap filler, and the SDR in the gaps that it must reach.
type GapCase struct {
	Name   string
	Signal []float64
	Gaps   [][2]int
	SDR    float64
}

// AwkwardGaps lists what the papers on gap filling leave open.
func AwkwardGaps() []GapCase {
	const n = 1000
	tones := Tones(n)
	sine := make([]float64, n)
	square := make([]float64, n)
	onset := Tones(n)
	for i := range sine {
		sine[i] = math.Sin(0.1 * float64(i))
		square[i] = float64(i/10%2) - 0.5
	}
	clear(onset[:520])
	middle := [][2]int{{500, 540}}
	anything := math.Inf(-1)
	return []GapCase{
		{"one gap", tones, middle, 15},
		{"one sample", tones, [][2]int{{500, 501}}, 15},
		{"neighbours", tones, [][2]int{{400, 430}, {431, 460}, {600, 620}}, 12},
		{"at the ends", tones, [][2]int{{0, 30}, {n - 30, n}}, 12},
		{"near the ends", tones, [][2]int{{2, 30}, {n - 30, n - 1}}, 10},
		{"a pure sine", sine, middle, 15},
		{"an exact period", square, middle, 15},
		{"a constant", slices.Repeat([]float64{0.25}, n), middle, 15},
		{"silence", make([]float64, n), middle, math.Inf(1)},
		{"silence on one side", onset, middle, -3},
		{"one known sample", tones[:50], [][2]int{{0, 20}, {21, 50}}, anything},
		{"nothing known", tones[:50], [][2]int{{0, 50}}, 0},
		{"no gap", tones, nil, anything},
	}
}

// Check fails t unless x keeps the known samples, stays bounded and is good enough.
func (c GapCase) Check(t *testing.T, x []float64, known []bool) {
	t.Helper()
	kept := dsp.SDR(c.Signal, x, func(i int) bool { return known[i] })
	filled := dsp.SDR(c.Signal, x, func(i int) bool { return !known[i] })
	if peak := floats.Norm(x, math.Inf(1)); floats.HasNaN(x) || peak > 2 || kept < math.Inf(1) || filled < c.SDR {
		t.Errorf("%s: peak %g, %.1f dB on the known samples and %.1f in the gaps", c.Name, peak, kept, filled)
	}
}
