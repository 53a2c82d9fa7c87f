package standalone

import (
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"audiorecon/data"
	"audiorecon/experiments"
	"audiorecon/harness/internal/program"
	"audiorecon/internal/solver"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

var subject = func() *experiments.Subject {
	x := make([]float64, 3001)
	for n := range x {
		x[n] = 0.6*math.Sin(float64(n)/5) + 0.3*math.Sin(float64(n*n)/9000)
	}
	return experiments.NewSubject(data.Signal{Rate: 8000, Samples: x})
}()

// exported returns an observation after its way through case.mat.
func exported(t *testing.T, degradation string) experiments.Observation {
	c := experiments.Case{Subject: subject, Setting: must(experiments.ParseSetting(degradation))}
	evidence := must(new(experiments.Runner).Observe(c))
	path := filepath.Join(t.TempDir(), "case.mat")
	if err := os.WriteFile(path, must(program.EncodeCase("id", evidence, subject.Rate, nil)), 0o600); err != nil {
		t.Fatal(err)
	}
	return must(program.ReadInput(path)).Observation
}

// quickKeys makes a solver fast.
func quickKeys(s *solver.Solver) string {
	keys := "solver=" + s.Name + " reliable=crossfade"
	for _, p := range s.Keys.Parameters() {
		if value, ok := map[string]string{"iterations": "2", "length": "256", "order": "16", "context": "200"}[p.Name]; ok {
			keys += " " + p.Name + "=" + value
		}
	}
	return keys
}

func TestEverySolverActsAsInAStudy(t *testing.T) {
	for _, degradation := range []string{
		"clip=0.5", "bT=4", "bT=1", "pT=0.03", "pT=0.5", "pT=0.97", "gaps=2", "gaps=20 gap_ms=0.5",
		"gaps=2 pT=0.8", "gaps=2 clip=0.5", "gaps=2 bT=6", "clip=0.5 bT=5 pT=0.7", "pT=1",
	} {
		o := exported(t, degradation)
		for _, s := range solver.All {
			if s.IgnoresSamples || s == &solver.Command {
				continue
			}
			keys := quickKeys(s)
			inStudy, studyErr := experiments.ParseSetting(degradation + " " + keys)
			alone, err := Setting(o, strings.Fields(keys))
			if studyErr != nil || err != nil {
				if !errors.Is(err, studyErr) {
					t.Errorf("%s %s: got %v, and a study %v", degradation, keys, err, studyErr)
				}
				continue
			}
			want := must(new(experiments.Runner).Run(t.Context(), experiments.Case{Subject: subject, Setting: inStudy}))
			if !slices.Equal(must(Solve(t.Context(), alone, o, 2)), want.Reconstructed) {
				t.Errorf("%s %s: the result differs from a study's", degradation, keys)
			}
		}
	}
}

func TestAFewSingleSamplesCountAsEitherKindOfLoss(t *testing.T) {
	o := exported(t, "gaps=3 gap_ms=0.1")
	for _, key := range []string{"solver=janssen", "solver=posterior"} {
		if _, err := Setting(o, []string{key}); err != nil {
			t.Error(err)
		}
	}
}

func TestBadKeysAreRefused(t *testing.T) {
	o := exported(t, "clip=0.5")
	for keys, want := range map[string]string{
		"solver=janssen":       "the input has clipped samples, and solver janssen declines",
		"order=8":              "order has no effect here, because it needs solver janssen",
		"lambda=2":             "lambda has no effect",
		"clip=0.5":             "degraded already",
		"bits=4":               "degraded already",
		"solver=direct":        "nothing from samples",
		"solver=command":       "nothing from samples",
		"iterations=1,2":       "give one value",
		"hop=64 overlap=75%":   "hop has set this already",
		"iteration=3":          `did you mean "iterations"`,
		"iterations=-1":        "iterations",
		"spade":                "is not key=value",
		"tighten=false":        "needs solver general",
		"transform=mdct hop=3": "fixes hop",
	} {
		if _, err := Setting(o, strings.Fields(keys)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", keys, err, want)
		}
	}
	if s, err := Setting(o, []string{"length=32ms", "overlap=75%"}); err != nil || s.String() != "length=256 hop=64" {
		t.Errorf("got %q, %v", s, err)
	}
}
