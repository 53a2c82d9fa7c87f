package figure

import (
	"slices"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/words"
)

// series is a figure's rows by colour.
type series struct {
	dims   []*cases.Dim
	groups []cases.Group
	styles []chart.Style
}

// newSeries splits the rows, styles each part, and makes the legend. Areas are shown in it as patches.
func (b *builder) newSeries(names cases.Names, areas bool) (series, error) {
	s := series{dims: b.Data.Named(names...)}
	if s.groups = b.Split(s.dims...); len(s.groups) > maxSeries {
		return s, selection.TooMany(len(s.groups), "series", maxSeries)
	}
	heading, entries := words.Headed(s.dims, s.groups, ", ")
	b.chart.Legend.Title = heading
	for i, g := range s.groups {
		style := painted(b.seriesStyle(s, i, areas), b.spec.Palette, i)
		for j, dim := range slices.Backward(s.dims) {
			style = b.recolored(style, dim.Column, g.Values[j])
		}
		if s.styles = append(s.styles, style); entries[i] != "" {
			b.chart.Legend.Keys = append(b.chart.Legend.Keys, chart.Key{Label: entries[i], Style: style, Patch: areas})
		}
	}
	return s, nil
}

// lasting reports whether a column's values keep their styles from figure to figure: methods, and any other few words.
func (b *builder) lasting(dim *cases.Dim) bool {
	return b.Data.Rival(dim) || len(dim.Levels) <= maxSeries && slices.ContainsFunc(dim.Levels, func(v cases.Value) bool { return v.Word != "" })
}

func (b *builder) seriesStyle(s series, i int, areas bool) chart.Style {
	n, values := len(s.groups), s.groups[i].Values
	if method := slices.Index(s.dims, b.Data.Method); method >= 0 && len(s.dims) > 1 && values[method].Set {
		// The method has the colour and the marker, and the other columns share the dashes.
		others := slices.Delete(slices.Clone(s.dims), method, method+1)
		if variants := b.Split(others...); len(variants) <= chart.DashPatterns {
			rest := slices.Delete(slices.Clone(values), method, method+1)
			style := b.numbered(s.dims[method].Rank(values[method]))
			style.Hatch = chart.Series(i).Hatch
			style.Dashes = chart.Series(max(0, slices.IndexFunc(variants, func(g cases.Group) bool { return slices.Equal(g.Values, rest) }))).Dashes
			return style
		}
	}
	if len(s.dims) != 1 || !values[0].Set {
		return b.numbered(i)
	}
	if b.lasting(s.dims[0]) {
		return b.numbered(s.dims[0].Rank(values[0]))
	}
	numeric := !slices.ContainsFunc(s.groups, func(g cases.Group) bool { return g.Values[0].Word != "" })
	if numeric && b.spec.Palette == nil && b.spec.studyPalette == nil && n > 2 && (areas || n > 8) {
		return chart.Graded(i, n)
	}
	return b.numbered(i)
}

// numbered returns style i of the study.
func (b *builder) numbered(i int) chart.Style {
	return painted(chart.Series(i), b.spec.studyPalette, i)
}

// painted gives a style colour i of the user's palette, if there is one.
func painted(style chart.Style, palette []string, i int) chart.Style {
	if len(palette) > 0 {
		style.Color, _ = chart.ParseColor(palette[i%len(palette)]) // Check has tried it
	}
	return style
}

// recolored gives a style the user's colour for a value, if there is one.
func (b *builder) recolored(style chart.Style, c cases.Column, v cases.Value) chart.Style {
	if name, ok := cases.Lookup(b.spec.Colors, c, v); ok {
		style.Color, _ = chart.ParseColor(name) // Check has tried it
	}
	return style
}

// ownKey returns the legend's entry for a series that a kind makes up. The user's labels and colours apply to it too.
func (b *builder) ownKey(name string, number int) chart.Key {
	c, v := b.Data.Styled(cases.Column{}), cases.Word(name)
	return chart.Key{Label: words.Value(c, v), Style: b.recolored(painted(b.numbered(number), b.spec.Palette, len(b.chart.Legend.Keys)), c, v)}
}
