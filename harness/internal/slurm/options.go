// Package slurm submits a job array and a job that follows it, and watches
// them, through Slurm's own commands. No text ever passes through a shell unquoted.
package slurm

import (
	"fmt"
	"strconv"
	"strings"
)

// Options are a user's requests to the scheduler. A zero value leaves the
// choice to the site.
type Options struct {
	Partition string   `json:"partition,omitempty"`
	Account   string   `json:"account,omitempty"`
	Time      string   `json:"time,omitempty"`
	Memory    string   `json:"memory,omitempty"`
	CPUs      int      `json:"cpus,omitempty"`    // per task
	Tasks     int      `json:"tasks,omitempty"`   // the most array tasks to use
	Extra     []string `json:"options,omitempty"` // further sbatch options, such as --qos=long
}

// The sbatch options that would break the array, its dependency or our reading
// of the job ids.
var (
	managedLong  = []string{"array", "dependency", "wrap", "parsable", "wait", "quiet", "test-only"}
	managedShort = map[rune]string{'a': "array", 'd': "dependency", 'W': "wait", 'Q': "quiet"}
)

// shortSwitches take no value, so another option may follow them: -Hd5.
const shortSwitches = "HOsv"

type setting struct{ key, flag, value string }

func (o Options) settings() []setting {
	return []setting{
		{"partition", "--partition", o.Partition}, {"account", "--account", o.Account},
		{"time", "--time", o.Time}, {"memory", "--mem", o.Memory},
	}
}

// Check refuses options that sbatch would misread or that would undo ours.
func (o Options) Check() error {
	for _, s := range o.settings() {
		if strings.ContainsAny(s.value, "\r\n\x00") {
			return fmt.Errorf("slurm.%s: %q holds a line break or a NUL", s.key, s.value)
		}
	}
	if o.CPUs < 0 {
		return fmt.Errorf("slurm.cpus: %d is negative", o.CPUs)
	}
	if o.Tasks < 0 {
		return fmt.Errorf("slurm.tasks: %d is negative", o.Tasks)
	}
	for _, option := range o.Extra {
		name, _, _ := strings.Cut(option, "=")
		switch {
		case strings.ContainsAny(option, "\r\n\x00"):
			return fmt.Errorf("slurm.options: %q holds a line break or a NUL", option)
		case !strings.HasPrefix(name, "-") || strings.Trim(name, "-") == "" || strings.ContainsAny(name, " \t"):
			return fmt.Errorf("slurm.options: %q is not one sbatch option; write each like --qos=long", option)
		}
		if managed := overridden(name); managed != "" {
			return fmt.Errorf("slurm.options: %q sets --%s, which submit manages itself", option, managed)
		}
	}
	return nil
}

// overridden returns the managed option that name stands for, if any.
func overridden(name string) string {
	if long, ok := strings.CutPrefix(name, "--"); ok {
		for _, managed := range managedLong {
			if strings.HasPrefix(managed, long) { // sbatch takes abbreviations
				return managed
			}
		}
		return ""
	}
	for _, letter := range name[1:] {
		if !strings.ContainsRune(shortSwitches, letter) {
			return managedShort[letter]
		}
	}
	return ""
}

// args puts Extra last, where an option that lacks its value cannot swallow another of ours.
func (o Options) args() []string {
	var args []string
	for _, s := range o.settings() {
		if s.value != "" {
			args = append(args, s.flag+"="+s.value)
		}
	}
	if o.CPUs > 0 {
		args = append(args, "--cpus-per-task="+strconv.Itoa(o.CPUs))
	}
	return append(args, o.Extra...)
}
