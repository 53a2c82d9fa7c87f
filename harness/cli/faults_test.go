//go:build unix

package cli

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

const manySeeds = "seed={from: 1, to: 60, step: 1}"

// stopOnceBusy starts cmd, waits until dir's journal has a new file, and
// signals it after the delay.
func stopOnceBusy(t *testing.T, cmd *exec.Cmd, dir string, delay time.Duration, signal os.Signal) {
	before := len(journals(t, dir))
	exited := make(chan struct{})
	check(t, cmd.Start())
	go func() {
		_ = cmd.Wait() // callers read ProcessState
		close(exited)
	}()
	for waiting := true; waiting && len(journals(t, dir)) == before; {
		select {
		case <-exited:
			waiting = false
		case <-time.After(200 * time.Microsecond):
		}
	}
	time.Sleep(delay)
	_ = cmd.Process.Signal(signal) // it may have finished
	<-exited
}

func TestKilledRunsLoseAndRepeatNothing(t *testing.T) {
	run, home := tinyStudy(t)
	reference := filepath.Join(home, "undisturbed")
	expect(t, 0, "720 to run", run(reference, manySeeds)...)
	random := rand.New(rand.NewPCG(6, 6))
	// A fast machine may finish between kills; the rest then go to a fresh folder.
	for kills := 0; kills < 50; {
		dir := t.TempDir()
		done := 0
		for kills < 50 && done < 720 {
			cmd := program(t, run(dir, manySeeds, "--workers=2")...)
			stopOnceBusy(t, cmd, dir, time.Duration(random.IntN(4000))*time.Microsecond, syscall.SIGKILL)
			now := len(contents(t, dir).Done)
			if now < done {
				t.Fatalf("%d cases were stored and now %d are", done, now)
			}
			done = now
			if !cmd.ProcessState.Exited() {
				kills++
			} else if !cmd.ProcessState.Success() {
				t.Fatal("a resumed run failed")
			}
		}
		expect(t, 0, "", run(dir, manySeeds)...)
		sameMetrics(t, dir, reference)
		if records := contents(t, dir).Records; records != 720 {
			t.Errorf("720 cases were solved %d times", records)
		}
	}
}

func TestSIGTERMStopsCleanly(t *testing.T) {
	run, dir := tinyStudy(t)
	var output strings.Builder
	cmd := program(t, run(dir, "iterations=1,10000000", "bits=4", "pT=0.5", "pTF=0", "--workers=1")...)
	cmd.Stderr = &output
	stopOnceBusy(t, cmd, dir, 0, syscall.SIGTERM)
	if cmd.ProcessState.ExitCode() != 1 || !strings.Contains(output.String(), "the same command resumes") {
		t.Errorf("%v: %s", cmd.ProcessState, &output)
	}
	expect(t, 0, "1 done, 0 failed, 1 missing", "status", dir)
}

func TestTornAndDamagedRecordsCostOnlyThemselves(t *testing.T) {
	run, dir := tinyStudy(t)
	expect(t, 0, "", run(dir)...)
	want := metrics(t, dir)
	path := journals(t, dir)[0]
	text := read(t, path)
	write(t, path, strings.Replace(text[:len(text)-20], `"sdr":`, `"sdr":1`, 1))
	expect(t, 0, "warning", "status", dir)
	expect(t, 0, "10 stored, 2 to run", run(dir)...)
	if metrics(t, dir) != want {
		t.Error("the results changed")
	}
}

func TestAFullDiskStopsTheRunAndLosesNothing(t *testing.T) {
	run, home := tinyStudy(t)
	dir, reference := filepath.Join(home, "full"), filepath.Join(home, "roomy")
	// A limit on file size fails writes as a full disk does, and needs no root.
	direct := program(t, run(dir, manySeeds)...)
	limited := exec.Command("sh", append([]string{"-c", `ulimit -f 20; exec "$@"`, "sh"}, direct.Args...)...)
	limited.Env = direct.Env
	output, err := limited.CombinedOutput()
	stored := len(contents(t, dir).Done)
	if err == nil || !strings.Contains(string(output), "file too large") || stored == 0 || stored == 720 {
		t.Fatalf("%v with %d cases stored: %s", err, stored, output)
	}
	expect(t, 0, "", run(dir, manySeeds)...)
	expect(t, 0, "", run(reference, manySeeds)...)
	sameMetrics(t, dir, reference)
	if contents(t, dir).Records != 720 {
		t.Error("stored cases were solved again")
	}
}

func TestTwoRunsShareAFolder(t *testing.T) {
	run, home := tinyStudy(t)
	dir, reference := filepath.Join(home, "shared"), filepath.Join(home, "alone")
	other := program(t, run(dir, manySeeds)...)
	check(t, other.Start())
	expect(t, 0, "", run(dir, manySeeds)...)
	check(t, other.Wait())
	expect(t, 0, "", run(reference, manySeeds)...)
	sameMetrics(t, dir, reference)
	if contents(t, dir).Warnings != nil {
		t.Error(contents(t, dir).Warnings)
	}
}

func TestANewerFolderIsRefusedUntouched(t *testing.T) {
	run, _ := tinyStudy(t)
	const manifest = `{"format": 3, "config": "in a new form"}`
	dir := filepath.Dir(write(t, filepath.Join(t.TempDir(), "manifest.json"), manifest))
	for _, args := range [][]string{run(dir), {"plot", dir}, {"status", dir}, {"verify", dir}, {"submit", "quick", "--out", dir}} {
		expect(t, 1, "format 3", args...)
	}
	if entries, _ := os.ReadDir(dir); len(entries) != 1 || read(t, dir, "manifest.json") != manifest {
		t.Errorf("the folder now holds %v", entries)
	}
}

// The fixture must never be regenerated: it stands for users' stored results.
func TestAVersion1FolderOpensWhole(t *testing.T) {
	dir := t.TempDir()
	check(t, os.CopyFS(dir, os.DirFS("testdata/format1")))
	expect(t, 0, "0 failed, 0 missing", "status", dir)
	expect(t, 0, "Figures", "plot", dir)
	for name, want := range table(t, "testdata/format1", "results.csv") {
		if got := table(t, dir, "results.csv")[name]; !slices.Equal(got, want) {
			t.Errorf("%s is %q, want %q", name, got, want)
		}
	}
	if header, _, _ := strings.Cut(read(t, "testdata/format1/results.csv"), "\n"); !strings.HasPrefix(read(t, dir, "results.csv"), header+",") {
		t.Error("the first columns have moved")
	}
	expect(t, 0, "0 to run", "run", filepath.Join(dir, "study.yaml"), "--out", dir, "--dry-run")
}
