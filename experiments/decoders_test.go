package experiments

import (
	"errors"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"

	"audiorecon/data"
	"audiorecon/dsp"
	"audiorecon/internal/testkit"
)

func TestUnpublishedSolversDeclineAndNameABetterOne(t *testing.T) {
	for text, better := range map[string]string{
		"solver=posterior clip=0.5": "annealed", "solver=posterior pTF=0.1 clipTF=0.5": "tight", "solver=posterior snr=20": "tight",
		"solver=posterior pTF=0.1 transform=mdct": "general", "solver=posterior pTF=0.1 tighten=false": "general", "solver=posterior bT=1": "observed",
		"solver=posterior gaps=1":          "janssen",
		"solver=annealed clip=0.5 pTF=0.1": "tight", "solver=annealed bT=4": "posterior", "solver=annealed gaps=1": "janssen",
	} {
		if _, err := ParseSetting(text); !errors.As(err, new(Declined)) || !strings.Contains(err.Error(), better) {
			t.Errorf("%s: %v, want a reason that names %s", text, err, better)
		}
	}
}

// gainOverL1 is the posterior mean's, in dB.
func gainOverL1(t *testing.T, s *Subject, damage string) float64 {
	t.Helper()
	o := run(t, s, damage+" solver=posterior")
	if o.Stop != "iterations" {
		t.Errorf("%s, %s: stopped as %q", s.Name, damage, o.Stop)
	}
	return o.get("sdr") - run(t, s, damage+" tau=auto").get("sdr")
}

func TestPosteriorBeatsL1OnMusic(t *testing.T) {
	t.Parallel()
	bassoon := subjects(t, "sqam:a18")[0]
	for _, damage := range []string{"pT=0.5 bT=2", "pT=0.1 bT=16", "bT=8", "pT=0.3 pTF=0.1 bT=4 bTF=4"} {
		if gain := gainOverL1(t, bassoon, "seed=published "+damage); !(gain > 3) {
			t.Errorf("%s: gains %.2f dB", damage, gain)
		}
	}
}

func TestPosteriorIsNotBelowL1OnSpeech(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "speech.wav")
	// The synthesizer leaves digital silence between sentences.
	if output, err := exec.Command(testkit.Program(t, "espeak-ng"), "-w", path, "Wait. Now speak, please.").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	speech := subjects(t, path)[0]
	for _, damage := range []string{"bT=3", "bT=7", "pT=0.5 bT=5", "pT=0.5 bT=16", "pT=0.3 pTF=0.05 bT=5 bTF=5"} {
		if gain := gainOverL1(t, speech, damage); !(gain > 0) {
			t.Errorf("%s: gains %.2f dB", damage, gain)
		}
	}
}

func TestReconstructTellsTheSolverTheRate(t *testing.T) {
	s := NewSubject(data.Signal{Rate: 8000, Samples: subjects(t, "builtin:reed")[0].Samples[5000:8000]})
	const text = "solver=annealed iterations=5 clip=0.5"
	want, level := run(t, s, text), 0.5*floats.Norm(s.Samples, math.Inf(1))
	o := Observation{Values: want.Observed, Kept: want.Kept, Sensor: dsp.Sensor{Low: -level, High: level}, Rate: s.Rate}
	if got, err := new(Runner).Reconstruct(t.Context(), setting(t, text), o); err != nil || !slices.Equal(got, want.Reconstructed) {
		t.Errorf("the result is not that of the case (%v)", err)
	}
}

func caseSeconds(b *testing.B, s *Subject, text string) float64 {
	start := time.Now()
	run(b, s, text)
	return time.Since(start).Seconds()
}

// BenchmarkPosterior times a whole one-second case on one thread, as a ratio to the solve in C on FFTW.
func BenchmarkPosterior(b *testing.B) {
	baseline, s := testkit.Baseline(b), subjects(b, "builtin:reed")[0]
	for name, damage := range map[string]string{"samples": "pT=0.5 bT=8", "both": "pT=0.3 pTF=0.1 bT=8 bTF=8"} {
		b.Run(name, func(b *testing.B) {
			ms := math.Inf(1)
			for b.Loop() {
				ms = min(ms, 1e3*caseSeconds(b, s, "solver=posterior "+damage))
			}
			b.ReportMetric(ms, "best-ms")
			b.ReportMetric(ms/baseline(), "×baseline")
		})
	}
}

// BenchmarkAnnealed times the harp at 20 dB on one thread, as a ratio to social
// sparsity. It runs before and after that, in case the machine's load drifts.
func BenchmarkAnnealed(b *testing.B) {
	testkit.Survey(b)
	harp := subjects(b, "sqam-full:a25")[0]
	for b.Loop() {
		before, social := caseSeconds(b, harp, "clip_sdr=20 solver=annealed"), caseSeconds(b, harp, "clip_sdr=20 solver=social")
		ours := (before + caseSeconds(b, harp, "clip_sdr=20 solver=annealed")) / 2
		b.ReportMetric(ours, "s/solve")
		b.ReportMetric(ours/social, "×social")
	}
}

// BenchmarkAutoWindows times windows auto on one thread, as a ratio to windows long. It uses the
// strongest clipping that was measured, which leaves auto the fewest samples to skip.
func BenchmarkAutoWindows(b *testing.B) {
	testkit.Survey(b)
	harp := subjects(b, "sqam-full:a25")[0]
	const text = "clip_sdr=3 solver=annealed windows="
	for b.Loop() {
		before := caseSeconds(b, harp, text+"long")
		auto := caseSeconds(b, harp, text+"auto")
		after := caseSeconds(b, harp, text+"long")
		b.ReportMetric(auto, "s/solve")
		b.ReportMetric(2*auto/(before+after), "×long")
	}
}
