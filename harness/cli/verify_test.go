package cli

import (
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strings"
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
		expect(t, 1, "no pair split: sdr is off by more than 0.01 dB", "verify", dir)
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
		"a pair split, sdr: 2 cases, the maximum error is 0.067 dB")
	shift(t, dir, 0.2)
	expect(t, 1, "a pair split: sdr is off by more than 0.1 dB", "verify", dir)
}

func TestVerifyFailsWithNothingComparable(t *testing.T) {
	run, home := tinyStudy(t)
	expect(t, 1, "nothing is comparable", run(home, "--verify")...)
	expect(t, 1, "nothing is comparable", "verify", home, "--survey", write(t, filepath.Join(home, "t.csv"), "signal,weights,clip_sdr,delta_sdr_clipped\na,none,5,1\n"))
	expect(t, 1, "holds no study", "verify", t.TempDir())
}

func TestShippedBaselinesVerify(t *testing.T) {
	server := httptest.NewServer(http.FileServer(http.Dir(testkit.Survey(t))))
	defer server.Close()
	fetched := t.TempDir()
	expect(t, 0, "a25_harp.wav (1 of 1)", "fetch", "survey", "signals=sqam-full:a25", "--from", server.URL, "--data", fetched)
	for _, c := range []struct{ want, arguments string }{
		{"clipped, peaq: 1 case", "declippers method=Clipped clip_sdr=10"},
		{"Extrapolation, sdr_missing: 1 case", "inpainters method=Extrapolation gap_ms=20 metrics=sdr"},
		{"quantized, sdr: 3 cases", "dequantizers method=Quantized metrics=sdr"},
	} {
		run := append(strings.Fields("run "+c.arguments), "--verify", "--no-plots", "--out", t.TempDir(), "--data", fetched)
		expect(t, 0, c.want, append(run, "signals=sqam-full:a25")...)
		expect(t, 1, "nothing is comparable", append(run, "signals=sqam-full:a25", "excerpt.fade=10")...)
	}
}

func TestDequantizersMeetPublishedValues(t *testing.T) {
	testkit.Survey(t)
	dir := t.TempDir()
	config := write(t, filepath.Join(dir, "c.yaml"), `
signals: [sqam-full:a66]
excerpt: {normalize: true}
metrics: [sdr]
parameters: {window: hann, length: 8192, hop: 2048, channels: 16384, init: observed, iterations: 500, bits: 6, tau: 3.2e-5, sigma: 31250}
`)
	expect(t, 0, "ℓ1 analysis, sdr: 1 case", "run", config, "--verify", "--no-plots", "--out", dir)
	shift(t, dir, 0.02)
	expect(t, 1, "ℓ1 analysis: sdr is off by more than 0.01 dB", "verify", dir)
	// Two depths have only a published mean, which needs all ten recordings.
	expect(t, 0, "quantized, sdr: 2 cases", "run", config, "signals=sqam-full", "solver=observed", "bits=2,4", "--verify", "--no-plots", "--out", dir)
}
