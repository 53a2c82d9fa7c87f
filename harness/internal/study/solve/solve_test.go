package solve

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
)

func newPlan(t *testing.T, text string) *study.Plan {
	t.Helper()
	c, err := config.Parse("test.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	p, err := study.NewPlan(c, "", func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// solvePending runs what dir lacks, and returns how many cases that was and what dir then holds.
func solvePending(t *testing.T, p *study.Plan, dir string) (int, journal.Contents) {
	t.Helper()
	stored, err := study.Read(dir)
	if err != nil {
		t.Fatal(err)
	}
	finished := 0
	r := Run{Plan: p, Dir: dir, Workers: 2, Stored: stored, Finished: func(int, error) { finished++ }}
	if err := r.Solve(t.Context(), p.Pending(stored, p.All())); err != nil {
		t.Fatal(err)
	}
	stored, err = study.Read(dir)
	if err != nil {
		t.Fatal(err)
	}
	return finished, stored
}

const twoSignals = "signals: [builtin:pluck, builtin:bell]\ngrid: {pT: [0.4, 0.6], iterations: 3}\n"

func TestAFailingCaseIsRecordedAndRetried(t *testing.T) {
	p := newPlan(t, twoSignals+"metrics: sdr")
	dir := t.TempDir()
	// As if the file were replaced between planning and solving.
	spec := p.Signals[1].Spec
	p.Signals[1].Spec = p.Signals[0].Spec
	_, stored := solvePending(t, p, dir)
	missing := p.Missing(stored, p.All())
	failures := p.Failures(stored, missing)
	if !slices.Equal(missing, []int{2, 3}) || len(failures) != 2 || !strings.Contains(failures[0].Reason, "has changed") {
		t.Errorf("missing %v, failures %v", missing, failures)
	}
	p.Signals[1].Spec = spec
	if count, stored := solvePending(t, p, dir); count != 2 || len(p.Missing(stored, p.All())) > 0 {
		t.Errorf("the second run solved %d cases, and should complete the study with 2", count)
	}
}

func TestAFurtherMetricIsComputedFromKeptAudio(t *testing.T) {
	dir := t.TempDir()
	_, before := solvePending(t, newPlan(t, twoSignals+"metrics: sdr\naudio: all"), dir)
	p := newPlan(t, twoSignals+"metrics: [sdr, odg]\naudio: all")
	_, after := solvePending(t, p, dir)
	for i := range p.Len() {
		r, done := p.Result(after, i)
		if !done || r.Measures["odg"] >= 0 || r.Measures["seconds"] != before.Done[p.Key(i)].Measures["seconds"] {
			t.Errorf("case %d has %v", i, r.Measures)
		}
		paths := p.StoredAudioPaths(i, r)
		for _, path := range []string{paths.Reconstructed, paths.Observed, paths.Original} {
			if _, err := os.Stat(filepath.Join(dir, path)); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestATraceIsStoredWithItsLastPoint(t *testing.T) {
	p := newPlan(t, twoSignals+"metrics: sdr\ntrace: 2")
	_, stored := solvePending(t, p, t.TempDir())
	r, _ := p.Result(stored, 0)
	if points := r.Traces[2]; len(points) != 2 || points[0][0] != 2 || points[1][0] != 3 || points[1][2] != r.Measures["sdr"] {
		t.Error(r.Traces)
	}
}

func TestBatchesHaveOneMethodAndLeaveNoCoreIdle(t *testing.T) {
	p := newPlan(t, "signals: [builtin:pluck]\nmetrics: sdr\nmethods: {Ours: {}, Theirs: {command: [x], batch: 3}}\ngrid: {pT: [0.1, 0.2, 0.3, 0.4]}")
	for workers, want := range map[int][][]int{
		1: {{0}, {1}, {2}, {3}, {4, 5, 6}, {7}},
		2: {{0}, {1}, {2}, {3}, {4, 5}, {6, 7}},
	} {
		if got := (Run{Plan: p, Workers: workers}).batches(p.All()); !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%d workers: got %v, want %v", workers, got, want)
		}
	}
}

func TestTheTimeIsFromAnUntracedSolveInEitherOrder(t *testing.T) {
	untraced := newPlan(t, twoSignals+"metrics: sdr\naudio: all")
	traced := newPlan(t, twoSignals+"metrics: sdr\naudio: all\ntrace: 1")
	for _, order := range [][]*study.Plan{{untraced, traced}, {traced, untraced}} {
		dir := t.TempDir()
		_, first := solvePending(t, order[0], dir)
		reasons := order[1].Reasons(first, order[1].Pending(first, order[1].All()), nil)
		solved, second := solvePending(t, order[1], dir)
		before, after := first.Done[traced.Key(0)], second.Done[traced.Key(0)]
		timeIsKept := after.Measures[journal.Seconds] == before.Measures[journal.Seconds]
		if solved != 4 || !after.HasUntracedTime() || timeIsKept != (order[0] == untraced) || second.IgnoredTracedTimes != 0 {
			t.Errorf("solved %d cases; %+v became %+v", solved, before, after)
		}
		if order[0] == traced && !slices.Equal(reasons, []string{"4 cases to solve again, for the time without a trace"}) {
			t.Errorf("the reasons are %q", reasons)
		}
		for _, p := range order {
			if pending := p.Pending(second, p.All()); len(pending) > 0 {
				t.Errorf("cases %v are still pending", pending)
			}
		}
	}
}

func TestTheRunSaysWhenAnEarlierVersionsTracedTimeIsIgnored(t *testing.T) {
	p := newPlan(t, twoSignals)
	reasons := p.Reasons(journal.Contents{IgnoredTracedTimes: 2}, nil, nil)
	if len(reasons) != 1 || !strings.Contains(reasons[0], "seconds ignores 2 traced solves") {
		t.Errorf("the reasons are %q", reasons)
	}
}

func TestAudioIsNamedBySweptValuesAndFoundAfterTheSweepChanges(t *testing.T) {
	const common = "signals: builtin:pluck\nexcerpt: {duration: 0.5}\nmetrics: sdr\naudio: all\ngrid: {gaps: 1, iterations: 2, reliable: [keep, replace], gap_ms: "
	for first, want := range map[string]string{"[20, 10]": "observed_gaps-1_gap_ms-20_", "20": "observed_gaps-1_"} {
		dir := t.TempDir()
		solvePending(t, newPlan(t, common+first+"}"), dir)
		for _, later := range []string{"20", "[20, 40]"} {
			p := newPlan(t, common+later+"}")
			_, stored := solvePending(t, p, dir)
			r, _ := p.Result(stored, 0)
			if first == "20" {
				r.ObservedAudio = "" // as in a released store
			}
			observed := p.StoredAudioPaths(0, r).Observed
			_, err := os.Stat(filepath.Join(dir, observed))
			if name := filepath.Base(observed); err != nil || name[:len(name)-len("0123456789ab.wav")] != want {
				t.Errorf("gap_ms %s, then %s: %s, %v", first, later, observed, err)
			}
		}
	}
}
