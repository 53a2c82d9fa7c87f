package program

import (
	"os/exec"
	"strconv"
)

// configureProcess makes a stop end the program's children too.
func configureProcess(cmd *exec.Cmd) {
	cmd.Cancel = func() error {
		if exec.Command("taskkill", "/T", "/F", "/PID", strconv.Itoa(cmd.Process.Pid)).Run() == nil {
			return nil
		}
		return cmd.Process.Kill()
	}
}

// killRemaining cannot find the children of a process that has ended.
func killRemaining(*exec.Cmd) {}
