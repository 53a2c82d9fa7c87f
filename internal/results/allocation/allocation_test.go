package allocation

import (
	"fmt"
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/resultstest"
)

// options has settings at 1, 1, 1.5 and 2 bits a sample, and one that lacks two signals. The error is 100 minus the gain.
func options(t *testing.T, metric string) []Option {
	t.Helper()
	lines := []string{"signal keptT depthT keptF depthF decoder cost gain error", "a 0.1 4 0 - solve 40 99 1"}
	for _, setting := range []struct {
		cells string
		gains []int
	}{
		{"0.3 4 0.1 4 solve 200", []int{9, 7, 40}},
		{"0.5 2 0 - solve 100", []int{8, 8, 8}},
		{"0.25 4 0 - solve 100", []int{10, 10, 10}},
		{"0 - 0.25 3 plain 150", []int{1, 1, 1}},
	} {
		for signal, gain := range setting.gains {
			lines = append(lines, fmt.Sprintf("%c %s %d %d", 'a'+signal, setting.cells, gain, 100-gain))
		}
	}
	d, err := group.Index(resultstest.Table(lines...), results.Naming{})
	if err != nil {
		t.Fatal(err)
	}
	all, incomplete := Options(d.All(), d.Metric(metric), d.Metric("cost"))
	if incomplete != 1 || len(all) != 4 {
		t.Fatalf("%d options, and %d incomplete", len(all), incomplete)
	}
	return all
}

func TestOptionsAreSortedByRateAndKnowTheirDomain(t *testing.T) {
	var got []string
	for _, o := range options(t, "gain") {
		got = append(got, fmt.Sprint(o.BitsPerSample, " ", DomainLabels[o.Domain]))
	}
	if fmt.Sprint(got) != "[1 time only 1 time only 1.5 direct synthesis 2 both domains]" {
		t.Error(got)
	}
}

// Both domains win on average, because of signal c alone. Without c they lose, so c scores 10 and not 40.
func TestAllocationScoresHeldOutSignalsInEitherDirection(t *testing.T) {
	for metric, want := range map[string]string{"gain": "[9 7 10] [10 10 10] [9 7 40]", "error": "[91 93 90] [90 90 90] [91 93 60]"} {
		allocations := Allocate(options(t, metric))
		if len(allocations) != 3 || allocations[0].Budget != 1 || allocations[0].Joint.Option != nil {
			t.Fatalf("%s: %+v", metric, allocations)
		}
		last := allocations[2]
		if got := fmt.Sprint(last.Winner.Scores, last.Single.Scores, last.Joint.Scores); got != want {
			t.Errorf("%s: got %s, want %s", metric, got, want)
		}
		if got := fmt.Sprint(last.Winner.Option.Values(), last.Winner.TimesChosen); got != "[0.3 4 0.1 4 solve] 2" {
			t.Errorf("%s: the winner is %s", metric, got)
		}
	}
}

func TestTheBestAtARateFollowsTheDirection(t *testing.T) {
	for _, metric := range []string{"gain", "error"} {
		all := options(t, metric)
		for i := range all[0].Data.Rows {
			all[0].Data.Rows[i].TimeRate = 100
		}
		frontier := Frontier(all, TimeOnly)
		pairs := BestAtEachRatePair(all)
		if len(frontier) != 1 || len(pairs) != 1 {
			t.Fatalf("%s: %d on the frontier, and %d pairs", metric, len(frontier), len(pairs))
		}
		for _, o := range []Option{frontier[0], pairs[0].Option} {
			if got := o.Value(results.TimeFraction).Number; got != 0.25 {
				t.Errorf("%s: the best keeps %g", metric, got)
			}
		}
	}
}
