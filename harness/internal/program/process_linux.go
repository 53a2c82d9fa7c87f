package program

import (
	"bytes"
	"os"
	"slices"
	"strconv"
	"strings"
	"syscall"
)

func dieWithParent(a *syscall.SysProcAttr) { a.Pdeathsig = syscall.SIGKILL }

// A processTree is a program and the processes that it started. A process belongs
// to it if it is in the program's session, if its parent belongs, or if it has
// inherited the marker in its environment. So children are found even if they leave
// the process group, as under `timeout`, or the session, as under `setsid`.
type processTree struct {
	leader process
	marker string
	// members has the start time of each process found so far, since its parent may exit first.
	members map[int]uint64
}

// A process is what /proc/PID/stat says of one.
type process struct {
	id, parent, session int
	startTime           uint64 // in clock ticks since boot
	zombie              bool
}

func newProcessTree(id int, marker string) *processTree {
	leader, ok := readProcess(id)
	if !ok {
		return &processTree{leader: process{id: id}}
	}
	return &processTree{leader, marker, map[int]uint64{}}
}

// signal sends s to every process, and reports whether there was any.
func (t *processTree) signal(s syscall.Signal) (sent bool) {
	if t.members == nil { // /proc is not mounted, so only the process group can be reached
		return syscall.Kill(-t.leader.id, s) == nil
	}
	for _, id := range t.find() {
		if syscall.Kill(id, s) == nil {
			sent = true
		}
	}
	return sent
}

// find lists the processes of the tree that are running.
func (t *processTree) find() (ids []int) {
	entries, _ := os.ReadDir("/proc") // a partial list is still useful
	var candidates []process
	for _, e := range entries {
		id, err := strconv.Atoi(e.Name())
		if err != nil {
			continue
		}
		if p, ok := readProcess(id); ok && !p.zombie && p.startTime >= t.leader.startTime {
			candidates = append(candidates, p)
		}
	}
	// A child may be listed before its parent, so repeat until nothing is added.
	for added := true; added; {
		added = false
		for _, p := range candidates {
			if slices.Contains(ids, p.id) {
				continue
			}
			if t.members[p.id] == p.startTime || p.session == t.leader.id || slices.Contains(ids, p.parent) || t.hasMarker(p.id) {
				t.members[p.id] = p.startTime
				ids = append(ids, p.id)
				added = true
			}
		}
	}
	return ids
}

func (t *processTree) hasMarker(id int) bool {
	environment, _ := os.ReadFile("/proc/" + strconv.Itoa(id) + "/environ") // unreadable for other users' processes
	return bytes.Contains(environment, []byte(t.marker+"\x00"))
}

func readProcess(id int) (process, bool) {
	stat, err := os.ReadFile("/proc/" + strconv.Itoa(id) + "/stat")
	// The fields follow the command's name, which is in parentheses and may contain any character.
	fields := strings.Fields(string(stat[bytes.LastIndexByte(stat, ')')+1:]))
	if err != nil || len(fields) < 20 {
		return process{}, false
	}
	p := process{id: id, zombie: fields[0] == "Z"}
	// The kernel writes these fields as numbers.
	p.parent, _ = strconv.Atoi(fields[1])
	p.session, _ = strconv.Atoi(fields[3])
	p.startTime, _ = strconv.ParseUint(fields[19], 10, 64)
	return p, true
}
