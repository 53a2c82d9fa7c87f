package cli

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestAProgramGetsOurDamageInBatches(t *testing.T) {
	run, home := fakeStudy(t, "methods: {Mine: {command: "+fakeCommand("wav")+", batch: 4}, Degraded: {solver: observed}, ℓ1: {}}")
	dir := filepath.Join(home, "out")
	expect(t, 0, "Not counted: method Mine", run("--dry-run")...)
	expect(t, 0, "6 cases in all", run("method=Degraded")...)
	expect(t, 0, "6 stored, 12 to run", run()...)
	expect(t, 0, "Figures", "plot", dir)
	expect(t, 0, "18 done", "status", dir)
	if got := calls(t, home); got != "4 2" {
		t.Errorf("the calls had %q cases", got)
	}
	results := table(t, dir, "results.csv")
	if !slices.Equal(results["sdr"][:6], results["sdr"][6:12]) || !slices.Equal(results["odg"][:6], results["odg"][6:12]) {
		t.Errorf("returning the input differs from solver observed: %v", results["sdr"])
	}
	if got := fmt.Sprint(slices.Compact(table(t, dir, "figures/line_sdr_pT.csv")["method"])); got != "[Mine Degraded ℓ1 Mine Degraded ℓ1]" {
		t.Errorf("the default figure's series are %s", got)
	}

	shards := filepath.Join(home, "shards")
	for _, part := range []string{"1/2", "2/2"} {
		expect(t, 0, "", run("--out", shards, "--shard", part, "--workers=2")...)
	}
	expect(t, 0, "0 to run", run("--out", shards)...)
	sameMetrics(t, shards, dir)
}

func TestOnlyAnEditedProgramsCasesRunAgain(t *testing.T) {
	method := "{command: " + fakeCommand("none") + ", depends: lib, options: {n: [1, 2]}}"
	run, home := fakeStudy(t, "methods: {Ours: {}, Mine: "+method+"}")
	expect(t, 2, "method Mine: depends", run()...)
	write(t, filepath.Join(home, "lib", "helper.py"), "first")
	expect(t, 0, "18 to run", run()...)
	write(t, filepath.Join(home, "lib", "__pycache__", "helper.pyc"), "no source")
	expect(t, 0, "12 stored, 6 to run", run("options.n=2,3", "--dry-run")...)
	for _, file := range []string{"script.txt", "lib/helper.py"} {
		write(t, filepath.Join(home, file), "second")
		wantText(t, succeed(t, run("--dry-run")...), "6 stored, 12 to run", "12 cases of method Mine to solve again: "+file+" has changed")
		write(t, filepath.Join(home, file), "first")
	}
	write(t, run()[1], strings.NewReplacer("Mine", "Yours", "Ours", "Theirs", "depends", "timeout: 99, depends").Replace(read(t, run()[1])))
	expect(t, 0, "18 stored, 0 to run", run()...)
}

func TestAFaultFailsOnlyItsOwnCases(t *testing.T) {
	for fault, reason := range map[string]string{
		"crash": "the program ended with exit status 3", "nothing": "the program wrote no result", "short": "result.mat has 2999 samples, and the signal 3000",
		"nan": "result.mat has NaN, first at sample 7", "text": "save it with -v7", "rate": "must have one at 16000 Hz",
		"half": "result.mat: a MAT element is cut short; the program ended with exit status 3",
	} {
		t.Run(fault, func(t *testing.T) { failsTwoCases(t, "command: "+fakeCommand(fault), reason) })
	}
}

func failsTwoCases(t *testing.T, method, reason string) (home string) {
	run, home := fakeStudy(t, "methods: {Mine: {"+method+"}}")
	dir := filepath.Join(home, "out")
	scratch := t.TempDir()
	t.Setenv("TMPDIR", scratch)
	expect(t, 1, "2 cases failed", run()...)
	wantText(t, expect(t, 1, "4 done, 2 failed, 0 missing", "status", dir), reason, "my last words", "(Mine) pT=0.3")
	expect(t, 0, "incomplete", "plot", dir)
	wantText(t, read(t, dir, "report.html"), reason, "my last words &lt;b&gt;")
	if left := must(os.ReadDir(scratch)); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}
	return home
}

