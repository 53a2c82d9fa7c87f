package experiments

import (
	"context"
	"errors"
	"math"

	"audiorecon/dsp"
)

// l1 is the paper's problem, under one of its two algorithms.
type l1 struct{ algorithm dsp.Algorithm }

var l1Keys = append([]string{"model", "iterations", "tolerance", "rho", "tau", "sigma", "init", "weights", "fit", "lambda"}, frameKeys...)

func (l l1) formulation(p *Params) dsp.Formulation {
	return dsp.Formulation{Model: p.model, Algorithm: l.algorithm, Fit: p.fit, Lambda: p.lambda}
}

// steps has 0 for a step given by a word, which dsp then derives.
func (l l1) steps(p *Params) (dsp.Steps, error) {
	return l.formulation(p).Steps(dsp.Steps{Tau: p.tau.number, Sigma: p.sigma.number, Rho: p.rho}, p.mustDesign(), inTransform(p))
}

func (l l1) settle(p *Params) error {
	switch {
	case l.algorithm == dsp.Tight && !p.tighten:
		return needsTightFrame(p)
	case p.weights == byCoverage && !inTime(p):
		return errors.New("weights energy needs observed samples, and pT is 0")
	case p.tau.word == autoStep && p.sigma.given():
		return errors.New("tau auto chooses sigma too; leave sigma out")
	}
	before, err := l.steps(p)
	if err != nil {
		return err
	}
	// Forget a step that was given the value it would have anyway.
	for _, s := range []*step{&p.sigma, &p.tau} {
		if asked := *s; asked.given() {
			*s = step{word: paperStep}
			if after, err := l.steps(p); err != nil || math.Abs(after.Tau/before.Tau-1)+math.Abs(after.Sigma/before.Sigma-1) > 1e-15 {
				*s = asked
			} else {
				before = after
			}
		}
	}
	return nil
}

func (l l1) cost(p *Params, samples, _ int) Load {
	weight, spectra := p.transformWeight(), 3.0
	if p.fit == dsp.Distance {
		// Its norms take a second trip, which costs more once it is to main memory.
		const cached = 1 << 18
		if weight, spectra = weight+0.5, spectra+1; p.coefficients(samples) > cached {
			weight += 1.5
		}
	}
	return Load{weight * float64(p.iterations) * p.coefficients(samples), p.vectors(6, spectra, samples)}
}

func (l l1) solve(ctx context.Context, e evidence, p *Params, w watcher) (solution, error) {
	steps, err := l.steps(p)
	if err != nil {
		return solution{}, err
	}
	r := dsp.Reconstruction{
		Formulation: l.formulation(p), Frame: e.frame, Prior: dsp.NewL1(e.frame, e.weights(p)),
		Time: e.time.box(e.frame.Domain()), Coefficients: e.box,
		AutoSteps:  p.tau.word == autoStep,
		TraceEvery: w.every,
		Trace: func(i int, current func() dsp.Estimate) {
			w.see(i, func() solution { return estimated(current()) })
		},
	}
	if p.init == fromObserved {
		r.Start = e.plain(p)
	}
	estimate, stats, err := r.Solve(ctx, dsp.Options{Steps: steps, Iterations: p.iterations, Tolerance: p.tolerance})
	s := estimated(estimate)
	s.stop, s.iterations, s.tau, s.sigma = stats.Status.String(), &stats.Iterations, &stats.Steps.Tau, &stats.Steps.Sigma
	return s, err
}

func estimated(e dsp.Estimate) solution {
	return solution{signal: e.Signal, objective: &e.Objective, violation: &e.Violation}
}

// weights returns the diagonal of W, or nil for the identity.
func (e evidence) weights(p *Params) func(bin, frame int) float64 {
	switch p.weights {
	case parabola:
		nyquist, offset := float64(p.channelCount())/2, 0.0
		if p.transform == mdct {
			offset = 0.5 // its bins lie between the Gabor transform's
		}
		return func(bin, _ int) float64 { return math.Pow((float64(bin)+offset)/nyquist, 2) }
	case byCoverage:
		known := make([]bool, e.frame.Domain().Len())
		for i := range known {
			known[i] = i >= len(e.time.Kept) || e.time.Kept[i]
		}
		shares := e.frame.Coverage(known)
		return func(_, frame int) float64 { return shares[frame] }
	}
	return nil
}
