package experiments

import (
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/stat"

	"audiorecon/data"
	"audiorecon/internal/testkit"
)

// TestPublishedSample reruns a seeded sample of the authors' Algorithm 3,
// Algorithm 2 and direct cases. Under -short, as in an emulator, it is three cases.
func TestPublishedSample(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(1, 2))
	signals, each := subjects(t, "sqam"), 12
	if testing.Short() {
		signals, each = signals[:3], 1
	}
	var ours, theirs []float64
	var gradeError float64
	solvers := map[string]bool{}
	for _, s := range signals {
		table, err := data.Published(testkit.Published(t), s.Name)
		if err != nil {
			t.Fatal(err)
		}
		for _, i := range random.Perm(len(table))[:each] {
			want := table[i]
			text := fmt.Sprintf("selection=mirrored seed=published solver=%s bT=%d bTF=%[2]d pT=%g pTF=%g", want.Solver, want.Bits, want.PT, want.PTF)
			if want.Model != "" {
				text += " model=" + want.Model
			}
			got := run(t, s, text, "odg")
			near(t, s.Name+" "+text, got.get("sdr"), want.SDR, 0.05)
			if want.PT > 0 {
				near(t, s.Name+" missing "+text, got.get("sdr_missing"), want.SDRMissing, 0.05)
			}
			// In the synthesis model the authors' figure can differ; see docs/reproduction.md.
			if want.PT > 0 && want.Model == "analysis" {
				near(t, s.Name+" observed "+text, got.get("sdr_observed"), want.SDRObserved, 0.05)
			}
			ours, theirs, solvers[want.Solver] = append(ours, got.get("odg")), append(theirs, want.ODG), true
			gradeError += math.Abs(got.get("odg") - want.ODG)
		}
	}
	if len(solvers) < min(3, each+1) {
		t.Errorf("only %v were sampled", solvers)
	}
	near(t, "ODG correlation", stat.Correlation(ours, theirs, nil), 1, 0.02)
	near(t, "ODG mean absolute error", gradeError/float64(len(ours)), 0, 0.15)
}

func TestLargestSelectionMeans(t *testing.T) {
	t.Parallel()
	signals := subjects(t, "sqam")
	for text, want := range map[string]float64{"pTF=0.1 solver=direct": 39.08, "pT=0.3 pTF=0.1": 40.61} {
		near(t, text, mean(t, signals, "seed=published bT=16 bTF=16 "+text, "sdr"), want, 0.01)
	}
}

func TestAutoStepsConverge(t *testing.T) {
	t.Parallel()
	signals := subjects(t, "sqam")
	// The converged means come from τ = 0.005 and 3000 iterations.
	for _, row := range [][4]float64{
		{16, 0.5, 0, 40.34}, {16, 0.3, 0.1, 46.81}, {16, 0, 0.25, 51.66},
		{8, 0.5, 0, 33.45}, {8, 0.3, 0.1, 32.28}, {4, 0.5, 0, 18.42}, {4, 0.3, 0.1, 17.97},
	} {
		text := fmt.Sprintf("seed=published tau=auto bT=%g bTF=%[1]g pT=%g pTF=%g", row[0], row[1], row[2])
		near(t, text, mean(t, signals, text, "sdr"), row[3], 0.2)
	}
}

func TestSurveyCase(t *testing.T) {
	t.Parallel()
	dir := testkit.Survey(t)
	f, err := os.Open(filepath.Join(dir, "tables.csv"))
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = f.Close() }()
	rows, err := csv.NewReader(f).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	row := rows[slices.IndexFunc(rows, func(r []string) bool { return slices.Equal(r[:3], []string{"a60_piano_schubert", "parabola", "10"}) })]
	want, err := strconv.ParseFloat(row[3], 64)
	if err != nil {
		t.Fatal(err)
	}
	got := run(t, subjects(t, filepath.Join(dir, row[0]+".wav"))[0],
		"clip_sdr=10 weights=parabola window=hann length=8192 hop=2048 channels=16384 init=observed tau=1 sigma=1 iterations=3000")
	near(t, "gain", got.get("delta_sdr_clipped"), want, 0.05)
}
