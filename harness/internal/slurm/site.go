package slurm

import (
	"cmp"
	"context"
	"errors"
	"math"
	"os"
	"regexp"
	"strconv"
	"strings"
)

// MaxTasks returns the most tasks that an array should have, on whichever
// cluster the options may send it to.
func MaxTasks(ctx context.Context, o Options) (int, error) {
	tasks := math.MaxInt
	for cluster := range strings.SplitSeq(cmp.Or(o.clusters(), os.Getenv("SBATCH_CLUSTERS")), ",") {
		args := []string{"show", "config"}
		if cluster != "" && cluster != "all" { // scontrol asks one cluster at a time
			args = append([]string{"--clusters=" + cluster}, args...)
		}
		config, err := run(ctx, "", "scontrol", args...)
		if err != nil {
			return 0, err
		}
		tasks = min(tasks, maxTasksOf(config))
	}
	if tasks < 1 {
		return 0, errors.New("this cluster does not allow job arrays; run `audiorecon run --shard I/N` in jobs of your own")
	}
	return tasks, nil
}

func maxTasksOf(config string) int {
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
	// MaxJobCount is for all users together, and counts every task.
	return min(tasks, value("max_array_tasks", tasks), max(1, value("MaxJobCount", 10000)/2))
}

func fromEnvironment(name string) int {
	n, _ := strconv.Atoi(os.Getenv(name)) // 0 if unset
	return max(n, 0)
}

// AllocatedCPUs returns the CPUs that Slurm gave this task, or 0 outside a job.
// A task may see more cores than it was given.
func AllocatedCPUs() int {
	if onNode := fromEnvironment("SLURM_CPUS_ON_NODE"); onNode > 0 {
		return cmp.Or(fromEnvironment("SLURM_CPUS_PER_TASK"), max(1, onNode/tasksOnNode()))
	}
	return fromEnvironment("SLURM_CPUS_PER_TASK")
}

// tasksOnNode is how many tasks of an srun step share this node. Slurm lists
// them node by node, as in "2(x3),1".
func tasksOnNode() int {
	node := fromEnvironment("SLURM_NODEID")
	for _, group := range regexp.MustCompile(`(\d+)(?:\(x(\d+)\))?`).FindAllStringSubmatch(os.Getenv("SLURM_STEP_TASKS_PER_NODE"), -1) {
		tasks, _ := strconv.Atoi(group[1])
		nodes, _ := strconv.Atoi(group[2])
		node -= max(nodes, 1)
		if node < 0 {
			return max(tasks, 1)
		}
	}
	return 1
}
