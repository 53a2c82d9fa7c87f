package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"audiorecon/data"
)

// cellsOf returns a column of results.csv by signal and method.
func cellsOf(t *testing.T, dir, column string) map[string]string {
	t.Helper()
	results := table(t, dir, "results.csv")
	cells := map[string]string{}
	for i, cell := range results[column] {
		cells[results["signal"][i]+" "+results["method"][i]] = cell
	}
	return cells
}

// The fixture was written by the release, and must never be regenerated.
func TestAFormat2FolderOpensWholeAndItsWrongValuesAreCorrected(t *testing.T) {
	dir := t.TempDir()
	check(t, os.CopyFS(dir, os.DirFS("testdata/format2")))
	releasedSDR := cellsOf(t, dir, "sdr")
	if got := cellsOf(t, dir, "sdr_missing")["pause Degraded"]; got != "inf" {
		t.Fatalf("the fixture has %q", got)
	}
	checkValues := func() {
		t.Helper()
		sdr := cellsOf(t, dir, "sdr")
		for name, want := range releasedSDR {
			if got, has := sdr[name]; has == strings.HasPrefix(name, "copy") || has && got != want {
				t.Errorf("%s has the SDR %q, and had %q", name, got, want)
			}
		}
		for name, cell := range cellsOf(t, dir, "sdr_missing") {
			if (cell == "") != strings.HasPrefix(name, "pause") {
				t.Errorf("%s has sdr_missing %q", name, cell)
			}
		}
	}

	wantText(t, succeed(t, "plot", dir), "copy (the same as a)", "in 3 cases, an earlier audiorecon stored an infinite SDR", "in 2 cases, an earlier audiorecon applied the key reliable")
	checkValues()
	if peak := cellsOf(t, dir, "sdr_peak"); peak["a Replaced"] != "" || peak["a Janssen"] == "" {
		t.Errorf("only the outdated peaks must be empty: %v", peak)
	}

	run := []string{"run", filepath.Join(dir, "study.yaml"), "--out", dir, "--no-plots"}
	wantText(t, succeed(t, run...), "4 stored, 5 to run", "3 cases to solve again: an earlier audiorecon stored an infinite SDR",
		"sdr_missing has no value: the original is silent on all missing samples (3 cases, first pause (Degraded)")
	checkValues()
	if slices.Contains(table(t, dir, "traces.csv")["sdr"], "") || cellsOf(t, dir, "sdr_peak")["a Replaced"] == "" {
		t.Error("the traces were not computed again")
	}
	if output := succeed(t, run...); !strings.Contains(output, "9 stored, 0 to run") || strings.Contains(output, "earlier") {
		t.Error(output)
	}
}

func TestAMetricWithoutAScoreLeavesItsCellEmpty(t *testing.T) {
	run, home := fakeStudy(t, "metrics: [sdr, {name: q, command: "+fakeCommand("no-score")+"}]")
	wantText(t, succeed(t, run()...), "q has no value: its program wrote nan (6 cases, first a ")
	results := table(t, home, "out", "results.csv")
	if strings.Join(results["q"], "") != "" || len(numbers(t, results["sdr"])) != 6 {
		t.Error(results["q"], results["sdr"])
	}
	wantText(t, succeed(t, run()...), "6 stored, 0 to run")
}

func TestScoreTellsAnInvertedCopyFromALateOne(t *testing.T) {
	dir := t.TempDir()
	x := builtin(t, "reed")
	reference := writeAudio(t, filepath.Join(dir, "x.wav"), 44100, data.Float32, x)
	inverted := writeAudio(t, filepath.Join(dir, "y.wav"), 44100, data.Float32, floats.ScaleTo(slices.Clone(x), -0.5, x))
	output := succeed(t, "score", reference, inverted, "--metrics", "sdr")
	wantText(t, output, "polarity inverted", "6.02 dB too quiet", "sdr -3.522 dB")
	if strings.Contains(output, "late") || strings.Contains(output, "odg") {
		t.Error(output)
	}
	wantText(t, succeed(t, "score", reference, inverted, "--align"), "is 0 samples")
	expect(t, 2, "--metrics takes sdr, odg", "score", reference, inverted, "--metrics", "pesq")
}
