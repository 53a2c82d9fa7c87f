package solver

import (
	"context"
	"errors"
	"math"
	"slices"

	"audiorecon/dsp"
	"audiorecon/internal/degradation"
	"audiorecon/internal/frame"
	"audiorecon/internal/parameter"
)

// tight and general solve the paper's ℓ1 problem.
var (
	tight   = l1{dsp.Tight}.declare("tight", "the paper's Algorithm 3")
	general = l1{dsp.General}.declare("general", "its Algorithm 2")
)

type l1 struct{ algorithm dsp.Algorithm }

func (l l1) declare(name, help string) Solver {
	return Solver{
		Name:      name,
		Help:      help,
		Keys:      slices.Concat(parameter.Keys{Model, Iterations, tolerance, rho, tau, sigma, start, weights, fit, lambda}, frame.Keys),
		Iterates:  true,
		Validate:  l.validate,
		Normalize: l.normalize,
		Cost:      l.cost,
		Solve:     l.solve,
	}
}

func (l l1) formulation(v *parameter.Values) dsp.Formulation {
	return dsp.Formulation{Model: Model.Of(v), Algorithm: l.algorithm, Fit: fit.Of(v), Lambda: lambda.Of(v)}
}

// steps passes 0 for a step size that is given by a word, which dsp then derives.
func (l l1) steps(v *parameter.Values) (dsp.Steps, error) {
	given := dsp.Steps{Tau: tau.Of(v).Number, Sigma: sigma.Of(v).Number, Rho: rho.Of(v)}
	return l.formulation(v).Steps(given, frame.Design(v), degradation.ObservesCoefficients(v))
}

func (l l1) validate(v *parameter.Values) error {
	switch {
	case l.algorithm == dsp.Tight && !frame.Tighten.Of(v):
		return needsTightFrame(v)
	case weights.Of(v) == byCoverage && !degradation.ObservesSamples(v):
		return errors.New("weights energy needs observed samples, and pT is 0")
	case tau.Of(v).Word == autoStep && sigma.Of(v).IsNumber():
		return errors.New("tau auto chooses sigma too; leave sigma out")
	}
	_, err := l.steps(v)
	return err
}

func needsTightFrame(v *parameter.Values) error {
	if !frame.Tighten.Of(v) {
		return errors.New("tighten false needs solver general")
	}
	return nil
}

// normalize resets a step size that was given the value it has by default.
func (l l1) normalize(v *parameter.Values) {
	for _, step := range []parameter.Key[parameter.Value]{sigma, tau} {
		if !step.Of(v).IsNumber() {
			continue
		}
		without := *v
		without.Reset(step.Parameter)
		given, _ := l.steps(v) // validate has passed
		derived, err := l.steps(&without)
		if err == nil && math.Abs(derived.Tau/given.Tau-1)+math.Abs(derived.Sigma/given.Sigma-1) <= 1e-15 {
			*v = without
		}
	}
}

func (l l1) cost(v *parameter.Values, samples, _ int) Cost {
	extra := 0.0
	spectra := 3.0
	if fit.Of(v) == dsp.Distance {
		// Its norms need a second pass, which costs more once the coefficients do not fit in the cache.
		const fitInCache = 1 << 18
		spectra++
		extra = 0.5
		if frame.Coefficients(v, samples) > fitInCache {
			extra = 2
		}
	}
	return Cost{iterationWork(v, extra, Iterations.Of(v), samples), VectorBytes(v, 6, spectra, samples)}
}

func (l l1) solve(ctx context.Context, p Problem, v *parameter.Values) (Solution, error) {
	steps, err := l.steps(v)
	if err != nil {
		return Solution{}, err
	}
	r := dsp.Reconstruction{
		Formulation:  l.formulation(v),
		Frame:        p.Frame,
		Prior:        dsp.NewL1(p.Frame, l1Weights(p, v)),
		Time:         p.PaddedSampleBox(),
		Coefficients: p.CoefficientBox,
		AutoSteps:    tau.Of(v).Word == autoStep,
		Progress:     p.Progress,
	}
	if start.Of(v) == fromObserved {
		r.Start = p.Signal(v)
	}
	estimate, stats, err := r.Solve(ctx, dsp.Options{Steps: steps, Iterations: Iterations.Of(v), Tolerance: tolerance.Of(v)})
	report := Report{
		Stop:       stats.Status.String(),
		Iterations: &stats.Iterations,
		Objective:  &estimate.Objective,
		Violation:  &estimate.Violation,
		Tau:        &stats.Steps.Tau,
		Sigma:      &stats.Steps.Sigma,
	}
	return Solution{estimate.Signal, report}, err
}

// l1Weights returns the diagonal of W, or nil for the identity.
func l1Weights(p Problem, v *parameter.Values) func(bin, n int) float64 {
	switch weights.Of(v) {
	case parabola:
		nyquist := float64(frame.ChannelCount(v)) / 2
		offset := 0.0
		if !frame.IsGabor(v) {
			offset = 0.5 // the MDCT's bins lie between the Gabor transform's
		}
		return func(bin, _ int) float64 { return math.Pow((float64(bin)+offset)/nyquist, 2) }
	case byCoverage:
		known := make([]bool, p.Frame.Domain().Len())
		for i := range known {
			known[i] = i >= len(p.Kept) || p.Kept[i]
		}
		coverage := p.Frame.Coverage(known)
		return func(_, n int) float64 { return coverage[n] }
	}
	return nil
}
