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
		style := withPaletteColor(b.seriesStyle(s, i, areas), b.spec.Palette, i)
		for j, factor := range slices.Backward(s.factors) {
			style = b.withUserColor(style, factor.Column, g.Values[j])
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
			style.Dashes = chart.Series(max(0, slices.IndexFunc(variants, func(g group.Group) bool { return slices.Equal(g.Values, rest) }))).Dashes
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
	if numeric && b.spec.Palette == nil && b.spec.studyPalette == nil && n > 2 && (areas || n > 8) {
		return chart.Sequential(i, n)
	}
	return b.studyStyle(i)
}

// studyStyle returns style i of the study.
func (b *builder) studyStyle(i int) chart.Style {
	return withPaletteColor(chart.Series(i), b.spec.studyPalette, i)
}

// withPaletteColor gives a style colour i of the user's palette, if there is one.
func withPaletteColor(style chart.Style, palette []string, i int) chart.Style {
	if len(palette) > 0 {
		style.Color, _ = chart.ParseColor(palette[i%len(palette)]) // Check has tried it
	}
	return style
}

// withUserColor gives a style the user's colour for a value, if there is one.
func (b *builder) withUserColor(style chart.Style, c results.Column, v results.Value) chart.Style {
	if name, ok := results.Lookup(b.spec.Colors, c, v); ok {
		style.Color, _ = chart.ParseColor(name) // Check has tried it
	}
	return style
}

// fixedKey returns the legend's entry for a curve that every figure of a kind has. The user's labels and colours apply to it too.
func (b *builder) fixedKey(name string, number int) chart.Key {
	c := b.Data.Labeled(results.Column{})
	v := results.Word(name)
	return chart.Key{Label: words.Value(c, v), Style: b.withUserColor(withPaletteColor(b.studyStyle(number), b.spec.Palette, len(b.chart.Legend.Keys)), c, v)}
}
