package slurm

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// Job is an array of tasks, and a merge that runs after them however they end.
type Job struct {
	Name, LogDir string
	Tasks        int      // 0 submits only the merge
	Cases        int      // in the whole study, which the merge reads
	Task, Merge  []string // commands; a task's index, from 1, is appended to Task
	Options      Options
}

// IDs names submitted jobs as sbatch does: "123", or "123;cluster" for a job
// sent to another cluster. A job that was not submitted is "".
type IDs struct{ Array, Merge string }

// A submission is one call of sbatch, which reads the script on standard input.
type submission struct {
	args   []string
	script string
}

func (j Job) array() submission {
	return submission{
		j.args(j.Options, j.Name, "task-%A_%a.log", "--array=1-"+strconv.Itoa(j.Tasks)),
		"#!/bin/sh\nexec " + quote(j.Task) + " \"$SLURM_ARRAY_TASK_ID\"\n",
	}
}

func (j Job) merge(arrayID string) submission {
	id, cluster, _ := strings.Cut(arrayID, ";")
	var dependency []string
	if id != "" {
		dependency = []string{"--dependency=afterany:" + id}
	}
	args := j.args(j.Options.forMerge(j.Cases), j.Name+"-merge", "merge-%j.log", dependency...)
	if cluster != "" { // the user may have offered several
		args = append(args, "--clusters="+cluster)
	}
	return submission{args, "#!/bin/sh\nexec " + quote(j.Merge) + "\n"}
}

func (j Job) args(o Options, name, logPattern string, own ...string) []string {
	log := strings.ReplaceAll(j.logDir(), "%", "%%") + "/" + logPattern
	// Appending keeps the log of a task that is pre-empted and requeued.
	args := append([]string{"--parsable", "--job-name=" + name, "--output=" + log, "--open-mode=append"}, own...)
	return append(args, o.args()...)
}

// logDir is absolute, so that a % in the working folder gets escaped too.
func (j Job) logDir() string {
	dir, err := filepath.Abs(j.LogDir)
	if err != nil {
		dir = j.LogDir
	}
	return filepath.ToSlash(dir)
}

// Describe returns the commands and scripts that Submit would run.
func (j Job) Describe() string {
	if j.Tasks == 0 {
		return j.merge("").describe()
	}
	return j.array().describe() + "\n" + j.merge("ARRAY_ID").describe()
}

func (s submission) describe() string {
	return "sbatch " + quote(s.args) + " <<'END'\n" + s.script + "END\n"
}

// Submit queues the array and the merge. If only the merge is refused, the
// array's id is returned with the error.
func (j Job) Submit(ctx context.Context) (IDs, error) {
	var ids IDs
	err := j.Options.Check()
	if err != nil {
		return ids, err
	}
	if strings.Contains(j.logDir(), `\`) {
		return ids, fmt.Errorf("cannot keep logs in %s, since Slurm drops backslashes from such paths; choose another folder", j.LogDir)
	}
	// Without the folder, jobs would be accepted and then fail with no log.
	if err := os.MkdirAll(j.LogDir, 0o777); err != nil {
		return ids, err
	}
	if j.Tasks > 0 {
		if ids.Array, err = j.array().submit(ctx); err != nil {
			return ids, err
		}
	}
	ids.Merge, err = j.merge(ids.Array).submit(ctx)
	if err != nil && ids.Array != "" {
		err = fmt.Errorf("job array %s is queued, but its merge job is not; run `audiorecon plot` when the array ends: %w", ids.Array, err)
	}
	return ids, err
}

// jobID finds the id among the other lines that a site's wrapper script may print.
var jobID = regexp.MustCompile(`(?m)^\d+(;\S+)?$`)

func (s submission) submit(ctx context.Context) (string, error) {
	output, err := run(ctx, s.script, "sbatch", s.args...)
	if err != nil {
		return "", err
	}
	ids := jobID.FindAllString(output, -1)
	if len(ids) == 0 {
		return "", fmt.Errorf("sbatch printed %q, not a job id; see with squeue whether the job is queued", output)
	}
	return ids[len(ids)-1], nil
}
