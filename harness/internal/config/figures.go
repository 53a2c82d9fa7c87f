package config

import (
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"audiorecon/experiments"
	"audiorecon/plots"
)

func figureFields(f *plots.Figure) []field {
	return []field{
		{"name", text.into(&f.Name)},
		{"kind", oneOf(plots.FigureKinds()...).into(&f.Kind)},
		{"metric", text.into(&f.Metric)},
		{"x", text.into(&f.X)},
		{"y", text.into(&f.Y)},
		{"series", many(text).into((*[]string)(&f.Series))},
		{"facets", many(text).into((*[]string)(&f.Facets))},
		{"filter", filter.into(&f.Filter)},
		{"intervals", negated.into(&f.NoIntervals)},
		{"title", text.into(&f.Title)},
		{"xlabel", text.into(&f.XLabel)},
		{"ylabel", text.into(&f.YLabel)},
		{"xscale", oneOf("linear", "log").into(&f.XScale)},
		{"ylim", limits.into(&f.YLimits)},
		{"note", negated.into(&f.NoNote)},
		{"size", size.into(&f.Size)},
	}
}

func tableFields(t *plots.TableSpec) []field {
	digits := number[int](0, 10, "")
	return []field{
		{"name", text.into(&t.Name)},
		{"kind", oneOf(plots.TableKinds()...).into(&t.Kind)},
		{"metric", text.into(&t.Metric)},
		{"x", text.into(&t.X)},
		{"rows", many(text).into((*[]string)(&t.Rows))},
		{"columns", many(text).into((*[]string)(&t.Columns))},
		{"filter", filter.into(&t.Filter)},
		{"intervals", negated.into(&t.NoIntervals)},
		{"caption", text.into(&t.Caption)},
		{"digits", reader{func(n node) error {
			t.Digits = new(int)
			return digits.into(t.Digits).read(n)
		}, digits.schema}},
	}
}

var negated = form[bool]{func(n node) (bool, error) {
	v, err := boolean.read(n)
	return !v, err
}, boolean.schema}

// filter leaves it to the figure's Check to refuse a column that the study lacks.
var filter = form[plots.Filter]{func(n node) (plots.Filter, error) {
	entries, err := n.entries(nil)
	f := plots.Filter{}
	for _, e := range entries {
		var axis Axis
		switch {
		case len(Targets(e.key)) > 0:
			axis, err = e.axis()
		case e.key == "rate" || e.key == "length_ms" || strings.HasPrefix(e.key, optionPrefix):
			axis.Values, err = e.freeValues()
		default:
			axis.Values, err = list(e, func(n node) (experiments.Value, error) {
				name, err := text.read(n)
				return experiments.Value{Word: name}, err
			})
		}
		if err != nil {
			return nil, err
		}
		for _, v := range axis.Values {
			f[e.key] = append(f[e.key], plots.Value{Word: v.Word, Number: v.Number, Set: true})
		}
	}
	return f, err
}, schema{Type: "object"}}

var limits = form[*[2]float64]{func(n node) (*[2]float64, error) {
	ends, err := list(n, number[float64](-1e12, 1e12, "").read)
	if err != nil {
		return nil, err
	} else if len(ends) != 2 {
		return nil, n.errorf("%s takes [lowest, highest]", n.key)
	}
	return (*[2]float64)(ends), nil
}, schema{Type: "array", Items: &schema{Type: "number"}}}

// size is column, page, a width, or [width, height], in millimetres.
var size = form[plots.Size]{func(n node) (plots.Size, error) {
	lengths, err := list(n, func(n node) (float64, error) {
		s, err := n.scalar()
		if i := slices.Index([]string{"column", "page"}, strings.ToLower(s)); i >= 0 || err != nil {
			return []float64{plots.ColumnWidth, plots.PageWidth}[max(i, 0)], err
		}
		bare := &yaml.Node{Kind: yaml.ScalarNode, Value: strings.TrimSuffix(s, "mm"), Line: n.Line}
		return number[float64](1, 10000, "").read(n.child(bare, "size, if not column or page,"))
	})
	if err == nil && len(lengths) > 2 {
		err = n.errorf("size takes column, page, a width or [width, height] in millimetres")
	}
	lengths = append(lengths, 0, 0)
	return plots.Size{Width: lengths[0], Height: lengths[1]}, err
}, schema{Description: "column, page, a width or [width, height] in millimetres"}}
