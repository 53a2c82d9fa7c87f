package program

import (
	"errors"
	"os/exec"
	"strconv"
	"syscall"
)

// A processTree is a program and its children.
type processTree struct{ cmd *exec.Cmd }

func startProcess(cmd *exec.Cmd, _ string) (*processTree, error) {
	return &processTree{cmd}, cmd.Start()
}

// end kills the program and its children at once, as Windows has no SIGTERM.
// It cannot find the children of a program that has exited.
func (t *processTree) end() {
	// Windows supports no signal but Kill, and says so only of a process that Wait has not released.
	if !errors.Is(t.cmd.Process.Signal(syscall.Signal(0)), syscall.EWINDOWS) {
		return
	}
	if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(t.cmd.Process.Pid)).Run() != nil {
		_ = t.cmd.Process.Kill() // it may have exited meanwhile
	}
}
