package metric

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"audiorecon/data"
	"audiorecon/internal/degradation"
	"audiorecon/internal/parameter"
	"audiorecon/internal/testkit"
)

func mustScore(t *testing.T, name string, reference *Reference, test []float64) float64 {
	t.Helper()
	value, _, err := Named(name).Score(Input{Reference: reference, Test: test})
	if err != nil {
		t.Fatal(name, err)
	}
	return value
}

// The values are from an independent implementation in NumPy.
func TestSISDRAndLSDMeetCheckValues(t *testing.T) {
	for rate, want := range map[int][2]float64{48000: {8.471139543, 14.429957343}, 44100: {8.470907946, 14.789542276}, 8000: {8.487653019, 5.282710175}} {
		x := make([]float64, 2*rate)
		y := make([]float64, 2*rate)
		for n := range x {
			time := float64(n) / float64(rate)
			for i := 1.0; i <= 30; i++ {
				x[n] += math.Sin(2*math.Pi*i*(130*time+10*time*time)) / i
			}
			x[n] *= math.Pow(math.Sin(3*math.Pi*time), 2)
			y[n] = min(max(x[n], -0.5), 0.5)
		}
		reference := &Reference{Samples: x, Rate: rate}
		for i, name := range []string{"si_sdr", "lsd"} {
			if got := mustScore(t, name, reference, y); math.Abs(got-want[i]) > 1e-8 {
				t.Errorf("%s at %d Hz is %.9f, want %.9f", name, rate, got, want[i])
			}
		}
	}
}

func TestSpeechMetricsAtTheirLimits(t *testing.T) {
	short := &Reference{Samples: []float64{3, -0.5, 2, 7}, Rate: 16000}
	for _, c := range []struct {
		name string
		test []float64
		want string
	}{
		{"si_sdr", []float64{2.5, 0, 2, 8}, "18.4030"},
		{"si_sdr", []float64{-6, 1, -4, -14}, "+Inf"},
		{"si_sdr", []float64{1, 6, 0, 0}, "-Inf"},
		{"si_sdr", make([]float64, 4), "NaN"},
		{"lsd", short.Samples, "NaN"},
		{"stoi", short.Samples, "NaN"},
	} {
		if got := strconv.FormatFloat(mustScore(t, c.name, short, c.test), 'f', 4, 64); got != c.want {
			t.Errorf("%s of %v is %s, want %s", c.name, c.test, got, c.want)
		}
	}
}

func TestSpeechMetricsMatchPystoiOnRecordings(t *testing.T) {
	root := filepath.Join(testkit.Published(t), "..")
	text, err := os.ReadFile(filepath.Join(root, "methods", "metrics.csv"))
	if err != nil {
		t.Skip("needs methods/metrics.csv and speech/ beside AUDIORECON_DATA")
	}
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatal(err)
	}
	var keys []*parameter.Parameter
	for _, use := range degradation.Keys() {
		keys = append(keys, use.Parameter)
	}
	largest := map[string]float64{}
	for _, row := range rows[1:] {
		signal, _, loadErr := data.Source{Spec: filepath.Join(root, "speech", row[0]+".wav")}.Load("", data.Excerpt{})
		v, parseErr := parameter.Parse("clip_sdr="+row[1], keys)
		if loadErr != nil || parseErr != nil {
			t.Fatal(loadErr, parseErr)
		}
		clipped := degradation.Apply(&degradation.Source{Samples: signal.Samples}, &v, new(degradation.Cache), 1).Samples
		reference := &Reference{Samples: signal.Samples, Rate: signal.Rate}
		for _, name := range []string{"stoi", "estoi", "si_sdr", "lsd"} {
			want, _ := strconv.ParseFloat(row[slices.Index(rows[0], name)], 64)
			largest[name] = max(largest[name], math.Abs(mustScore(t, name, reference, clipped)-want))
		}
	}
	t.Logf("the maximum errors over %d cases are %v", len(rows)-1, largest)
	for name, e := range largest {
		if !(e <= 1e-8) {
			t.Errorf("%s is off by up to %g", name, e)
		}
	}
}
