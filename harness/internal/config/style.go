package config

import (
	"slices"

	"gopkg.in/yaml.v3"

	"audiorecon/plots"
)

func styleFields(s *plots.Style) []field {
	return []field{
		{"labels", mapping(text).into(&s.Labels)},
		{"order", order.into(&s.Order)},
		{"colors", mappingOrList(color, &s.Colors, &s.Palette)},
		{"markers", mappingOrList(oneOf(plots.MarkerNames()...), &s.Markers, &s.MarkerCycle)},
		{"dashes", mappingOrList(oneOf(plots.DashNames()...), &s.Dashes, &s.DashCycle)},
		{"legend", wordOrBoolean("top", "none", plots.LegendPlaces()...).into(&s.Legend)},
		{"font", text.into(&s.Font)},
		{"font_size", number[float64](4, 24, "").into(&s.FontSize)},
		{"min_font_size", number[float64](4, 24, "").into(&s.MinFontSize)},
		{"dpi", number[int](72, 1200, "").into(&s.DPI)},
		{"xlim", limits.into(&s.XLimits)},
		{"yscale", oneOf("linear", "log").into(&s.YScale)},
		{"intervals", wordOrBoolean("true", "false", "whiskers", "band").into(&s.Intervals)},
	}
}

// mappingOrList reads a mapping into byKey, and one value or a list into inTurn.
func mappingOrList(f form[string], byKey *map[string]string, inTurn *[]string) reader {
	return reader{func(n node) error {
		if n.Kind == yaml.MappingNode {
			return mapping(f).into(byKey).read(n)
		}
		return many(f).into(inTurn).read(n)
	}, schema{AnyOf: []schema{mapping(f).schema, many(f).schema}}}
}

// wordOrBoolean reads one of the words. It also reads true as the word on, and false as the word off.
func wordOrBoolean(on, off string, words ...string) form[string] {
	return form[string]{func(n node) (string, error) {
		truth, err := boolean.read(n)
		switch {
		case err != nil:
			return oneOf(slices.Concat(words, []string{"true", "false"})...).read(n)
		case truth:
			return on, nil
		}
		return off, nil
	}, schema{AnyOf: []schema{wordSchema(words...), boolean.schema}}}
}

// mapping reads a mapping with any keys, and values of the form f.
func mapping(f form[string]) form[map[string]string] {
	return form[map[string]string]{func(n node) (map[string]string, error) {
		entries, err := n.entries(nil)
		values := map[string]string{}
		for _, e := range entries {
			if values[e.key], err = f.read(e); err != nil {
				break
			}
		}
		return values, err
	}, mapOf(f.schema)}
}

var color = form[string]{func(n node) (string, error) {
	if n.Tag == "!!null" {
		return "", n.errorf(`%s has no colour; # starts a comment, so put one in quotes, as "#0072b2"`, n.key)
	}
	return text.read(n)
}, text.schema}

// order is a list of values, or a mapping of columns to such lists.
var order = form[[]string]{func(n node) (keys []string, err error) {
	if n.Kind != yaml.MappingNode {
		return list(n, text.read)
	}
	columns, err := n.entries(nil)
	for _, column := range columns {
		values, err := list(column, text.read)
		if err != nil {
			return nil, err
		}
		for _, v := range values {
			keys = append(keys, column.key+"="+v)
		}
	}
	return keys, err
}, anyOf(many(text).schema, mapOf(many(text).schema))}
