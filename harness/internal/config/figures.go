package config

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"gopkg.in/yaml.v3"

	"audiorecon/experiments"
	"audiorecon/plots"
)

// A columnCheck tests a specification against the columns of the study, now or once they are known.
type columnCheck func(check func(*plots.Table) error) error

// specification is a figure's or a table's mapping.
func specification[T interface{ Check(*plots.Table) error }](fields func(*T) []field, checkColumns columnCheck) form[T] {
	unchecked := record(fields, func(T) error { return nil })
	return form[T]{func(n node) (T, error) {
		spec, err := unchecked.read(n)
		if err != nil {
			return spec, err
		}
		return spec, checkColumns(func(t *plots.Table) error {
			if err := spec.Check(t); err != nil {
				return n.errorf("%w", err)
			}
			return nil
		})
	}, unchecked.schema}
}

// drawingFields declares the sections that say what to draw.
func drawingFields(figures *[]plots.Figure, tables *[]plots.TableSpec, style *plots.Style, checkColumns columnCheck) []field {
	figure := specification(figureFields, checkColumns).requiring(requiredFigureKeys...)
	table := specification(tableFields, checkColumns)
	// The style is updated and not replaced, so that the override style.font=serif keeps the other keys.
	readStyle := func(n node) error {
		if err := n.fields(styleFields(style)); err != nil {
			return err
		}
		if err := style.Check(); err != nil {
			return n.errorf("%w", err)
		}
		return nil
	}
	return []field{
		{"figures", many(figure).into(figures)},
		{"tables", many(table).into(tables)},
		{"style", reader{readStyle, objectSchema(styleFields(style))}},
	}
}

// Request returns what the config asks to be drawn.
func (c *Config) Request() plots.Request {
	return plots.Request{Figures: c.Figures, Tables: c.Tables, Style: c.Style}
}

// LoadRequest reads the figures, tables and style of a file, for a table with
// the given columns. The file may be a whole config, of which the rest is ignored.
func LoadRequest(source string, columns *plots.Table) (r plots.Request, err error) {
	text, base, err := read(source)
	if err != nil {
		return r, err
	}
	root, err := document(source, text)
	if err != nil {
		return r, err
	}
	fields := drawingFields(&r.Figures, &r.Tables, &r.Style, func(check func(*plots.Table) error) error { return check(columns) })
	for _, key := range keysOf(new(Config).fields()) {
		if !slices.Contains(keysOf(fields), key) {
			fields = append(fields, field{key, reader{read: func(node) error { return nil }}})
		}
	}
	if err := root.fields(fields); err != nil {
		return r, err
	}
	return r, resolveFonts(base, &r.Style, r.Figures)
}

// resolveFonts makes the paths of fonts absolute, so that figures can be redrawn from anywhere.
func resolveFonts(base string, style *plots.Style, figures []plots.Figure) error {
	for _, font := range fontFiles(style, figures) {
		path, err := filepath.Abs(fileName{*font, base}.path())
		if err != nil {
			return err
		}
		*font = path
	}
	return nil
}

// FontFiles points to each of the config's font settings that names a file.
func (c *Config) FontFiles() []*string { return fontFiles(&c.Style, c.Figures) }

func fontFiles(style *plots.Style, figures []plots.Figure) []*string {
	fonts := []*string{&style.Font}
	for i := range figures {
		fonts = append(fonts, &figures[i].Font)
	}
	return slices.DeleteFunc(fonts, func(font *string) bool { return slices.Contains([]string{"", "sans", "serif"}, *font) })
}

// requiredFigureKeys are the keys without which a figure's Check refuses it.
var requiredFigureKeys = []schema{having("kind"), anyOf(having("x"), notOfKind("line", "bar", "box", "heatmap", "correlation")), anyOf(having("y"), notOfKind("heatmap"))}

func notOfKind(kinds ...string) schema {
	return schema{Properties: map[string]schema{"kind": not(wordSchema(kinds...))}}
}

