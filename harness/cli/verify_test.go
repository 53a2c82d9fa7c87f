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

		stored := contents(t, dir)
		check(t, os.RemoveAll(filepath.Join(dir, "journal")))
		w := journal.NewWriter(dir)
		for _, r := range stored.Done {
			r.Measures["sdr"] += 0.06
			check(t, w.Append(r))
		}
		check(t, w.Close())
		expect(t, 1, "off by more than 0.05 dB", "verify", dir)
	}
}

func TestVerifyFailsWithNothingComparable(t *testing.T) {
	run, home := tinyStudy(t)
	expect(t, 1, "nothing is comparable", run(home, "--verify")...)
	expect(t, 1, "nothing is comparable", "verify", home, "--survey", write(t, filepath.Join(home, "t.csv"), "signal,weights,clip_sdr,delta_sdr_clipped\na,none,5,1\n"))
	expect(t, 1, "holds no study", "verify", t.TempDir())
}
