// Package slurm submits a job array and a job that follows it, and watches
// them, through Slurm's own commands. No text ever passes through a shell unquoted.
package slurm

import (
	"cmp"
	"fmt"
	"slices"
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
	Extra     []string `json:"options,omitempty"` // other sbatch options, such as --qos=long
	// The merge job has needs of its own: it holds every result, and solves nothing.
	MergeTime   string `json:"merge_time,omitempty"`
	MergeMemory string `json:"merge_memory,omitempty"`
}

// The sbatch options that would break the array, its dependency or our reading
// of the job ids.
var (
	managedLongOptions  = []string{"array", "dependency", "wrap", "parsable", "wait", "quiet", "test-only"}
	managedShortOptions = map[rune]string{'a': "array", 'd': "dependency", 'W': "wait", 'Q': "quiet"}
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

// Check refuses options that sbatch would misread or that would override ours.
func (o Options) Check() error {
	for _, s := range append(o.settings(), setting{key: "merge_time", value: o.MergeTime}, setting{key: "merge_memory", value: o.MergeMemory}) {
		if strings.ContainsAny(s.value, "\r\n\x00") {
			return fmt.Errorf("slurm.%s: %q contains a line break or a NUL", s.key, s.value)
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
			return fmt.Errorf("slurm.options: %q contains a line break or a NUL", option)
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
		for _, managed := range managedLongOptions {
			if strings.HasPrefix(managed, long) { // sbatch takes abbreviations
				return managed
			}
		}
		return ""
	}
	for _, letter := range name[1:] {
		if !strings.ContainsRune(shortSwitches, letter) {
			return managedShortOptions[letter]
		}
	}
	return ""
}

// extraValue returns the value of an option in its long or its short form.
func extraValue(option, long, short string) (value string, ok bool) {
	value, ok = strings.CutPrefix(option, "--"+long+"=")
	if ok || short == "" {
		return value, ok
	}
	return strings.CutPrefix(option, "-"+short)
}

func (o Options) clusters() (names string) {
	for _, option := range o.Extra {
		if value, ok := extraValue(strings.Replace(option, "--cluster=", "--clusters=", 1), "clusters", "M"); ok {
			names = value
		}
	}
	return names
}

// Options for the resources of a task, which the merge does not inherit.
var (
	timeOptions    = []string{"--time", "-t", "--time-min"}
	memoryOptions  = []string{"--mem", "--mem-per-cpu", "--mem-per-gpu"}
	computeOptions = []string{
		"--cpus-per-task", "-c", "--cpus-per-gpu", "--mincpus", "--exclusive", "--tmp", "--licenses", "-L",
		"--gres", "--gres-flags", "--gpus", "-G", "--gpus-per-node", "--gpus-per-socket", "--gpus-per-task", "--gpu-bind", "--gpu-freq",
		"--tres-per-task", "--tres-bind", "--nodes", "-N", "--ntasks", "-n",
		"--ntasks-per-node", "--ntasks-per-socket", "--ntasks-per-core", "--ntasks-per-gpu",
		"--sockets-per-node", "--cores-per-socket", "--extra-node-info", "-B",
	}
)

// isOneOf reports whether option is one of names, with any value. sbatch accepts an abbreviation of a long name.
func isOneOf(option string, names []string) bool {
	name, _, _ := strings.Cut(option, "=")
	if !strings.HasPrefix(name, "--") {
		return slices.Contains(names, name[:min(len(name), 2)])
	}
	return slices.ContainsFunc(names, func(full string) bool { return strings.HasPrefix(full, name) })
}

// forMerge returns the options of a job that merges the given number of cases.
// Some sites refuse requests for time or memory. So it asks for them only if the
// tasks do, or if the study is so large that the site's default may be too little.
func (o Options) forMerge(cases int) Options {
	merge := Options{Partition: o.Partition, Account: o.Account}
	limitsTime := o.Time != ""
	limitsMemory := o.Memory != ""
	for _, option := range o.Extra {
		switch {
		case isOneOf(option, timeOptions):
			limitsTime = true
		case isOneOf(option, memoryOptions):
			limitsMemory = true
		case !isOneOf(option, computeOptions):
			merge.Extra = append(merge.Extra, option)
		}
	}
	const largeStudy = 100_000 // cases
	if limitsTime || cases > largeStudy {
		merge.Time = strconv.Itoa(10 + cases/largeStudy) // minutes
	}
	if limitsMemory || cases > largeStudy {
		merge.Memory = fmt.Sprint(1000+cases/100, "M")
	}
	merge.Time = cmp.Or(o.MergeTime, merge.Time)
	merge.Memory = cmp.Or(o.MergeMemory, merge.Memory)
	return merge
}

// args puts Extra last, so that an option that lacks its value cannot take one of ours as its value.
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
