package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/study/publish"
	"audiorecon/harness/internal/verify"
	"audiorecon/internal/english"
	"audiorecon/internal/metric"
)

// onStudy makes c a command on an output folder.
func (a *app) onStudy(c *cobra.Command, action func(c *cobra.Command, dir string, p *study.Plan, stored journal.Contents) error) *cobra.Command {
	c.Args = takes(1, 1)
	c.RunE = func(c *cobra.Command, args []string) error {
		p, stored, err := a.open(c.Context(), args[0])
		if err != nil {
			return err
		}
		return action(c, args[0], p, stored)
	}
	return c
}

func (a *app) verify() *cobra.Command {
	var survey, against string
	var tolerance float64
	c := a.onStudy(&cobra.Command{
		Use:   "verify DIR",
		Short: "Compare stored results with published ones, or with those of another run",
		Long: "Compare the results in DIR with the published ones for the shipped studies. With --against, compare them\n" +
			"with those in another folder. The command fails if they differ too much, or if nothing is comparable.\n\n" + accuracyNotes(metric.Names()),
		Example: "  audiorecon verify results/paper\n  audiorecon verify results/rerun --against results/submitted\n" +
			"  audiorecon verify results/survey --survey survey/tables.csv",
	}, func(c *cobra.Command, dir string, p *study.Plan, stored journal.Contents) error {
		switch {
		case c.Flags().Changed("tolerance") && (against == "" || !(tolerance >= 0)):
			return usagef("--tolerance takes a number from 0 up, and needs --against")
		case against != "":
			other, otherStored, err := a.open(c.Context(), against)
			if err != nil {
				return err
			}
			return verify.Rerun(a.stdout, publish.Folder{Plan: p, Dir: dir, Stored: stored}, publish.Folder{Plan: other, Dir: against, Stored: otherStored}, tolerance)
		case survey != "":
			return verify.Survey(a.stdout, p, stored, survey)
		}
		return verify.Published(a.stdout, p, stored, a.dataDir())
	})
	c.Flags().StringVar(&survey, "survey", "", "compare with this `CSV` file of the declipping survey's results")
	c.Flags().StringVar(&against, "against", "", "compare with the results in this other `DIR`")
	c.Flags().Float64Var(&tolerance, "tolerance", verify.DefaultTolerance, "with --against, the largest allowed difference, in each metric's unit")
	c.MarkFlagsMutuallyExclusive("survey", "against")
	return c
}

func (a *app) status() *cobra.Command {
	return a.onStudy(&cobra.Command{
		Use:     "status DIR",
		Short:   "Count a study's finished, failed and missing cases, and show why cases failed",
		Example: "  audiorecon status results/paper",
	}, func(c *cobra.Command, dir string, p *study.Plan, stored journal.Contents) error {
		missing := p.Missing(stored, p.All())
		failures := p.Failures(stored, missing)
		untried := len(missing) - len(failures)
		fmt.Fprintf(a.stdout, "%s: %d cases, %d done, %d failed, %d missing\n", p.Config.Name, p.Len(), p.Len()-len(missing), len(failures), untried)
		a.listFailures(p, failures)
		absent, lines := p.AbsentOutputs(missing)
		for _, line := range lines {
			fmt.Fprintln(a.stdout, "missing:", line)
		}
		if untried > absent {
			fmt.Fprintln(a.stdout, "missing:", whyMissing(c.Context(), dir))
		}
		if len(failures) > 0 {
			return failedCases(len(failures))
		}
		return nil
	})
}

// listFailures gives each reason once, with its first case.
func (a *app) listFailures(p *study.Plan, failures []study.Failure) {
	counts := map[string]int{}
	var firsts []study.Failure
	for _, f := range failures {
		counts[f.Reason]++
		if counts[f.Reason] == 1 {
			firsts = append(firsts, f)
		}
	}
	for _, f := range firsts[:min(len(firsts), maxListed)] {
		fmt.Fprintf(a.stdout, "failed: %s, first %s: %s\n", english.Count(counts[f.Reason], "case"), p.Describe(f.Case), f.Reason)
	}
	if len(firsts) > maxListed {
		fmt.Fprintf(a.stdout, "and %d more reasons, which the report lists\n", len(firsts)-maxListed)
	}
}
