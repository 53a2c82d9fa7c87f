//go:build unix

package program

import (
	"os/exec"
	"syscall"
)

// configureProcess gives the program a process group, so that its children end with it.
func configureProcess(cmd *exec.Cmd) {
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(cmd.SysProcAttr)
}

func killRemaining(cmd *exec.Cmd) {
	_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) // fails if no process is left, which is usual
}
