package dsp

import (
	"context"
	"errors"
	"math"

	"audiorecon/dsp/internal/fused"
)

// A Reconstruction is the paper's problem:
//
//	minimise S(K·u) subject to L·u ∈ Γ_T and K·u ∈ Γ_TF
type Reconstruction struct {
	Formulation
	Frame *Frame
	// Prior is S, on the frame's coefficients; nil for the plain ℓ1 norm.
	Prior Function
	// Time is Γ_T and Coefficients is Γ_TF; nil where nothing was observed.
	Time, Coefficients *Box
	// Others constrain the signal in any further domains.
	Others []Constraint
	// Start is the first estimate of the signal; nil for zero.
	Start []float64
	// AutoSteps chooses τ and σ from the boxes and the iterates, in place of
	// those in the Options.
	AutoSteps bool
	// Progress reports estimates during the solve.
	Progress Progress

	// Watch, if set, sees the estimate after every iteration. It must not
	// change or keep the signal.
	//
	// Deprecated: Use Progress.
	Watch func(iteration int, e Estimate)
	// Deprecated: Use Progress.Report.
	Trace func(iteration int, current func() Estimate)
	// Deprecated: Use Progress.Every.
	TraceEvery int
}

// A Constraint asks that Operator·x lie in Box.
type Constraint struct {
	Operator Operator
	Box      *Box
}

// An Estimate is a candidate solution.
type Estimate struct {
	// Signal is as long as the solver's result, which may include padding.
	Signal []float64
	// Objective is the prior plus, in an inconsistent fit, the distance terms.
	Objective float64
	// Violation is √Σ d², over the distances d to the boxes. It and Objective
	// are NaN for a solver that does not define them.
	Violation float64
}

// Solve runs Algorithm 2 or 3.
func (r Reconstruction) Solve(ctx context.Context, o Options) (Estimate, Stats, error) {
	if err := r.check(); err != nil {
		return Estimate{}, Stats{}, err
	}
	if r.Prior == nil {
		r.Prior = NewL1(r.Frame, nil)
	}
	if r.Time == nil {
		r.Time = NewBox(r.Frame.Domain())
	}
	var others float64
	for _, c := range r.Others {
		others += c.Operator.Norm() * c.Operator.Norm()
	}
	if r.AutoSteps {
		o.Tau, o.Sigma = 0, 0
	}
	var err error
	if o.Steps, err = r.steps(o.Steps, r.Frame.design, r.Coefficients != nil, others); err != nil {
		return Estimate{}, Stats{}, err
	}

	p := r.problem()
	x := newVariables(p)
	if r.Start != nil && r.Model == Synthesis {
		r.Frame.Apply(x.u, r.Start)
	} else {
		copy(x.u, r.Start)
	}
	d := driver{Options: o, problem: p, variables: x, method: r.method(p, x, o.Rho)}
	if r.AutoSteps {
		d.adapt = newBalancer(p, x, r).adapt
	}
	current := func() Estimate { return r.estimate(x.u) }
	for _, progress := range append(r.deprecatedProgress(), r.Progress) {
		if progress.Every > 0 && progress.Report != nil {
			d.reporters = append(d.reporters, reporter{progress.Every, func(i int) { progress.Report(i, current) }})
		}
	}
	stats, err := d.run(ctx)
	if err != nil {
		return Estimate{}, Stats{}, err
	}
	return r.estimate(x.u), stats, nil
}

func (r Reconstruction) check() error {
	if r.Frame == nil {
		return errors.New("a reconstruction needs a frame")
	}
	fits := func(b *Box, s Space) bool { return b == nil || len(b.Lo) == s.Len() && len(b.Hi) == s.Len() }
	ok := fits(r.Time, r.Frame.Domain()) && fits(r.Coefficients, r.Frame.Range()) && (r.Start == nil || len(r.Start) == r.Frame.length)
	for _, c := range r.Others {
		ok = ok && c.Operator.Domain().Len() == r.Frame.length && c.Box != nil && fits(c.Box, c.Operator.Range())
	}
	if !ok {
		return errors.New("the boxes, operators and start must all fit the frame's padded length")
	}
	return nil
}

