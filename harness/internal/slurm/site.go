package slurm

import (
	"context"
	"errors"
	"os"
	"regexp"
	"strconv"
)

// MaxTasks returns the most tasks that an array should have on this cluster.
func MaxTasks(ctx context.Context) (int, error) {
	config, err := run(ctx, "", "scontrol", "show", "config")
	if err != nil {
		return 0, err
	}
	value := func(name string, otherwise int) int {
		if match := regexp.MustCompile(`\b` + name + `\s*=\s*(\d+)`).FindStringSubmatch(config); match != nil {
			if n, err := strconv.Atoi(match[1]); err == nil {
				return n
			}
		}
		return otherwise
	}
	// The fallbacks are Slurm's defaults. Indices stay below MaxArraySize, and ours start at 1.
	tasks := value("MaxArraySize", 1001) - 1
	tasks = min(tasks, value("max_array_tasks", tasks))
	if tasks < 1 {
		return 0, errors.New("this cluster does not allow job arrays; run `audiorecon run --shard I/N` in jobs of your own")
	}
	// MaxJobCount is for all users together, and counts every task.
	return min(tasks, max(1, value("MaxJobCount", 10000)/2)), nil
}

// AllocatedCPUs returns the CPUs that Slurm gave this task, or 0 outside a job.
// A task may see more cores than it was given.
func AllocatedCPUs() int {
	for _, name := range []string{"SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE"} {
		if n, err := strconv.Atoi(os.Getenv(name)); err == nil && n > 0 {
			return n
		}
	}
	return 0
}
