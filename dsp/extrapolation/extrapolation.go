// Package extrapolation fills a gap by predicting into it from both sides, with
// an autoregressive model of each, and crossfading, as in Mokrý and Rajmic,
// arXiv 2403.04433.
//
// Beyond the papers: the context on each side ends at the next gap or at the end of the signal. A
// context that is too short for the order gets a lower order, and its weight in the crossfade is
// reduced in the same proportion. Silence is continued as silence.
package extrapolation

import (
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp/ar"
	"audiorecon/dsp/internal/kernel"
	"audiorecon/dsp/internal/lapped"
)

// Solve returns y with the samples that are not known filled in. The number of
// workers changes no result.
func Solve(ctx context.Context, y []float64, known []bool, m ar.Model, workers int) ([]float64, error) {
	if len(y) != len(known) {
		return nil, errors.New("the signal and its mask differ in length")
	}
	if err := m.Check(); err != nil {
		return nil, err
	}
	gaps := ar.Gaps(known)
	sides := make([]side, 2*len(gaps))
	lapped.ParallelFor(lapped.JobFunc(func(_, i int) {
		g := gaps[i/2]
		if ctx.Err() == nil {
			sides[i] = predict(contextOf(y, known, g, i%2 == 1, m.Context), g.End-g.Start, m)
		}
	}), len(sides), workers)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	x := slices.Clone(y)
	for i, g := range gaps {
		crossfade(x[g.Start:g.End], sides[2*i], sides[2*i+1])
	}
	return x, nil
}

// contextOf returns up to n known samples that lead into g: those before it, or
// those after it in reverse.
func contextOf(y []float64, known []bool, g ar.Gap, backward bool, n int) (z []float64) {
	t := g.Start - 1
	step := -1
	if backward {
		t = g.End
		step = 1
	}
	for ; t >= 0 && t < len(y) && known[t] && len(z) < n; t += step {
		z = append(z, y[t])
	}
	slices.Reverse(z)
	return z
}

// A side is a prediction into the gap, and its weight, from 0 to 1.
type side struct {
	samples []float64
	weight  float64
}

// maxGrowth is how many times the peak of its context a prediction may reach. A model that is stable
// in theory can still diverge through round-off.
const maxGrowth = 10

// predict continues z for h samples, about its mean: ẑ[t] = −Σ_{k≥1} a_k·ẑ[t−k].
func predict(z []float64, h int, m ar.Model) side {
	n := len(z)
	if n == 0 {
		return side{samples: make([]float64, h)}
	}
	mean := floats.Sum(z) / float64(n)
	floats.AddConst(-mean, z)
	z = append(z, make([]float64, h)...)
	for order := m.Supported(n); ; order /= 2 {
		a := m.Estimator.Fit(z[:n], order)[1:]
		slices.Reverse(a)
		for t := n; t < n+h; t++ {
			z[t] = -kernel.Dot(a, z[t-len(a):t])
		}
		if order == 0 || !floats.HasNaN(z) && floats.Norm(z[n:], math.Inf(1)) <= maxGrowth*floats.Norm(z[:n], math.Inf(1)) {
			break
		}
	}
	floats.AddConst(mean, z[n:])
	return side{z[n:], float64(m.Supported(n)+1) / float64(m.Supported(m.Context)+1)}
}

// crossfade sets x[j] = c·F[j] + (1 − c)·B[j], with c = cos²(πj/(2(h−1))) between sides of equal weight.
func crossfade(x []float64, forward, backward side) {
	h := len(x)
	for j := range x {
		c := 0.5
		if h > 1 {
			c = (1 + math.Cos(math.Pi*float64(j)/float64(h-1))) / 2
		}
		switch {
		case forward.weight == 0:
			c = 0
		case backward.weight == 0:
			c = 1
		default:
			c = c * forward.weight / (c*forward.weight + (1-c)*backward.weight)
		}
		x[j] = c*forward.samples[j] + (1-c)*backward.samples[h-1-j]
	}
}