func TestAProgramThatIsMissingOrEditedUnderWay(t *testing.T) {
	run, _ := fakeStudy(t, "methods: {Mine: {command: [./no-such-program]}, Ours: {}}")
	expect(t, 0, "method Mine cannot be started", run("--dry-run")...)
	expect(t, 1, "6 cases failed", run()...)
	run, _ = fakeStudy(t, "methods: {Mine: {command: "+fakeCommand("edit")+"}}")
	expect(t, 1, "script.txt has changed since the study was planned", run()...)
}

func TestAMetricAddedLaterIsTakenFromKeptAudio(t *testing.T) {
	run, home := fakeStudy(t, `methods: {"../a b/CON": {command: `+fakeCommand("none")+"}, Ours: {}}\naudio: all\nmetrics: [sdr, odg, {name: size, command: "+fakeCommand("none")+"}]")
	dir := filepath.Join(home, "out")
	// Twelve reconstructions, six observations and the original, of 3000 samples each.
	expect(t, 0, "Disk space for the audio: 0.23 MB", run("--dry-run")...)
	expect(t, 0, "12 to run", run("metrics=sdr")...)
	before := table(t, dir, "results.csv")
	if kept := must(filepath.Glob(filepath.Join(dir, "audio", "*", "*.wav"))); len(kept) != 19 || !strings.Contains(before["audio"][0], "/a_b_CON_pT-0.9_bT-4_") {
		t.Errorf("%d files, the first %s", len(kept), before["audio"][0])
	}
	for column, row := range map[string]int{"audio": 7, "audio_observed": 1} { // the fake returns what was observed
		want := fmt.Sprintf("sdr %.3f dB", numbers(t, before["sdr"])[row])
		expect(t, 0, want, "score", filepath.Join(dir, before["audio_original"][7]), filepath.Join(dir, before[column][7]))
	}

	calls(t, home)
	wantText(t, succeed(t, run()...), "12 cases to score from kept audio, for odg, size")
	after := table(t, dir, "results.csv")
	fresh := filepath.Join(home, "fresh")
	if got := calls(t, home); got != "6 6" || !slices.Equal(after["seconds"], before["seconds"]) || numbers(t, after["size"])[0] < 12000 {
		t.Errorf("the calls had %q cases; %v", got, after)
	}
	expect(t, 0, "", run("--out", fresh, "audio=few")...)
	for i, odg := range numbers(t, table(t, fresh, "results.csv")["odg"]) {
		if got := numbers(t, after["odg"])[i]; math.Abs(got-odg) > 1e-4 {
			t.Errorf("case %d has the grade %g from kept audio, and %g at once", i, got, odg)
		}
	}
	check(t, os.Remove(filepath.Join(dir, before["audio"][7])))
	expect(t, 0, "1 case to solve again, for the audio", run()...)
}

func TestAFailingMetricLosesNoReconstruction(t *testing.T) {
	run, home := fakeStudy(t, "metrics: [sdr, {name: size, command: "+fakeCommand("dB")+"}]")
	expect(t, 1, "6 cases failed", run()...)
	expect(t, 1, "metric size: result.txt must hold one number", "status", filepath.Join(home, "out"))
	expect(t, 1, "6 cases to score from kept audio, for size", run()...)
	expect(t, 0, "6 stored, 0 to run", run("metrics=sdr")...)
}

