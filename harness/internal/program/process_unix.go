//go:build unix

package program

import (
	"os/exec"
	"syscall"
	"time"
)

// gracePeriod is the time between SIGTERM and SIGKILL, in which a program may clean up.
var gracePeriod = 5 * time.Second

// startProcess starts cmd in a new session. Its children are then in one process
// group, and none has a terminal. A prompt for a password therefore fails at once,
// whereas a background process that has a terminal would be stopped and never resume.
func startProcess(cmd *exec.Cmd, marker string) (*processTree, error) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	dieWithParent(cmd.SysProcAttr)
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	return newProcessTree(cmd.Process.Pid, marker), nil
}

// end sends SIGTERM to the processes that are left, and SIGKILL to those that outlast the grace period.
func (t *processTree) end() {
	if !t.signal(syscall.SIGTERM) {
		return
	}
	t.signal(syscall.SIGCONT) // a stopped process handles SIGTERM only when it continues
	const probe = syscall.Signal(0)
	if !t.signalUntilGone(probe, gracePeriod) {
		t.signalUntilGone(syscall.SIGKILL, time.Second) // repeated, as a process may start another meanwhile
	}
}

// signalUntilGone repeats a signal until no process is left, and reports whether that happened within limit.
func (t *processTree) signalUntilGone(s syscall.Signal, limit time.Duration) bool {
	deadline := time.Now().Add(limit)
	for t.signal(s) {
		if time.Now().After(deadline) {
			return false
		}
		time.Sleep(10 * time.Millisecond)
	}
	return true
}
