package plots

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"audiorecon/plots/internal/folder"
	"audiorecon/plots/internal/study"
)

// Write stores results.csv and summary.csv in dir. If draw is set, it also
// stores figures/NAME.{pdf,svg,png,csv} and tables/NAME.{tex,md}, and removes
// the unedited figures and tables of earlier calls that this one does not make.
//
// Without figures it chooses some to suit the study. A specification that
// fails its Check is an error; one that the results cannot fill is a warning.
func Write(dir string, t *Table, figures []Figure, tables []TableSpec, draw bool) (Output, error) {
	for i, f := range figures {
		if err := f.Check(t); err != nil {
			return Output{}, fmt.Errorf("figure %d: %w", i+1, err)
		}
	}
	for i, s := range tables {
		if err := s.Check(t); err != nil {
			return Output{}, fmt.Errorf("table %d: %w", i+1, err)
		}
	}
	d, err := study.Index(t)
	if err != nil {
		return Output{}, err
	}
	out := Output{Files: []string{filepath.Join(dir, "results.csv"), filepath.Join(dir, "summary.csv")}}
	if err := cmp.Or(results(t).save(out.Files[0], t), summary(d).save(out.Files[1], t)); err != nil || !draw {
		return out, err
	}
	dest := folder.New(dir)
	drawn, err := render(dest, "figures/", out.buildFigures(d, figures))
	out.add(drawn)
	// Sweeping even after an error records the files that were written.
	err = errors.Join(err, out.writeTables(dest, d, tables), dest.Sweep())
	return out, err
}

// variant is a specification's name for one of its metrics.
type variant struct{ name, metric string }

// variants expands an empty metric, and makes a name from parts if there is none.
func variants(d *study.Data, name, kind, metric string, parts ...string) (all []variant) {
	metrics := []string{metric}
	if metric == "" {
		if metrics = computed(d, "sdr", "odg"); len(metrics) == 0 {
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
func (o *Output) warnUnmatched(d *study.Data, f Filter, owner string) {
	for _, name := range slices.Sorted(maps.Keys(f)) {
		dim := d.Dim(name)
		for _, v := range f[name] {
			if _, found := dim.Find(v); !found && len(dim.Levels) > 0 {
				o.warn("the filter of %s: no stored case has %s = %v; there are %v", owner, name, v, dim.Levels[:min(len(dim.Levels), 12)])
			}
		}
	}
}

func (o *Output) buildFigures(d *study.Data, figures []Figure) (drawings []drawing) {
	for i, f := range figures {
		o.warnUnmatched(d, f.Filter, "figure "+cmp.Or(f.Name, fmt.Sprint(i+1)))
	}
	if len(figures) == 0 {
		if figures = automatic(d); len(figures) > maxAutomatic {
			figures = figures[:maxAutomatic]
			o.warn("only the first %d automatic figures are drawn; choose others in a figures: section", maxAutomatic)
		} else if len(figures) == 0 {
			o.warn("no figures: no case has a score")
		}
	}
	names := folder.Names{}
	for _, f := range figures {
		for _, v := range variants(d, f.Name, f.Kind, f.Metric, f.X, f.Y) {
			f.Metric = v.metric
			name := names.Claim(v.name)
			built, err := f.build(d)
			if err != nil {
				o.warn("figure %s is not drawn: %v", name, err)
				continue
			}
			built.name = name
			drawings = append(drawings, built)
		}
	}
	return drawings
}

func (o *Output) writeTables(dest *folder.Folder, d *study.Data, tables []TableSpec) error {
	names := folder.Names{}
	for i, s := range tables {
		o.warnUnmatched(d, s.Filter, "table "+cmp.Or(s.Name, fmt.Sprint(i+1)))
		for _, v := range variants(d, s.Name, cmp.Or(s.Kind, kindMeans), s.Metric, s.X) {
			s.Metric = v.metric
			name := names.Claim(v.name)
			sheet, err := s.build(d)
			if err != nil {
				o.warn("table %s is not written: %v", name, err)
				continue
			}
			if err := cmp.Or(o.store(dest, "tables/"+name+".tex", sheet.LaTeX(name)), o.store(dest, "tables/"+name+".md", sheet.Markdown())); err != nil {
				return err
			}
		}
	}
	return nil
}
