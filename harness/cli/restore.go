package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"audiorecon/harness/internal/restore"
)

func (a *app) restore() *cobra.Command {
	var (
		job           restore.Job
		clip, gaps    string
		workers       workerCount
		force, dryRun bool
	)
	c := &cobra.Command{
		Use:   "restore IN OUT",
		Short: "Repair a recording that has clipping, drop-outs or coarse quantization",
		Long: "Repair a recording and write it as float WAV, so that restored peaks survive.\n" +
			"Clipping and drop-outs are detected automatically. Undamaged samples come out\n" +
			"unchanged. IN and OUT may be pipes, or - for standard input and output.",
		Example: "  audiorecon restore clipped.flac repaired.wav\n  audiorecon restore tape.wav --dry-run --labels found.txt\n" +
			"  audiorecon restore tape.wav repaired.wav --gaps labels.txt --pcm 24",
		Args: takes(1, 2),
		RunE: func(c *cobra.Command, args []string) (err error) {
			job.In = args[0]
			if !dryRun && len(args) < 2 {
				return usagef("usage: %s", c.UseLine())
			}
			if !dryRun {
				job.Out = args[1]
			}
			switch ext := strings.ToLower(filepath.Ext(job.Out)); {
			case job.PCM != 0 && job.PCM != 16 && job.PCM != 24:
				return usagef("--pcm takes 16 or 24, not %d", job.PCM)
			case c.Flags().Changed("bits") && (job.Bits < 1 || job.Bits > 24):
				return usagef("--bits takes 1 to 24, not %d", job.Bits)
			case slices.Contains([]string{".flac", ".aif", ".aiff", ".mp3", ".ogg", ".m4a", ".opus", ".w64", ".caf"}, ext):
				return usagef("restore writes WAV, so name %s with .wav", job.Out)
			case !dryRun && job.Out == "":
				return usagef("OUT is empty; name the WAV file to write")
			case job.Labels != "" && (slices.Contains(args, job.Labels) || job.Labels == "-"):
				return usagef("--labels needs a file of its own")
			}
			if job.Clip, err = parseLevel(clip); err != nil {
				return err
			}
			if job.Workers, err = workers.resolve(); err != nil {
				return err
			}
			if gaps != "" {
				if job.Gaps, err = restore.ReadGaps(gaps); err != nil {
					return usageError{err}
				}
			}
			return a.restoreTo(c.Context(), job, force)
		},
	}
	c.Flags().StringVar(&clip, "clip", "", "clipping `LEVEL`, as a fraction of full scale or as -6dB, in place of finding it")
	c.Flags().StringVar(&gaps, "gaps", "", "`FILE` of drop-outs: Audacity labels, or a start and end in seconds on each line")
	c.Flags().IntVar(&job.Bits, "bits", 0, "dequantize audio that was rounded to `N` bits")
	c.Flags().IntVar(&job.PCM, "pcm", 0, "write 16 or 24 `bits`, lowering the gain to fit")
	c.Flags().BoolVar(&force, "force", false, "overwrite OUT and the labels")
	c.Flags().BoolVar(&dryRun, "dry-run", false, "only say what is found; OUT may be left out")
	c.Flags().StringVar(&job.Labels, "labels", "", "write the findings to `FILE`, as labels for Audacity")
	workers.flag(c)
	return c
}

// restoreTo runs the job, once it is clear that its outputs may be written.
func (a *app) restoreTo(ctx context.Context, job restore.Job, force bool) (err error) {
	for _, path := range []string{job.Out, job.Labels} {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			return fmt.Errorf("%s is a folder; name the file to write", path)
		} else if err == nil && info.Mode().IsRegular() && !force && path != "/dev/stdout" {
			return fmt.Errorf("%s exists; --force overwrites it", path)
		}
	}
	messages := a.stdout
	if job.Out == "-" || job.Out == "/dev/stdout" {
		if f, ok := a.stdout.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
			return usagef("standard output is a terminal; pipe the audio somewhere, or name a file")
		}
		job.Out = ""
		job.Stream = a.stdout
		messages = a.stderr
	} else if info, statErr := os.Stat(job.Out); statErr == nil && !info.Mode().IsRegular() {
		pipe, openErr := os.OpenFile(job.Out, os.O_WRONLY, 0)
		if openErr != nil {
			return openErr
		}
		defer func() { err = errors.Join(err, pipe.Close()) }()
		job.Out = ""
		job.Stream = pipe
	}
	bar := newProgress(a.stderr)
	defer bar.clear()
	job.Say = func(line string) {
		bar.clear()
		fmt.Fprintln(messages, line)
	}
	job.Warn = a.warn
	job.Progress = func(done, total float64) {
		if done == 0 {
			bar.start = time.Now() // estimate the remaining time from the repair alone
			return
		}
		bar.show(done/total, fmt.Sprintf("%.1f/%.1f s of audio", done, total))
	}
	return job.Run(ctx)
}

// parseLevel returns 0 for an empty flag.
func parseLevel(flag string) (float64, error) {
	if flag == "" {
		return 0, nil
	}
	number, decibels := strings.CutSuffix(strings.TrimSuffix(strings.ToLower(flag), "fs"), "db")
	level, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if decibels {
		level = math.Pow(10, level/20)
	}
	if err != nil || !(level > 0) || math.IsInf(level, 0) {
		return 0, usagef("--clip takes a positive fraction of full scale, such as 0.5, or decibels, such as -6dB, not %q", flag)
	}
	return level, nil
}
