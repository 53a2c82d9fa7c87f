package figure

import (
	"cmp"
	"math"
	"slices"

	"audiorecon/internal/results"
	"audiorecon/internal/results/allocation"
	"audiorecon/internal/results/csvfile"
	"audiorecon/internal/results/stats"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/markup"
	"audiorecon/plots/internal/words"
)

var allocationKind = kind{
	name:           "allocation",
	draw:           (*builder).allocation,
	xs:             bitRates,
	defaultX:       (*results.Table).DefaultBitRate,
	takes:          []key{keyXScale, keyXLimits, keyYLimits, keyColors, keyMarkers, keyDashes, keyLegend},
	seeksBest:      true,
	needsFractions: true,
}

// The curves of an allocation figure.
const (
	singleCurve = iota
	jointCurve
	winnerCurve
)

var allocationCurves = [...]string{singleCurve: "best single domain", jointCurve: "best two domains", winnerCurve: "winner"}

// allocation draws three rows of panels: the held-out scores, their paired
// differences from the best single domain, and how the winner splits its bits.
func (b *builder) allocation() error {
	rate := b.Data.Metric(b.spec.X)
	if err := cmp.Or(b.RequireBitRate(rate), b.makeFacets(), b.setXScale(true, 1)); err != nil {
		return err
	}
	b.header = slices.Concat([]string{"bits_per_sample", "choice"}, allocation.Header(), []string{"other_parameters", "folds", "n"},
		csvfile.EstimateHeader(b.Metric.Name), csvfile.EstimateHeader("minus_single"))
	var styles []chart.Style
	for curve, name := range allocationCurves {
		key := b.fixedKey(name, b.studyStyle(curve))
		if curve == winnerCurve {
			key.Style.Radius = min(key.Style.Radius, 1.4) // smaller, as it mostly lies on one of the other curves
		}
		styles = append(styles, key.Style)
		b.chart.Legend.Keys = append(b.chart.Legend.Keys, key)
	}
	b.x.Label = words.Axis(b.Data.Labeled(results.Column{Name: budgetName, Unit: "bits a sample"}))
	gainAxis := &chart.Axis{Label: words.Axis(results.Column{Label: "gain over single", Unit: b.Metric.Unit})}
	if b.Metric.Better == results.LowerIsBetter {
		gainAxis.Label = words.Axis(results.Column{Label: "minus single", Unit: b.Metric.Unit})
	}
	splitAxis := &chart.Axis{Label: "winner's bits (%)", Limits: &[2]float64{0, 100}, Ticks: []float64{0, 50, 100}}
	var gainPanels, splitPanels []*chart.Panel
	for _, f := range b.facets {
		gainPanel := &chart.Panel{X: b.x, Y: gainAxis}
		splitPanel := &chart.Panel{X: b.x, Y: splitAxis}
		gainPanels = append(gainPanels, gainPanel)
		splitPanels = append(splitPanels, splitPanel)
		allocations := b.Allocate(f.View, rate)
		for _, a := range allocations {
			b.drawSplit(splitPanel, a)
		}
		for curve, style := range styles {
			b.drawAllocationCurve(f, gainPanel, allocations, curve, style)
		}
	}
	if b.numbers == nil {
		return allocation.ErrNone
	}
	b.below = [][]*chart.Panel{gainPanels, splitPanels}
	b.AddNote("Bars split the bits of the values that the most frequent winner keeps; their numbers are per cent kept × bit depth.")
	slices.Sort(b.x.Ticks)
	b.x.Ticks = slices.Compact(b.x.Ticks)
	b.chart.Aspect = 0.45
	return nil
}

// drawAllocationCurve draws and records one curve's scores in the facet, and its differences in gainPanel.
func (b *builder) drawAllocationCurve(f facet, gainPanel *chart.Panel, allocations []allocation.Allocation, curve int, style chart.Style) {
	others := f.Varied(allocation.Factors(b.Data)...)
	var budgets, scores, gains []float64
	for _, a := range allocations {
		choice := [...]allocation.Choice{singleCurve: a.Single, jointCurve: a.Joint, winnerCurve: a.Winner}[curve]
		if choice.Option == nil {
			continue
		}
		score := stats.Estimated(choice.Scores)
		gain := b.EstimateDifference(choice.Pairs(a.Single.Outcome))
		budgets = append(budgets, a.Budget)
		scores = append(scores, score.Mean)
		gains = append(gains, gain.Mean)
		if b.Intervals && curve != singleCurve {
			drawn, _ := b.WithinRange(gain, b.Metric.Range.OfDifferences())
			gainPanel.PointWhisker(a.Budget, gain.Mean, drawn.Low, drawn.High, style.Color)
		}
		otherParameters := markup.Plain(words.OtherParameters(choice.Option, others))
		b.record(f,
			[]results.Value{results.Number(a.Budget), results.Word(allocationCurves[curve])},
			choice.Option.Values(),
			[]results.Value{results.Word(otherParameters), results.Count(choice.TimesChosen), results.Count(score.N)},
			csvfile.EstimateValues(score), csvfile.EstimateValues(gain))
	}
	f.Line(budgets, scores, style)
	b.x.Ticks = append(b.x.Ticks, budgets...)
	if curve == singleCurve {
		style.Radius = 0 // its gain is zero, and needs no markers
	}
	gainPanel.Line(budgets, gains, style)
	b.HasUndefined = b.HasUndefined || slices.ContainsFunc(scores, math.IsNaN)
}

// drawSplit stacks the percentages of the most frequent winner's bits that go to each domain.
func (b *builder) drawSplit(p *chart.Panel, a allocation.Allocation) {
	winner := a.Winner.Option
	left, right := a.Budget/1.135, a.Budget*1.135 // the nearest budgets have a ratio of 4/3
	if !b.x.Log {
		left, right = a.Budget-0.22, a.Budget+0.22
	}
	b.x.Include(left, right)
	drawPart := func(label string, rgb uint32, fraction, depth results.Quantity, from, to float64) {
		if winner.Value(fraction).Number == 0 {
			return
		}
		key := chart.Key{Label: label, Style: chart.Style{Color: chart.RGB(rgb), Outlined: true}, Patch: true}
		if !slices.ContainsFunc(b.chart.Legend.Keys, func(k chart.Key) bool { return k.Label == label }) {
			b.chart.Legend.Keys = append(b.chart.Legend.Keys, key)
		}
		text := words.Value(results.Column{Share: true}, winner.Value(fraction)) + "\n×" + words.Value(results.Column{}, winner.Value(depth))
		p.Box(left, from, right, to, key.Style)
		p.BoxText(left, from, right, to, text, chart.Contrast(key.Style.Color))
	}
	if winner.Domain == allocation.Direct {
		drawPart("TF, direct synthesis", 0xffffff, results.TFFraction, results.TFBitDepth, 0, 100)
		return
	}
	row := b.Data.Rows[winner.Rows[0]]
	timePercent := 100 * row.TimeRate / (row.TimeRate + row.TFRate)
	drawPart("time", 0x4b3f72, results.TimeFraction, results.TimeBitDepth, 0, timePercent)
	drawPart("TF", 0xd9d2ea, results.TFFraction, results.TFBitDepth, timePercent, 100)
}
