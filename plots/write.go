package plots

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"audiorecon/internal/results/csvfile"
	"audiorecon/internal/results/group"
	"audiorecon/plots/internal/folder"
)

// Request is what to draw of a table of results. Without figures, some are chosen to suit the study.
type Request struct {
	Figures []Figure
	Tables  []TableSpec
	Style   Style // for all figures; its Labels and Order for tables too
}

// Write stores results.csv, summary.csv and any traces.csv and ratings-*.csv in dir. If draw is set, it also
// stores figures/NAME.{pdf,svg,png,csv,tex} and tables/NAME.{tex,md,csv}, and removes
// the unedited figures and tables of earlier calls that this one does not make.
//
// A specification that fails its Check is an error; one that the results cannot fill is a warning.
func (r Request) Write(dir string, t *Table, draw bool) (Output, error) {
	b, err := newBuild(r, t)
	if err != nil {
		return Output{}, err
	}
	if err := b.writeCSVs(dir, b.data); err != nil || !draw {
		return b.Output, err
	}
	dest := folder.New(dir)
	drawn, err := render(dest, "figures/", b.figures())
	b.add(drawn)
	for _, t := range b.tables() {
		base := "tables/" + t.Name
		err = cmp.Or(err, b.store(dest, base+".tex", t.LaTeX()), b.store(dest, base+".md", t.Markdown()), b.store(dest, base+".csv", t.CSV))
		b.Tables = append(b.Tables, t.Sheet)
	}
	// RemoveStale runs even after an error, because it also records the files that were written.
	return b.Output, errors.Join(err, dest.RemoveStale())
}

// Preview returns the warnings and notes that Write will give for the rows of t, except
// those on a figure's layout, and writes nothing. Any number may stand for a measure yet to be taken.
func (r Request) Preview(t *Table) (Output, error) {
	b, err := newBuild(r, t)
	if err != nil {
		return Output{}, err
	}
	b.figures()
	b.tables()
	return b.Output, nil
}

func (o *Output) writeCSVs(dir string, d *group.Data) error {
	for _, file := range csvfile.StudyFiles {
		path := filepath.Join(dir, file.Name)
		if file.Applies(d.Table) {
			o.Files = append(o.Files, path)
			if err := file.Records(d).Save(path, d.Table); err != nil {
				return err
			}
			continue
		}
		// The file of an earlier config would be mistaken for this one's.
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
