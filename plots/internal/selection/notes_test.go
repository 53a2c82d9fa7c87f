package selection

import (
	"slices"
	"strings"
	"testing"

	"audiorecon/internal/results"
	"audiorecon/internal/results/compare"
	"audiorecon/internal/results/group"
	"audiorecon/internal/results/resultstest"
	"audiorecon/internal/results/tuning"
)

// selected has a cell of the measure gain for each value of the axis.
func selected(t *testing.T, r compare.Request, axis string, lines ...string) *Selection {
	t.Helper()
	d, err := group.Index(resultstest.Table(lines...), results.Naming{})
	if err != nil {
		t.Fatal(err)
	}
	r.Metric = d.Metric("gain")
	s, err := New(d, r, true)
	if err != nil {
		t.Fatal(err)
	}
	s.Axes = s.Data.FactorsNamed(axis)
	for _, g := range s.Split(s.Axes...) {
		s.AddCell(g.View, g.Values...).Score(s.Metric.At)
	}
	return s
}

func TestWhatCouldMisleadIsAnEssentialNote(t *testing.T) {
	for want, rows := range map[string][]string{
		"":                                {"a 1 1 1 0", "b 1 1 1 2", "a 2 1 1 0", "b 2 1 1 4"},
		"Study incomplete: 1 of 2 cases.": {"a 1 1 1 0", "b 1 1 1 ?"},
		"Averaged over q.":                {"a 1 1 1 0", "a 1 2 1 0"},
		"Not comparable: its values":      {"a 1 1 1 0", "a 2 2 1 0"},
		"its own step size (step).":       {"a 1 1 1 0", "a 2 1 2 0"},
		"Left out: 1 case with no value of gain. As a result, the values average different signals: some lack b.": {"a 1 1 1 0", "b 1 1 1 -", "a 2 1 1 0", "b 2 1 1 4"},
	} {
		s := selected(t, compare.Request{}, "p", append([]string{"signal p q step gain"}, rows...)...)
		got := strings.Join(s.EssentialNotes(), " ")
		if !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%q gives the note %q, want %q", rows, got, want)
		}
	}
}

func TestTheNoteSaysWhatTheIntervalsAreOver(t *testing.T) {
	for want, rows := range map[string][]string{
		"over signals; n = 2 signals.":                           {"a 1 1 0", "b 1 1 2"},
		"over signals; n = 1–2 signals.":                         {"a 1 1 0", "b 1 1 2", "a 2 1 0"},
		"over signals; n = 2 signals, each averaged over draws.": {"a 1 1 0", "a 1 2 1", "b 1 1 2", "b 1 2 4"},
		"over draws; n = 1 signal, several draws.":               {"a 1 1 0", "a 1 2 1"},
	} {
		notes := selected(t, compare.Request{}, "p", append([]string{"signal p draw gain"}, rows...)...).Notes("")
		if !slices.Contains(notes, "Means and 95 % Student-t intervals "+want) {
			t.Errorf("%q gives the notes %q, want %q", rows, notes, want)
		}
	}
}

func TestTheNoteSaysWhatWasTunedAndOnWhat(t *testing.T) {
	tune := results.Tune{Over: results.Names{"p"}, By: "gain", Using: results.Filter{"signal": {results.Word("a")}}}
	s := selected(t, compare.Request{Tuning: &tuning.Request{Tune: tune}}, "signal", "signal p gain", "a 1 0", "a 2 5", "b 1 9", "b 2 1")
	note := strings.Join(s.Notes(""), " ")
	for _, want := range []string{"Tuned: p, by the best mean gain on 1 signal (", "Chosen: p = 2.", "No separate choice is made for each signal."} {
		if !strings.Contains(note, want) {
			t.Errorf("the note %q lacks %q", note, want)
		}
	}
}
