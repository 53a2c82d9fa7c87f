package cli

import (
	"context"
	"time"

	"github.com/spf13/cobra"

	userprogram "audiorecon/harness/internal/program"
	"audiorecon/harness/internal/standalone"
	"audiorecon/internal/atomicfile"
)

func (a *app) solveCommand() *cobra.Command {
	var out string
	var workers workerCount
	c := &cobra.Command{
		Use:   "solve IN.mat --out OUT.mat [key=value …]",
		Short: "Run one solver on your own observation, from Python or MATLAB",
		Long: "Run one solver on your own observation. IN.mat has the variables observed and rate, and either\n" +
			"kept, or the bounds lower and upper. OUT.mat gets reconstructed and seconds.\n" +
			"The keys are those of the solver and its frame.",
		Example: "  audiorecon solve in.mat --out out.mat solver=janssen order=512\n  audiorecon solve clipped.mat --out out.mat solver=spade",
		Args:    takes(1, -1),
		RunE: func(c *cobra.Command, args []string) error {
			if out == "" {
				return usagef("solve needs --out OUT.mat")
			}
			if isSamePath(args[0], out) {
				return usagef("%s is the input; choose another --out", out)
			}
			cores, err := workers.resolve()
			if err != nil {
				return err
			}
			return solveFile(c.Context(), args[0], out, args[1:], cores)
		},
	}
	c.Flags().StringVar(&out, "out", "", "MAT `FILE` to write")
	workers.flag(c)
	return c
}

func solveFile(ctx context.Context, in, out string, arguments []string, workers int) error {
	input, err := userprogram.ReadInput(in)
	if err != nil {
		return usageError{err}
	}
	setting, err := standalone.Setting(input.Observation, arguments)
	if err != nil {
		return usageError{err}
	}
	start := time.Now()
	x, err := standalone.Solve(ctx, setting, input.Observation, workers)
	if err != nil {
		return err
	}
	file, err := input.EncodeResult(x, time.Since(start).Seconds())
	if err != nil {
		return err
	}
	return atomicfile.Write(out, file)
}
