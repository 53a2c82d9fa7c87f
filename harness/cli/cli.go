// Package cli is the audiorecon command line.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"slices"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"audiorecon/data"
	"audiorecon/dsp"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/slurm"
	"audiorecon/harness/internal/study"
	"audiorecon/plots"
)

// Main runs the command that args name and returns its exit status: 0 done,
// 1 failed, 2 bad usage or config. Progress and warnings go to stderr.
func Main(args []string, stdout, stderr io.Writer) int {
	ctx, stop := signal.NotifyContext(context.Background(), stopSignals()...)
	defer stop()
	// Once the first signal has asked for a clean stop, a second one kills.
	context.AfterFunc(ctx, stop)

	a := &app{stdout: stdout, stderr: stderr}
	root := a.root()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	err := root.ExecuteContext(ctx)
	if err == nil {
		return 0
	}
	fmt.Fprintln(stderr, "audiorecon:", err)
	if !a.started {
		fmt.Fprintln(stderr, "See `audiorecon --help`.")
	}
	if !a.started || errors.As(err, new(usageError)) {
		return 2
	}
	return 1
}

// stopSignals includes a hang-up, which would leave users' programs running, unless nohup ignores it.
func stopSignals() []os.Signal {
	if signal.Ignored(syscall.SIGHUP) {
		return []os.Signal{os.Interrupt, syscall.SIGTERM}
	}
	return []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP}
}

// A usageError is a mistake in the arguments or the config.
type usageError struct{ error }

func (e usageError) Unwrap() error { return e.error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

type app struct {
	stdout, stderr io.Writer
	dataFlag       string
	started        bool            // errors before this are cobra's, about usage
	printed        map[string]bool // see say
}

func (a *app) root() *cobra.Command {
	cpu, cpuErr := dsp.CPUPath()
	root := &cobra.Command{
		Use:   "audiorecon",
		Short: "Experiments in audio reconstruction from time and time-frequency observations",
		Long: `audiorecon degrades audio, reconstructs it, scores the result and draws the figures.
Its main solver is that of Mokrý, Rajmic and Záviška, "Flexible framework for audio reconstruction" (DAFx 2020).`,
		Example: `  audiorecon run quick
  audiorecon init declipping && audiorecon run declipping.yaml signals=recordings/
  audiorecon restore clipped.wav repaired.wav`,
		Version:       fmt.Sprintf("%s (%s/%s, %s kernels)", study.Version(), runtime.GOOS, runtime.GOARCH, cpu),
		SilenceErrors: true, SilenceUsage: true,
	}
	root.PersistentFlags().StringVar(&a.dataFlag, "data", "", "folder for the published files that fetch downloads (default $AUDIORECON_DATA, then the user's cache)")
	root.AddCommand(a.run(), a.plot(), a.verify(), a.fetch(), a.init(), a.schema(), a.inspect(), a.score(), a.restore(), a.submit(), a.status(), a.task())
	root.AddCommand(a.export(), a.solveCommand(), a.ratings())
	commands := root.Commands()
	for _, c := range root.Commands() {
		commands = slices.Concat(commands, c.Commands())
	}
	for _, c := range commands {
		// PreRunE would come before the check of required flags.
		action := c.RunE
		c.RunE = func(c *cobra.Command, args []string) error {
			a.started = true
			if cpuErr != nil {
				return usageError{cpuErr}
			}
			return action(c, args)
		}
	}
	return root
}

// takes checks the number of arguments. A negative most means no limit.
func takes(least, most int) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		if len(args) < least || most >= 0 && len(args) > most {
			return fmt.Errorf("usage: %s", c.UseLine())
		}
		return nil
	}
}

// say prints a line to standard error. It does so only once, because the plan and the results may give the same warning.
func (a *app) say(line string) {
	if a.printed == nil {
		a.printed = map[string]bool{}
	}
	if !a.printed[line] {
		a.printed[line] = true
		fmt.Fprintln(a.stderr, line)
	}
}

func (a *app) warn(message string) { a.say("warning: " + message) }

// printRemarks prints the notes and warnings about figures and tables.
func (a *app) printRemarks(o plots.Output) {
	for _, note := range o.Notes {
		a.say("note: " + note)
	}
	a.warnAll(o.Warnings)
}

func (a *app) warnAll(messages []string) {
	for _, m := range messages {
		a.warn(m)
	}
}

// dataDir is empty if there is no home folder, which matters only to the sqam signals.
func (a *app) dataDir() string {
	dir, _ := data.Dir(a.dataFlag)
	return dir
}

func (a *app) readJournal(dir string) (journal.Contents, error) {
	stored, err := study.Read(dir)
	a.warnAll(stored.Warnings)
	return stored, err
}

// open reads the plan and the results of an output folder.
func (a *app) open(ctx context.Context, dir string) (*study.Plan, journal.Contents, error) {
	p, err := study.Open(dir)
	if err != nil {
		return nil, journal.Contents{}, err
	}
	stored, err := a.readJournal(dir)
	a.warnAll(p.CopyWarnings())
	a.warnAll(p.OutdatedWarnings(stored))
	a.warnAll(p.OutputChanges(ctx, dir, runtime.GOMAXPROCS(0)))
	return p, stored, err
}

// workerCount is a validated --workers flag.
type workerCount int

func (w *workerCount) flag(c *cobra.Command) {
	c.Flags().IntVar((*int)(w), "workers", 0, "cores to use (default all, or the Slurm allocation)")
}

func (w workerCount) resolve() (int, error) {
	switch {
	case w < 0 || w > 4096:
		return 0, usagef("--workers takes 1 to 4096, not %d", w)
	case w > 0:
		return int(w), nil
	case slurm.AllocatedCPUs() > 0:
		return min(slurm.AllocatedCPUs(), runtime.NumCPU()), nil // which follows the CPU affinity
	}
	return runtime.GOMAXPROCS(0), nil
}

// shellWord quotes s if a shell would split it, for commands that messages suggest.
func shellWord(s string) string {
	if strings.ContainsAny(s, " \t'\"$&;|<>()*?[]#`") {
		return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
	}
	return s
}
