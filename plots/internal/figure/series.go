package figure

import (
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/group"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/words"
)

// series is a figure's rows by colour.
type series struct {
	factors []*group.Factor
	groups  []group.Group
	styles  []chart.Style
}

// newSeries splits the rows, styles each part, and makes the legend. Areas are shown in it as patches.
func (b *builder) newSeries(names results.Names, areas bool) (series, error) {
	s := series{factors: b.Data.FactorsNamed(names...)}
	s.groups = b.Split(s.factors...)
	if len(s.groups) > maxSeries {
		return s, selection.TooMany(len(s.groups), "series", maxSeries)
	}
	heading, entries := words.UnderHeading(s.factors, s.groups, ", ")
	b.chart.Legend.Title = heading
	for i, g := range s.groups {
		style := b.spec.cycles().apply(b.seriesStyle(s, i, areas), i)
		for j, factor := range slices.Backward(s.factors) {
			style = b.withUserStyle(style, factor.Column, g.Values[j])
		}
		s.styles = append(s.styles, style)
		if entries[i] != "" {
			b.chart.Legend.Keys = append(b.chart.Legend.Keys, chart.Key{Label: entries[i], Style: style, Patch: areas})
		}
	}
	return s, nil
}

// keepsStyles reports whether a column's values keep their styles from figure to figure.
// Methods do, and so do the values of any column that has words and few values.
func (b *builder) keepsStyles(factor *group.Factor) bool {
	return factor.IsMethodOrStudy() || len(factor.Levels) <= maxSeries && slices.ContainsFunc(factor.Levels, isWord)
}

func (b *builder) seriesStyle(s series, i int, areas bool) chart.Style {
	n := len(s.groups)
	values := s.groups[i].Values
	if method := slices.Index(s.factors, b.Data.Method); method >= 0 && len(s.factors) > 1 && values[method].Set {
		// The method has the colour and the marker, and the other columns share the dashes.
		others := slices.Delete(slices.Clone(s.factors), method, method+1)
		if variants := b.Split(others...); len(variants) <= chart.DashPatterns {
			rest := slices.Delete(slices.Clone(values), method, method+1)
			style := b.studyStyle(s.factors[method].Rank(values[method]))
			style.Hatch = chart.Series(i).Hatch
			style.Dashes = b.studyStyle(max(0, slices.IndexFunc(variants, func(g group.Group) bool { return slices.Equal(g.Values, rest) }))).Dashes
			return style
		}
	}
	if len(s.factors) != 1 || !values[0].Set {
		return b.studyStyle(i)
	}
	if b.keepsStyles(s.factors[0]) {
		return b.studyStyle(s.factors[0].Rank(values[0]))
	}
	numeric := !slices.ContainsFunc(s.groups, func(g group.Group) bool { return g.Values[0].Word != "" })
	if numeric && b.spec.Palette == nil && b.spec.studyCycles.colors == nil && n > 2 && (areas || n > 8) {
		return b.spec.studyCycles.apply(chart.Sequential(i, n), i)
	}
	return b.studyStyle(i)
}

// studyStyle returns style i of the study.
func (b *builder) studyStyle(i int) chart.Style { return b.spec.studyCycles.apply(chart.Series(i), i) }

// cycles are the user's lists of colours, markers and dashes, which the series take in turn.
type cycles struct{ colors, markers, dashes []string }

func (s Style) cycles() cycles { return cycles{s.Palette, s.MarkerCycle, s.DashCycle} }

// apply gives a style entry i of each list that is not empty.
func (c cycles) apply(style chart.Style, i int) chart.Style {
	if len(c.colors) > 0 {
		style = style.WithColor(c.colors[i%len(c.colors)])
	}
	if len(c.markers) > 0 {
		style = style.WithMarker(c.markers[i%len(c.markers)])
	}
	if len(c.dashes) > 0 {
		style = style.WithDashes(c.dashes[i%len(c.dashes)])
	}
	return style
}

// withUserStyle gives a style the user's colour, marker and dashes for a value, where there are any.
func (b *builder) withUserStyle(style chart.Style, c results.Column, v results.Value) chart.Style {
	if name, ok := results.Lookup(b.spec.Colors, c, v); ok {
		style = style.WithColor(name)
	}
	if name, ok := results.Lookup(b.spec.Markers, c, v); ok {
		style = style.WithMarker(name)
	}
	if name, ok := results.Lookup(b.spec.Dashes, c, v); ok {
		style = style.WithDashes(name)
	}
	return style
}

// fixedKey returns the legend's entry for a curve that every figure of a kind has. The user's labels and styles apply to it too.
func (b *builder) fixedKey(name string, style chart.Style) chart.Key {
	c := b.Data.Labeled(results.Column{})
	v := results.Word(name)
	return chart.Key{Label: words.Value(c, v), Style: b.withUserStyle(b.spec.cycles().apply(style, len(b.chart.Legend.Keys)), c, v)}
}
