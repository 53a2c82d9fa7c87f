//go:build unix

package slurm

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"audiorecon/internal/testkit"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("error %v, want one with %q", err, part)
		}
	}
}

func contents(t *testing.T, path string) string {
	t.Helper()
	b, err := os.ReadFile(path)
	check(t, err)
	return string(b)
}

// fake puts a program on PATH whose script finds the number of the call in $n.
// Call n leaves its arguments and input in the returned path plus .args.n and .input.n.
func fake(t *testing.T, program, script string) string {
	dir := t.TempDir()
	path := filepath.Join(dir, program)
	check(t, os.WriteFile(path, []byte(`#!/bin/sh
n=1; while [ -e "$0.args.$n" ]; do n=$((n+1)); done
printf '%s\n' "$@" >"$0.args.$n"; cat >"$0.input.$n"
`+script), 0o777))
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	return path
}

func TestCheck(t *testing.T) {
	check(t, Options{Time: "1:00:00", Extra: []string{"--qos=long", "--wait-all-nodes=1", "-Aadam", "--comment=a b; $(c)", "-H"}}.Check())
	for _, option := range []string{
		"qos", "", "--", "--qos long", "--qos=a\nb", "--array=1-2", "--arr=1", "-a1", "-Hd5", "--dependency=x", "--wrap=x", "--parsable", "--wait", "-W",
	} {
		wantError(t, Options{Extra: []string{option}}.Check(), "slurm.options")
	}
	for key, o := range map[string]Options{
		"partition": {Partition: "a\n"}, "account": {Account: "\x00"}, "time": {Time: "\r"}, "memory": {Memory: "\n"},
		"cpus": {CPUs: -1}, "tasks": {Tasks: -1},
	} {
		wantError(t, o.Check(), "slurm."+key)
	}
}

func TestMaxTasks(t *testing.T) {
	for config, want := range map[string]int{
		"MaxArraySize   = 1001\nMaxJobCount = 10000":                          1000,
		"MaxArraySize = 9001\nSchedulerParameters = defer,max_array_tasks=50": 50,
		"MaxArraySize = 100001\nMaxJobCount    = 600":                         300,
		"MaxArraySize = 0": 0,
	} {
		fake(t, "scontrol", "echo '"+config+"'")
		if got, err := MaxTasks(t.Context(), Options{}); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: got %d, %v; want %d", config, got, err, want)
		}
	}
}

func TestMaxTasksAsksTheClustersThatMayGetTheJob(t *testing.T) {
	fake(t, "scontrol", `case $1 in --clusters=a) n=51 ;; --clusters=b) n=21 ;; *) n=11 ;; esac; echo MaxArraySize = $n`)
	for option, want := range map[string]int{"--clusters=a": 50, "-Ma,b": 20, "--cluster=b": 20, "--qos=a": 10} {
		if got, err := MaxTasks(t.Context(), Options{Extra: []string{option}}); got != want {
			t.Errorf("%s: got %d, %v; want %d", option, got, err, want)
		}
	}
}

func TestAllocatedCPUs(t *testing.T) {
	for want, values := range map[int][4]string{
		0: {}, 2: {"2", "8"}, 8: {"", "8"}, 1: {"", "8", "8", "0"}, 6: {"", "12", "2(x3),4", "2"}, 3: {"", "12", "2(x3),4", "3"},
	} {
		for i, name := range []string{"CPUS_PER_TASK", "CPUS_ON_NODE", "STEP_TASKS_PER_NODE", "NODEID"} {
			t.Setenv("SLURM_"+name, values[i])
		}
		if got := AllocatedCPUs(); got != want {
			t.Errorf("%q: got %d, want %d", values, got, want)
		}
	}
}

