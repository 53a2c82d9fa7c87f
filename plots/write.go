package plots

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/figure"
	"audiorecon/plots/internal/folder"
	"audiorecon/plots/internal/records"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/table"
	"audiorecon/plots/internal/words"
)

// Write stores results.csv, summary.csv and any traces.csv in dir. If draw is set, it also
// stores figures/NAME.{pdf,svg,png,csv,tex} and tables/NAME.{tex,md}, and removes
// the unedited figures and tables of earlier calls that this one does not make.
//
// Without figures it chooses some to suit the study. A specification that
// fails its Check is an error; one that the results cannot fill is a warning.
func Write(dir string, t *Table, figures []Figure, tables []TableSpec, draw bool) (Output, error) {
	d, err := index(t, figures, tables)
	if err != nil {
		return Output{}, err
	}
	var out Output
	if err := out.writeCSVs(dir, d); err != nil || !draw {
		return out, err
	}
	dest := folder.New(dir)
	drawn, err := render(dest, "figures/", out.buildFigures(d, figures))
	out.add(drawn)
	for _, s := range out.buildTables(d, tables) {
		err = cmp.Or(err, out.store(dest, "tables/"+s.name+".tex", s.LaTeX(s.name)), out.store(dest, "tables/"+s.name+".md", s.Markdown()))
	}
	// Sweeping even after an error records the files that were written.
	return out, errors.Join(err, dest.Sweep())
}

// Preview returns the warnings and notes that Write will give for the rows of
// t, and writes nothing. Any number may stand for a measure yet to be taken.
func Preview(t *Table, figures []Figure, tables []TableSpec) (out Output, err error) {
	d, err := index(t, figures, tables)
	if err == nil {
		out.buildFigures(d, figures)
		out.buildTables(d, tables)
	}
	return out, err
}

func index(t *Table, figures []Figure, tables []TableSpec) (*cases.Data, error) {
	for i, f := range figures {
		if err := f.Check(t); err != nil {
			return nil, fmt.Errorf("figure %d: %w", i+1, err)
		}
	}
	for i, s := range tables {
		if err := s.Check(t); err != nil {
			return nil, fmt.Errorf("table %d: %w", i+1, err)
		}
	}
	return cases.Index(t)
}

func (o *Output) writeCSVs(dir string, d *cases.Data) error {
	save := func(name string, r records.Records) error {
		o.Files = append(o.Files, filepath.Join(dir, name))
		return r.Save(filepath.Join(dir, name), d.Table)
	}
	if err := cmp.Or(save("results.csv", records.Results(d.Table)), save("summary.csv", records.Summary(d))); err != nil {
		return err
	}
	if slices.ContainsFunc(d.Rows, func(r Row) bool { return r.Trace != nil }) {
		return save("traces.csv", records.Traces(d.Table))
	}
	// Those of an earlier config would pass for this one's.
	if err := os.Remove(filepath.Join(dir, "traces.csv")); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

// variant is a specification's name for one of its metrics.
type variant struct{ name, metric string }

// variants expands an empty metric, and makes a name from parts if there is none.
func variants(d *cases.Data, name, kind, metric string, parts ...string) (all []variant) {
	metrics := []string{metric}
	if metric == "" {
		if metrics = d.Scores(); len(metrics) == 0 {
			metrics = []string{"sdr"}
		}
	}
	for _, m := range metrics {
		switch {
		case name == "":
			words := slices.DeleteFunc(slices.Concat([]string{kind, m}, parts), func(s string) bool { return s == "" })
			all = append(all, variant{strings.Join(words, "_"), m})
		case metric == "":
			all = append(all, variant{name + "_" + m, m})
		default:
			all = append(all, variant{name, m})
		}
	}
	return all
}

// warnUnmatched names a filter's values that no case has, which may be slips.
func (o *Output) warnUnmatched(d *cases.Data, f Filter, owner string) {
	for _, name := range slices.Sorted(maps.Keys(f)) {
		dim := d.Dim(name)
		for _, v := range f[name] {
			if !dim.Has(v) && len(dim.Levels) > 0 {
				o.warn("the filter of %s: no case has %s = %v, only %s", owner, name, v, words.Listed(dim.Choices()))
			}
		}
	}
}

func (o *Output) buildFigures(d *cases.Data, figures []Figure) (drawings []drawing) {
	for i, f := range figures {
		o.warnUnmatched(d, f.Filter, "figure "+cmp.Or(f.Name, fmt.Sprint(i+1)))
	}
	if len(figures) == 0 {
		if figures = figure.Automatic(d); len(figures) > figure.MaxAutomatic {
			figures = figures[:figure.MaxAutomatic]
			o.warn("only the first %d automatic figures are drawn; choose others in a figures: section", figure.MaxAutomatic)
		} else if len(figures) == 0 {
			o.warn("no figures: no case has a score")
		}
	}
	names := folder.Names{}
	for _, f := range figures {
		for _, v := range variants(d, f.Name, f.Kind, f.Metric, f.X, f.Y) {
			f.Metric = v.metric
			name := names.Claim(v.name)
			built, err := f.Build(d)
			if err != nil {
				o.warn("figure %s cannot be drawn: %v", name, err)
				continue
			}
			o.tell("figure "+name, built.Selection)
			drawings = append(drawings, drawing{built, name})
		}
	}
	return drawings
}

type namedSheet struct {
	table.Sheet
	name string
}

func (o *Output) buildTables(d *cases.Data, tables []TableSpec) (sheets []namedSheet) {
	names := folder.Names{}
	for i, s := range tables {
		o.warnUnmatched(d, s.Filter, "table "+cmp.Or(s.Name, fmt.Sprint(i+1)))
		for _, v := range variants(d, s.Name, cmp.Or(s.Kind, table.Kinds()[0]), s.Metric, s.X) {
			s.Metric = v.metric
			name := names.Claim(v.name)
			sheet, sel, err := s.Build(d)
			if err != nil {
				o.warn("table %s cannot be written: %v", name, err)
				continue
			}
			o.tell("table "+name, sel)
			sheets = append(sheets, namedSheet{sheet, name})
		}
	}
	return sheets
}

// tell passes on to the terminal what the note under a figure or table says of its means.
func (o *Output) tell(owner string, s *selection.Selection) {
	if pooled := s.Averaged(); pooled != nil {
		o.Notes = append(o.Notes, owner+" averages over "+strings.Join(cases.NamesOf(pooled), ", "))
	}
	for _, text := range s.Imbalances() {
		o.warn("%s: %s", owner, text)
	}
}
