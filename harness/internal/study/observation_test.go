package study

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/wavfile"
)

// planIn plans a config that is saved in dir.
func planIn(t *testing.T, dir, text string) (*Plan, error) {
	t.Helper()
	path := filepath.Join(dir, "study.yaml")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	c, err := config.Load(path, nil)
	if err != nil {
		return nil, err
	}
	return NewPlan(c, "", func(string) {})
}

func mustPlanIn(t *testing.T, dir, text string) *Plan {
	t.Helper()
	p, err := planIn(t, dir, "metrics: sdr\n"+text)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// writeRamp saves a sawtooth of 8000 samples at 8 kHz. Each period gives another signal.
func writeRamp(t *testing.T, path string, period int) {
	t.Helper()
	x := make([]float64, 8000)
	for n := range x {
		x[n] = float64(n%period)/128 - 0.25
	}
	if err := wavfile.Write(path, x, 8000); err != nil {
		t.Fatal(err)
	}
}

func TestAnIDChangesOnlyWithTheObservation(t *testing.T) {
	dir := t.TempDir()
	writeRamp(t, filepath.Join(dir, "a", "take.1.wav"), 64)
	writeRamp(t, filepath.Join(dir, "b", "take.1.wav"), 65)
	// Users' files are named after ids, so this one must never change.
	const want = "take_1_clip-0p5_d70bd15f36de17dd"
	for text, isSame := range map[string]bool{
		"signals: [a]\ngrid: {clip: 0.5}":                                      true,
		"signals: [a, b]\ngrid: {clip: 50%}":                                   true,
		"signals: [a]\ngrid: {clip: 0.5, seed: 3, length: 256, iterations: 7}": true,
		"signals: [a]\ngrid: {clip: 0.5, solver: spade}":                       true,
		"signals: [a]\ngrid: {clip: 0.5, solver: social, reliable: replace}":   true,
		"signals: [a]\ngrid: {clip: 0.5}\nmethods: {M: {command: [x]}}":        true,
		"signals: [b]\ngrid: {clip: 0.5}":                                      false,
		"signals: [a]\ngrid: {clip: 0.5, bT: 8}":                               false,
	} {
		if got := mustPlanIn(t, dir, text).ObservationID(0); (got == want) != isSame {
			t.Errorf("%q has the id %s", text, got)
		}
	}
}

func TestAnIDDependsOnTheRowsOfAGapTableAndNotOnItsName(t *testing.T) {
	dir := t.TempDir()
	writeRamp(t, filepath.Join(dir, "take.wav"), 64)
	idWith := func(file, rows string) string {
		if err := os.WriteFile(filepath.Join(dir, file), []byte("signal,first,last\n"+rows), 0o600); err != nil {
			t.Fatal(err)
		}
		return mustPlanIn(t, dir, "signals: [take.wav]\ngrid: {gap_table: "+file+"}").ObservationID(0)
	}
	first := idWith("a.csv", "take,100,200\n")
	renamed := idWith("b.csv", "take,100,200\n")
	moved := idWith("a.csv", "take,101,201\n")
	if renamed != first || moved == first {
		t.Errorf("%s became %s with another name, and %s with another gap", first, renamed, moved)
	}
}

func TestIDsAreSafeAndCanBeLookedUp(t *testing.T) {
	dir := t.TempDir()
	writeRamp(t, filepath.Join(dir, "in", strings.Repeat("é =", 40)+".wav"), 64)
	p := mustPlanIn(t, dir, "signals: [in]\nmethods: {A: {}, B: {iterations: 3}}\n"+
		"grid: {pT: 0.123456789, pTF: 0.123456789, bits: 8, snr: 20.125, gaps: 2, length: 256, seed: [1, 2]}")
	index := p.IndexObservations()
	for i := range p.Len() {
		id := p.ObservationID(i)
		if len(id) > 120 || !regexp.MustCompile(`^[\pL\d_-]+$`).MatchString(id) {
			t.Errorf("%s is not a safe name", id)
		}
		hash, _ := HashOfID(id)
		for _, spelling := range []string{id, strings.ToUpper(id), hash, "renamed_" + hash} {
			if got := index.Cases(spelling); !slices.Equal(got, []int{i % 2, i%2 + 2}) {
				t.Errorf("%s has the cases %v", spelling, got)
			}
		}
	}
	if got := index.Cases("take_0123456789abcdef"); got != nil {
		t.Errorf("an unknown id has the cases %v", got)
	}
}

func FuzzHashOfID(f *testing.F) {
	f.Add("take_clip-0p5_")
	f.Fuzz(func(t *testing.T, readable string) {
		const want = "0123456789abcdef"
		if hash, ok := HashOfID(idPart(readable, maxIDSignalBytes) + "_" + want); !ok || hash != want {
			t.Errorf("the id of %q has the hash %q", readable, hash)
		}
		if hash, ok := HashOfID(readable); ok && strings.Trim(hash, want) != "" {
			t.Errorf("%q has the hash %q", readable, hash)
		}
	})
}
