package cli

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"

	"audiorecon/harness/internal/journal"
	"audiorecon/internal/testkit"
)

func TestFetchRunVerify(t *testing.T) {
	server := httptest.NewServer(http.FileServer(http.Dir(testkit.Published(t))))
	defer server.Close()
	fetched := t.TempDir()
	expect(t, 0, fetched, "fetch", "--from", server.URL, "--data", fetched)
	for _, name := range []string{"paper", "paper-general"} {
		dir := t.TempDir()
		expect(t, 0, "Verified", "run", name, "signals=sqam:a08,sqam:a60", "bits=8", "pT=0,0.5", "pTF=0.2", "--verify", "--no-plots", "--out", dir, "--data", fetched)
		expect(t, 0, "a60_piano_schubert", "verify", dir)

		shift(t, dir, 0.02)
		expect(t, 1, "no pair split is off by more than 0.01 dB", "verify", dir)
	}
}

func shift(t *testing.T, dir string, decibels journal.Float) {
	stored := contents(t, dir)
	check(t, os.RemoveAll(filepath.Join(dir, "journal")))
	w := journal.NewWriter(dir)
	for _, r := range stored.Done {
		r.Measures["sdr"] += decibels
		check(t, w.Append(r))
	}
	check(t, w.Close())
}

// This is the furthest case of either sweep, 0.067 dB off.
func TestASplitPairHasItsOwnLimit(t *testing.T) {
	testkit.Published(t)
	dir := t.TempDir()
	wantText(t, succeed(t, "run", "paper-general", "signals=sqam:a58", "bits=16", "pT=0.6", "pTF=0.2", "model=synthesis", "--verify", "--no-plots", "--out", dir),
		"no pair split       0 cases", "a pair split        2 cases, the furthest off by 0.067 dB")
	shift(t, dir, 0.2)
	expect(t, 1, "a pair split is off by more than 0.1 dB", "verify", dir)
}

func TestVerifyFailsWithNothingComparable(t *testing.T) {
	run, home := tinyStudy(t)
	expect(t, 1, "nothing is comparable", run(home, "--verify")...)
	expect(t, 1, "nothing is comparable", "verify", home, "--survey", write(t, filepath.Join(home, "t.csv"), "signal,weights,clip_sdr,delta_sdr_clipped\na,none,5,1\n"))
	expect(t, 1, "holds no study", "verify", t.TempDir())
}
