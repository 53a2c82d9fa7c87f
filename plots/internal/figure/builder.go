package figure

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/records"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/words"
)

// Drawing is a figure that has yet to be rendered.
type Drawing struct {
	Title     string
	Chart     *chart.Chart
	CSV       []byte // its numbers
	Selection *selection.Selection
}

// Beyond these a figure cannot be read.
const maxFacets, maxSeries, maxCategories, maxPoints = 16, 12, 100, 2000

// builder turns one Spec, with one metric, into a chart and its numbers.
type builder struct {
	*selection.Selection
	spec       Spec
	chart      *chart.Chart
	x, y       *chart.Axis
	facets     []facet
	below      [][]*chart.Panel // further rows of panels, each with one under every facet's
	header     []string         // of the numbers, after the facets' columns
	numbers    [][]cases.Value
	onInfinity string
}

// facet is a panel and its rows.
type facet struct {
	cases.Group
	*chart.Panel
}

// Build draws the figure, which must have a metric.
func (f Spec) Build(d *cases.Data) (Drawing, error) {
	s, err := selection.New(d, f.Metric, f.Filter, !f.NoIntervals)
	if err != nil {
		return Drawing{}, err
	}
	b := &builder{Selection: s, spec: f, chart: &chart.Chart{Title: f.Title, Aspect: 0.66},
		x: &chart.Axis{}, y: &chart.Axis{Label: words.Axis(s.Metric.Column)}, onInfinity: chart.InfinityNote}
	kinds := map[string]func() error{
		kindLine: b.lines, kindBar: b.bars, kindBox: b.boxes, kindHeatmap: b.heatmap,
		kindBudgetBars: b.budgetBars, kindScatter: b.scatter, kindBestRate: b.bestRate, kindAllocation: b.allocation,
	}
	if err := kinds[f.Kind](); err != nil {
		return Drawing{}, err
	}
	b.x.Label, b.y.Label = cmp.Or(f.XLabel, b.x.Label), cmp.Or(f.YLabel, b.y.Label)
	if b.y.Limits = f.YLimits; b.y.Cuts() {
		b.Remark("The vertical axis is cut; a triangle is a value beyond it.")
	}
	if f.NoNote {
		b.chart.Note = strings.Join(s.Essentials(), " ")
	} else {
		b.chart.Note = strings.Join(s.Notes(b.onInfinity), " ")
	}
	b.arrange()
	var numbers bytes.Buffer
	err = records.Records{Header: slices.Concat(cases.NamesOf(d.Named(f.Facets...)), b.header), Rows: slices.Values(b.numbers)}.Write(&numbers, d.Table)

	title := words.Label(s.Metric.Column) + ", " + f.Kind + " figure"
	if len(f.Filter) > 0 {
		title += " (" + s.FilterLabel() + ")"
	}
	return Drawing{cmp.Or(f.Title, title), b.chart, numbers.Bytes(), s}, err
}

// split makes a panel for each facet.
func (b *builder) split() error {
	dims := b.Data.Named(b.spec.Facets...)
	groups := b.Split(dims...)
	if len(groups) > maxFacets {
		return selection.TooMany(len(groups), "facets", maxFacets)
	}
	for _, g := range groups {
		p := &chart.Panel{Title: words.Group(dims, g.Values), X: b.x, Y: b.y}
		b.facets, b.chart.Panels = append(b.facets, facet{g, p}), append(b.chart.Panels, p)
	}
	return nil
}

// arrange settles the chart's size and how many panels stand side by side.
func (b *builder) arrange() {
	const narrowestPanel = 42 // millimetres
	c, n := b.chart, len(b.facets)
	c.Width, c.Height = cmp.Or(b.spec.Size.Width, ColumnWidth), b.spec.Size.Height
	if b.spec.Size.Width == 0 && (n > 1 || len(b.x.Categories) > 16) {
		c.Width = PageWidth
	}
	fit := max(1, min(n, int(c.Width/narrowestPanel)))
	rows := (n + fit - 1) / fit
	c.Columns = (n + rows - 1) / rows
	if b.below != nil {
		upper := c.Panels
		c.Panels = nil
		for i := 0; i < n; i += c.Columns {
			end := min(i+c.Columns, n)
			gap := make([]*chart.Panel, i+c.Columns-end)
			c.Panels = append(c.Panels, upper[i:end]...)
			for _, row := range b.below {
				c.Panels = slices.Concat(c.Panels, gap, row[i:end])
			}
		}
	}
	if c.Columns == 1 && c.Width > 1.5*ColumnWidth {
		c.Aspect *= 0.6
	} else if c.Columns > 2 {
		c.Aspect = min(1.5*c.Aspect, 1)
	}
}

// record adds a row to the figure's numbers.
func (b *builder) record(f facet, parts ...[]cases.Value) {
	b.numbers = append(b.numbers, slices.Concat(f.Values, slices.Concat(parts...)))
}

// scale applies the xscale key, if there is one, to an axis whose least value is given.
func (b *builder) scale(log bool, least float64) error {
	if b.spec.XScale == "log" && least <= 0 {
		return fmt.Errorf("xscale: log cannot show %g", least)
	}
	b.x.Log = b.spec.XScale == "log" || b.spec.XScale == "" && log
	return nil
}
