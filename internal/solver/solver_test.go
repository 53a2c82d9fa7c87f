package solver

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"audiorecon/dsp"
	"audiorecon/internal/degradation"
	"audiorecon/internal/parameter"
)

func parse(t *testing.T, text string) *parameter.Values {
	t.Helper()
	var known []*parameter.Parameter
	for _, use := range slices.Concat(degradation.Keys(), Keys()) {
		known = append(known, use.Parameter)
	}
	v, err := parameter.Parse(text, known)
	if err != nil {
		t.Fatal(err)
	}
	v.Defaults = Key.Of(&v).DefaultValues().Defaults
	return &v
}

func TestSolversDeclineByTheKindOfDamage(t *testing.T) {
	for damage, want := range map[degradation.Damage]string{
		degradation.Gaps: "posterior annealed",
		degradation.Gaps | degradation.QuantizedSamples: "posterior annealed",
		degradation.Gaps | degradation.ClippedSamples:   "posterior janssen extrapolation",
		degradation.Gaps | degradation.ScatteredLoss:    "posterior annealed janssen extrapolation",
		degradation.ScatteredLoss:                       "annealed janssen extrapolation",
		degradation.NoisySamples:                        "posterior annealed janssen extrapolation",
	} {
		for _, s := range All {
			declines := s.WhyDeclined(damage, new(s.DefaultValues())) != ""
			if declines != slices.Contains(strings.Fields(want), s.Name) {
				t.Errorf("solver %s declines damage %b: %t", s.Name, damage, declines)
			}
		}
	}
}

func TestAKeyHasAnEffectOnlyUnderItsSolvers(t *testing.T) {
	for text, want := range map[string]string{
		"solver=observed":            "solver reliable",
		"solver=janssen":             "solver reliable iterations order estimator context",
		"solver=direct pTF=0.1":      "solver reliable transform window length hop overlap channels tighten",
		"solver=spade":               "solver reliable model iterations window length hop overlap channels",
		"fit=squared transform=mdct": "solver reliable model iterations tolerance rho tau sigma init weights fit lambda transform window length hop overlap tighten",
	} {
		var got []string
		for _, use := range Keys() {
			if use.When.Holds(parse(t, text)) {
				got = append(got, use.Name)
			}
		}
		if !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(strings.FieldsSeq(want))) {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

func TestEachSolverImprovesOnItsInputAndReportsItsProgress(t *testing.T) {
	source := &degradation.Source{Rate: 8000}
	for n := range 3001 {
		source.Samples = append(source.Samples, 0.5*math.Sin(0.11*float64(n))+0.3*math.Sin(0.37*float64(n)))
	}
	for _, text := range []string{
		"pT=0.5 length=256 iterations=50", "solver=general pT=0.5 length=256 iterations=50 model=synthesis",
		"solver=social length=256 iterations=600 clip=0.5", "solver=spade length=256 clip=0.5",
		"solver=janssen order=50 gaps=2", "solver=extrapolation order=50 gaps=2",
		"solver=annealed iterations=60 clip=0.5", "solver=annealed windows=auto iterations=60 clip=0.5",
		"solver=posterior length=256 iterations=20 bT=3",
	} {
		v := parse(t, text)
		s := Key.Of(v)
		reports := 0
		problem := Problem{
			Observation: degradation.Apply(source, v, new(degradation.Cache), 1).Observation,
			Progress:    dsp.Progress{Every: 1, Report: func(int, func() dsp.Estimate) { reports++ }},
		}
		solution, err := s.Solve(t.Context(), problem, v)
		if err != nil {
			t.Fatal(text, err)
		}
		gain := dsp.SDR(source.Samples, solution.Signal[:3001], nil) - dsp.SDR(source.Samples, problem.Samples, nil)
		if !(gain > 2) {
			t.Errorf("%s gains %.2f dB", text, gain)
		}
		if s.Iterates != (solution.Iterations != nil) || s.Iterates && reports != *solution.Iterations {
			t.Errorf("%s made %d reports in %g iterations", text, reports, OrNaN(solution.Iterations))
		}
		if cost := s.Cost(v, 3001, 8000); !(cost.Work > 0 && cost.Bytes > 0) {
			t.Errorf("%s costs %v", text, cost)
		}
	}
}

func TestAStepSizeAtItsDefaultValueIsReset(t *testing.T) {
	for text, want := range map[string]string{"tau=0.1 sigma=5": "0.1 paper", "tau=0.7071067811865476": "paper paper", "tau=1 sigma=1": "1 1"} {
		v := parse(t, text)
		tight.Normalize(v)
		if got := tau.Of(v).String() + " " + sigma.Of(v).String(); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestAnExternalResultMustBeWholeAndFinite(t *testing.T) {
	for want, signal := range map[string][]float64{"has 1 samples": {0}, "NaN, first at sample 1": {0, math.NaN()}} {
		problem := Problem{Observation: degradation.Observation{Samples: make([]float64, 2)}, External: &External{Signal: signal}}
		if _, err := Command.Solve(t.Context(), problem, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestReliableSamples(t *testing.T) {
	// The observation is 1 where it is reliable and the solver's estimate is 0, so the result shows the weights.
	var fadeIn []float64
	for i := 1; i <= 8; i++ {
		fadeIn = append(fadeIn, (1-math.Cos(math.Pi*float64(i)/9))/2)
	}
	fadeOut := slices.Clone(fadeIn)
	slices.Reverse(fadeOut)
	lost := []float64{0}
	ones := func(n int) []float64 { return slices.Repeat([]float64{1}, n) }
	for _, weights := range [][]float64{
		slices.Concat(ones(12), fadeOut, lost, fadeIn, ones(1), fadeOut, lost, fadeIn, ones(9)),
		slices.Concat(ones(15), lost, []float64{0.5, 0, 0.5, 0.5, 0, 0, 0.25, 0.75, 1, 0.75, 0.25, 0, 0.5, 1, 0.5}),
		ones(20),
	} {
		var samples, replaced []float64
		var kept []bool
		for i, α := range weights {
			// Unreliable samples are clipped and dropped by turns.
			samples = append(samples, 2-math.Ceil(α))
			kept = append(kept, α > 0 || i%2 == 0)
			replaced = append(replaced, math.Ceil(α))
		}
		o := degradation.ObserveWith(dsp.Sensor{Low: -2, High: 2}, samples, kept, 8000)
		for r, want := range map[Replacement][]float64{crossfade: weights, replace: replaced, keepSolved: make([]float64, len(weights))} {
			if got := r.Apply(make([]float64, len(want)), o); !floats.EqualApprox(got, want, 1e-15) {
				t.Errorf("%s gave %.3f, want %.3f", r, got, want)
			}
		}
	}
}

func TestSolversOfSamplesTakeMissingFramesOnlyIfTheRestIsExact(t *testing.T) {
	for text, want := range map[string]string{
		"solver=janssen": "", "solver=extrapolation": "", "solver=spade": "", "solver=social": "", "solver=tight bTF=8": "",
		"solver=janssen bTF=16": "quantized", "solver=spade snrTF=60": "noisy", "solver=social clipTF=0.9": "clipped",
		"solver=janssen pTF=0.9": "incomplete", "solver=janssen transform=mdct": "MDCT", "solver=janssen pT=0.5": "need pT 0",
		"solver=janssen gapsTF=0": "needs pTF 0", "solver=annealed": "removes clipping", "solver=posterior": "long gaps",
	} {
		v := parse(t, "pT=0 pTF=1 gapsTF=2 "+text)
		if got := Key.Of(v).WhyDeclined(degradation.DamageOf(v), v); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
