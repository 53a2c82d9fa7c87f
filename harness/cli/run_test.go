package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"audiorecon/data"
)

func TestOnlyWhatIsNewIsComputed(t *testing.T) {
	run, home := tinyStudy(t)
	dir := filepath.Join(home, "out")
	expect(t, 0, "12 cases in all, 0 stored, 12 to run", run(dir, "--dry-run")...)
	if _, err := os.Stat(dir); err == nil {
		t.Error("a dry run made the folder")
	}
	expect(t, 0, "12/12", run(dir, "metrics=sdr")...)
	expect(t, 0, "0 stored, 12 to run", run(dir)...)
	expect(t, 0, "12 stored, 0 to run", run(dir, "metrics=sdr")...)
	expect(t, 0, "8 cases in all, 4 stored, 4 to run", run(dir, "bits=8,10")...)
	if rows := strings.Count(metrics(t, dir), "\n"); rows != 8 {
		t.Errorf("results.csv has %d rows, want those of the current config", rows)
	}
	check(t, os.Rename(filepath.Join(home, "a.wav"), filepath.Join(home, "b.wav")))
	expect(t, 0, "12 stored, 0 to run", run(dir, "signals="+filepath.Join(home, "b.wav"))...)
	writeAudio(t, filepath.Join(home, "a.wav"), 16000, data.PCM16, builtin(t, "bell")[:3000])
	expect(t, 0, "0 stored, 12 to run", run(dir)...)
}

func TestWorkersAndShardsChangeNothing(t *testing.T) {
	run, home := tinyStudy(t)
	in := func(name string) string { return filepath.Join(home, name) }
	expect(t, 0, "", run(in("one"), "--workers=1")...)
	expect(t, 0, "", run(in("many"), "--workers=40")...)
	sameMetrics(t, in("many"), in("one"))

	expect(t, 0, "4 to run", run(in("a"), "--shard=1/3")...)
	expect(t, 0, "4 to run", run(in("a"), "--shard=3/3")...)
	expect(t, 0, "4 to run", run(in("b"), "--shard=2/3")...)
	expect(t, 0, "8 done, 0 failed, 4 missing", "status", in("a"))
	expect(t, 0, "incomplete", "plot", in("a"))
	for _, file := range []string{"summary.csv", "report.html"} {
		if !strings.Contains(strings.ToLower(read(t, in("a"), file)), "incomplete") {
			t.Errorf("%s does not say that the study is incomplete", file)
		}
	}
	check(t, os.CopyFS(filepath.Join(in("a"), "journal"), os.DirFS(filepath.Join(in("b"), "journal"))))
	check(t, os.Remove(in("a.wav")))
	expect(t, 0, "Figures", "plot", in("a"))
	sameMetrics(t, in("a"), in("one"))
	if !strings.Contains(read(t, in("a"), "report.html"), "<audio") {
		t.Error("the report has no audio")
	}
}

func TestBadUsageExitsWith2BeforeAnythingRuns(t *testing.T) {
	run, home := tinyStudy(t)
	dir := filepath.Join(home, "out")
	silent := writeAudio(t, filepath.Join(home, "silent.wav"), 16000, data.PCM16, make([]float64, 999))
	slow := writeAudio(t, filepath.Join(home, "slow.wav"), 4000, data.PCM16, builtin(t, "reed")[:999])
	for want, args := range map[string][]string{
		"unknown command": {"runn"}, "usage: audiorecon run": {"run"}, "unknown flag": run(dir, "--wat"), "shipped study": {"run", "nope"},
		"I/N": run(dir, "--shard=0/2"), "--workers": run(dir, "--workers=-1"), "convergence": run(dir, "tau=1", "sigma=1"),
		"silent.wav": run(dir, "signals=builtin,"+silent), "metrics=sdr": run(dir, "signals="+slow), "a.wav": run(dir, "excerpt.duration=5"),
		"audiorecon fetch": run(dir, "signals=sqam", "--data", home), "gap_ms": run(dir, "gaps=100"), "--out": {"inspect", "quick"},
		"limit of 1 MiB": {"run", write(t, filepath.Join(home, "big.yaml"), strings.Repeat("#", 1<<20+1))},
	} {
		expect(t, 2, want, args...)
	}
	if _, err := os.Stat(dir); err == nil {
		t.Error("a refused run made the folder")
	}
}

func TestANameNeverLeavesResults(t *testing.T) {
	_, home := tinyStudy(t)
	t.Chdir(home)
	for name, dir := range map[string]string{"../../x": "_.._x", "..": "_study", "/tmp/x": "_tmp_x"} {
		expect(t, 0, filepath.Join("results", dir, "results.csv"), "run", "tiny.yaml", "--no-plots", "bits=4", "name="+name)
	}
}

