package plots

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/plots/internal/figure"
	"audiorecon/plots/internal/folder"
	"audiorecon/plots/internal/legacy"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/table"
	"audiorecon/plots/internal/typeset"
)

// build turns a request into drawings and filled tables, and gathers what the user should be told.
type build struct {
	Output
	request Request
	data    *group.Data // named by the request's style
	fonts   map[string]*typeset.Font
}

func newBuild(r Request, t *Table) (*build, error) {
	t = legacy.Table(t)
	if err := r.Style.Check(); err != nil {
		return nil, fmt.Errorf("style: %w", err)
	}
	for i, f := range r.Figures {
		if err := f.Check(t); err != nil {
			return nil, fmt.Errorf("figure %d: %w", i+1, err)
		}
	}
	for i, s := range r.Tables {
		if err := s.Check(t); err != nil {
			return nil, fmt.Errorf("table %d: %w", i+1, err)
		}
	}
	d, err := group.Index(t, r.Style.Naming())
	return &build{request: r, data: d, fonts: map[string]*typeset.Font{}}, err
}

// dataWith returns the data with a figure's or table's own labels and order, over the style's.
func (b *build) dataWith(own results.Naming) *group.Data {
	if len(own.Labels)+len(own.Order) == 0 {
		return b.data
	}
	d, _ := group.Index(b.data.Table, own.Over(b.request.Style.Naming())) // newBuild has indexed the same table without error
	return d
}

// font returns nil, which is sans, for one that cannot be read.
func (b *build) font(name string) *typeset.Font {
	if _, tried := b.fonts[name]; !tried {
		var err error
		b.fonts[name], err = typeset.Open(name)
		if err != nil {
			b.warn("font: %v; sans is used instead", err)
		}
	}
	return b.fonts[name]
}

// warnUnknown names the keys of a style that mean nothing in this study, which may be typing errors.
func (b *build) warnUnknown(s Style, owner string) {
	for _, key := range figure.StyleKeys(s) {
		if !b.data.HasKey(key) && !figure.HasKey(key) {
			b.warn("%s: its labels, order, colors, markers or dashes name %q, which is no column and no value of any case", owner, key)
		}
	}
}

func (b *build) figures() (drawings []drawing) {
	figures := b.request.Figures
	b.warnUnknown(b.request.Style, "style")
	b.warnUnsetLabels("style", b.request.Style.Labels)
	b.warnUnsetNames()
	for i, f := range figures {
		owner := "figure " + cmp.Or(f.Name, fmt.Sprint(i+1))
		b.warnUnmatched(f.Filter, owner)
		b.warnUnmatchedTune(f.Tune, owner)
		b.warnUnknown(f.Style, owner)
		b.warnUnsetLabels(owner, f.Labels, f.Title, f.XLabel, f.YLabel)
	}
	if len(figures) == 0 {
		figures = figure.Automatic(b.data)
		if len(figures) > figure.MaxAutomatic {
			figures = figures[:figure.MaxAutomatic]
			b.warn("only the first %d automatic figures are drawn; choose others in a figures: section", figure.MaxAutomatic)
		} else if len(figures) == 0 {
			b.warn("no figures: no case has a score")
		}
	}
	names := folder.Names{}
	for _, f := range figures {
		d := b.dataWith(f.Naming())
		f := f.Styled(b.request.Style)
		for _, v := range variants(f.Name, f.Kind, f.Metric, orDeclared(f.Metrics(d), d), f.X, f.Y) {
			f.Metric = v.metric
			name := names.Claim(v.name)
			built, err := f.Build(d)
			if err != nil {
				b.warn("figure %s cannot be drawn: %v", name, err)
				continue
			}
			built.Chart.Font = b.font(f.Font)
			b.addMessages("figure "+name, built.Selection, built.Warnings...)
			drawings = append(drawings, drawing{built, name})
		}
	}
	return drawings
}

func (b *build) tables() (tables []table.Filled) {
	names := folder.Names{}
	for i, s := range b.request.Tables {
		owner := "table " + cmp.Or(s.Name, fmt.Sprint(i+1))
		d := b.dataWith(s.Naming())
		b.warnUnmatched(s.Filter, owner)
		b.warnUnmatchedTune(s.Tune, owner)
		b.warnUnknown(Style{Labels: s.Labels, Order: s.Order}, owner)
		b.warnUnsetLabels(owner, s.Labels, s.Caption)
		for _, v := range variants(s.Name, cmp.Or(s.Kind, table.Kinds()[0]), s.Metric, orDeclared(d.DefaultMetrics(), d), s.X) {
			s.Metric = v.metric
			name := names.Claim(v.name)
			filled, err := s.Build(d)
			if err != nil {
				b.warn("table %s cannot be written: %v", name, err)
				continue
			}
			filled.Name = name
			b.addMessages("table "+name, filled.Selection, filled.Warnings()...)
			tables = append(tables, filled)
		}
	}
	return tables
}

// orDeclared returns the metrics or, if no case has a default metric, the first that is
// declared. The figure or table then gives a warning, instead of being left out silently.
func orDeclared(metrics []string, d *group.Data) []string {
	if len(metrics) > 0 {
		return metrics
	}
	declared := d.MeasureNames(func(c results.Column) bool { return c.DrawnByDefault })
	return append(declared, "score")[:1]
}

// variant is a specification's name for one of its metrics.
type variant struct{ name, metric string }

// variants expands an empty metric, and makes a name from parts if there is none.
func variants(name, kind, metric string, defaults []string, parts ...string) (all []variant) {
	metrics := []string{metric}
	if metric == "" {
		metrics = defaults
	}
	for _, m := range metrics {
		switch {
		case name == "":
			nameParts := slices.DeleteFunc(slices.Concat([]string{kind, m}, parts), func(s string) bool { return s == "" })
			all = append(all, variant{strings.Join(nameParts, "_"), m})
		case metric == "":
			all = append(all, variant{name + "_" + m, m})
		default:
			all = append(all, variant{name, m})
		}
	}
	return all
}

// warnUnmatched names a filter's values that no case has, which may be typing errors.
func (b *build) warnUnmatched(f Filter, owner string) {
	for _, name := range slices.Sorted(maps.Keys(f)) {
		factor := b.data.Factor(name)
		if factor == nil { // Check allows no other column than the listener
			factor = b.data.For(b.data.RatedMeasure()).Factor(name)
		}
		for _, v := range f[name] {
			if !factor.Has(v) && len(factor.Levels) > 0 {
				b.warn("the filter of %s: no case has %s = %v, only %s", owner, name, v, results.List(factor.FilterValues()))
			}
		}
	}
}

func (b *build) warnUnmatchedTune(t *Tune, owner string) {
	if t != nil {
		b.warnUnmatched(t.Using, "tune in "+owner)
	}
}

// addMessages passes on to the terminal what the note under a figure or table says of its means, and further warnings.
func (o *Output) addMessages(owner string, s *selection.Selection, warnings ...string) {
	if averaged := s.Averaged(); averaged != nil {
		o.Notes = append(o.Notes, owner+" averages over "+strings.Join(group.NamesOf(averaged), ", "))
	}
	for _, text := range s.UnevenScores() {
		o.warn("%s: undefined scores are left out, so %s", owner, text)
	}
	for _, text := range slices.Concat(s.Warnings(), s.TuningWarnings(), warnings) {
		o.warn("%s: %s", owner, text)
	}
}
