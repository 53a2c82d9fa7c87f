package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"audiorecon/harness/internal/slurm"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/study/solve"
	"audiorecon/internal/atomicfile"
	"audiorecon/internal/english"
)

type submitFlags struct {
	out          string
	options      slurm.Options
	dryRun, wait bool
}

func (a *app) submit() *cobra.Command {
	var f submitFlags
	c := &cobra.Command{
		Use:   "submit CONFIG [key=value …]",
		Short: "Run a study's missing cases as a Slurm job array, then merge and plot",
		Long: "Run a study's missing cases as a Slurm job array, followed by a job that merges and plots.\n" +
			"Flags replace the config's slurm: section. The program, the audio and the output folder\n" +
			"must be on a file system that the nodes share.",
		Example: "  audiorecon submit paper --partition short --cpus 8 --time 0:30:00 --option=--qos=normal\n  audiorecon submit paper --dry-run",
		Args:    takes(1, -1), ValidArgsFunction: completeConfig,
		RunE: func(c *cobra.Command, args []string) error { return a.submitStudy(c.Context(), args, f) },
	}
	flags := c.Flags()
	flags.StringVar(&f.out, "out", "", "output folder (default results/NAME)")
	flags.StringVar(&f.options.Partition, "partition", "", "Slurm partition")
	flags.StringVar(&f.options.Account, "account", "", "Slurm account")
	flags.StringVar(&f.options.Time, "time", "", "time limit of each task")
	flags.StringVar(&f.options.Memory, "memory", "", "memory of each task, such as 2G")
	flags.IntVar(&f.options.CPUs, "cpus", 0, "CPUs of each task (default 1)")
	flags.IntVar(&f.options.Tasks, "tasks", 0, "maximum number of tasks in the array (default about one per CPU-minute of work)")
	flags.StringArrayVar(&f.options.Extra, "option", nil, "another sbatch option; may be repeated")
	flags.BoolVar(&f.dryRun, "dry-run", false, "print the scripts and submit nothing")
	flags.BoolVar(&f.wait, "wait", false, "wait for the jobs, and fail unless every case is stored and merged")
	return c
}

// over returns the config's options o, with the flags that were given in their place.
func (f submitFlags) over(o slurm.Options) slurm.Options {
	o.Partition = cmp.Or(f.options.Partition, o.Partition)
	o.Account = cmp.Or(f.options.Account, o.Account)
	o.Time = cmp.Or(f.options.Time, o.Time)
	o.Memory = cmp.Or(f.options.Memory, o.Memory)
	o.CPUs = cmp.Or(f.options.CPUs, o.CPUs)
	o.Tasks = cmp.Or(f.options.Tasks, o.Tasks)
	o.Extra = append(o.Extra, f.options.Extra...)
	return o
}

func (a *app) submitStudy(ctx context.Context, args []string, f submitFlags) error {
	p, dir, err := a.planStudy(args, f.out, runtime.GOMAXPROCS(0))
	if err != nil {
		return err
	}
	options := f.over(p.Config.Slurm)
	if err := options.Check(); err != nil {
		return usageError{err}
	}
	dir, err1 := filepath.Abs(dir)
	dataDir, err2 := filepath.Abs(a.dataDir())
	program, err3 := os.Executable()
	stored, err4 := a.readJournal(dir)
	if err := errors.Join(err1, err2, err3, err4); err != nil {
		return err
	}
	if err := a.findOutputs(ctx, p, dir, runtime.GOMAXPROCS(0)); err != nil {
		return err
	}
	missing := p.Pending(stored, p.All())
	submission := study.Submission{Manifest: p.Manifest, DataDir: dataDir, Cases: p.Distinct(missing)}
	limit, err := slurm.MaxTasks(ctx, options)
	if err != nil && !f.dryRun {
		return err
	}
	if err != nil {
		limit = 1000
		a.warn(fmt.Sprintf("assuming Slurm's default limit of %d tasks: %v", limit, err))
	}
	submission.Tasks = min(limit, len(submission.Cases), cmp.Or(options.Tasks, suitableTasks(p, submission.Cases, options.CPUs)))
	path, save, err := submission.Encode(dir)
	if err != nil {
		return err
	}
	job := slurm.Job{
		Name: "audiorecon-" + filepath.Base(dir), LogDir: filepath.Join(dir, "slurm"), Tasks: submission.Tasks, Cases: p.Len(), Options: options,
		Task: []string{program, "task", path}, Merge: []string{program, "plot", dir},
	}
	a.printCounts(p, p.Config.Name, p.All(), missing, fmt.Sprintf("%d to run in %s", len(submission.Cases), english.Count(submission.Tasks, "task")))
	if err := a.announce(p, dir, stored, submission.Cases, true); err != nil {
		return err
	}
	if f.dryRun {
		fmt.Fprint(a.stdout, job.Describe())
		return nil
	}
	if ids, active := activeJobs(ctx, dir); active {
		a.warn(fmt.Sprintf("job %s is still running on this folder, so some cases may be solved twice", ids.Array))
	}
	if err := errors.Join(p.Save(dir), save()); err != nil {
		return err
	}
	return a.launch(ctx, job, p, dir, f.wait)
}

