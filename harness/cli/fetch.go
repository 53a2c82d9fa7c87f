package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"audiorecon/data"
)

func (a *app) fetch() *cobra.Command {
	var from string
	c := &cobra.Command{
		Use:   "fetch",
		Short: "Download the authors' result files, which also hold the paper's ten excerpts",
		Long: "Download the authors' files that are missing (12 MB in all) and check their SHA-256.\n" +
			"This is the only command that uses the network.",
		Example: "  audiorecon fetch\n  audiorecon fetch --data published --from http://mirror.example/results",
		Args:    takes(0, 0),
		RunE: func(c *cobra.Command, _ []string) error {
			dir, err := data.Dir(a.dataFlag)
			if err == nil {
				err = data.Fetch(c.Context(), dir, from, a.stderr)
			}
			if err == nil {
				fmt.Fprintln(a.stdout, "The authors' files are in", dir)
			}
			return err
		},
	}
	c.Flags().StringVar(&from, "from", data.DefaultURL, "base `URL` of the files")
	return c
}
