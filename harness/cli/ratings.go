package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"audiorecon/harness/internal/config"
	"audiorecon/harness/internal/ratings"
	"audiorecon/harness/internal/study"
	"audiorecon/internal/results"
	"audiorecon/internal/results/csvfile"
	"audiorecon/plots"
)

type ratingsFlags struct {
	ratings.Options
	out, figures, against string
}

func (a *app) ratings() *cobra.Command {
	var f ratingsFlags
	c := &cobra.Command{
		Use:   "ratings FILE --out DIR",
		Short: "Screen and analyse a webMUSHRA result file that belongs to no study",
		Long: "Screen the listeners of a webMUSHRA result file, and write means, medians, paired tests, figures and a report.\n" +
			"For a test that `export mushra` wrote, name the file under listening.ratings in the config instead.",
		Example: "  audiorecon ratings mushra.csv --out results/listening\n" +
			"  audiorecon ratings mushra.csv --out results/listening --training intro --against Baseline",
		Args: takes(1, 1),
		RunE: func(_ *cobra.Command, args []string) error { return a.analyseRatings(args[0], f) },
	}
	c.Flags().StringVar(&f.out, "out", "", "write to this `DIR`")
	c.Flags().StringVar(&f.Test, "test", "", "take the ratings of the test with this `ID`, if the file has several")
	c.Flags().StringArrayVar(&f.Training, "training", nil, "leave out the trial with this `ID`; may be repeated (default: ids that start with training)")
	c.Flags().StringVar(&f.LowAnchor, "low-anchor", "", "the `CONDITION` that is the low anchor (default anchor35)")
	c.Flags().StringVar(&f.MidAnchor, "mid-anchor", "", "the `CONDITION` that is the mid anchor (default anchor70)")
	c.Flags().StringVar(&f.against, "against", "", "add a figure and a table of the paired differences from this `CONDITION`")
	c.Flags().StringVar(&f.figures, "figures", "", "take the figures, tables and style from this YAML `FILE`")
	c.MarkFlagsMutuallyExclusive("against", "figures")
	_ = c.MarkFlagRequired("out") // the flag exists
	return c
}

func (a *app) analyseRatings(file string, f ratingsFlags) error {
	if err := checkRatingsFolder(f.out, file); err != nil {
		return err
	}
	answers, err := ratings.ReadFile(file)
	if err != nil {
		return usageError{err}
	}
	screened, err := ratings.Standalone(answers, f.Options)
	if err != nil {
		return usageError{err}
	}
	a.printScreening(&screened.Screening)
	if len(screened.Stimuli) == 0 {
		return fmt.Errorf("no listener of %s is left after the post-screening", file)
	}
	table := screened.Table(filepath.Base(file))
	request, err := f.request(table)
	if err != nil {
		return usageError{err}
	}
	output, err := request.Write(f.out, table, true)
	a.printRemarks(output)
	if err != nil {
		return err
	}
	report := plots.Report{Table: table, Figures: output.Figures, Tables: output.Tables, Style: request.Style}
	report.Provenance = []plots.Fact{{Name: "program", Value: "audiorecon " + study.Version()}}
	if err := report.Write(filepath.Join(f.out, "report.html")); err != nil {
		return err
	}
	fmt.Fprintf(a.stdout, "Ratings: %s, %s\n", filepath.Join(f.out, "ratings-by-method.csv"), filepath.Join(f.out, "ratings-paired-tests.csv"))
	a.printWritten(f.out, output, true)
	return nil
}

// checkRatingsFolder refuses a folder in which the output would replace a study's results, or the file itself.
func checkRatingsFolder(dir, file string) error {
	if dir == "" {
		return usagef("--out needs a folder")
	}
	if study.Exists(dir) {
		return usagef("%s holds a study, whose results.csv and figures would be replaced; choose another --out", dir)
	}
	input, err := os.Stat(file)
	if err != nil {
		return usageError{err}
	}
	for _, written := range csvfile.StudyFiles {
		if output, err := os.Stat(filepath.Join(dir, written.Name)); err == nil && os.SameFile(input, output) {
			return usagef("the output would replace %s; choose another --out", file)
		}
	}
	return nil
}

// request returns the figures and tables of the file that --figures names, or else the default ones.
func (f ratingsFlags) request(table *plots.Table) (plots.Request, error) {
	if f.figures != "" {
		return config.LoadRequest(f.figures, table)
	}
	method := results.MethodColumn().Name
	r := plots.Request{
		Figures: []plots.Figure{
			{Name: "box_" + ratings.Measure, Kind: "box", Metric: ratings.Measure, X: method, Notches: true},
			{Name: "bar_" + ratings.Measure, Kind: "bar", Metric: ratings.Measure, X: method},
		},
		Tables: []plots.TableSpec{{Name: "means", Metric: ratings.Measure, Rows: plots.Names{method}}},
	}
	if f.against == "" {
		return r, nil
	}
	if !slices.Contains(table.Order[method], results.Word(f.against)) {
		return r, fmt.Errorf("--against: no condition is named %q; there are %s", f.against, results.List(table.Order[method]))
	}
	baseline := plots.Baseline{method: results.Word(f.against)}
	r.Figures = append(r.Figures, plots.Figure{Name: "differences", Kind: "bar", Metric: ratings.Measure, X: method, Against: baseline})
	r.Tables = append(r.Tables, plots.TableSpec{Name: "differences", Metric: ratings.Measure, Rows: plots.Names{method}, Against: baseline})
	return r, nil
}

// readRatings reads those that a config names. dir is the study's output folder.
func (a *app) readRatings(c *config.Config, dir string) error {
	screening, err := c.ReadRatings(dir)
	if err != nil {
		return usageError{err}
	}
	a.printScreening(screening)
	return nil
}

// printScreening says who was dropped and why, and what else was left out.
func (a *app) printScreening(s *ratings.Screening) {
	if s.Listeners > 0 {
		fmt.Fprintln(a.stdout, s.Summary())
	}
	for _, sentence := range s.Dropped {
		fmt.Fprintln(a.stdout, " ", sentence)
	}
	a.printRemarks(plots.Output{Notes: s.Notes, Warnings: s.Warnings})
}
