package data

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"audiorecon/internal/testkit"
)

func TestPaperSignals(t *testing.T) {
	dir := testkit.Published(t)
	for i, source := range must(Resolve([]string{"sqam"}, "")) {
		s, _, err := source.Load(dir, Excerpt{Start: 99}) // for files only
		if err != nil {
			t.Fatal(err)
		}
		peak := max(slices.Max(s.Samples), -slices.Min(s.Samples))
		if s.Name != sqamNames[i] || s.Paper != i+1 || s.Rate != 44100 || len(s.Samples) != 45056 || peak < 0.5 || peak > 1.001 {
			t.Errorf("%s: place %d, %d samples at %d Hz, peak %g", s.Name, s.Paper, len(s.Samples), s.Rate, peak)
		}
	}
}

func TestPublishedMatchesTables(t *testing.T) {
	dir := testkit.Published(t)
	file, err := os.ReadFile(filepath.Join(dir, "tables.csv"))
	if err != nil {
		t.Skip("needs tables.csv beside the authors' files")
	}
	results := map[string]PublishedResult{}
	count := 0
	for _, name := range sqamNames {
		for _, r := range must(Published(dir, name)) {
			results[fmt.Sprintf("%s,%s,%s,%d,%v,%v", name, r.Solver, r.Model, r.Bits, r.PT, r.PTF)] = r
			count++
			// The error on all samples is a blend of those on the two parts.
			if r.PT > 0 && !(min(r.SDRMissing, r.SDRObserved) <= r.SDR && r.SDR <= max(r.SDRMissing, r.SDRObserved)) {
				t.Fatalf("%s: %+v", name, r)
			}
		}
	}
	rows := must(csv.NewReader(bytes.NewReader(file)).ReadAll())[1:]
	if count != len(rows) {
		t.Errorf("%d results, want %d", count, len(rows))
	}
	for _, row := range rows {
		r, ok := results[strings.Join(row[:6], ",")]
		sdr := must(strconv.ParseFloat(row[6], 64))
		odg := must(strconv.ParseFloat(row[7], 64))
		if !ok || !(math.Abs(r.SDR-sdr) < 1e-5 && math.Abs(r.ODG-odg) < 1e-4) {
			t.Fatalf("%v: got %+v", row, r)
		}
	}
}

func TestAuthorsFilesMissingOrDamaged(t *testing.T) {
	dir := t.TempDir()
	source := Source{Spec: "sqam:a08_violin"}
	_, _, loadErr := source.Load(dir, Excerpt{})
	_, tableErr := Published(dir, "a08_violin")
	for _, err := range []error{loadErr, tableErr} {
		if !errors.Is(err, ErrNotFetched) {
			t.Errorf("error %v, want ErrNotFetched", err)
		}
		wantError(t, err, "audiorecon fetch")
	}
	put(t, filepath.Join(dir, "experiments", "experimentg_a08.mat"), []byte("other"))
	_, _, err := source.Load(dir, Excerpt{})
	wantError(t, err, "experimentg_a08.mat", "checksum")
	_, err = Published(dir, "builtin:bell")
	wantError(t, err, "no signal")
}

func TestDir(t *testing.T) {
	flag, variable := t.TempDir(), t.TempDir()
	t.Setenv("AUDIORECON_DATA", variable)
	if must(Dir(flag)) != flag || must(Dir("")) != variable {
		t.Error("the flag should outrank the variable, and that the cache")
	}
	t.Setenv("AUDIORECON_DATA", "")
	if cache, err := os.UserCacheDir(); err == nil && must(Dir("")) != filepath.Join(cache, "audiorecon") {
		t.Errorf("Dir = %s, want it in %s", must(Dir("")), cache)
	}
}
