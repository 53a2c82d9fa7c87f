package cli

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"audiorecon/data"
)

func (a *app) fetch() *cobra.Command {
	var from string
	c := &cobra.Command{
		Use:   "fetch [CONFIG [key=value …]]",
		Short: "Download the paper's files, or the signals that a study needs",
		Long: "Download published files that are missing, and check their SHA-256. Without CONFIG, it downloads\n" +
			"the paper's results, which include its ten excerpts (12 MB). With CONFIG, it downloads the published\n" +
			"signals that the study needs: sqam, sqam-full, voicebank or dpai.\n" +
			"This is the only command that uses the network.",
		Example:           "  audiorecon fetch\n  audiorecon fetch declippers\n  audiorecon fetch --data published --from http://mirror.example/results",
		ValidArgsFunction: completeConfig,
		RunE: func(c *cobra.Command, args []string) error {
			sources, err := sourcesToFetch(args)
			if err != nil || !slices.ContainsFunc(sources, data.Source.IsFetched) {
				return err
			}
			dir, err := data.Dir(a.dataFlag)
			if err == nil {
				err = data.FetchFor(c.Context(), sources, dir, from, a.stderr)
			}
			if err == nil {
				fmt.Fprintln(a.stdout, "The authors' files are in", dir)
			}
			return err
		},
	}
	c.Flags().StringVar(&from, "from", "", "base `URL` of a mirror of the files (default the authors' repositories)")
	return c
}

func sourcesToFetch(args []string) ([]data.Source, error) {
	if len(args) == 0 {
		return data.Resolve([]string{"sqam"}, "")
	}
	c, err := loadConfig(args)
	if err != nil {
		return nil, err
	}
	sources, err := data.Resolve(c.Signals, c.Base)
	if err != nil {
		return nil, usageError{err}
	}
	return sources, nil
}
