//go:build unix

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"audiorecon/internal/testkit"
)

func TestSubmitDryRunNeedsNoSlurm(t *testing.T) {
	t.Setenv("PATH", "")
	dir := filepath.Join(t.TempDir(), "it's $(here)")
	script := expect(t, 0, "360 to run in 3 tasks", "submit", "quick", "slurm.account=a; b", "--tasks=3", "--partition=p", "--out", dir, "--dry-run")
	for _, want := range []string{"'--account=a; b'", "--partition=p", "afterany", `it'\''s $(here)`} {
		if !strings.Contains(script, want) {
			t.Errorf("the script lacks %s:\n%s", want, script)
		}
	}
	if _, err := os.Stat(dir); err == nil {
		t.Error("a dry run made the folder")
	}
	expect(t, 2, "array", "submit", "quick", "--option=--array=1-2", "--dry-run")
}

func TestOnRealSlurm(t *testing.T) {
	testkit.Slurm(t)
	local, dir := t.TempDir(), filepath.Join(t.TempDir(), "a b's")
	expect(t, 0, "", "run", "quick", "--no-plots", "--out", local)
	t.Setenv(asProgram, "1")
	slurm := func(args ...string) {
		output, err := exec.Command(args[0], args[1:]...).CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %v: %s", args, err, output)
		}
	}

	// Each task takes the whole node, so the last is still queued when it is cancelled.
	output := expect(t, 0, "360 to run in 4 tasks", "submit", "quick", "--out", dir, "--tasks=4", "--cpus=2", "--time=10", "--memory=500M")
	ids := regexp.MustCompile(`job (\d+)`).FindAllStringSubmatch(output, 2)
	slurm("scancel", ids[0][1]+"_4")
	slurm("sbatch", "--wait", "--output=/dev/null", "--dependency=afterany:"+ids[1][1], "--wrap=true")
	expect(t, 0, "cancelled or cut short", "status", dir)
	if !strings.Contains(read(t, dir, "summary.csv"), "incomplete") {
		t.Error("the merge job's summary does not say that it is incomplete")
	}

	expect(t, 0, "All 360 cases are stored", "submit", "quick", "--out", dir, "--tasks=2", "--wait")
	sameMetrics(t, dir, local)
	if contents(t, dir).Records != 360 {
		t.Error("stored cases were solved again")
	}
}

func TestAProgramOnRealSlurm(t *testing.T) {
	testkit.Slurm(t)
	run, home := fakeStudy(t, "audio: all\nmethods: {Mine: {command: "+fakeCommand("none")+"}}")
	dir := filepath.Join(home, "submitted")
	t.Setenv(asProgram, "1")
	expect(t, 0, "All 6 cases are stored", "submit", run()[1], "--out", dir, "--tasks=2", "--wait")
	expect(t, 0, "", run()...)
	sameMetrics(t, dir, filepath.Join(home, "out"))
}

// slurmHere stands in for Slurm with commands that run the tasks at once, on the
// portable kernels, and the merge if it is to succeed.
func slurmHere(t *testing.T, merge string) {
	bin := t.TempDir()
	for name, script := range map[string]string{
		"sbatch":   `case "$*" in *--array*) AUDIORECON_CPU=portable SLURM_ARRAY_TASK_ID=1 sh ;; *) ` + merge + ` ;; esac >&2; echo 7`,
		"squeue":   "echo state=FAILED",
		"scontrol": "true",
	} {
		check(t, os.Chmod(write(t, filepath.Join(bin, name), "#!/bin/sh\n"+script), 0o777))
	}
	t.Setenv("PATH", bin+":"+os.Getenv("PATH"))
	t.Setenv(asProgram, "1")
}

func TestWaitFailsWithTheMergeAndTheNodesCPUIsNamed(t *testing.T) {
	run, dir := tinyStudy(t)
	submit := []string{"submit", run(dir)[1], "bits=4", "--out", dir, "--tasks=1", "--wait"}
	for _, c := range []struct {
		merge, says string
		status      int
	}{{"true", "merge job 7 failed", 1}, {"sh", "All 4 cases are stored", 0}, {"true", "merge job 7 failed", 1}, {"sh", "All 4 cases are stored", 0}} {
		slurmHere(t, c.merge)
		expect(t, c.status, c.says, submit...)
	}
	wantText(t, read(t, dir, "manifest.json"), `"cpu": "portable"`)
	wantText(t, read(t, dir, "report.html"), "<td>portable</td>")
}
