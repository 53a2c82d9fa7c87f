package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"golang.org/x/image/font/gofont/goregular"

	"audiorecon/data"
	"audiorecon/harness/internal/journal"
)

// speakerFiles writes five short files of two speakers, and a table that lacks the last file.
func speakerFiles(t *testing.T) (home string) {
	home = t.TempDir()
	for n, name := range []string{"19/a", "19/b", "19/c", "ann/a", "ann/d"} {
		writeAudio(t, filepath.Join(home, "speech", name+".wav"), 16000, data.PCM16, builtin(t, "reed")[3000+100*n:][:1600])
	}
	write(t, filepath.Join(home, "speakers.csv"), "signal;age\nspeech/19/a.wav;30\n19/b;30\nc.wav;30\nann\\a.wav;41,5\nmissing;1\n")
	return home
}

func TestAttributesAndQuotedScoresReachTheTables(t *testing.T) {
	home := speakerFiles(t)
	write(t, filepath.Join(home, "net.csv"), "signal,method,sdr,wer\n19/a,Net,11,4\n19/b,Net,12,5\n19/c,Net,16,9\nann/a,Net,20,1\nann/d,Net,22,3\n19/a,Degraded,99,8\n")
	config := write(t, filepath.Join(home, "study.yaml"), `
signals: ["speech/**"]
signal_table: speakers.csv
scores: [net.csv]
metrics: [sdr, {name: wer, better: lower}]
methods: {Degraded: {solver: observed}}
grid: {clip_sdr: 10}
figures: {kind: bar, metric: sdr, x: signal.folder, series: method}
tables:
  - {name: gain, metric: sdr, rows: signal.age, against: {method: Degraded}}
  - {name: one, metric: sdr, rows: method, filter: {signal.folder: 19, signal.age: 30, signal: [b, speech/19/c.wav]}}
`)
	out := filepath.Join(home, "out")
	wantText(t, succeed(t, "run", config, "--out", out),
		"5 cases in all", "1 row for no signal of the study: missing (line 6)", "no row for 1 signal, whose attributes are unknown: ann/d",
		"sdr in net.csv is not used for 1 case that the study scores itself")
	checkTables := func() {
		t.Helper()
		gain := table(t, out, "tables", "gain.csv")
		if got := fmt.Sprintf("%v %.6f", gain["signal.age"], numbers(t, gain["difference_mean"])); got != "[30 41.5 unknown] [3.000000 10.000000 12.000000]" {
			t.Error(got)
		}
		if got := fmt.Sprintf("%.6f", numbers(t, table(t, out, "tables", "one.csv")["sdr_mean"])); got != "[10.000000 14.000000]" {
			t.Error(got)
		}
		results := table(t, out, "results.csv")
		if got := fmt.Sprint(results["signal.path"][0], " ", results["signal.duration"][0], " ", results["solver"][5], results["wer"]); got != "speech/19/a.wav 0.1 quoted[8     4 5 9 1 3]" {
			t.Error(got)
		}
	}
	checkTables()
	check(t, os.Remove(filepath.Join(home, "net.csv")))
	succeed(t, "plot", out)
	checkTables()

	write(t, filepath.Join(home, "net.csv"), "signal,method,wer\n19/a,Net,1\n")
	for rows, want := range map[string]string{"a,1\n": "speakers.csv:2: a could mean 19/a or ann/a", "19/a,1\nspeech/19/a.wav,2\n": "speakers.csv:3: line 2 is already the row of 19/a"} {
		write(t, filepath.Join(home, "speakers.csv"), "signal,age\n"+rows)
		expect(t, 2, want, "run", config, "--dry-run")
	}
}