// operators returns the paper's K and L.
func (r Reconstruction) operators() (k, l Operator) {
	if r.Model == Synthesis {
		return Identity(r.Frame.Range()), adjoint{r.Frame}
	}
	return r.Frame, Identity(r.Frame.Domain())
}

// constraints lists the boxes as constraints on u, Γ_T first.
func (r Reconstruction) constraints() []Constraint {
	k, l := r.operators()
	all := []Constraint{{l, r.Time}}
	if r.Coefficients != nil {
		all = append(all, Constraint{k, r.Coefficients})
	}
	for _, c := range r.Others {
		all = append(all, Constraint{compose(c.Operator, l), c.Box})
	}
	return all
}

// problem assigns f, g and the h_m, as the paper's section 3 does.
func (r Reconstruction) problem() Problem {
	k, _ := r.operators()
	p := Problem{Space: k.Domain(), Terms: []Term{{r.Prior, k}}}
	if r.Fit == Squared {
		p.F = newSquaredDistances(p.Space, r.constraints(), r.Lambda)
		return p
	}
	for i, c := range r.constraints() {
		var h Function = c.Box
		if r.Fit == Distance {
			h = distance{c.Box, r.Lambda}
		}
		if i == 0 && r.Algorithm == Tight {
			p.G = composeTight(h, c.Operator)
		} else {
			p.Terms = append(p.Terms, Term{h, c.Operator})
		}
	}
	return p
}

// method is Algorithm 1, or where possible the same iterates with its lines fused.
func (r Reconstruction) method(p Problem, x variables, rho float64) method {
	frame := r.Frame
	l1, ok := r.Prior.(*L1)
	if !ok || !l1.fits(frame) || len(r.Others) > 0 || !fused.Supports(frame.windowing, frame.Frames()) {
		return newCondatVu(p, x, rho)
	}
	f := fused.Problem{
		Bank: frame.bank, Windowing: frame.windowing, Real: !frame.Complex(), Synthesis: r.Model == Synthesis,
		Penalty: penalties[r.Fit], Lambda: r.Lambda, Rho: rho, U: x.u, V: x.v[0],
	}
	for _, bin := range frame.unpaired {
		f.Unpaired = append(f.Unpaired, frame.index[bin])
	}
	if l1.weighted {
		f.Radii = l1.radii
	}
	// The dual variables are in the order of problem's terms.
	duals := x.v[1:]
	box := func(b *Box, isTerm bool) fused.Box {
		box := fused.Box{Lo: b.Lo, Hi: b.Hi}
		if isTerm {
			box.V = duals[0]
			duals = duals[1:]
		}
		return box
	}
	f.Time = box(r.Time, p.F == nil && p.G == nil)
	if r.Coefficients != nil {
		f.Coefficients = box(r.Coefficients, p.F == nil)
	}
	return fused.New(f)
}

var penalties = map[Fit]fused.Penalty{Consistent: fused.Indicator, Distance: fused.Distance, Squared: fused.Squared}

func (r Reconstruction) estimate(u []float64) Estimate {
	k, l := r.operators()
	x, c := apply(l, u), apply(k, u)
	e := Estimate{Signal: x, Objective: r.Prior.Value(c)}
	distances := []float64{r.Time.Distance(x)}
	if r.Coefficients != nil {
		distances = append(distances, r.Coefficients.Distance(c))
	}
	for _, other := range r.Others {
		distances = append(distances, other.Box.Distance(apply(other.Operator, x)))
	}
	for _, d := range distances {
		e.Violation = math.Hypot(e.Violation, d)
		switch r.Fit {
		case Distance:
			e.Objective += r.Lambda * d
		case Squared:
			e.Objective += r.Lambda / 2 * d * d
		}
	}
	return e
}
