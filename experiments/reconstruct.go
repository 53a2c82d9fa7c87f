package experiments

import (
	"context"
	"math"

	"audiorecon/dsp"
)

// evidence is all that a reconstruction may see.
type evidence struct {
	frame *dsp.Frame
	time  Observation
	// coefficients and their box are nil if none is observed.
	coefficients []float64
	box          *dsp.Box
}

// plain is the signal as observed: its kept samples or, with none, the
// synthesis of its kept coefficients.
func (e evidence) plain(p *Params) []float64 {
	x := e.frame.Domain().New()
	if inTime(p) {
		copy(x, e.time.Values)
		return x
	}
	e.frame.Adjoint(x, e.coefficients)
	if p.tighten == 0 {
		for i := range x {
			x[i] /= e.frame.Norm() * e.frame.Norm()
		}
	}
	return x
}

func (e evidence) reconstruct(ctx context.Context, p *Params, watch func(int, dsp.Estimate)) (dsp.Estimate, dsp.Stats, error) {
	if !iterative(p) {
		return dsp.Estimate{Signal: e.plain(p)}, dsp.Stats{}, nil
	}
	steps, err := p.steps()
	if err != nil {
		return dsp.Estimate{}, dsp.Stats{}, err
	}
	r := dsp.Reconstruction{
		Formulation: p.formulation(), Frame: e.frame, Prior: dsp.NewL1(e.frame, e.weights(p)),
		Time: e.time.box(e.frame.Domain()), Coefficients: e.box,
		AutoSteps: p.tau == autoTau, Watch: watch,
	}
	if p.init == fromObserved {
		r.Start = e.plain(p)
	}
	return r.Solve(ctx, dsp.Options{Steps: steps, Iterations: p.iterations, Tolerance: p.tolerance})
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

// Reconstruct estimates a signal from an observation that has no known
// original. Of the setting, only the frame and the solver count.
func (r *Runner) Reconstruct(ctx context.Context, s Setting, o Observation) ([]float64, error) {
	p := s.params
	p.pT, p.pTF = 1, 0
	estimate, _, err := evidence{frame: r.frame(s, len(o.Values)), time: o}.reconstruct(ctx, &p, nil)
	if err != nil {
		return nil, err
	}
	return estimate.Signal[:len(o.Values)], nil
}
