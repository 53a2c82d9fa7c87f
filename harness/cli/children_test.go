//go:build linux

package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

// wantDead checks that the hanging fake and its child are gone, or about to be reaped.
func wantDead(t *testing.T, home string) {
	for pid := range strings.FieldsSeq(read(t, home, "pids.txt")) {
		for tries := 0; ; tries++ {
			state, err := os.ReadFile("/proc/" + pid + "/stat")
			if err != nil || strings.Contains(string(state), ") Z") {
				break
			}
			if tries == 1000 {
				t.Fatalf("process %s is still running", pid)
			}
			time.Sleep(10 * time.Millisecond)
		}
	}
}

func TestAHangFailsOnlyItsOwnCases(t *testing.T) {
	wantDead(t, failsTwoCases(t, "timeout: 2, command: "+fakeCommand("hang"), "no result within its timeout of 2 s"))
}

// interruptWhenHanging starts the command, and sends it SIGINT once the fake hangs.
func interruptWhenHanging(t *testing.T, cmd *exec.Cmd, home string) {
	check(t, cmd.Start())
	for tries := 0; tries < 6000; tries++ {
		if _, err := os.Stat(filepath.Join(home, "pids.txt")); err == nil {
			break
		}
		time.Sleep(10 * time.Millisecond)
	}
	check(t, cmd.Process.Signal(syscall.SIGINT))
	err := cmd.Wait()
	if cmd.ProcessState.ExitCode() != 1 {
		t.Error(err)
	}
}

func TestCtrlCLeavesNoChildAndNoFile(t *testing.T) {
	run, home := fakeStudy(t, "methods: {Mine: {command: "+fakeCommand("hang")+"}}")
	cmd := program(t, run()...)
	scratch := t.TempDir()
	cmd.Env = append(cmd.Env, "TMPDIR="+scratch)
	interruptWhenHanging(t, cmd, home)
	wantDead(t, home)
	if left := must(os.ReadDir(scratch)); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}
	expect(t, 0, "1 done, 0 failed, 5 missing", "status", filepath.Join(home, "out"))
}

func TestCtrlCLosesNoReconstructionThatWaitsForAMetric(t *testing.T) {
	run, home := fakeStudy(t, "metrics: [sdr, {name: size, command: "+fakeCommand("none")+"}]\nmethods: {Mine: {command: "+fakeCommand("hang")+"}}")
	interruptWhenHanging(t, program(t, run()...), home)
	write(t, filepath.Join(home, "healthy"), "")
	calls(t, home)
	expect(t, 0, "1 case to score from kept audio, for size", run()...)
	if got := calls(t, home); got != "5 6" {
		t.Errorf("the calls had %q cases, want 5 for the method and 6 for the metric", got)
	}
	if left := must(os.ReadDir(filepath.Join(home, "out", "unscored"))); len(left) > 0 {
		t.Errorf("%v is left behind", left)
	}
	expect(t, 0, "", run("--out", filepath.Join(home, "fresh"))...)
	sameMetrics(t, filepath.Join(home, "out"), filepath.Join(home, "fresh"))
}
