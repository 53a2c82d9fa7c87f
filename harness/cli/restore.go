package cli

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"audiorecon/harness/internal/restore"
)

func (a *app) restore() *cobra.Command {
	var (
		job        restore.Job
		clip, gaps string
		workers    workerCount
		force      bool
	)
	c := &cobra.Command{
		Use:   "restore IN OUT",
		Short: "Repair a clipped, gapped or coarsely quantized recording",
		Long: "Repair a recording and write it as float WAV, so that restored peaks survive.\n" +
			"Hard clipping is found without help. Undamaged samples come out unchanged.",
		Example: "  audiorecon restore clipped.flac repaired.wav\n  audiorecon restore tape.wav repaired.wav --gaps labels.txt --pcm 24",
		Args:    takes(2, 2),
		RunE: func(c *cobra.Command, args []string) (err error) {
			job.In, job.Out = args[0], args[1]
			switch ext := strings.ToLower(filepath.Ext(job.Out)); {
			case job.PCM != 0 && job.PCM != 16 && job.PCM != 24:
				return usagef("--pcm takes 16 or 24, not %d", job.PCM)
			case c.Flags().Changed("bits") && (job.Bits < 1 || job.Bits > 24):
				return usagef("--bits takes 1 to 24, not %d", job.Bits)
			case slices.Contains([]string{".flac", ".aif", ".aiff", ".mp3", ".ogg", ".m4a", ".opus"}, ext):
				return usagef("restore writes WAV, so name %s with .wav", job.Out)
			}
			if job.Clip, err = parseLevel(clip); err != nil {
				return err
			}
			if job.Workers, err = workers.resolve(); err != nil {
				return err
			}
			if info, err := os.Stat(job.Out); err == nil && !info.Mode().IsRegular() {
				return fmt.Errorf("%s is not an ordinary file; name the WAV file to write", job.Out)
			} else if err == nil && !force {
				return fmt.Errorf("%s exists; --force overwrites it", job.Out)
			}
			if gaps != "" {
				if job.Gaps, err = restore.ReadGaps(gaps); err != nil {
					return usageError{err}
				}
			}
			bar := newProgress(a.stderr)
			defer bar.clear()
			job.Say = func(line string) {
				bar.clear()
				fmt.Fprintln(a.stdout, line)
			}
			job.Warn = a.warn
			job.Progress = func(done, total float64) { bar.show(done/total, fmt.Sprintf("%.1f/%.1f s of audio", done, total)) }
			return job.Run(c.Context())
		},
	}
	c.Flags().StringVar(&clip, "clip", "", "clipping `LEVEL`, as a share of full scale or as -6dB, in place of finding it")
	c.Flags().StringVar(&gaps, "gaps", "", "`FILE` of drop-outs: Audacity labels, or a start and end in seconds on each line")
	c.Flags().IntVar(&job.Bits, "bits", 0, "dequantize audio that was rounded to `N` bits")
	c.Flags().IntVar(&job.PCM, "pcm", 0, "write 16 or 24 `bits`, lowering the gain to fit")
	c.Flags().BoolVar(&force, "force", false, "overwrite OUT")
	workers.flag(c)
	return c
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
		return 0, usagef("--clip takes a positive share of full scale, such as 0.5, or decibels, such as -6dB, not %q", flag)
	}
	return level, nil
}
