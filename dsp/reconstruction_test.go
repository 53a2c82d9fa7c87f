package dsp

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
)

func small(d Design) Reconstruction {
	f := d.Frame(1024, 1)
	return twoDomains(f, tones(f.length))
}

func TestModelsAgreeUnderTheMDCT(t *testing.T) {
	r := small(must(MDCT(Sine, 256)))
	want := solved(t, r, Options{Iterations: 100}).Signal
	r.Model = Synthesis
	near(t, "difference", largestDifference(solved(t, r, Options{Iterations: 100}).Signal, want), 0, 1e-10)
}

func TestAlgorithms2And3ReachOneObjective(t *testing.T) {
	r := small(must(Gabor(Sine, 128, 64, 128)))
	r.AutoSteps = true
	for _, r.Model = range []Model{Analysis, Synthesis} {
		r.Algorithm = Tight
		want := solved(t, r, Options{Iterations: 3000}).Objective
		r.Algorithm = General
		near(t, "ratio of objectives", solved(t, r, Options{Iterations: 3000}).Objective/want, 1, 1e-5)
	}
}

func TestAutoStepsFollowTheScale(t *testing.T) {
	for _, model := range []Model{Analysis, Synthesis} {
		loud := small(must(Gabor(Sine, 128, 64, 128)))
		quiet := small(must(Gabor(Sine, 128, 64, 128)))
		loud.Model = model
		loud.AutoSteps = true
		quiet.Model = model
		quiet.AutoSteps = true
		for _, b := range []*Box{quiet.Time, quiet.Coefficients} {
			b.Lo, b.Hi = scaled(b.Lo, 0.01), scaled(b.Hi, 0.01)
		}
		o := Options{Iterations: 300}
		near(t, "difference", largestDifference(scaled(solved(t, quiet, o).Signal, 100), solved(t, loud, o).Signal), 0, 1e-9)
	}
}

// TestAutoStepsStartAsReleased holds whatever the layout of the coefficients.
func TestAutoStepsStartAsReleased(t *testing.T) {
	for want, d := range map[float64]Design{
		0.22054383987186515: must(Gabor(Sine, 256, 128, 256)), 0.2077832246475285: must(Gabor(Sine, 64, 32, 64)),
		0.2251783268437706: must(Gabor(Sine, 90, 45, 90)), 0.33317344175670677: must(MDCT(Sine, 256)),
	} {
		r := small(d)
		r.AutoSteps = true
		_, stats, err := r.Solve(t.Context(), Options{Iterations: 1})
		near(t, fmt.Sprint("first τ, with error ", err), stats.Steps.Tau, want, 1e-14)
	}
}

func TestBoundsAreKnownWithoutASignal(t *testing.T) {
	d := must(LooseGabor(Hann, 16, 2, 16))
	r := small(d)
	other := must(LooseGabor(Sine, 8, 1, 8)).Frame(1024, 1)
	r.Prior = NewL1(r.Frame, nil)
	r.Others = []Constraint{{other, NewBox(other.Range())}}
	for variant := range 6 {
		r.Formulation = Formulation{Model(variant % 2), General, Fit(variant / 2), 3}
		got := r.bounds(d, true, other.Norm()*other.Norm())
		want := r.problem().Bounds()
		near(t, fmt.Sprint(r.Formulation, " N"), got.Operators, want.Operators, 1e-9)
		near(t, fmt.Sprint(r.Formulation, " β"), got.Lipschitz, want.Lipschitz, 1e-9)
	}
}

func TestSteps(t *testing.T) {
	d := must(Gabor(Sine, 16, 8, 16))
	near(t, "tight σ", must(Formulation{}.Steps(Steps{Tau: 0.1}, d, false)).Sigma, 5, 1e-14)
	near(t, "general σ", must(Formulation{Algorithm: General}.Steps(Steps{Tau: 0.1}, d, true)).Sigma, 10.0/3, 1e-14)
	near(t, "one-domain τ", must(Formulation{}.Steps(Steps{Tau: 1, Sigma: 1}, d, false)).Tau, 1, 0)
	squared := Formulation{Fit: Squared, Lambda: 10}
	for _, c := range []struct {
		f    Formulation
		s    Steps
		want string
	}{
		{Formulation{}, Steps{Tau: 1, Sigma: 1}, "convergence"}, {Formulation{}, Steps{Rho: 2}, "rho"}, {Formulation{}, Steps{Tau: -1}, "positive"},
		{squared, Steps{Tau: 0.2}, "lambda"}, {squared, Steps{Rho: 1.6}, "rho"}, {Formulation{Fit: Distance}, Steps{}, "lambda"},
	} {
		if _, err := c.f.Steps(c.s, d, true); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%+v: %v, want %q", c, err, c.want)
		}
	}
}

func TestStopping(t *testing.T) {
	r := small(must(Gabor(Sine, 128, 64, 128)))
	for budget, want := range map[int]Status{25: IterationLimit, 100000: Converged} {
		_, stats, err := r.Solve(t.Context(), Options{Iterations: budget, Tolerance: 1e-4})
		if err != nil || stats.Status != want || (stats.Iterations == budget) != (want == IterationLimit) {
			t.Errorf("budget %d: %+v, %v", budget, stats, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, r.Algorithm = range []Algorithm{Tight, General} {
		if _, _, err := r.Solve(ctx, Options{Iterations: 10}); !errors.Is(err, context.Canceled) {
			t.Errorf("a cancelled solve returns %v", err)
		}
	}
}