// suitableTasks gives each CPU about a minute of work, so that starting a task
// costs little and losing one does too.
func suitableTasks(p *study.Plan, cases []int, cpus int) int {
	const costPerMinute = 1000 * 330 * 90112.0 // a thousand of the paper's cases
	var cost float64
	for _, i := range cases {
		_, v := p.Case(i)
		if v.Method.Program != nil {
			cost += costPerMinute / float64(v.Method.Program.BatchSize()) // its time is unknown, so assume a minute per batch
		}
		cost += p.Cost(i)
	}
	return int(math.Ceil(cost / costPerMinute / float64(max(cpus, 1))))
}

func (a *app) launch(ctx context.Context, job slurm.Job, p *study.Plan, dir string, wait bool) error {
	before := lastMerged(dir)
	ids, err := job.Submit(ctx)
	if err != nil {
		return err
	}
	if ids.Array != "" {
		fmt.Fprintln(a.stdout, "array job", ids.Array)
	}
	fmt.Fprintln(a.stdout, "merge job", ids.Merge)
	text, err := json.Marshal(ids)
	if err == nil {
		err = atomicfile.Write(jobsFile(dir), text)
	}
	if err != nil || !wait {
		return err
	}
	if err := slurm.Wait(ctx, ids); err != nil {
		return err
	}
	// sbatch's status is 0 even for a task cancelled in the queue, so ask the store.
	stored, err := a.readJournal(dir)
	if err != nil {
		return err
	}
	runnable := slices.DeleteFunc(p.All(), p.LacksOutput)
	if missing := p.Missing(stored, runnable); len(missing) > 0 {
		a.listFailures(p, p.Failures(stored, missing))
		return fmt.Errorf("%d of %d cases are not stored; the logs are in %s, and submitting again runs only those", len(missing), p.Len(), job.LogDir)
	}
	if lastMerged(dir).Equal(before) {
		return fmt.Errorf("all %d cases are stored, but merge job %s failed or was cancelled, so the tables and figures are not written; "+
			"its log is in %s, and `audiorecon plot %s` does its work", len(runnable), ids.Merge, job.LogDir, shellWord(dir))
	}
	if absent := p.Len() - len(runnable); absent > 0 {
		fmt.Fprintf(a.stdout, "%d cases are stored in %s, and %d have no output file yet\n", len(runnable), dir, absent)
		return nil
	}
	fmt.Fprintf(a.stdout, "All %d cases are stored in %s\n", p.Len(), dir)
	return nil
}

// lastMerged is when a merge last wrote the report, which is its final step. Slurm
// cannot be asked, because it soon forgets how a job ended.
func lastMerged(dir string) time.Time {
	if info, err := os.Stat(filepath.Join(dir, "report.html")); err == nil {
		return info.ModTime()
	}
	return time.Time{}
}

func jobsFile(dir string) string { return filepath.Join(dir, "slurm", "jobs.json") }

// activeJobs returns the folder's last submission, if any, and whether Slurm
// says that it is still going.
func activeJobs(ctx context.Context, dir string) (ids slurm.IDs, active bool) {
	if text, err := os.ReadFile(jobsFile(dir)); err == nil && json.Unmarshal(text, &ids) == nil && ids.Array != "" {
		active, _ = slurm.Active(ctx, ids) // away from the cluster, nothing is known to be active
	}
	return ids, active
}

func whyMissing(ctx context.Context, dir string) string {
	ids, active := activeJobs(ctx, dir)
	switch {
	case active:
		return fmt.Sprintf("job %s is still queued or running", ids.Array)
	case ids.Array != "":
		return fmt.Sprintf("job %s is not in the queue, so it was cancelled or cut short; see the logs in %s and submit again", ids.Array, filepath.Join(dir, "slurm"))
	}
	return "not run yet, or interrupted; running the study again computes only these"
}

// task is what each element of the job array runs.
func (a *app) task() *cobra.Command {
	return &cobra.Command{
		Use: "task PLAN INDEX", Hidden: true, Args: takes(2, 2),
		RunE: func(c *cobra.Command, args []string) error {
			index, err := strconv.Atoi(args[1])
			if err != nil {
				return usageError{err}
			}
			task, err := study.OpenTask(args[0], index)
			if err != nil {
				return err
			}
			// A requeued task starts from the beginning, so skip what it stored before.
			stored, err1 := a.readJournal(task.Dir)
			workers, err2 := workerCount(0).resolve()
			if err := errors.Join(err1, err2, study.CheckFolder(task.Dir)); err != nil {
				return err
			}
			r := solve.Run{Plan: task.Plan, Dir: task.Dir, DataDir: task.DataDir, Workers: workers, Stored: stored}
			return a.solve(c.Context(), r, r.Pending(stored, task.Cases))
		},
	}
}
