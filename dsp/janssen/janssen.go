// Package janssen fills gaps by the method of Janssen, Veldhuis and Vries,
// "Adaptive interpolation of discrete-time signals that can be modeled as
// autoregressive processes", IEEE TASSP 34(2), 1986, in the gap-wise form of
// Mokrý and Rajmic, arXiv 2403.04433.
//
// A gap and its context are a segment, with zeros for the missing samples. Each
// iteration fits a model to the whole segment, and then gives the missing
// samples the values that minimise its residual.
//
// Beyond the papers: other gaps in a segment are estimated with its own, and
// then discarded. A segment stops at the signal's ends, and nothing is assumed
// past them. Silent context gives silence.
package janssen

import (
	"context"
	"errors"
	"slices"

	"audiorecon/dsp"
	"audiorecon/dsp/ar"
	"audiorecon/dsp/internal/lapped"
	"audiorecon/dsp/internal/progress"
)

// Options control a solve.
type Options struct {
	ar.Model
	Iterations int
	// Workers is how many goroutines may be used. It changes no result.
	Workers int
	// Progress reports estimates during the solve.
	Progress dsp.Progress

	// Watch, if set, sees every iterate. It must not change or keep x.
	//
	// Deprecated: Use Progress.
	Watch func(iteration int, x []float64)
}

// A segment is the samples z around one gap, from start on.
type segment struct {
	z       []float64
	start   int
	missing []ar.Gap // within z
	order   int
}

func newSegment(x []float64, known []bool, g ar.Gap, m ar.Model) segment {
	start := g.Start - min(g.Start, m.Context)
	end := g.End + min(len(x)-g.End, m.Context)
	s := segment{z: slices.Clone(x[start:end]), start: start, missing: ar.Gaps(known[start:end])}
	samples := len(s.z)
	for _, g := range s.missing {
		samples -= g.End - g.Start
	}
	s.order = m.Supported(samples)
	return s
}

// Solve returns y with the samples that are not known filled in. It always
// runs all its iterations.
func Solve(ctx context.Context, y []float64, known []bool, o Options) ([]float64, dsp.Stats, error) {
	if len(y) != len(known) {
		return nil, dsp.Stats{}, errors.New("the signal and its mask differ in length")
	}
	if err := o.Check(); err != nil {
		return nil, dsp.Stats{}, err
	}
	x := slices.Clone(y)
	gaps := ar.Gaps(known)
	for _, g := range gaps {
		clear(x[g.Start:g.End])
	}
	segments := make([]segment, len(gaps))
	for i, g := range gaps {
		segments[i] = newSegment(x, known, g, o.Model)
	}
	reports := o.progress()
	for iteration := 1; iteration <= o.Iterations; iteration++ {
		lapped.ParallelFor(lapped.JobFunc(func(_, i int) {
			s, g := segments[i], gaps[i]
			if ctx.Err() == nil {
				a := o.Estimator.Fit(s.z, s.order)
				interpolate(s.z, s.missing, a)
				copy(x[g.Start:g.End], s.z[g.Start-s.start:])
			}
		}), len(gaps), o.Workers)
		if err := ctx.Err(); err != nil {
			return nil, dsp.Stats{}, err
		}
		if progress.Due(reports, iteration) {
			progress.Report(reports, iteration, func() []float64 { return x })
		}
	}
	return x, dsp.Stats{Status: dsp.IterationLimit, Iterations: max(0, o.Iterations)}, nil
}
