package figure

import (
	"cmp"
	"math"
	"slices"

	"audiorecon/plots/internal/budget"
	"audiorecon/plots/internal/cases"
	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/markup"
	"audiorecon/plots/internal/records"
	"audiorecon/plots/internal/stats"
	"audiorecon/plots/internal/words"
)

var allocation = kind{name: "allocation", draw: (*builder).allocation, xs: rates, defaultX: "bitrate", seeksBest: true, needsShares: true,
	takes: []key{keyXScale, keyXLimits, keyYLimits, keyColors, keyLegend}}

var choices = [...]string{"best single domain", "best two domains", "winner"}

// allocation draws the held-out scores above their paired differences and the winners.
func (b *builder) allocation() error {
	rate := b.Data.Metric(b.spec.X)
	if err := cmp.Or(b.NeedRate(rate), b.split(), b.scale(true, 1)); err != nil {
		return err
	}
	b.header = slices.Concat([]string{"bits_per_sample", "choice"}, budget.Spending, []string{"other_parameters", "folds", "n"},
		records.EstimateHeader(b.Metric.Name), records.EstimateHeader("minus_single"))
	var styles []chart.Style
	for i, name := range choices {
		key := b.ownKey(name, i)
		if i == 2 {
			key.Style.Radius = 1.4 // it mostly lies on one of the others
		}
		styles, b.chart.Legend.Keys = append(styles, key.Style), append(b.chart.Legend.Keys, key)
	}
	b.x.Label = words.Axis(b.Data.Styled(cases.Column{Name: "budget", Unit: "bits a sample"}))
	gain := &chart.Axis{Label: words.Axis(cases.Column{Label: "gain over single", Unit: b.Metric.Unit})}
	split := &chart.Axis{Label: "winner's bits (%)", Limits: &[2]float64{0, 100}, Ticks: []float64{0, 50, 100}}
	b.below = make([][]*chart.Panel, 2)
	for _, f := range b.facets {
		lower, winners := &chart.Panel{X: b.x, Y: gain}, &chart.Panel{X: b.x, Y: split}
		b.below[0], b.below[1] = append(b.below[0], lower), append(b.below[1], winners)
		allocations, others := b.Allocate(f.View, rate), f.Varied(budget.Spending...)
		for _, a := range allocations {
			b.drawSplit(winners, a)
		}
		for i, style := range styles {
			var xs, scores, gains []float64
			for _, a := range allocations {
				c := []budget.Choice{a.Single, a.Joint, a.Winner}[i]
				if c.Usual == nil {
					continue
				}
				e, difference := stats.Estimated(c.HeldOut), c.Minus(a.Single)
				xs, scores, gains = append(xs, a.Budget), append(scores, e.Mean), append(gains, difference.Mean)
				if b.Intervals && i > 0 {
					lower.Whisker(a.Budget, difference.Low, difference.High, style.Color)
				}
				detail := markup.Plain(budget.Detail(c, others))
				b.record(f, []cases.Value{cases.Number(a.Budget), cases.Word(choices[i])}, budget.Spent(b.Data, c.Usual.Rows[0]),
					[]cases.Value{{Word: detail, Set: detail != ""}, cases.Count(c.Folds), cases.Count(e.N)}, records.EstimateValues(e), records.EstimateValues(difference))
			}
			f.Line(xs, scores, style)
			if b.x.Ticks = append(b.x.Ticks, xs...); i == 0 {
				style.Radius = 0
			}
			lower.Line(xs, gains, style)
			b.Mixed = b.Mixed || slices.ContainsFunc(scores, math.IsNaN)
		}
	}
	if b.numbers == nil {
		return budget.ErrNone
	}
	b.Remark("Bars split the bits of the values that the most frequent winner keeps; their numbers are per cent kept × bit depth.")
	slices.Sort(b.x.Ticks)
	b.x.Ticks, b.chart.Aspect = slices.Compact(b.x.Ticks), 0.45
	return nil
}

// drawSplit stacks the shares of the usual winner's bits that go to each domain.
func (b *builder) drawSplit(p *chart.Panel, a budget.Allocation) {
	row := a.Winner.Usual.Rows[0]
	left, right := a.Budget/1.135, a.Budget*1.135 // the nearest budgets are 4/3 apart
	if !b.x.Log {
		left, right = a.Budget-0.22, a.Budget+0.22
	}
	b.x.Include(left, right)
	part := func(domain, name string, shade uint32, from, to float64) {
		share := b.Data.Dim("p" + domain).At(row)
		if share.Number == 0 {
			return
		}
		key := chart.Key{Label: name, Style: chart.Style{Color: chart.RGB(shade), Edged: true}, Patch: true}
		if !slices.ContainsFunc(b.chart.Legend.Keys, func(k chart.Key) bool { return k.Label == name }) {
			b.chart.Legend.Keys = append(b.chart.Legend.Keys, key)
		}
		p.Box(left, from, right, to, key.Style)
		p.BoxText(left, from, right, to, words.Value(cases.Column{Share: true}, share)+"\n×"+words.Value(cases.Column{}, b.Data.Dim("b"+domain).At(row)), chart.Contrast(key.Style.Color))
	}
	r := b.Data.Rows[row]
	boundary := 100 * r.TimeRate / (r.TimeRate + r.TFRate)
	if a.Winner.Usual.Domain == budget.Direct {
		part("TF", "TF, direct synthesis", 0xffffff, 0, 100)
		return
	}
	part("T", "time", 0x4b3f72, 0, boundary)
	part("TF", "TF", 0xd9d2ea, boundary, 100)
}
