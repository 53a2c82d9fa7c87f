package verify

import (
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
	"audiorecon/internal/atomicfile"
)

// pairsWithErrors returns pairs of one setting, in which ours is above theirs by each error.
func pairsWithErrors(k class, errs ...float64) (pairs []pair) {
	for i, e := range errs {
		theirs := float64(i % 7)
		pairs = append(pairs, pair{value: value{class: k, setting: "pT=0.5", theirs: theirs}, signal: string(rune('a' + i%26)), ours: theirs + e})
	}
	return pairs
}

func TestAClassIsCheckedByItsMaximumError(t *testing.T) {
	k := class{"method", "sdr", 0.5}
	otherClass := pairsWithErrors(class{"other", "sdr", 9}, 5)
	for _, c := range []struct {
		errs   []float64
		want   string
		passes bool
	}{
		{[]float64{0.25, -0.5, 0.125}, "3 cases, the maximum error is 0.5 dB (limit 0.5), at b pT=0.5", true},
		{[]float64{-0.75, 0.25}, "2 cases, the maximum error is 0.75 dB (limit 0.5), at a", false},
		{[]float64{0, math.NaN(), 0.25}, "the maximum error is NaN dB (limit 0.5), at b", false},
	} {
		var report strings.Builder
		err := checkClass(&report, k, append(pairsWithErrors(k, c.errs...), otherClass...))
		if (err == nil) != c.passes || !strings.Contains(report.String(), c.want) {
			t.Errorf("errors %v give %q and %v, want %q", c.errs, &report, err, c.want)
		}
	}
}

func TestAMeanNeedsEverySignal(t *testing.T) {
	pairs := pairsWithErrors(wholePairs, 1, 1, 1, 1, 1, 3, 3, 3, 3, 3)
	if got := means(pairs[:9], 10); got != nil {
		t.Errorf("nine signals give %v", got)
	}
	if got := means(pairs, 10); len(got) != 1 || math.Abs(got[0].theirs-2.4) > 1e-12 || math.Abs(got[0].ours-4.4) > 1e-12 {
		t.Errorf("ten signals give %v, want 2.4 and 4.4", got)
	}
}

func TestTheSweepsLimitsApplyOnlyToAWholeSweep(t *testing.T) {
	errs := make([]float64, wholeSweepCases)
	if err := summariseSDR(io.Discard, pairsWithErrors(wholePairs, errs...)); err != nil {
		t.Error(err)
	}
	copy(errs, slices.Repeat([]float64{0.05}, 100)) // just over 1 % of the cases
	err := summariseSDR(io.Discard, pairsWithErrors(wholePairs, errs...))
	if err == nil || !strings.Contains(err.Error(), "under 99 %") || !strings.Contains(err.Error(), "ten-signal mean") {
		t.Errorf("error %v, want both limits named", err)
	}
	if err := summariseSDR(io.Discard, pairsWithErrors(wholePairs, errs[1:]...)); err != nil {
		t.Error(err)
	}
	for bias, passes := range map[float64]bool{0.14: true, -0.16: false} {
		pairs := pairsWithErrors(class{}, slices.Repeat([]float64{bias}, wholeSweepCases)...)
		for i := range pairs {
			pairs[i].signal = "a"
		}
		if err := summariseODG(io.Discard, pairs); (err == nil) != passes {
			t.Errorf("a bias of %g gives %v", bias, err)
		}
	}
}

func TestPublishedValuesGoByChecksum(t *testing.T) {
	source, err := parse(`# A paper
# Its address
class,measure,limit,mean_error_limit,setting,a,b,c,mean
sha256,,,,,a0,b0,c0,
l1,sdr,0.1,0.05,bT=2,1,2,,9
`)
	if err != nil || source.title != "A paper" || source.signals != 3 {
		t.Fatal(source.title, err)
	}
	k := class{"l1", "sdr", 0.1}
	for _, c := range []struct {
		errs   []float64
		passes bool
	}{
		{slices.Repeat([]float64{0.04, -0.04}, 5), true},
		{slices.Repeat([]float64{0.06, -0.06}, 5), false},
		{slices.Repeat([]float64{0.06}, 9), true},
	} {
		if err := source.summarise(io.Discard, pairsWithErrors(k, c.errs...)); (err == nil) != c.passes {
			t.Errorf("the errors %v give %v", c.errs, err)
		}
	}
	mean := value{k, "bT=2", 9, true}
	for checksum, want := range map[string][]value{"b0ff": {{k, "bT=2", 2, false}, mean}, "c0ff": {mean}, "b1ff": nil} {
		if got, _ := source.values(&study.Signal{Checksum: checksum}); !slices.Equal(got, want) {
			t.Errorf("%s has %v, want %v", checksum, got, want)
		}
	}
}

func TestTheEmbeddedFilesParse(t *testing.T) {
	sources, err := embeddedPublications()
	if err != nil || len(sources) < 4 {
		t.Fatal(len(sources), err)
	}
	const violin, normalizedViolin, firstSpeechClip = "0fcda58ccf85ed5d", "0c6810372c13aa49", "04b4f91bf924f004"
	for _, source := range sources {
		var values []value
		for _, checksum := range []string{violin, normalizedViolin, firstSpeechClip} {
			found, _ := source.values(&study.Signal{Checksum: checksum})
			values = append(values, found...)
		}
		if len(values) == 0 {
			t.Errorf("%s has no values for its first signal", source.title)
		}
		for _, v := range values {
			if _, err := experiments.ParseSetting(v.setting); err != nil {
				t.Errorf("%s: %v", source.title, err)
			}
		}
	}
}

func TestStoredResultsAreComparedWithASurveyTable(t *testing.T) {
	c, err := config.Load("survey", []string{"signals=builtin:bell", "weights=none", "clip_sdr=5,10"})
	if err != nil {
		t.Fatal(err)
	}
	plan, err := study.NewPlan(c, "", func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	first := journal.Record{Metrics: c.Metrics, Measures: map[string]journal.Float{"delta_sdr_clipped": 7}}
	stored := journal.Contents{Done: map[string]journal.Record{plan.Key(0): first}}
	const header = "signal,weights,clip_sdr,delta_sdr_clipped\n"
	name := plan.Signals[0].Name
	for rows, want := range map[string]string{
		name + ",none,5,7.04\n":                        "Verified.",
		name + ",none,5,7.06\n":                        "delta_sdr_clipped is off by more than 0.05 dB",
		name + ",none,5,7\n" + name + ",none,10,100\n": "Incomplete: 1 comparable",
		"another,none,5,7\n":                           "nothing is comparable",
		name + ",none,5,much\n":                        "table.csv:2:",
	} {
		path := t.TempDir() + "/table.csv"
		if err := atomicfile.Write(path, []byte(header+rows)); err != nil {
			t.Fatal(err)
		}
		var report strings.Builder
		if err := Survey(&report, plan, stored, path); err != nil {
			report.WriteString(err.Error())
		}
		if !strings.Contains(report.String(), want) {
			t.Errorf("%q gives %q, want %q", rows, &report, want)
		}
	}
}
