package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/study/solve"
	"audiorecon/internal/english"
)

func (a *app) export() *cobra.Command {
	c := &cobra.Command{
		Use:   "export COMMAND",
		Short: "Write a study's material for use elsewhere",
		RunE: func(c *cobra.Command, _ []string) error {
			var names []string
			for _, sub := range c.Commands() {
				names = append(names, sub.Name())
			}
			return usagef("export is followed by %s; see `audiorecon export --help`", english.AnyOf(names))
		},
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true}, // the missing word is the mistake to report
	}
	c.AddCommand(a.exportCases(), a.exportPage(), a.exportMushra())
	return c
}

func (a *app) exportCases() *cobra.Command {
	var out string
	var workers workerCount
	c := &cobra.Command{
		Use:   "cases CONFIG [key=value …] --out DIR",
		Short: "Write each degraded input, for a method that runs elsewhere",
		Long: "Write each distinct degraded input once, as ID.wav and ID.mat, and list them in cases.csv.\n" +
			"Save your reconstructions under the same names in another folder, and add that folder\n" +
			"to the config as a method: `methods: {Mine: {outputs: FOLDER}}`.",
		Example: "  audiorecon export cases study.yaml --out inputs\n  audiorecon export cases declipping clip_sdr=5,10 --out inputs",
		Args:    takes(1, -1), ValidArgsFunction: completeConfig,
		RunE: func(c *cobra.Command, args []string) error {
			if out == "" {
				return usagef("export cases needs --out DIR")
			}
			cores, err := workers.resolve()
			if err != nil {
				return err
			}
			p, err := a.plan(args)
			if err != nil {
				return err
			}
			return a.writeInputs(c.Context(), p, out, cores)
		},
	}
	c.Flags().StringVar(&out, "out", "", "folder to write to")
	workers.flag(c)
	return c
}

func (a *app) writeInputs(ctx context.Context, p *study.Plan, dir string, workers int) error {
	for _, m := range p.Config.Methods {
		if m.Outputs != nil && isSamePath(dir, m.Outputs.Dir) {
			return usagef("%s is for the outputs of method %s, which have the same names as the inputs; choose another --out", dir, m.Name)
		}
	}
	cases := p.OneCasePerObservation()
	bar := newProgress(a.stderr)
	written := 0
	r := solve.Run{Plan: p, Dir: dir, DataDir: a.dataDir(), Workers: workers}
	r.Finished = func(int, error) {
		written++
		bar.show(float64(written)/float64(len(cases)), fmt.Sprintf("%d/%d inputs", written, len(cases)))
	}
	undamaged, err := r.Export(ctx, cases)
	bar.clear()
	if err != nil {
		return err
	}
	if len(undamaged) > 0 {
		a.warn(fmt.Sprintf("the degradation leaves %s equal to the original audio, first %s", english.Count(len(undamaged), "input"), undamaged[0]))
	}
	fmt.Fprintf(a.stdout, "Inputs: %s (%d, as WAV and MAT)\n", dir, len(cases))
	fmt.Fprintf(a.stdout, "List:   %s\n", filepath.Join(dir, solve.CaseList))
	return nil
}

// isSamePath reports whether two paths name one file or folder, which need not exist.
func isSamePath(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return os.SameFile(infoA, infoB)
	}
	a, errA = filepath.Abs(a)
	b, errB = filepath.Abs(b)
	return errA == nil && errB == nil && a == b
}
