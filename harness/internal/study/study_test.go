package study

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
)

func plan(t testing.TB, overrides ...string) *Plan {
	t.Helper()
	c, err := config.Load("paper", append([]string{"signals=builtin"}, overrides...))
	if err != nil {
		t.Fatal(err)
	}
	p, err := NewPlan(c, "", func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestShardsAreDisjointAndEven(t *testing.T) {
	p := plan(t, "bits=4", "iterations=30,300")
	for _, count := range []int{1, 2, 7} {
		var all []int
		loads := make([]float64, count)
		for n := range loads {
			for _, i := range p.Shard(p.All(), n+1, count) {
				all, loads[n] = append(all, i), loads[n]+p.Cost(i)
			}
		}
		if slices.Sort(all); !slices.Equal(all, p.All()) || slices.Max(loads) > 1.01*slices.Min(loads) {
			t.Errorf("%d shards hold %d of %d cases, with loads %v", count, len(all), p.Len(), loads)
		}
	}
	if own := p.Shard([]int{3, 4}, 9, 1000); own != nil {
		t.Errorf("a shard beyond the cases holds %v", own)
	}
}

func TestWhatIsStoredDecidesWhatRunsAndWhy(t *testing.T) {
	small := []string{"signals=builtin:bell", "bits=4", "pT=0.5", "pTF=0", "model=analysis"}
	scored := journal.Record{Metrics: []string{"sdr"}, Measures: map[string]journal.Float{"sdr": 3, "seconds": 1}}
	withAudio := scored
	withAudio.Audio = []string{"a.wav"}
	traced := scored
	traced.Traces = map[int][]journal.Point{2: {{2}, {4}, {5}}}
	outdated := scored
	outdated.Outdated.PartialSDR = true
	for _, c := range []struct {
		record   journal.Record
		override string
		want     string
	}{
		{scored, "", ""},
		{scored, "metrics=sdr,odg", "1 case to solve again, for odg"},
		{withAudio, "metrics=sdr,odg", "1 case to score from kept audio, for odg"},
		{scored, "audio=all", "1 case to solve again, for the audio"},
		{traced, "trace=4", ""},
		{traced, "trace=3", "1 case to solve again, for the trace"},
		{outdated, "", "1 case to solve again: " + wrongSDR},
	} {
		overrides := append(slices.Clone(small), "metrics=sdr")
		if c.override != "" {
			overrides = append(overrides, c.override)
		}
		p := plan(t, overrides...)
		stored := journal.Contents{Done: map[string]journal.Record{p.Key(0): c.record}}
		if got := strings.Join(p.Reasons(stored, p.Pending(stored, p.All()), nil), "; "); got != c.want {
			t.Errorf("%s: got %q, want %q", c.override, got, c.want)
		}
	}
}

func TestACopyOfASignalIsLeftOut(t *testing.T) {
	p := plan(t, "signals=builtin:bell,builtin:pluck", "bits=4")
	cases := p.Len()
	duplicate := p.Signals[0]
	duplicate.Name = "copy"
	if _, err := p.addSignal(duplicate, func(string) {}); err != nil || p.Len() != cases {
		t.Errorf("%d cases became %d (%v)", cases, p.Len(), err)
	}
	if got := p.CopyWarnings(); len(got) != 1 || !strings.Contains(got[0], "copy (the same as builtin:bell)") {
		t.Error(got)
	}
}

func TestADefaultWindowThatDoesNotSuitTheSignalGetsAWarning(t *testing.T) {
	dir := t.TempDir()
	writeRamp(t, filepath.Join(dir, "a.wav"), 64) // a second at 8 kHz
	for text, want := range map[string][]string{
		"signals: a.wav\ngrid: {clip: 0.5, solver: spade}":                   {"solver spade has 8192 samples, which is 1024 ms at 8000 Hz, and was published as 186 ms", "longer than the signal"},
		"signals: a.wav\ngrid: {clip: 0.5}":                                  {"consider `length: 46ms` (1 case, first on a)"},
		"signals: a.wav\ngrid: {clip: 0.5, solver: spade, length: 8192}":     nil,
		"signals: a.wav\ngrid: {gaps: 1, solver: [janssen, observed]}":       nil,
		"signals: builtin:bell\ngrid: {clip: 0.5, solver: [spade, general]}": nil,
	} {
		got := mustPlanIn(t, dir, text).windowAdvice()
		if !slices.EqualFunc(got, want, strings.Contains) {
			t.Errorf("%s: %q", text, got)
		}
	}
}
