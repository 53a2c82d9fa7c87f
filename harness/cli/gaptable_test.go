package cli

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"audiorecon/data"
)

func TestGapTable(t *testing.T) {
	home := t.TempDir()
	for n, name := range []string{"a", "b", "other"} {
		writeAudio(t, filepath.Join(home, "takes", name+".wav"), 16000, data.PCM16, builtin(t, "reed")[5000+n:][:3000])
	}
	const rows = "signal;gap_ms;first;last\r\na;1;0;15\r\na;1;2984;2999\r\na;2;100;131\r\ntypo;1;5;9\r\n"
	table := write(t, filepath.Join(home, "My Gaps.csv"), "\ufeff"+rows+"b;1;700;715\r\n")
	config := write(t, filepath.Join(home, "c.yaml"), `
signals: [takes]
metrics: [sdr]
parameters: {gap_table: My Gaps.csv, order: 100}
grid: {solver: [observed, janssen], gap_ms: [1, 2]}
`)
	dir := filepath.Join(home, "out")
	run := []string{"run", config, "--no-plots", "--out", dir}
	for _, want := range []string{"no rows for other;", "no rows for b at gap_ms 2", "the study lacks: typo", "6 cases in all"} {
		expect(t, 0, want, append(run, "--dry-run")...)
	}
	expect(t, 0, "6 to run", run...)
	if n := len(contents(t, dir).Done); n != 6 {
		t.Errorf("%d keys for six cases", n)
	}

	expect(t, 0, "", "inspect", config, "signals="+filepath.Join(home, "takes", "a.wav"), "solver=observed", "gap_ms=1", "--out", filepath.Join(home, "case"))
	want := readAudio(t, filepath.Join(home, "case", "reference.wav")).channels[0]
	clear(want[:16])
	clear(want[2984:])
	if !slices.Equal(readAudio(t, filepath.Join(home, "case", "observed.wav")).channels[0], want) {
		t.Error("the observed signal does not lack just the listed samples")
	}

	// The key has a signal's own rows, and not the file's name.
	write(t, table, rows+"b;1;700;716\r\n")
	expect(t, 0, "2 to run", append(run, "--dry-run")...)
	t.Chdir(t.TempDir())
	expect(t, 0, "0 to run", append(run, "gap_table="+write(t, "renamed.csv", rows), "--dry-run")...)
	expect(t, 0, "6 cases in all", append(run, "gap_table="+write(t, "all.csv", "first,last\n5,9\n"), "--dry-run")...)
	expect(t, 2, "reaches sample 3000", append(run, "gap_table="+write(t, "long.csv", "first,last\n5,3000\n"))...)
	expect(t, 2, "has no cases", append(run, "gap_table=published")...)
	expect(t, 2, "give one", append(run, "gaps=1")...)

	check(t, os.Remove(table))
	expect(t, 0, "6 cases, 6 done", "status", dir)
	expect(t, 2, "My Gaps.csv", run...)
}