func TestAStudyCanBeHandedOver(t *testing.T) {
	home := speakerFiles(t)
	write(t, filepath.Join(home, "script.txt"), "first")
	write(t, filepath.Join(home, "my.ttf"), string(goregular.TTF))
	gaps := write(t, filepath.Join(home, "gaps.csv"), "first,last\n100,120\n")
	config := write(t, filepath.Join(home, "study.yaml"), fmt.Sprintf(`
signals: [%q]
metrics: [sdr]
methods: {Mine: {command: %s}, Failing: {command: %s, pT: 0.3}}
grid: {gap_table: %q}
style: {font: my.ttf}
figures: {kind: bar, metric: sdr, x: method}
`, filepath.Join(home, "speech", "**"), fakeCommand("none"), fakeCommand("nothing"), gaps))
	out := filepath.Join(home, "out")
	expect(t, 1, "5 cases failed", "run", config, "--out", out)
	for _, name := range []string{"manifest.json", "report.html", "results.csv"} {
		for _, private := range []string{home, `"` + must(os.Executable()), os.TempDir() + string(filepath.Separator) + "audiorecon"} {
			if strings.Contains(read(t, out, name), private) {
				t.Errorf("%s holds %s", name, private)
			}
		}
	}
	wantText(t, succeed(t, "run", config, "--out", out, "--dry-run"), "5 stored, 5 to run")

	moved := filepath.Join(t.TempDir(), "deep", "er")
	check(t, os.CopyFS(moved, os.DirFS(out)))
	rerun := filepath.Join(t.TempDir(), "rerun")
	succeed(t, "run", config, "--out", rerun, "--no-plots", "method=Mine", "signals="+filepath.Join(home, "speech", "19"))
	wantText(t, succeed(t, "verify", rerun, "--against", moved), "3 cases in both folders, 0 only in", "sdr: 3 cases, all equal", "only one folder has are not compared: Failing.", "Verified.")
	figure := read(t, out, "figures", "bar_sdr_method.svg")
	check(t, os.RemoveAll(home))
	if output := succeed(t, "plot", moved); strings.Contains(output, "font") || read(t, moved, "figures", "bar_sdr_method.svg") != figure {
		t.Errorf("the moved folder draws another figure:\n%s", output)
	}
}

func TestVerifyAgainstFindsWhatDiffers(t *testing.T) {
	run, home := tinyStudy(t)
	first := filepath.Join(home, "first")
	succeed(t, run(first, "metrics=sdr")...)
	succeed(t, run(filepath.Join(home, "other"), "metrics=sdr", "iterations=21")...)
	expect(t, 1, "nothing is comparable", "verify", first, "--against", filepath.Join(home, "other"))
	succeed(t, run(filepath.Join(home, "cut"), "metrics=sdr", "excerpt.start=0.01")...)
	expect(t, 1, "different audio, or different excerpts, for a", "verify", first, "--against", filepath.Join(home, "cut"))

	altered := filepath.Join(home, "altered")
	check(t, os.CopyFS(altered, os.DirFS(first)))
	stored := contents(t, altered)
	check(t, os.RemoveAll(filepath.Join(altered, "journal")))
	w := journal.NewWriter(altered)
	for _, r := range stored.Done {
		r.Measures["sdr"] += 0.002
		r.Measures["seconds"]++
		check(t, w.Append(r))
	}
	check(t, w.Close())
	expect(t, 1, "sdr differs by more than 0.001", "verify", first, "--against", altered)
	wantText(t, succeed(t, "verify", first, "--against", altered, "--tolerance", "0.003"), "the maximum difference is 0.002")
}

func TestAChangedFileIsReadAgainThoughItsSizeAndTimeAreTheSame(t *testing.T) {
	t.Parallel()
	run, home := tinyStudy(t)
	path := filepath.Join(home, "a.wav")
	args := run(filepath.Join(home, "out"), "metrics=sdr")
	const untilStampsAreTrusted = 2100 * time.Millisecond
	time.Sleep(untilStampsAreTrusted)
	succeed(t, args...)
	if runtime.GOOS != "windows" {
		wantText(t, read(t, home, "out", "signal-cache.json"), `"samples":3000`)
	}
	wantText(t, succeed(t, args...), "12 stored, 0 to run")
	wantText(t, succeed(t, append(slices.Clone(args), "--dry-run", "excerpt.fade=10")...), "0 stored")

	before := must(os.Stat(path))
	writeAudio(t, path, 16000, data.PCM16, builtin(t, "bell")[:3000])
	check(t, os.Chtimes(path, before.ModTime(), before.ModTime()))
	time.Sleep(untilStampsAreTrusted)
	wantText(t, succeed(t, args...), "0 stored, 12 to run")
}

func TestVerifyAgainstIsNotSatisfiedByTheBaselineAlone(t *testing.T) {
	home := t.TempDir()
	write(t, filepath.Join(home, "net.csv"), "signal,method,sdr\nbell,Net,11\n")
	config := write(t, filepath.Join(home, "study.yaml"), `
signals: [builtin:bell]
metrics: [sdr]
scores: [net.csv]
methods: {Degraded: {solver: observed}, Mine: {iterations: 2}}
grid: {clip: 0.5}
`)
	first := filepath.Join(home, "first")
	second := filepath.Join(home, "second")
	succeed(t, "run", config, "--no-plots", "--out", first)
	succeed(t, "run", config, "--no-plots", "--out", second, "iterations=3")
	expect(t, 1, "no case in common for Mine", "verify", first, "--against", second)
	wantText(t, succeed(t, "verify", first, "--against", first), "Quoted scores are not compared")
}
