package cli

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/journal"
	"audiorecon/harness/internal/study"
	"audiorecon/harness/internal/study/publish"
	"audiorecon/internal/english"
	"audiorecon/plots"
)

func (a *app) plot() *cobra.Command {
	var figures, out string
	c := &cobra.Command{
		Use:   "plot DIR [DIR ...]",
		Short: "Draw the figures and tables again from the stored results",
		Long: "Draw the figures and tables of the last run again from the stored results. Nothing is solved.\n" +
			"With --out, several studies can be drawn together. The column study then has the name of each folder.",
		Example: "  cp other/journal/* results/paper/journal/ && audiorecon plot results/paper\n" +
			"  audiorecon plot results/before results/after --figures figures.yaml --out results/both",
		Args: takes(1, -1),
		RunE: func(c *cobra.Command, dirs []string) error {
			if out == "" && len(dirs) > 1 {
				return usagef("several studies need --out, a folder for their figures")
			}
			p, err := a.openFolders(c.Context(), dirs, out)
			if err == nil && figures != "" {
				p.Request, err = config.LoadRequest(figures, p.Table)
			}
			if err != nil {
				return err
			}
			return a.write(p, cmp.Or(out, dirs[0]), true)
		},
	}
	c.Flags().StringVar(&figures, "figures", "", "take the figures, tables and style from this YAML `FILE`")
	c.Flags().StringVar(&out, "out", "", "write to this `DIR`, without changing the studies' own folders")
	return c
}

// openFolders opens the folders, and joins them if they are to be written elsewhere.
func (a *app) openFolders(ctx context.Context, dirs []string, out string) (*publish.Publication, error) {
	var folders []publish.Folder
	for _, dir := range dirs {
		p, stored, err := a.open(ctx, dir)
		if err != nil {
			return nil, err
		}
		f := publish.Folder{Plan: p, Dir: dir, Stored: stored}
		if missing := len(p.Missing(stored, p.All())); missing > 0 {
			a.warn(fmt.Sprintf("%s: the study is incomplete: %d of %d cases are stored", dir, p.Len()-missing, p.Len()))
		}
		_, absent := p.AbsentOutputs(p.All())
		a.warnAll(absent)
		if n := f.Unshown(); n > 0 {
			a.say(fmt.Sprintf("note: %s also holds %s that its last run's config does not show; to see them, run the config that asked for them", dir, english.Count(n, "case")))
		}
		a.warnAll(p.Remarks(stored))
		folders = append(folders, f)
	}
	if out == "" {
		return folders[0].Publication()
	}
	return publish.Join(folders, out)
}

func (a *app) publishFolder(p *study.Plan, dir string, stored journal.Contents, draw bool) error {
	a.warnAll(p.Remarks(stored))
	publication, err := publish.Folder{Plan: p, Dir: dir, Stored: stored}.Publication()
	if err != nil {
		return err
	}
	return a.write(publication, dir, draw)
}

func (a *app) write(p *publish.Publication, dir string, draw bool) error {
	output, err := p.Write(dir, draw)
	a.printRemarks(output)
	if err != nil {
		return err
	}
	a.printWritten(dir, output, draw)
	return nil
}

func (a *app) printWritten(dir string, output plots.Output, draw bool) {
	fmt.Fprintf(a.stdout, "Results: %s, %s\n", filepath.Join(dir, "results.csv"), filepath.Join(dir, "summary.csv"))
	if draw {
		fmt.Fprintf(a.stdout, "Figures: %s (%d, as PDF, SVG, PNG and pgfplots)\n", filepath.Join(dir, "figures"), len(output.Figures))
		fmt.Fprintf(a.stdout, "Report:  %s\n", filepath.Join(dir, "report.html"))
	}
}