func TestInspectSuggestsOverridesThatWork(t *testing.T) {
	_, home := tinyStudy(t)
	t.Chdir(home)
	var message strings.Builder
	args := []string{"inspect", "tiny.yaml", "--out", "case"}
	Main(args, &message, &message)
	_, suggestion, _ := strings.Cut(message.String(), "for example: ")
	expect(t, 0, "sdr_missing", append(args, strings.Fields(suggestion)...)...)
	for _, file := range []string{"observed.wav", "observation.pdf", "result.png", "convergence.svg"} {
		read(t, "case", file)
	}
	if n := len(readAudio(t, "case/reconstructed.wav").channels[0]); n != 3000 {
		t.Errorf("the reconstruction has %d samples", n)
	}
}

func TestScore(t *testing.T) {
	t.Chdir(t.TempDir())
	x, softer := builtin(t, "reed"), builtin(t, "reed")
	for i := range softer {
		softer[i] *= 0.9
	}
	writeAudio(t, "x.wav", 44100, data.Float64, x)
	expect(t, 0, "sdr 20.000 dB", "score", "x.wav", writeAudio(t, "softer.wav", 44100, data.Float64, softer))
	expect(t, 0, `{"sdr":"inf","odg":`, "score", "x.wav", "x.wav", "--json")
	expect(t, 0, "approximation of PEMO-Q", "score", "x.wav", "x.wav")
	silent := make([]float64, len(x))
	expect(t, 0, "peaq 0.2", "score", "x.wav", "x.wav", "--peaq")
	expect(t, 0, `"peaq":0.2`, "score", writeAudio(t, "left.wav", 44100, data.PCM16, x, silent), "left.wav", "--peaq", "--json")
	expect(t, 0, `"peaq":null`, "score", "x.wav", writeAudio(t, "silent.wav", 44100, data.PCM16, silent), "--peaq", "--json")
	expect(t, 0, "never both audible", "score", "x.wav", "silent.wav", "--peaq")
	expect(t, 0, "validated at 44.1 and 48 kHz only", "score", writeAudio(t, "low.wav", 32000, data.PCM16, x), "low.wav", "--peaq")
	expect(t, 1, "x.wav has 44100 Hz and r.wav has 48000 Hz", "score", "x.wav", writeAudio(t, "r.wav", 48000, data.PCM16, x))
	expect(t, 1, "44100 samples and s.wav has 44099 samples", "score", "x.wav", writeAudio(t, "s.wav", 44100, data.PCM16, x[1:]))
}

func TestInitVersionAndCompletion(t *testing.T) {
	t.Chdir(t.TempDir())
	expect(t, 0, "noisy.yaml", "init", "noisy")
	expect(t, 1, "exists", "init", "noisy")
	expect(t, 0, "72 cases", "run", "noisy.yaml", "--dry-run")
	expect(t, 0, read(t, schemaFile), "schema")
	expect(t, 0, "kernels", "--version")
	expect(t, 0, "complete", "completion", "bash")
	expect(t, 0, "model=synthesis", "__complete", "run", "quick", "model=")
}

func TestScoreSeesDelaysAndStraySound(t *testing.T) {
	t.Chdir(t.TempDir())
	x := builtin(t, "bowed")
	n := len(x)
	save := func(name string, channels ...[]float64) string {
		return writeAudio(t, name, 44100, data.Float64, channels...)
	}
	save("x.wav", x)
	for says, y := range map[string][]float64{
		"44 samples (0.998 ms) late": append(make([]float64, 44), x[:n-44]...), "1 sample (0.0227 ms) early": append(x[1:n:n], 0),
	} {
		wantText(t, succeed(t, "score", "x.wav", save("y.wav", y)), "warning: y.wav is "+says, "--align")
		wantText(t, succeed(t, "score", "x.wav", "y.wav", "--align"), says, "sdr +Inf")
	}
	wantText(t, succeed(t, "score", "x.wav", save("longer.wav", slices.Concat(make([]float64, 9000), x, x[:384])), "--align"), "44100 samples in common", "sdr +Inf")
	tone := steadyTones(n)
	for _, pair := range [][2][]float64{{x, builtin(t, "bell")}, {tone, mapped(tone, func(v float64) float64 { return min(v, 0.1) })}} {
		if output := succeed(t, "score", save("a.wav", pair[0]), save("b.wav", pair[1])); strings.Contains(output, "warning") {
			t.Error(output)
		}
	}
	output := succeed(t, "score", save("left.wav", x, make([]float64, n)), save("both.wav", x, builtin(t, "bell")))
	if wantText(t, output, "channel 2 is silent in left.wav", "odg -"); strings.Contains(output, "odg -0.0") {
		t.Error(output)
	}
}
