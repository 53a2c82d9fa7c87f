package experiments

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"audiorecon/data"
	"audiorecon/dsp"
	"audiorecon/internal/testkit"
)

func recording(t *testing.T, name string) *Subject {
	t.Helper()
	testkit.Survey(t)
	return subjects(t, "sqam-full:"+name)[0]
}

// TestDeclippersMeetCheckValues has the survey's gains for SPADE. Those for ten
// iterations a stage come from an implementation that meets the survey's in full.
func TestDeclippersMeetCheckValues(t *testing.T) {
	t.Parallel()
	harp := recording(t, "a25")
	for text, want := range map[string]float64{
		"solver=social iterations=200":                28.77827,
		"solver=social iterations=200 shrinkage=ew":   19.51126,
		"solver=social iterations=200 model=analysis": 29.18651,
		"solver=spade":                 30.14181,
		"solver=spade model=synthesis": 29.21693,
	} {
		near(t, text, run(t, harp, "clip_sdr=20 "+text).get("delta_sdr_clipped"), want, 0.001)
	}
}

func TestBaselinesImproveAndTraceWithoutChangingTheResult(t *testing.T) {
	t.Parallel()
	reed := subjects(t, "builtin:reed")[0].Signal
	s := NewSubject(data.Signal{Rate: 16000, Samples: reed.Samples[5000:9001]})
	for _, text := range []string{
		"solver=social length=512 iterations=600 clip=0.5", "solver=social length=500 iterations=200 gaps=2 gap_ms=3 model=analysis",
		"solver=spade length=512 clip=0.5 transform=mdct", "solver=spade length=512 gaps=2 gap_ms=3 model=synthesis",
		"solver=janssen order=200 gaps=3 bT=12", "solver=extrapolation order=200 gaps=1 estimator=lpc",
		"solver=annealed iterations=60 clip=0.5 pT=0.9", "solver=posterior length=500 iterations=30 pT=0.5 bT=6",
	} {
		plain := run(t, s, text)
		if gain := plain.get("sdr") - dsp.SDR(s.Samples, plain.Observed, nil); !(gain > 2) {
			t.Errorf("%s gains %.2f dB", text, gain)
		}
		traced, err := (&Runner{Workers: 3}).Run(t.Context(), Case{Subject: s, Setting: setting(t, text), Trace: 2})
		if err != nil || !slices.Equal(traced.Reconstructed, plain.Reconstructed) {
			t.Errorf("%s: tracing on three workers changed the result: %v", text, err)
		}
		if used := plain.get("iterations_used"); !math.IsNaN(used) && len(traced.Trace) != int(used+1)/2 {
			t.Errorf("%s: %d points for %g iterations", text, len(traced.Trace), used)
		}
	}
}

func TestBaselinesDecline(t *testing.T) {
	for text, want := range map[string]string{
		"solver=social pTF=0.1": "coefficients", "solver=spade pT=0 pTF=0.1": "coefficients",
		"solver=janssen gaps=1 pTF=0.1": "coefficients", "solver=janssen gaps=1 clip=0.5": "clipping",
		"solver=extrapolation pT=0.9": "pT 1", "solver=extrapolation bT=4": "there are none",
	} {
		if _, err := ParseSetting(text); !errors.As(err, new(Declined)) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: %v, want a reason with %q", text, err, want)
		}
	}
	if _, err := ParseSetting("solver=extrapolation gaps=1 order=4000"); err == nil || !strings.Contains(err.Error(), "supports 3072") {
		t.Errorf("got %v for too high an order", err)
	}
}

func TestPEAQMeetsTheSurveysGradesOfClippedInputs(t *testing.T) {
	t.Parallel()
	violin := recording(t, "a08")
	near(t, "at 20 dB", run(t, violin, "solver=observed clip_sdr=20", "peaq").get("peaq"), -1.312870, 1e-5)
}

func TestPEAQIsEmptyWithAReason(t *testing.T) {
	x := subjects(t, "builtin:reed")[0].Samples
	for _, c := range []struct {
		data.Signal
		text, remark string
		empty        bool
	}{
		{data.Signal{Rate: 44100, Samples: x[:22050]}, "clip=0.5", "0.6 s", true},
		{data.Signal{Rate: 44100, Samples: x}, "iterations=0", "never both audible", true},
		{data.Signal{Rate: 44100, Samples: floats.ScaleTo(slices.Clone(x), 1e-3, x)}, "iterations=1", "reference is silent", true},
		{data.Signal{Rate: 32000, Samples: x}, "solver=observed clip=0.5", "at 32000 Hz", false},
	} {
		got := run(t, NewSubject(c.Signal), c.text, "peaq")
		if math.IsNaN(got.get("peaq")) != c.empty || len(got.Remarks) != 1 || !strings.Contains(got.Remarks[0], c.remark) {
			t.Errorf("graded %v with %q, want %q", got.get("peaq"), got.Remarks, c.remark)
		}
	}
}

// TestInpaintersMeetPublishedValues has Mokrý and Rajmic's SDR in the violin's 20 ms gaps.
func TestInpaintersMeetPublishedValues(t *testing.T) {
	t.Parallel()
	violin := recording(t, "a08")
	for text, want := range map[string]float64{
		"solver=extrapolation order=2048":               7.198702,
		"solver=extrapolation order=2048 estimator=lpc": 6.143181,
		"solver=janssen order=512":                      9.657102,
		"solver=janssen order=512 estimator=lpc":        8.753150,
	} {
		near(t, text, run(t, violin, "gap_table=published "+text).get("sdr_missing"), want, 0.01)
	}
}

func TestReliableSamplesAreReplacedInARun(t *testing.T) {
	got := run(t, subjects(t, "builtin:pluck")[0], "solver=social length=1024 iterations=20 clip=0.3 reliable=replace")
	for i, y := range got.Observed {
		if math.Abs(y) < 0.29 && got.Reconstructed[i] != y {
			t.Fatalf("sample %d is %v, and was observed as %v", i, got.Reconstructed[i], y)
		}
	}
}
