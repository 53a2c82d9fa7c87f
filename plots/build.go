package plots

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/figure"
	"audiorecon/plots/internal/folder"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/table"
	"audiorecon/plots/internal/typeset"
	"audiorecon/plots/internal/words"
)

// build turns a request into drawings and filled tables, and gathers what the user should be told.
type build struct {
	Output
	request Request
	data    *cases.Data // named by the request's style
	fonts   map[string]*typeset.Font
}

func newBuild(r Request, t *Table) (*build, error) {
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
	d, err := cases.Index(t, r.Style.Naming())
	return &build{request: r, data: d, fonts: map[string]*typeset.Font{}}, err
}

// named returns the data with a figure's or table's own labels and order, over the style's.
func (b *build) named(own cases.Naming) *cases.Data {
	if len(own.Labels)+len(own.Order) == 0 {
		return b.data
	}
	d, _ := cases.Index(b.data.Table, own.Over(b.request.Style.Naming())) // the table has passed once
	return d
}

// font returns nil, which is sans, for one that cannot be read.
func (b *build) font(name string) *typeset.Font {
	if _, tried := b.fonts[name]; !tried {
		var err error
		if b.fonts[name], err = typeset.Open(name); err != nil {
			b.warn("font: %v; sans is used instead", err)
		}
	}
	return b.fonts[name]
}

// warnUnknown names the keys of a style that mean nothing in this study, which may be slips.
func (b *build) warnUnknown(s Style, owner string) {
	for _, key := range slices.Concat(slices.Sorted(maps.Keys(s.Labels)), s.Order, slices.Sorted(maps.Keys(s.Colors))) {
		if !b.data.Knows(key) && !figure.Knows(key) {
			b.warn("%s: its labels, order or colors name %q, which is no column and no value of any case", owner, key)
		}
	}
}

func (b *build) figures() (drawings []drawing) {
	figures := b.request.Figures
	b.warnUnknown(b.request.Style, "style")
	for i, f := range figures {
		owner := "figure " + cmp.Or(f.Name, fmt.Sprint(i+1))
		b.warnUnmatched(f.Filter, owner)
		b.warnUnknown(f.Style, owner)
	}
	if len(figures) == 0 {
		if figures = figure.Automatic(b.data); len(figures) > figure.MaxAutomatic {
			figures = figures[:figure.MaxAutomatic]
			b.warn("only the first %d automatic figures are drawn; choose others in a figures: section", figure.MaxAutomatic)
		} else if len(figures) == 0 {
			b.warn("no figures: no case has a score")
		}
	}
	names := folder.Names{}
	for _, f := range figures {
		d, f := b.named(f.Naming()), f.Styled(b.request.Style)
		for _, v := range variants(f.Name, f.Kind, f.Metric, f.Metrics(d), f.X, f.Y) {
			f.Metric = v.metric
			name := names.Claim(v.name)
			built, err := f.Build(d)
			if err != nil {
				b.warn("figure %s cannot be drawn: %v", name, err)
				continue
			}
			built.Chart.Font = b.font(f.Font)
			b.tell("figure "+name, built.Selection, built.Warnings...)
			drawings = append(drawings, drawing{built, name})
		}
	}
	return drawings
}

func (b *build) tables() (tables []table.Filled) {
	names := folder.Names{}
	for i, s := range b.request.Tables {
		owner, d := "table "+cmp.Or(s.Name, fmt.Sprint(i+1)), b.named(s.Naming())
		b.warnUnmatched(s.Filter, owner)
		b.warnUnknown(Style{Labels: s.Labels, Order: s.Order}, owner)
		for _, v := range variants(s.Name, cmp.Or(s.Kind, table.Kinds()[0]), s.Metric, d.Scores(), s.X) {
			s.Metric = v.metric
			name := names.Claim(v.name)
			filled, err := s.Build(d)
			if err != nil {
				b.warn("table %s cannot be written: %v", name, err)
				continue
			}
			filled.Name = name
			b.tell("table "+name, filled.Selection, filled.Warnings()...)
			tables = append(tables, filled)
		}
	}
	return tables
}

// variant is a specification's name for one of its metrics.
type variant struct{ name, metric string }

// variants expands an empty metric, and makes a name from parts if there is none.
func variants(name, kind, metric string, defaults []string, parts ...string) (all []variant) {
	metrics := []string{metric}
	if metric == "" {
		if metrics = defaults; len(metrics) == 0 {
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
func (b *build) warnUnmatched(f Filter, owner string) {
	for _, name := range slices.Sorted(maps.Keys(f)) {
		dim := b.data.Dim(name)
		for _, v := range f[name] {
			if !dim.Has(v) && len(dim.Levels) > 0 {
				b.warn("the filter of %s: no case has %s = %v, only %s", owner, name, v, words.Listed(dim.Choices()))
			}
		}
	}
}

// tell passes on to the terminal what the note under a figure or table says of its means, and further warnings.
func (o *Output) tell(owner string, s *selection.Selection, warnings ...string) {
	if pooled := s.Averaged(); pooled != nil {
		o.Notes = append(o.Notes, owner+" averages over "+strings.Join(cases.NamesOf(pooled), ", "))
	}
	for _, text := range slices.Concat(s.Imbalances(), warnings) {
		o.warn("%s: %s", owner, text)
	}
}
