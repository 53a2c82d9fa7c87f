package cli

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"audiorecon/experiments"
	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/study/solve"
	"audiorecon/harness/internal/wavfile"
	"audiorecon/internal/atomicfile"
	"audiorecon/internal/results"
)

func (a *app) inspect() *cobra.Command {
	var out string
	var windowMS float64
	c := &cobra.Command{
		Use:     "inspect CONFIG [key=value …] --out DIR",
		Short:   "Write one case's audio, waveforms, spectrograms and convergence",
		Long:    "Write one case's audio, waveforms, spectrograms and convergence, and the case.mat\nthat a method of your own would get. Overrides must narrow the config to a single case.",
		Example: "  audiorecon inspect quick signals=builtin:bell solver=tight model=analysis bits=4 pT=0.3 pTF=0.1 --out case",
		Args:    takes(1, -1), ValidArgsFunction: completeConfig,
		RunE: func(c *cobra.Command, args []string) error {
			if out == "" {
				return usagef("inspect needs --out DIR")
			}
			if inRange := windowMS >= minWindowMS && windowMS <= maxWindowMS; c.Flags().Changed("window-ms") && !inRange {
				return usagef("--window-ms: %g is not from %d to %d", windowMS, minWindowMS, maxWindowMS)
			}
			p, err := a.plan(args)
			if err != nil {
				return err
			}
			if p.Len() > 1 {
				return usagef("this is %d cases, and inspect takes one; add, for example: %s", p.Len(), narrowingOverrides(p))
			}
			if err := a.findOutputs(c.Context(), p, out, 1); err != nil {
				return err
			}
			return a.inspectCase(c.Context(), p, out, windowMS)
		},
	}
	c.Flags().StringVar(&out, "out", "", "folder to write to")
	c.Flags().Float64Var(&windowMS, "window-ms", 0,
		fmt.Sprintf("window length of the spectrograms in milliseconds (default %d, or the case's own frame if coefficients are observed)", defaultWindowMS))
	return c
}

// narrowingOverrides returns the overrides that leave one of p's cases.
func narrowingOverrides(p *study.Plan) string {
	var overrides []string
	if len(p.Signals) > 1 {
		overrides = append(overrides, "signals="+p.Signals[0].Spec)
	}
	var variants []*config.Variant
	for _, i := range p.CasesOf(0) {
		variants = append(variants, p.Variant(i))
	}
	chosen := variants[len(variants)/2]
	if len(p.Config.Chosen()) > 1 {
		overrides = append(overrides, "method="+chosen.Method.Name)
		variants = slices.DeleteFunc(variants, func(v *config.Variant) bool { return v.Method != chosen.Method })
	}
	for _, d := range experiments.Parameters() {
		value, _ := d.Get(&chosen.Asked[0])
		differs := func(v *config.Variant) bool {
			other, applies := d.Get(&v.Asked[0])
			return applies && other != value
		}
		if d.Restates == "" && slices.ContainsFunc(variants, differs) {
			overrides = append(overrides, d.Name+"="+value.String())
		}
	}
	for n, o := range chosen.Options {
		if slices.ContainsFunc(variants, func(v *config.Variant) bool { return v.Options[n] != o }) {
			overrides = append(overrides, "options."+o.Name+"="+o.Value.String())
		}
	}
	for i, o := range overrides {
		overrides[i] = shellWord(o)
	}
	return strings.Join(overrides, " ")
}

func (a *app) inspectCase(ctx context.Context, p *study.Plan, dir string, windowMS float64) error {
	inspection, err := solve.Run{Plan: p, Dir: dir, DataDir: a.dataDir(), Workers: runtime.GOMAXPROCS(0)}.Inspect(ctx, 0)
	if err != nil {
		return err
	}
	o := inspection.Outcome
	subject := inspection.Subject
	for name, x := range map[string][]float64{"reference": subject.Samples, "observed": o.Observed, "reconstructed": o.Reconstructed} {
		if err := wavfile.Write(filepath.Join(dir, name+".wav"), x, subject.Rate); err != nil {
			return err
		}
	}
	if err := atomicfile.Write(filepath.Join(dir, "convergence.csv"), traceCSV(o.Trace)); err != nil {
		return err
	}
	figures, err := inspectionFigures(p.Describe(0), subject, o, windowMS)
	if err != nil {
		return err
	}
	_, warnings, err := figures.Write(dir)
	a.warnAll(warnings)
	for _, remark := range o.Remarks {
		a.warn(strings.Replace(remark, "\n", ": ", 1))
	}
	if err != nil {
		return err
	}
	fmt.Fprintln(a.stdout, p.Describe(0))
	for _, s := range inspection.Scores {
		fmt.Fprintf(a.stdout, "  %-18s %.6g\n", s.Name, s.Value)
	}
	a.printAccuracy(p.Config.Metrics)
	fmt.Fprintf(a.stdout, "Audio, figures, convergence.csv and case.mat: %s\n", dir)
	return nil
}

func traceCSV(trace []experiments.TracePoint) []byte {
	text := []byte("iteration,seconds,sdr,objective\n")
	for _, p := range trace {
		text = fmt.Appendf(text, "%d,%v,%v,%v\n", p.Iteration, results.Number(p.Seconds), results.Number(p.SDR), results.Number(p.Objective))
	}
	return text
}
