package plots

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"audiorecon/plots/internal/chart"
	"audiorecon/plots/internal/markup"
	"audiorecon/plots/internal/study"
)

var errNoBudget = errors.New("no setting has every signal and at most 24 bits a sample")

// allocate finds the best use of each budget in v, and notes the method.
func (s *selection) allocate(v study.View, rate study.Metric) []study.Allocation {
	allocations := study.Allocate(s.options(v, rate))
	for _, a := range allocations {
		n := len(a.Winner.HeldOut)
		s.fewest, s.most, s.bounded = min(s.fewest, n), max(s.most, n), s.bounded || n > 1
		s.infinite = s.infinite || slices.ContainsFunc(slices.Concat(a.Winner.HeldOut, a.Single.HeldOut, a.Joint.HeldOut), infinite)
		if n == 1 {
			s.remark("With one signal nothing was held out, so the scores are optimistic.")
		} else {
			s.remark("Settings are chosen without one signal and scored on it; differences are paired.")
		}
	}
	s.seeds = s.seeds || v.Varies(s.Data.Seed)
	s.remark("Budgets count the %s.", label(rate.Column))
	return allocations
}

const choiceNote = "The setting chosen most often is named, as share kept × bit depth in time (T) and time-frequency (TF)."

// choiceLabel names the usual choice, as in "T 90 % × 8 + TF 10 % × 4".
func choiceLabel(c study.Choice) string {
	if c.Usual == nil {
		return "–"
	}
	d, row, percent := c.Usual.Data, c.Usual.Rows[0], Column{Share: true}
	var parts []string
	for _, domain := range []string{"T", "TF"} {
		if share := d.Dim("p" + domain).At(row); share.Number > 0 {
			parts = append(parts, domain+" "+quantity(percent, share)+" × "+valueLabel(Column{}, d.Dim("b"+domain).At(row)))
		}
	}
	text := strings.Join(parts, " + ")
	if c.Usual.Domain == study.Direct {
		text += ", direct"
	}
	return text
}

// choiceDetail names the other varied parameters of the usual choice.
func choiceDetail(c study.Choice, others []*study.Dim) string {
	if c.Usual == nil {
		return ""
	}
	values := make([]Value, len(others))
	for i, dim := range others {
		if v := dim.At(c.Usual.Rows[0]); v.Word != "direct" {
			values[i] = v
		}
	}
	return groupLabel(others, values)
}

func (s TableSpec) allocation(sel *selection, digits int) (markup.Sheet, error) {
	rate := sel.Data.Metric(cmp.Or(s.X, "bitrate"))
	if err := sel.needRate(rate); err != nil {
		return markup.Sheet{}, err
	}
	dims := sel.Data.Named(s.Rows...)
	groups := sel.Split(dims...)
	if len(groups) > maxTableRows/10 {
		return markup.Sheet{}, tooMany(len(groups), "groups of rows", maxTableRows/10)
	}
	sheet := markup.Sheet{Caption: "Best allocation of bits by " + axisLabel(sel.metric.Column), Keys: len(dims) + 1}
	sheet.Header = append(keyHeader(dims), "bits a\nsample", "winner", "folds", "winner's\nscore", "best single\ndomain", "its\nscore",
		"best two\ndomains", "winner\n− single", "two\n− single")
	mean := func(c study.Choice) string {
		if c.Usual == nil {
			return "–"
		}
		return fixed(study.Estimated(c.HeldOut).Mean, digits)
	}
	for _, g := range groups {
		others := besidesSpending(g.View)
		setting := func(c study.Choice) string {
			return strings.TrimSpace(strings.Replace(choiceLabel(c), " + ", "\n+ ", 1) + "\n" + choiceDetail(c, others))
		}
		for _, a := range sel.allocate(g.View, rate) {
			sheet.Rows = append(sheet.Rows, append(keyCells(dims, g.Values), valueLabel(Column{}, study.Number(a.Budget)),
				setting(a.Winner), fmt.Sprintf("%d/%d", a.Winner.Folds, len(a.Winner.HeldOut)), mean(a.Winner),
				setting(a.Single), mean(a.Single), mean(a.Joint),
				estimateCell(a.Winner.Minus(a.Single), digits, sel.intervals), estimateCell(a.Joint.Minus(a.Single), digits, sel.intervals)))
		}
	}
	if sheet.Rows == nil {
		return sheet, errNoBudget
	}
	sel.remark(choiceNote + " Folds says how often the winner was chosen.")
	return sheet, nil
}

