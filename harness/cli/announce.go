package cli

import (
	"context"
	"fmt"
	"strconv"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/study/publish"
	"audiorecon/internal/english"
)

// printCounts says how many of the cases are stored, and how many cannot run yet. toRun describes the others.
func (a *app) printCounts(p *study.Plan, scope string, cases, pending []int, toRun string) {
	absent, lines := p.AbsentOutputs(cases)
	if absent > 0 {
		toRun += fmt.Sprintf(", %d missing", absent)
	}
	fmt.Fprintf(a.stdout, "%s: %d cases in all, %d stored, %s\n", scope, len(cases), len(cases)-len(pending)-absent, toRun)
	for _, line := range lines {
		fmt.Fprintln(a.stdout, " ", line)
	}
}

// announce says, before any solving, why stored cases run again and what will
// be wrong with the programs, figures and tables.
func (a *app) announce(p *study.Plan, dir string, stored journal.Contents, pending []int, draw bool) error {
	var earlier *config.Config
	if last, err := study.Open(dir); err == nil {
		earlier = last.Config
	}
	for _, reason := range p.Reasons(stored, pending, earlier) {
		fmt.Fprintln(a.stdout, " ", reason)
	}
	for owner, program := range p.Config.Programs() {
		if err := program.Missing(); err != nil && len(pending) > 0 {
			a.warn(fmt.Sprintf("%s cannot be started on this machine: %v", owner, err))
		}
		if err := program.CheckOutputFolder(dir); err != nil {
			return usagef("%s: %w", owner, err)
		}
		for _, warning := range program.UntrackedWarnings() {
			a.warn(owner + ": " + warning)
		}
	}
	if !draw {
		return nil
	}
	output, err := publish.Preview(p)
	a.printRemarks(output)
	return err
}

func (a *app) forecast(ctx context.Context, p *study.Plan, stored journal.Contents, pending []int, workers int) error {
	if len(pending) == 0 {
		return nil
	}
	f, err := p.Forecast(ctx, stored, pending, workers)
	if err != nil {
		return err
	}
	fmt.Fprintf(a.stdout, "Estimated time: %s on %s. Peak memory: about %s.\n", roughTime(f.Seconds), english.Count(workers, "core"), roughSize(f.MemoryBytes))
	for owner, program := range p.Config.Programs() {
		fmt.Fprintf(a.stdout, "Not counted: %s, which runs %q.\n", owner, program.Command)
	}
	if f.AudioBytes > 0 {
		fmt.Fprintf(a.stdout, "Disk space for the audio: %s.\n", roughSize(f.AudioBytes))
	}
	for _, line := range f.Costly[:min(len(f.Costly), maxListed)] {
		fmt.Fprintf(a.stdout, "Costly: %s.\n", line)
	}
	return nil
}

// twoDigits rounds x to two significant digits.
func twoDigits(x float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 2, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

func roughTime(seconds float64) string {
	switch {
	case seconds < 1:
		return "under 1 s"
	case seconds < 100:
		return "about " + twoDigits(seconds) + " s"
	case seconds < 6000:
		return "about " + twoDigits(seconds/60) + " min"
	}
	return "about " + twoDigits(seconds/3600) + " h"
}

func roughSize(bytes float64) string {
	if bytes < 1e9 {
		return twoDigits(bytes/1e6) + " MB"
	}
	return twoDigits(bytes/1e9) + " GB"
}
