//go:build unix && !linux

package program

import "syscall"

// dieWithParent has no counterpart here.
func dieWithParent(*syscall.SysProcAttr) {}

// A processTree is a program's process group. A child that leaves the group is not found.
type processTree struct{ leader int }

func newProcessTree(leader int, _ string) *processTree { return &processTree{leader} }

// signal sends s to every process, and reports whether there was any.
func (t *processTree) signal(s syscall.Signal) bool { return syscall.Kill(-t.leader, s) == nil }
