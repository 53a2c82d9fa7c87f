package figure

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"audiorecon/internal/results"
	"audiorecon/internal/results/compare"
	"audiorecon/internal/results/csvfile"
	"audiorecon/internal/results/group"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/selection"
	"audiorecon/plots/internal/words"
)

// Drawing is a figure that has yet to be rendered.
type Drawing struct {
	Title     string
	Chart     *chart.Chart
	CSV       []byte // its numbers
	Selection *selection.Selection
	Warnings  []string
}

// Beyond these a figure cannot be read.
const maxFacets, maxSeries, maxCategories, maxPoints = 16, 12, 100, 2000

// builder turns one Spec, with one metric, into a chart and its numbers.
type builder struct {
	*selection.Selection
	spec           Spec
	kind           *kind
	chart          *chart.Chart
	x, y           *chart.Axis
	facets         []facet
	below          [][]*chart.Panel // further rows of panels, each with one under every facet's
	header         []string         // of the numbers, after the facets' columns
	numbers        []record
	warnings       []string
	starsExplained bool // the note says what stars mean
	onInfinity     string
}

// facet is a panel and its rows.
type facet struct {
	group.Group
	*chart.Panel
}

// Build draws the figure, which must have passed its Check and have a metric.
func (f Spec) Build(d *group.Data) (Drawing, error) {
	k := f.kind()
	if k.averagesListeners() {
		d = d.For(f.Metric)
	}
	f.X = f.x(d.Table)
	metric := d.Metric(f.Metric)
	if k.traced {
		// Every case passes here. The kind drops those without a trace, and says so.
		metric = group.Metric{Column: d.Labeled(traceMetrics[f.Metric].Column), At: func(int) float64 { return 0 }}
	}
	request := compare.Request{Metric: metric, Filter: f.Filter, Against: f.Against, Tuning: f.tuning(d)}
	s, err := selection.New(d, request, !f.NoIntervals && f.Intervals != NoIntervals)
	if err := cmp.Or(err, checkAxis("x", f.XScale, f.XLimits), checkAxis("y", f.YScale, f.YLimits)); err != nil {
		return Drawing{}, err
	}
	b := &builder{
		Selection:  s,
		spec:       f,
		kind:       k,
		onInfinity: chart.InfinityNote,
		chart: &chart.Chart{Title: f.Title, Aspect: 0.66, FontSize: f.FontSize, MinFontSize: f.MinFontSize, DPI: f.DPI,
			Legend: chart.Legend{Place: chart.Place(f.Legend)}},
		x: &chart.Axis{Limits: f.XLimits},
		y: &chart.Axis{Label: words.Axis(s.Shown()), Limits: f.YLimits, Log: f.YScale == "log"},
	}
	if err := k.draw(b); err != nil {
		return Drawing{}, err
	}
	if s.Paired() && s.Empty() {
		return Drawing{}, compare.ErrNoPairs
	}
	b.finish()
	var numbers bytes.Buffer
	header := slices.Concat(group.NamesOf(d.FactorsNamed(f.Facets...)), b.header)
	err = csvfile.Records{Header: header, Rows: b.rows}.Write(&numbers, d.Table)

	title := s.Shown().Title() + ", " + f.Kind + " figure"
	if len(f.Filter) > 0 {
		title += " (" + s.FilterLabel() + ")"
	}
	return Drawing{cmp.Or(f.Title, title), b.chart, numbers.Bytes(), s, b.warnings}, err
}

// finish adds the user's labels and the note, and arranges the panels.
func (b *builder) finish() {
	b.x.Label = cmp.Or(b.spec.XLabel, b.x.Label)
	b.y.Label = cmp.Or(b.spec.YLabel, b.y.Label)
	if b.y.OmitsValues() {
		b.AddNote("The vertical axis is cut; any point beyond it is a triangle.")
	}
	if b.x.Limits != nil && b.x.OmitsValues() {
		b.AddNote("The horizontal axis is cut.")
	}
	notes := b.Notes(b.onInfinity)
	if b.spec.NoNote {
		notes = b.EssentialNotes()
	}
	b.chart.Note = strings.Join(notes, " ")
	b.arrange()
}

// makeFacets makes a panel for each facet.
func (b *builder) makeFacets() error {
	factors := b.Data.FactorsNamed(b.spec.Facets...)
	groups := b.Split(factors...)
	if len(groups) > maxFacets {
		return selection.TooMany(len(groups), "facets", maxFacets)
	}
	for _, g := range groups {
		p := &chart.Panel{Title: words.Group(factors, g.Values), X: b.x, Y: b.y}
		if b.Paired() && !b.kind.has(keyY) && !b.y.Log {
			p.HorizontalLine(0)
		}
		b.facets = append(b.facets, facet{g, p})
		b.chart.Panels = append(b.chart.Panels, p)
	}
	return nil
}

// arrange chooses the chart's size and how many panels stand side by side.
func (b *builder) arrange() {
	const narrowestPanel = 42 // millimetres
	c := b.chart
	n := len(b.facets)
	c.Width = cmp.Or(b.spec.Size.Width, ColumnWidth)
	c.Height = b.spec.Size.Height
	if b.spec.Size.Width == 0 && (n > 1 || len(b.x.Categories) > 16) {
		c.Width = PageWidth
	}
	mostColumns := max(1, min(n, int(c.Width/narrowestPanel)))
	rows := (n + mostColumns - 1) / mostColumns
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

// record is a row of the figure's numbers. The cells of its score are filled in last,
// because the corrected p-values depend on all scores.
type record struct {
	before []results.Value
	score  *compare.Score
	after  []results.Value
}

func (b *builder) record(f facet, parts ...[]results.Value) {
	b.numbers = append(b.numbers, record{before: slices.Concat(f.Values, slices.Concat(parts...))})
}

func (b *builder) recordScore(f facet, s compare.Score, place ...[]results.Value) {
	b.record(f, place...)
	b.numbers[len(b.numbers)-1].score = &s
}

func (b *builder) rows(yield func([]results.Value) bool) {
	for _, r := range b.numbers {
		if r.score != nil {
			r.before = slices.Concat(r.before, r.score.Values(), r.after)
		}
		if !yield(r.before) {
			return
		}
	}
}

// setXScale applies the xscale key, if there is one, to an axis whose least value is given.
func (b *builder) setXScale(preferLog bool, least float64) error {
	if b.x.Limits != nil {
		least = b.x.Limits[0]
	}
	if b.spec.XScale == "log" && least <= 0 {
		return fmt.Errorf("xscale: log cannot show %g", least)
	}
	b.x.Log = b.spec.XScale == "log" || b.spec.XScale == "" && preferLog && least > 0
	return nil
}