func figureFields(f *plots.Figure) []field {
	return append([]field{
		{"name", text.into(&f.Name)},
		{"kind", oneOf(plots.FigureKinds()...).into(&f.Kind)},
		{"metric", text.into(&f.Metric)},
		{"x", text.into(&f.X)},
		{"y", text.into(&f.Y)},
		{"series", many(text).into((*[]string)(&f.Series))},
		{"facets", many(text).into((*[]string)(&f.Facets))},
		{"filter", filter.into(&f.Filter)},
		{"against", baseline.into(&f.Against)},
		{"tune", tune.into(&f.Tune)},
		{"notches", boolean.into(&f.Notches)},
		{"title", text.into(&f.Title)},
		{"xlabel", text.into(&f.XLabel)},
		{"ylabel", text.into(&f.YLabel)},
		{"xscale", oneOf("linear", "log").into(&f.XScale)},
		{"ylim", limits.into(&f.YLimits)},
		{"note", negated.into(&f.NoNote)},
		{"size", size.into(&f.Size)},
	}, styleFields(&f.Style)...)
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
		{"against", baseline.into(&t.Against)},
		{"tune", tune.into(&t.Tune)},
		{"bold", wordOrBoolean("best", "", "best", "highest", "lowest").into(&t.Bold)},
		{"labels", mapping(text).into(&t.Labels)},
		{"order", order.into(&t.Order)},
		{"caption", text.into(&t.Caption)},
		{"caption_tex", text.into(&t.CaptionTeX)},
		{"digits", reader{func(n node) error {
			t.Digits = new(int)
			return digits.into(t.Digits).read(n)
		}, digits.schema}},
	}
}

// negated reads a boolean into a field that says the opposite, as `note: false` into NoNote.
var negated = form[bool]{func(n node) (bool, error) {
	v, err := boolean.read(n)
	return !v, err
}, boolean.schema}

// filter reads the allowed values of any columns. The figure's Check refuses a column that the study lacks.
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
}, mapOf(freeSchema).and(schema{Properties: grid.schema.Properties})}

var baseline = form[plots.Baseline]{func(n node) (plots.Baseline, error) {
	if n.Kind != yaml.MappingNode {
		return nil, n.errorf("against takes a column and its value in the baseline, as in {method: Mine}")
	}
	allowed, err := filter.read(n)
	b := plots.Baseline{}
	for _, name := range slices.Sorted(maps.Keys(allowed)) {
		if len(allowed[name]) != 1 {
			return nil, n.errorf("against takes one value of %s", name)
		}
		b[name] = allowed[name][0]
	}
	return b, err
}, filter.schema}

func tuneFields(t *plots.Tune) []field {
	return []field{
		{"over", many(text).into((*[]string)(&t.Over))},
		{"by", text.into(&t.By)},
		{"using", filter.into(&t.Using)},
	}
}

// tune reads what to choose. The figure's or table's Check requires over, and tests the names.
var tune = form[*plots.Tune]{func(n node) (*plots.Tune, error) {
	if n.Kind != yaml.MappingNode {
		return nil, n.errorf("tune takes the parameters to choose, as in {over: [lambda], using: {signal.split: dev}}")
	}
	t := new(plots.Tune)
	return t, n.fields(tuneFields(t))
}, objectSchema(tuneFields(new(plots.Tune)))}.requiring(having("over"))

var limits = form[*[2]float64]{func(n node) (*[2]float64, error) {
	ends, err := list(n, number[float64](-1e12, 1e12, "").read)
	if err != nil {
		return nil, err
	}
	if len(ends) != 2 {
		return nil, n.errorf("%s takes [lowest, highest]", n.key)
	}
	return (*[2]float64)(ends), nil
}, listOf(anyNumber, 2, 2)}

// size is column, page, a width, or [width, height], in millimetres.
var size = form[plots.Size]{func(n node) (plots.Size, error) {
	lengths, err := list(n, millimetres)
	switch {
	case err != nil:
		return plots.Size{}, err
	case len(lengths) == 1:
		return plots.Size{Width: lengths[0]}, nil
	case len(lengths) == 2:
		return plots.Size{Width: lengths[0], Height: lengths[1]}, nil
	}
	return plots.Size{}, n.errorf("size takes column, page, a width or [width, height] in millimetres")
}, anyOf(sizeSchema, listOf(sizeSchema, 1, 2))}

func millimetres(n node) (float64, error) {
	s, err := n.scalar()
	switch {
	case err != nil:
		return 0, err
	case strings.EqualFold(s, "column"):
		return plots.ColumnWidth, nil
	case strings.EqualFold(s, "page"):
		return plots.PageWidth, nil
	}
	withoutUnit := &yaml.Node{Kind: yaml.ScalarNode, Value: strings.TrimSuffix(s, "mm"), Line: n.Line}
	return number[float64](1, 10000, "").read(n.child(withoutUnit, "size, if not column or page,"))
}

var sizeSchema = anyOf(wordSchema("column", "page"), schema{Type: "number"}, matching(numeral+`\s*(mm)?`))
