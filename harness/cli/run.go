package cli

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"audiorecon/configs"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/study/solve"
	"audiorecon/harness/internal/verify"
	"audiorecon/internal/english"
	"audiorecon/internal/metric"
)

type runFlags struct {
	out, shard              string
	workers                 workerCount
	dryRun, noPlots, verify bool
}

func (a *app) run() *cobra.Command {
	var f runFlags
	c := &cobra.Command{
		Use:   "run CONFIG [key=value …]",
		Short: "Run a study, and write its tables, figures and report",
		Long: "Solve the cases that are not stored yet, then write the tables, figures and report.\n\n" +
			"CONFIG is a YAML file or a shipped study: " + strings.Join(configs.Names(), ", ") + ".\n" +
			"An argument key=value overrides that key in the config, for this run only.\n\n" + accuracyNotes(metric.Names()),
		Example: `  audiorecon run quick
  audiorecon run paper bits=4,8 model=analysis --dry-run
  audiorecon run declipping signals=recordings/ excerpt.duration=2 --out results/mine`,
		Args: takes(1, -1), ValidArgsFunction: completeConfig,
		RunE: func(c *cobra.Command, args []string) error { return a.runStudy(c.Context(), args, f) },
	}
	c.Flags().StringVar(&f.out, "out", "", "output folder (default results/NAME)")
	c.Flags().StringVar(&f.shard, "shard", "", "run only part `I/N` of the study, where I is 1 to N; plot merges the parts")
	c.Flags().BoolVar(&f.dryRun, "dry-run", false, "check the study, estimate its time and memory, and write nothing")
	c.Flags().BoolVar(&f.noPlots, "no-plots", false, "write the CSV files only")
	c.Flags().BoolVar(&f.verify, "verify", false, "afterwards, compare with published results")
	f.workers.flag(c)
	return c
}

func parseShard(flag string) (index, count int, err error) {
	if flag == "" {
		return 1, 1, nil
	}
	i, n, _ := strings.Cut(flag, "/")
	index, err1 := strconv.Atoi(i)
	count, err2 := strconv.Atoi(n)
	if err1 != nil || err2 != nil || index < 1 || index > count {
		return 0, 0, usagef("--shard takes I/N with 1 ≤ I ≤ N, such as 2/8, not %q", flag)
	}
	return index, count, nil
}

func (a *app) runStudy(ctx context.Context, args []string, f runFlags) error {
	index, count, err1 := parseShard(f.shard)
	workers, err2 := f.workers.resolve()
	if err := errors.Join(err1, err2); err != nil {
		return err
	}
	p, dir, err := a.planStudy(args, f.out, workers)
	if err != nil {
		return err
	}
	if err := a.findOutputs(ctx, p, dir, workers); err != nil {
		return err
	}
	stored, err := a.readJournal(dir)
	if err != nil {
		return err
	}
	cases := p.All()
	scope := p.Config.Name
	if count > 1 {
		cases = p.Shard(p.Distinct(cases), index, count)
		scope += ", shard " + f.shard
	}
	missing := p.Pending(stored, cases)
	pending := p.Distinct(missing)
	a.printCounts(p, scope, cases, missing, fmt.Sprintf("%d to run", len(pending)))
	if err := a.announce(p, dir, stored, pending, !f.noPlots); err != nil {
		return err
	}
	if f.dryRun {
		return a.forecast(ctx, p, stored, pending, workers)
	}
	if err := p.Save(dir); err != nil {
		return err
	}
	solveErr := a.solve(ctx, solve.Run{Plan: p, Dir: dir, DataDir: a.dataDir(), Workers: workers, Stored: stored}, pending)
	if count > 1 {
		fmt.Fprintf(a.stdout, "When all shards are done: audiorecon plot %s\n", shellWord(dir))
		return solveErr
	}
	if solveErr != nil && !errors.As(solveErr, new(failedCases)) {
		return solveErr
	}
	if len(pending) > 0 {
		stored, err = study.Read(dir)
		if err != nil {
			return err
		}
	}
	if err := errors.Join(a.publishFolder(p, dir, stored, !f.noPlots), solveErr); err != nil || !f.verify {
		return err
	}
	return verify.Published(a.stdout, p, stored, a.dataDir())
}

// failedCases counts the cases that failed in a run that otherwise finished.
type failedCases int

func (n failedCases) Error() string {
	return english.Count(int(n), "case") + " failed; the next run retries them"
}

// maxListed bounds the lists of cases in messages.
const maxListed = 20

func (a *app) solve(ctx context.Context, r solve.Run, cases []int) error {
	var totalCost, doneCost float64
	for _, i := range cases {
		totalCost += r.Cost(i)
	}
	var finished, failed int
	bar := newProgress(a.stderr)
	shownReasons := map[string]bool{}
	r.Finished = func(i int, err error) {
		finished++
		if err != nil {
			failed++
		}
		if err != nil && !shownReasons[err.Error()] && len(shownReasons) < maxListed {
			shownReasons[err.Error()] = true
			bar.clear()
			fmt.Fprintf(a.stderr, "failed: %s: %v\n", r.Describe(i), err)
		}
		doneCost += r.Cost(i)
		if finished == len(cases) {
			doneCost = totalCost // whatever the rounding
		}
		bar.show(doneCost/totalCost, fmt.Sprintf("%d/%d cases", finished, len(cases)))
	}
	err := r.Solve(ctx, cases)
	bar.clear()
	switch {
	case err != nil:
		return fmt.Errorf("stopped: %w; %d new cases are stored, and the same command resumes", err, finished-failed)
	case failed > 0:
		return failedCases(failed)
	}
	return nil
}