func TestTheMergeHasItsOwnNeeds(t *testing.T) {
	tasks := Options{Partition: "p", Time: "1", CPUs: 64, Extra: []string{"--mem-per-cpu=10M", "-c8", "--qos=q",
		"--gres=gpu:1", "--cpus-per-gpu=4", "--mincpus=8", "--exclusive", "--exclus", "--exclusive=user", "-G2", "--gpus-per-task=1", "-N1"}}
	for want, merge := range map[string]Options{
		"--partition=p --time=10 --mem=1010M --qos=q": tasks.forMerge(1000),
		"":                                  Options{CPUs: 4}.forMerge(1000),
		"--exclude=n1 --nodelist=n2 -Cfast": Options{Extra: []string{"--exclude=n1", "--nodelist=n2", "-Cfast"}}.forMerge(1000),
		"--time=20 --mem=11000M":            Options{}.forMerge(1_000_000),
		"--time=3 --mem=2G":                 Options{Time: "1", MergeTime: "3", MergeMemory: "2G"}.forMerge(1000),
	} {
		if got := strings.Join(merge.args(), " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

const awkward = "it's a \"$HOME\" `x` * ;\n#ž"

func exampleJob(t *testing.T) Job {
	return Job{
		Name: "study", LogDir: filepath.Join(t.TempDir(), "50%j logs"), Tasks: 3,
		Task: []string{"printf", "[%s]", awkward, ""}, Merge: []string{"echo", "merged"},
		Options: Options{Memory: "100M", CPUs: 1, Extra: []string{"--comment=a b; $c"}},
	}
}

func TestSubmit(t *testing.T) {
	t.Setenv("SBATCH_WAIT", "1")
	sbatch := fake(t, "sbatch", `echo Welcome; echo "4$n$SBATCH_WAIT;far"`)
	job := exampleJob(t)
	ids, err := job.Submit(t.Context())
	if err != nil || ids != (IDs{"41;far", "42;far"}) {
		t.Fatal(ids, err)
	}
	_, err = os.Stat(job.LogDir)
	check(t, err)
	for call, want := range map[string][]string{
		"1": {"--array=1-3", "--mem=100M", "--cpus-per-task=1", "--comment=a b; $c", "--output=" + filepath.Dir(job.LogDir) + "/50%%j logs/task-%A_%a.log"},
		"2": {"--dependency=afterany:41", "--clusters=far", "--mem=1000M", "--comment=a b; $c"},
	} {
		args := strings.Split(contents(t, sbatch+".args."+call), "\n")
		for _, arg := range want {
			if !slices.Contains(args, arg) {
				t.Errorf("call %s lacks %q: %q", call, arg, args)
			}
		}
		if script := contents(t, sbatch+".input."+call); !strings.Contains(job.Describe(), script) {
			t.Errorf("Describe lacks %q", script)
		}
	}
	t.Setenv("SLURM_ARRAY_TASK_ID", "2")
	if got, err := exec.Command("sh", sbatch+".input.1").Output(); err != nil || string(got) != "["+awkward+"][][2]" {
		t.Errorf("the task printed %q, %v", got, err)
	}
}

func TestSubmitMergeOnly(t *testing.T) {
	sbatch := fake(t, "sbatch", "echo $n")
	job := exampleJob(t)
	job.Tasks = 0
	ids, err := job.Submit(t.Context())
	if args := contents(t, sbatch+".args.1"); err != nil || ids != (IDs{Merge: "1"}) || strings.Contains(args+job.Describe(), "--dependency") {
		t.Error(ids, err, args)
	}
}

func TestSubmitFailures(t *testing.T) {
	job := exampleJob(t)
	fake(t, "sbatch", `[ $n = 1 ] && echo 77 && exit; echo "over the limit" >&2; exit 1`)
	ids, err := job.Submit(t.Context())
	wantError(t, err, "array 77", "over the limit")
	if ids.Array != "77" {
		t.Error(ids)
	}
	fake(t, "sbatch", "echo hello")
	_, err = job.Submit(t.Context())
	wantError(t, err, "not a job id")

	t.Setenv("PATH", t.TempDir())
	_, err = job.Submit(t.Context())
	wantError(t, err, "sbatch", "login node")
	wantError(t, Wait(t.Context(), ids), "squeue", "login node")

	job.LogDir += `\x`
	_, err = job.Submit(t.Context())
	wantError(t, err, "backslash")
}

func TestWait(t *testing.T) {
	var pauses []time.Duration
	note := func(_ context.Context, d time.Duration) error {
		pauses = append(pauses, d)
		return nil
	}
	squeue := fake(t, "squeue", `case $n in
1) echo state=PENDING ;;
2) echo "Socket timed out" >&2; exit 1 ;;
3) echo "CLUSTER: far"; echo state=CANCELLED ;;
4) echo state=FAILED; echo state=SUSPENDED ;;
*) echo "slurm_load_jobs error: Invalid job id specified" >&2; exit 1 ;;
esac`)
	check(t, wait(t.Context(), IDs{"1;far", "2;far"}, note))
	if args := contents(t, squeue+".args.5"); len(pauses) != 3 || !strings.Contains(args, "--jobs=1\n--clusters=far\n") {
		t.Errorf("pauses %v, last query %q", pauses, args)
	}

	pauses = nil
	fake(t, "squeue", "echo 'no controller' >&2; exit 1")
	wantError(t, wait(t.Context(), IDs{"1", "2"}, note), "no controller")
	if pauses[0] != time.Second || !slices.IsSorted(pauses) || slices.Max(pauses) != 30*time.Second {
		t.Errorf("pauses %v", pauses)
	}

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := Wait(ctx, IDs{"1", "2"}); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v after cancelling", err)
	}
}

func TestActive(t *testing.T) {
	t.Setenv("SQUEUE_PARTITION", "other")
	fake(t, "squeue", `echo state=COMPLETED; [ $n$SQUEUE_PARTITION != 1 ] || echo state=RUNNING`)
	for _, want := range []bool{true, false} {
		if got, err := Active(t.Context(), IDs{"1", "2"}); got != want || err != nil {
			t.Errorf("got %v, %v; want %v", got, err, want)
		}
	}
}

func TestOnSlurm(t *testing.T) {
	testkit.Slurm(t)
	if n, err := MaxTasks(t.Context(), Options{}); n != 1000 || err != nil {
		t.Fatal(n, err)
	}
	job := exampleJob(t)
	ids, err := job.Submit(t.Context())
	check(t, err)
	check(t, Wait(t.Context(), ids))
	for log, want := range map[string]string{"task-" + ids.Array + "_3.log": "[" + awkward + "][][3]", "merge-" + ids.Merge + ".log": "merged\n"} {
		if got := contents(t, filepath.Join(job.LogDir, log)); got != want {
			t.Errorf("%s holds %q, want %q", log, got, want)
		}
	}
	job.Options.Extra = []string{"--hold"}
	held, err := job.Submit(t.Context())
	check(t, err)
	for id, want := range map[string]bool{held.Array: true, ids.Array: false, "999999": false} {
		if got, err := Active(t.Context(), IDs{Array: id}); got != want || err != nil {
			t.Errorf("job %s active: %v, %v", id, got, err)
		}
	}
	check(t, exec.Command("scancel", held.Merge, held.Array).Run())
	check(t, Wait(t.Context(), held))
}
