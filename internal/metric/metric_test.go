package metric

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"audiorecon/internal/degradation"
)

const rate = 44100

// tones is a second of sound that every metric can score, with white noise of the given size.
func tones(noise float64) []float64 {
	random := rand.New(rand.NewPCG(1, 2))
	x := make([]float64, rate)
	for n := range x {
		t := float64(n) / rate
		for harmonic := 1.0; harmonic <= 40; harmonic++ {
			x[n] += 0.3 * math.Pow(math.Sin(3*math.Pi*t), 2) * math.Sin(2*math.Pi*harmonic*220*t) / harmonic
		}
		x[n] += noise * random.NormFloat64()
	}
	return x
}

// TestDeclarationsAreTrue covers any metric that is added to All.
func TestDeclarationsAreTrue(t *testing.T) {
	reference := &Reference{Samples: tones(0), Rate: rate}
	for _, name := range Names() {
		m := Named(name)
		var scores []float64
		for _, noise := range []float64{1e-3, 1e-1} {
			score, _, err := m.Score(Input{Reference: reference, Test: tones(noise)})
			if err != nil {
				t.Fatalf("%s: %v", name, err)
			}
			if r := m.Range; r != nil && !(r.Min <= score && score <= r.Max) {
				t.Errorf("%s is %g, outside its Range", name, score)
			}
			scores = append(scores, score)
		}
		if !(m.Better.Oriented(scores[0]) > m.Better.Oriented(scores[1])) {
			t.Errorf("%s is %g under weak noise and %g under strong noise, which contradicts its direction", name, scores[0], scores[1])
		}
	}
}

func TestSDROnPartsOfTheSignal(t *testing.T) {
	in := Input{
		Reference: &Reference{Samples: []float64{1, 2, 3, 4}},
		Test:      []float64{1.1, 2, 2.7, 3.9},
		Degraded: degradation.Degraded{
			Observation: degradation.Observation{Samples: []float64{0, 2, 3, 3}, Kept: []bool{false, true, true, true}},
			Clipped:     []bool{false, false, false, true},
		},
	}
	for name, ratio := range map[string]float64{"sdr": 30 / 0.11, "sdr_missing": 1 / 0.01, "sdr_observed": 29 / 0.1, "delta_sdr_clipped": 1 / 0.01} {
		if got, _, err := Named(name).Score(in); err != nil || math.Abs(got-10*math.Log10(ratio)) > 1e-9 {
			t.Errorf("%s = %g, %v", name, got, err)
		}
	}
}

func TestWhatIsComputedAndDrawn(t *testing.T) {
	if !sdrMissing.IsRequested([]string{"sdr"}) || sdrMissing.IsRequested([]string{"odg"}) || !Seconds.IsRequested(nil) {
		t.Error("a measure is computed with the metric that it is part of, and a diagnostic always")
	}
	if got := DrawnFor(degradation.Gaps); !slices.Equal(got, []string{"sdr_missing"}) {
		t.Error(got)
	}
	if !PEAQ.TableColumn().DrawnByDefault || sdrMissing.TableColumn().DrawnByDefault || Seconds.TableColumn().DrawnByDefault {
		t.Error("exactly the metrics that a config can name are drawn by default")
	}
}

func TestAnUndefinedScoreIsNaNWithAReason(t *testing.T) {
	short := tones(0)[:rate/2]
	score, remark, err := PEAQ.Score(Input{Reference: &Reference{Samples: short, Rate: rate}, Test: short})
	if err != nil || !math.IsNaN(score) || !strings.Contains(remark, "0.6 s") {
		t.Error(score, remark, err)
	}
}

func TestChannels(t *testing.T) {
	clean, noisy, silent := tones(0), tones(0.01), make([]float64, rate)
	score := func(m *Metric, reference, test [][]float64) float64 {
		value, _, err := m.ScoreChannels(reference, test, rate)
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
	mono := score(&SDR, [][]float64{clean}, [][]float64{noisy})
	if pooled := score(&SDR, [][]float64{clean, clean}, [][]float64{noisy, clean}); math.Abs(pooled-mono-10*math.Log10(2)) > 1e-9 {
		t.Errorf("the pooled SDR is %g, and the damaged channel's %g", pooled, mono)
	}
	want := (score(&odg, [][]float64{clean}, [][]float64{noisy}) + score(&odg, [][]float64{clean}, [][]float64{clean})) / 2
	if got := score(&odg, [][]float64{clean, silent, clean}, [][]float64{noisy, silent, clean}); got != want {
		t.Errorf("got %g, want the mean over the channels that sound, %g", got, want)
	}
	if _, _, err := odg.ScoreChannels([][]float64{silent}, [][]float64{noisy}, rate); !errors.Is(err, ErrAllSilent) {
		t.Error(err)
	}
}

func TestSDRIsUndefinedOnSilenceAndOnNoSamples(t *testing.T) {
	for _, fill := range []float64{0, 0.1} {
		in := Input{
			Reference: &Reference{Samples: []float64{1, 0, 1}},
			Test:      []float64{1, fill, 1},
			Degraded: degradation.Degraded{
				Observation: degradation.Observation{Samples: []float64{1, 0, 1}, Kept: []bool{true, false, true}},
				Clipped:     make([]bool, 3),
			},
		}
		for name, want := range map[string]string{"sdr_missing": "silent on all missing samples", "delta_sdr_clipped": "there are no clipped samples"} {
			if score, remark, err := Named(name).Score(in); err != nil || !math.IsNaN(score) || !strings.Contains(remark, want) {
				t.Errorf("%s: %g, %q, %v", name, score, remark, err)
			}
		}
		if score, remark, _ := sdrObserved.Score(in); !math.IsInf(score, 1) || remark != "" {
			t.Errorf("an exact result on sound has %g, %q", score, remark)
		}
	}
}