func TestTracesAreStoredWithTheirCases(t *testing.T) {
	run, home := fakeStudy(t, "methods: {Ours: {init: observed}, Degraded: {solver: observed}}")
	dir := filepath.Join(home, "out")
	expect(t, 0, "", run()...)
	expect(t, 0, "6 cases to solve again, for the trace", run("trace=4")...)
	expect(t, 0, "0 to run", run("trace=8")...)
	traces, results := table(t, dir, "traces.csv"), table(t, dir, "results.csv")
	sdr := numbers(t, traces["sdr"][:3])
	if best := slices.Index(sdr, slices.Max(sdr)); fmt.Sprint(traces["iteration"][:4]) != "[8 16 20 8]" || len(traces["sdr"]) != 18 ||
		results["sdr_peak"][0] != traces["sdr"][best] || results["sdr_peak_iteration"][0] != traces["iteration"][best] || results["sdr_peak"][6] != results["sdr"][6] {
		t.Errorf("%v\n%v", traces, results)
	}
	expect(t, 2, "raise trace", run("trace=1", "iterations=30000")...)
}

func TestInspectRunsAProgram(t *testing.T) {
	run, home := fakeStudy(t, "metrics: [sdr, {name: size, command: "+fakeCommand("none")+"}]\nmethods: {Ours: {}, My own: {command: "+fakeCommand("crash")+", options: {n: [1, 2]}}}")
	inspect := func(more ...string) []string {
		return append([]string{"inspect", run()[1], "--out", home, "bT=4"}, more...)
	}
	expect(t, 2, "'method=My own' pT=0.9 options.n=2", inspect()...)
	expect(t, 1, "my last words", inspect("method=My own", "pT=0.3", "options.n=1")...)
	read(t, home, "case.mat")
	expect(t, 0, "size", inspect("method=My own", "pT=0.9", "options.n=1")...)
	expect(t, 0, "sdr_peak", inspect("method=Ours", "pT=0.9")...)
	if n := len(table(t, home, "convergence.csv")["sdr"]); n != 20 {
		t.Errorf("the curves have %d points", n)
	}
}

func TestAResultThatChangesUnseenIsRemarkedOn(t *testing.T) {
	run, home := fakeStudy(t, "metrics: sdr\nmethods: {Mine: {command: "+fakeCommand("none")+", options: {n: 1}}}")
	expect(t, 2, `"options.n"`, run("n=2")...)
	expect(t, 0, "", run()...)
	dir := filepath.Join(home, "out")
	then := table(t, dir, "results.csv")["sdr"]
	shift(t, dir, 5)
	wantText(t, succeed(t, run("audio=all")...), "gave another result than before", "6 cases")
	if now := table(t, dir, "results.csv")["sdr"]; !slices.Equal(now, then) {
		t.Errorf("the later results %v became %v", then, now)
	}
}

func TestOnlyTheCasesOfEditedWeightsRunAgain(t *testing.T) {
	run, home := fakeStudy(t, "metrics: sdr\nmethods: {Mine: {command: "+fakeCommand("none")+", options: {weights: [a.pt, b.pt, model]}}}")
	for _, name := range []string{"a.pt", "b.pt", "model/c.pt"} {
		write(t, filepath.Join(home, name), name)
	}
	wantText(t, succeed(t, run()...), "warning: method Mine: its option weights refers to untracked files (model/c.pt)", "`depends`")
	write(t, filepath.Join(home, "b.pt"), "edited")
	wantText(t, succeed(t, run()...), "12 stored, 6 to run", "6 cases of method Mine to solve again: b.pt has changed")
	expect(t, 0, "18 done", "status", filepath.Join(home, "out"))
}

func TestDependsMayContainTheOutputFolder(t *testing.T) {
	run, home := fakeStudy(t, "metrics: sdr\nmethods: {Mine: {command: "+fakeCommand("none")+", depends: ., ignore: calls.txt}}")
	expect(t, 0, "0 stored, 6 to run", run()...)
	expect(t, 0, "6 stored, 0 to run", run()...)
	expect(t, 2, "cannot be left out of `depends: .`", run("--out", home, "--dry-run")...)
	expect(t, 0, "sdr", "inspect", run()[1], "--out", filepath.Join(home, "one"), "bT=4", "pT=0.9")
}