// allocation draws the held-out scores above their paired differences and the winners.
func (b *builder) allocation() error {
	rate := b.Data.Metric(cmp.Or(b.spec.X, "bitrate"))
	if err := cmp.Or(b.needRate(rate), b.split()); err != nil {
		return err
	}
	b.header = slices.Concat([]string{"bits_per_sample", "choice"}, spending, []string{"other_parameters", "folds", "n"},
		estimateHeader(b.metric.Name), estimateHeader("minus_single"))
	names := []string{"best single domain", "best two domains", "winner"}
	styles := []chart.Style{chart.Series(0), chart.Series(1), chart.Series(2)}
	styles[2].Radius = 1.4
	for i, name := range names {
		b.chart.Legend.Keys = append(b.chart.Legend.Keys, chart.Key{Label: name, Style: styles[i]})
	}
	b.x.Label, b.x.Log = "budget (bits a sample)", b.spec.XScale != "linear"
	gain := &chart.Axis{Label: axisLabel(Column{Label: "gain over single", Unit: b.metric.Unit})}
	split := &chart.Axis{Label: "winner's bits (%)", Limits: &[2]float64{0, 100}, Ticks: []float64{0, 50, 100}}
	b.below = make([][]*chart.Panel, 2)
	for _, f := range b.facets {
		lower, winners := &chart.Panel{X: b.x, Y: gain}, &chart.Panel{X: b.x, Y: split}
		b.below[0], b.below[1] = append(b.below[0], lower), append(b.below[1], winners)
		allocations, others := b.allocate(f.View, rate), varied(f.View, spending...)
		for _, a := range allocations {
			b.drawSplit(winners, a)
		}
		for i, style := range styles {
			var xs, scores, gains []float64
			for _, a := range allocations {
				c := []study.Choice{a.Single, a.Joint, a.Winner}[i]
				if c.Usual == nil {
					continue
				}
				e, difference := study.Estimated(c.HeldOut), c.Minus(a.Single)
				xs, scores, gains = append(xs, a.Budget), append(scores, e.Mean), append(gains, difference.Mean)
				if b.intervals && i > 0 {
					lower.Whisker(a.Budget, difference.Low, difference.High, style.Color)
				}
				detail := markup.Plain(choiceDetail(c, others))
				b.record(f, []Value{study.Number(a.Budget), study.Word(names[i])}, spent(b.Data, c.Usual.Rows[0]),
					[]Value{{Word: detail, Set: detail != ""}, count(c.Folds), count(e.N)}, estimateValues(e), estimateValues(difference))
			}
			f.Line(xs, scores, style)
			if b.x.Ticks = append(b.x.Ticks, xs...); i == 0 {
				style.Radius = 0
			}
			lower.Line(xs, gains, style)
			b.mixed = b.mixed || slices.ContainsFunc(scores, math.IsNaN)
		}
	}
	if b.numbers == nil {
		return errNoBudget
	}
	b.remark("Bars split the bits of the setting chosen most often, and give its percentage kept × bit depth.")
	slices.Sort(b.x.Ticks)
	b.x.Ticks, b.chart.Aspect = slices.Compact(b.x.Ticks), 0.45
	return nil
}

// drawSplit stacks the shares of the usual winner's bits that go to each domain.
func (b *builder) drawSplit(p *chart.Panel, a study.Allocation) {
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
		p.BoxText(left, from, right, to, valueLabel(Column{Share: true}, share)+"\n×"+valueLabel(Column{}, b.Data.Dim("b"+domain).At(row)), chart.Contrast(key.Style.Color))
	}
	r := b.Data.Rows[row]
	boundary := 100 * r.TimeRate / (r.TimeRate + r.TFRate)
	if a.Winner.Usual.Domain == study.Direct {
		part("TF", "TF, direct synthesis", 0xffffff, 0, 100)
		return
	}
	part("T", "time", 0x4b3f72, 0, boundary)
	part("TF", "TF", 0xd9d2ea, boundary, 100)
}
